/** An experiment reproduces one paper. Its claims stand apart from its runs, so one that cannot be run is still listed. */
import type { ExperimentContext } from './context';
import type { LogName } from './logs';

/** Figures are in the paper's own unit, so that its digits can be recognised. `%` runs to 100. */
export type Unit = 's' | 'min' | 'h' | '%' | '×' | '';

interface CheckBase {
  /** The paper's claim in our own words, worded to be read under the trial's title. */
  claim: string;
  /** The key of what is measured, among the trial's figures. */
  figure: string;
  unit: Unit;
}

/** A number that the paper prints. */
export interface NumberCheck extends CheckBase {
  published: number;
  /** How far off still matches: a share of the published number, or an amount in the unit. */
  tolerance: { share: number } | { amount: number };
  /** The baseline for a verdict of "same trend": a neutral value, such as 0 for a gain, or another check's figure. */
  against?: number | string;
}

/** A claim with no number, as bounds that our figure must lie strictly between. */
export interface TrendCheck extends CheckBase {
  above?: number;
  below?: number;
}

export type Check = NumberCheck | TrendCheck;

export interface ChartPoint {
  series: string;
  x: number | string;
  y: number;
  /** Whether the point is the paper's, to be drawn beside ours. */
  published?: boolean;
}

export interface Chart {
  title: string;
  /** Lines and dots need numbers for `x`. Bars are grouped by it. */
  kind: 'lines' | 'bars' | 'dots';
  /** The axes' labels, with their units. */
  x: string;
  y: string;
  /** Bar charts ignore the logarithmic scales. */
  logX?: boolean;
  logY?: boolean;
  points: ChartPoint[];
}

export type Figures = Record<string, number>;

/** Why some figures differ from the paper's. It is shown only beside checks that do differ. */
export interface Cause {
  /** The keys of the figures that it explains. */
  figures: string[];
  /** A few words in lower case, for a table's cell. */
  cause: string;
  /** Sentences that show it: what a control run measured, or a fact of the paper. */
  evidence: string;
  /** Whether this run bears the evidence out. If not, the cause is withheld, so it cannot go stale. */
  holds: boolean;
}

/** The range over which chance alone moves a figure. */
export interface Noise {
  low: number;
  high: number;
  /** How the range was found, worded to follow it: "over 5 seeds". */
  method: string;
}

export interface Findings {
  figures: Figures;
  charts: Chart[];
  /** A figure takes the first cause that names it and holds. */
  causes?: Cause[];
  /** By the figure's key. */
  noise?: Record<string, Noise>;
}

/** A trial is the unit of work, and of what can be missing: it needs one log at most. */
export interface Trial {
  title: string;
  /** What is run, and how that differs from what the paper ran. */
  method: string;
  /** The log to run on, or `null` if the trial makes its own jobs. */
  log: LogName | null;
  /** The paper's lost workload, if these jobs stand in for one. They can then show a trend, but not match. */
  standsInFor?: string;
  /** A long trial runs only when asked for. */
  long?: boolean;
  checks: Check[];
  run(context: ExperimentContext): Findings;
}

export interface Experiment {
  /** One line, for the list of papers. */
  gist: string;
  /** Two or three sentences on what reproduces and what does not, which open the paper's page. */
  summary: string;
  /** The paper's idea, as paragraphs in our own words. */
  idea: string[];
  trials: Trial[];
}
