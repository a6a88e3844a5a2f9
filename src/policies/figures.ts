/** The pictures that a decision can carry, as plain data. The page knows how to draw each kind. */
import type { JobIndex, Ms } from '../base/units';

/** A line at the shadow time, and the processors that the head leaves over from then on. */
export interface ShadowFigure {
  kind: 'shadow';
  time: Ms;
  extra: number;
}

export interface RankingFigure {
  kind: 'ranking';
  /** The whole queue, best first. */
  order: JobIndex[];
  /** What the score is made of. */
  partNames: string[];
  /** The parts of the score of the first jobs in `order`. */
  parts: number[][];
  /** How many jobs are taken off the top at a time. */
  windowSize: number;
}

export interface TableRow {
  job: JobIndex;
  size: number;
  /** How many extra processors the job would use. */
  shadowSize: number;
  /** The slice of the table that the trace-back passes through in this row. */
  extraLeft: number;
  freeLeft: number;
  taken: boolean;
  /** For each column, the most processors that this job and those above it can fill. */
  cells: number[];
}

export interface TableFigure {
  kind: 'table';
  /** Numbers of free processors. */
  columns: number[];
  rows: TableRow[];
  /** `null` if no job holds a reservation. */
  extra: number | null;
  free: number;
  chosen: JobIndex[];
  easyChoice: JobIndex[];
}

export interface Packing {
  order: JobIndex[];
  starts: Ms[];
  end: Ms;
  best: boolean;
}

export interface WindowFigure {
  kind: 'window';
  jobs: { job: JobIndex; size: number; length: Ms }[];
  processors: number;
  /** Processors in use before the window is placed, as steps from now on. */
  used: { time: Ms; processors: number }[];
  /** The orders in lexicographic order. If there are many: the first ones, and the best. */
  packings: Packing[];
  orderCount: number;
}

export type Figure = ShadowFigure | RankingFigure | TableFigure | WindowFigure;

/** The jobs that a figure shows by name. */
export function jobsIn(figure: Figure): JobIndex[] {
  switch (figure.kind) {
    case 'shadow':
      return [];
    case 'ranking':
      return figure.order.slice(0, figure.parts.length);
    case 'table':
      return [...figure.rows.map((row) => row.job), ...figure.easyChoice];
    case 'window':
      return figure.jobs.map(({ job }) => job);
  }
}
