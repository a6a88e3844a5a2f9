/** Up to this many jobs are written out in a scenario, and can be edited. */
export const MAX_LISTED_JOBS = 1000;
/** A stretch of a log may have more, since a link packs them: a busy week of Curie has 15,000. */
export const MAX_STRETCH_JOBS = 20_000;
export const MAX_FORKS = 12;

export const MAX_PANES = 12;
export const MAX_TITLE_LENGTH = 200;
export const MAX_NOTE_LENGTH = 4000;

export const MOST_STEPS = 40;

export const MAX_HIDDEN_SERIES = 200;
/** A hidden series is stored by this much of its name. */
export const MAX_SERIES_NAME = 200;
