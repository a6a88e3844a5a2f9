import type { PaperMetricName } from '../analysis/papers/definitions';
import type { Grouping } from '../analysis/papers/groupings';
import type { Ms, TimeRange } from '../base/units';

export const VIEW_KINDS = { processors: 'Processors', gantt: 'Gantt' } as const;
export type ViewKind = keyof typeof VIEW_KINDS;

export const COLOUR_KEYS = { job: 'Job', user: 'User', size: 'Size', wait: 'Wait' } as const;
export type ColourKey = keyof typeof COLOUR_KEYS;

export const ARRANGEMENTS = ['auto', 'stack', 'grid'] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];

export const PANELS = ['moment', 'job'] as const;
export const DRAWERS = ['metrics', 'jobs', 'edit'] as const;
export type Drawer = (typeof DRAWERS)[number];

/** Rows of the Gantt chart, which are jobs in arrival order. */
export interface RowRange {
  first: number;
  count: number;
}

/** How the schedules are shown. All panes share it. */
export interface View {
  kind: ViewKind;
  colourBy: ColourKey;
  arrangement: Arrangement;
  /** `null` shows everything. */
  range: TimeRange | null;
  /** `null` shows the jobs that arrive in the visible time. */
  rows: RowRange | null;
  /** Which the side panel shows, when there is both a playhead and a selection. */
  panel: (typeof PANELS)[number];
  /** The table that is open below the panes. */
  drawer: Drawer | null;
  /** `null` shows the standard metrics, and a grouping the papers' own. */
  paperMetrics: Grouping | null;
  /** The one that is shown for each class of jobs. */
  classMetric: PaperMetricName;
}

export const DEFAULT_VIEW: View = {
  kind: 'processors',
  colourBy: 'job',
  arrangement: 'auto',
  range: null,
  rows: null,
  panel: 'moment',
  drawer: null,
  paperMetrics: null,
  classMetric: 'meanWait',
};

export interface Playhead {
  time: Ms;
  /** How many decisions of this instant's pass the explained pane has made; `null` for all. */
  decision: number | null;
  showFuture: boolean;
}
