import type { Calendar } from '../../base/clock';
import type { Ms, Seconds, TimeRange } from '../../base/units';
import type { InferredMachine } from './inferred-machine';
import { JOB_COLUMNS, type ColumnArrays } from './job-columns';
import type { FileNames, ImportNote } from './notes';
import type { SizeUnit, TableReport } from './reading';
import type { Stretch } from './stretch';

export const UNKNOWN_USER: number = JOB_COLUMNS.user.unknown;

/** Limits that keep sizes inside 32 bits and sums of times exact in doubles. */
export const MAX_PROCESSORS = 100_000_000;
export const MAX_TIME: Ms = 1e14;
export const MAX_JOBS = 10_000_000;
/** The highest number of a user, an account or a partition. */
export const MAX_LABEL = 2 ** 31 - 1;

/** No log's own clock runs for 16 years, so a first submit this late is a Unix time (1985). */
export const EARLIEST_UNIX_TIME: Ms = 5e11;

/** The columns that a trace and a workload share, one row per job, in arrival order. */
export interface JobColumns extends ColumnArrays {
  count: number;
  names?: Names;
  /** What the sizes count, for a format that offers a choice. */
  counts?: SizeUnit;
  /** What jobs wait for besides processors, by job id. */
  dependencies?: Map<number, Dependency[]>;
}

/** Slurm's kinds. SWF's preceding job is `afterany`, with its think time as the delay. */
export const DEPENDENCY_KINDS = [
  'after',
  'afterany',
  'afterok',
  'afternotok',
  'aftercorr',
] as const;

export interface Dependency {
  /** A job's id, or an array's number for all its tasks. The log need not hold that job. */
  job: number;
  kind: (typeof DEPENDENCY_KINDS)[number];
  delay?: Seconds;
  /** Set if any one of the job's dependencies releases it. */
  isEnough?: true;
}

/** The jobs' sizes in a unit, with −1 for none or unknown, if the log states any. */
export const sizesIn = (jobs: JobColumns, unit: SizeUnit): Int32Array | undefined =>
  unit === (jobs.counts ?? 'cpus') ? jobs.size : jobs[unit];

/** The columns that say whose a job is, and what settings and messages call each. */
export const LABELS = {
  user: 'user',
  group: 'account',
  partition: 'partition',
  queue: 'queue',
} as const;
export type Label = keyof typeof LABELS;
export const LABEL_COLUMNS = Object.keys(LABELS) as Label[];

/** The columns whose numbers may stand for names. */
export const NAMED_COLUMNS = [...LABEL_COLUMNS, 'qos', 'gpuType', 'reservation'] as const;
export type NamedColumn = (typeof NAMED_COLUMNS)[number];

/** What the file called things, where it did not use numbers. Number n is at n − 1. They never go in a link. */
export interface Names extends Partial<Record<NamedColumn, string[]>>, FileNames {
  /** The name of partition 0, which only SWF has. */
  partitionZero?: string;
  /** The names of the machine's nodes. Node n is at n. */
  node?: string[];
  /** The same for `Trace.inferred`, which need not be the machine that is simulated. */
  inferredNodes?: string[];
  /** A line for each number in the `nodeList` column. */
  nodeLists?: { lines: string };
  /** The ids from `first` up stand for these lines. One string is far quicker to send to a worker than a million. */
  job?: { first: number; lines: string };
}

/** What no log records, but a job that is written out by hand may state. */
export interface JobDetails {
  /** When the job should have ended, counted from its arrival so that it moves with the load. */
  dueWithin?: Seconds;
  /** The fewest and the most processors that the job can run on. */
  range?: [number, number];
  /** How the job's runtime changes with its size, as `parseCurve` reads it. */
  curve?: string;
  /** For an evolving job: how many more processors it asks for as it runs. */
  grows?: number;
}

/** The sources of a machine's size that do not state it. */
export const GUESSES = ['widest job', 'peak use', 'usual peak', 'highest index'] as const;

export const MACHINE_SOURCES = [
  'user',
  'MaxProcs',
  'MaxNodes',
  'nb_res',
  ...GUESSES,
  'scenario',
  'description',
] as const;

export interface MachineSize {
  processors: number;
  source: (typeof MACHINE_SOURCES)[number];
  /** The recorded peak, where that was too far above the usual one to be believed. */
  peak?: number;
  /** The usual peak, where the size is a peak far above it. */
  usual?: number;
}

export const widestJob = ({ size }: JobColumns): number => size.reduce((a, b) => Math.max(a, b));

/** Jobs as their source states them, before the scenario's settings. Plain data, for workers. */
export interface Trace extends JobColumns {
  name: string;
  /** Each job's line in the file, or its row in a table. */
  line: Int32Array;
  machine: MachineSize;
  inferred?: InferredMachine;
  calendar: Calendar | null;
  /** What the reader skipped or altered. */
  notes: ImportNote[];
  /** Set where `line` holds only each job's rank, since the jobs came in a list and not in a file. */
  isListed?: boolean;
  /** How the columns were read, if the file is a table. */
  table?: TableReport;
  /** The arrivals that a dump holds in full, if its edges mislead. */
  steady?: TimeRange;
  /** Whether jobs are killed at their limits by default. If it is not stated, the jobs show it. */
  limitsEnforced?: boolean;
  /** What written-out jobs state beyond their columns, by job id. */
  details?: Map<number, JobDetails>;
  stretch?: Stretch;
}

export const isGuessed = ({ source }: MachineSize): boolean =>
  GUESSES.some((each) => each === source);
