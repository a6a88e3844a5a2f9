import type { PairedMetric } from '../../analysis/compare/job-results';
import type { PaperMetricName } from '../../analysis/metrics/extended/definitions';
import type { Grouping, PlainGrouping } from '../../analysis/metrics/extended/groupings';
import type { Ms, TimeRange } from '../../base/units';
import type { PaperId } from '../../policies/framework/definition/citations';
import type { Resource } from '../../workload/machine/resources';

export const PAGES = {
  explore: 'Explore',
  sweep: 'Sweep',
  lessons: 'Lessons',
  papers: 'Papers',
} as const;
export type Page = keyof typeof PAGES;

export const ACTIVITIES = ['lesson', 'game', 'homework'] as const;
export const TOOLS = ['code', 'lesson'] as const;

/** With more jobs than this, a workload is drawn as a log, and not as a classroom example. */
export const MANY_JOBS = 200;

export const VIEW_KINDS = { processors: 'Processors', gantt: 'Gantt' } as const;
export type ViewKind = keyof typeof VIEW_KINDS;

export const COLOUR_KEYS = {
  auto: 'Automatic',
  job: 'Job',
  user: 'User',
  account: 'Account',
  partition: 'Partition',
  size: 'Size',
  wait: 'Wait',
  change: 'Against baseline',
} as const;
export type ColourKey = keyof typeof COLOUR_KEYS;

/** `fixed` classes waits by the mean runtime, and gives every user a colour. */
export const COLOUR_SCALES = ['fitted', 'fixed'] as const;

export const GANTT_ROWS = {
  job: 'Job',
  user: 'User',
  account: 'Account',
  partition: 'Partition',
} as const;

export const NODE_GROUPS = { kind: 'Kind', partition: 'Partition' } as const;

export const QUEUE_BANDS = { jobs: 'Jobs', processors: 'Processors', hidden: 'Hidden' } as const;

export const ARRANGEMENTS = ['auto', 'stack', 'grid'] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];

export const FIGURE_SCOPES = ['auto', 'view', 'all'] as const;

export const PANELS = ['moment', 'job'] as const;
export const DRAWERS = [
  'metrics',
  'jobs',
  'charts',
  'compare',
  'changes',
  'episodes',
  'users',
  'edit',
] as const;
export type Drawer = (typeof DRAWERS)[number];

/** Rows of the Gantt chart, which are jobs in arrival order. */
export interface RowRange {
  first: number;
  count: number;
}

/** How the schedules are shown. All panes share it. */
export interface View {
  page: Page;
  /** The paper that is open on the Papers page; `null` lists them all. */
  paper: PaperId | null;
  /** What is open on the Lessons page; `null` lists them all. */
  activity: (typeof ACTIVITIES)[number] | null;
  /** The editor that is open beside the panes. */
  tool: (typeof TOOLS)[number] | null;
  kind: ViewKind;
  colourBy: ColourKey;
  colourScale: (typeof COLOUR_SCALES)[number];
  /** What a row of the Gantt chart stands for. `auto` is a job in a small workload, and else a user. */
  ganttRows: keyof typeof GANTT_ROWS | 'auto';
  /** On a machine with nodes: what a node's rows stand for, and which nodes are together. */
  resource: Resource;
  nodeGroups: keyof typeof NODE_GROUPS;
  /** What the queue band counts. `auto` hides it in a small workload, and else counts jobs. */
  queue: keyof typeof QUEUE_BANDS | 'auto';
  /** Whether the list of who gained and lost is open. */
  gains: boolean;
  /** The number of the user whose jobs are lit in every pane. */
  followed: number | null;
  arrangement: Arrangement;
  /** The visible time; `null` shows the whole schedule. */
  range: TimeRange | null;
  /** The Gantt chart's visible rows; `null` shows the jobs that arrive in the visible time. */
  rows: RowRange | null;
  /** What the side panel shows when there is both a playhead and a selection. */
  panel: (typeof PANELS)[number];
  /** Whether figures cover the jobs that arrive in `range`, or all. With `auto`, a long trace's do. */
  figures: (typeof FIGURE_SCOPES)[number];
  /** The table that is open below the panes. */
  drawer: Drawer | null;
  /** The grouping for the papers' own metrics; `null` shows the standard metrics. */
  paperMetrics: Grouping | null;
  /** Whether the metrics are split by partition and resource, on a machine that has any. */
  byPartition: boolean;
  /** The metric that is shown for each class of jobs. */
  classMetric: PaperMetricName;
  /** The key of the chart that is shown. */
  chart: string;
  /** The names of the series that charts leave out; `null` shows them all. */
  hiddenSeries: string[] | null;
  /** The classes of jobs in the charts and the comparison. */
  classes: PlainGrouping;
  pairedMetric: PairedMetric;
}

export const DEFAULT_VIEW: View = {
  page: 'explore',
  paper: null,
  activity: null,
  tool: null,
  kind: 'processors',
  colourBy: 'auto',
  colourScale: 'fitted',
  ganttRows: 'auto',
  resource: 'cores',
  nodeGroups: 'kind',
  queue: 'auto',
  gains: false,
  followed: null,
  arrangement: 'auto',
  range: null,
  rows: null,
  panel: 'moment',
  figures: 'auto',
  drawer: null,
  paperMetrics: null,
  byPartition: false,
  classMetric: 'meanWait',
  chart: 'time',
  hiddenSeries: null,
  classes: 'size',
  pairedMetric: 'meanWait',
};

export interface Playhead {
  time: Ms;
  /** How many decisions of this instant's pass the explained pane has made; `null` for all. */
  decision: number | null;
  showFuture: boolean;
}
