/** The library's own types. They refer to nothing inside, so that the inside can change. Times are seconds. */
import type { Job, Machine } from '../policies/custom/api.js';

export type { Job, Machine, RunningJob } from '../policies/custom/api.js';

export interface WorkloadOptions {
  /** Names the trace in messages. */
  name?: string;
  /** The size of the machine. The default is the trace's own. */
  processors?: number;
  /**
   * For a log that states no size: `nodes` infers them from its node lists, `pools` keeps unrelated partitions
   * apart, and `pool` merges all. Every policy runs on the last two. The default is what the log suggests.
   */
  machine?: 'nodes' | 'pools' | 'pool';
  /** Divides the time between arrivals. */
  loadFactor?: number;
  /** What to do with a job that runs past its estimate. The default is `kill`, or `raise` if that would cut over 5% of the work. */
  overrun?: 'kill' | 'raise' | 'allow' | 'drop';
}

export interface Workload {
  readonly jobs: number;
  readonly processors: number;
  /** Whatever was skipped or altered in reading the trace. */
  readonly notes: readonly string[];
}

export interface Policy {
  readonly name: string;
  /** Called once for each simulation. What it returns is called at each event at which a job waits. */
  readonly create: () => (machine: Machine) => void;
}

export interface ScheduledJob extends Job {
  readonly start: number;
  readonly end: number;
}

export interface Schedule {
  /** The jobs, in order of arrival. */
  jobs(): ScheduledJob[];
}

export interface RecordFindings {
  /** All the real waiting, by whether too few processors were free, the machine was down, the user was at a limit, or room stood idle. */
  readonly waiting: Record<'busy' | 'down' | 'limit' | 'idle', number>;
  /** How long the jobs held more processors than there are, and the greatest excess with its time. */
  readonly overfull: { duration: number; share: number; most: number; at: number } | null;
  /** The jobs that the log gives no start, which the `recorded` schedule leaves out. */
  readonly withoutStart: number;
}

/** The mean wait of some jobs. */
export interface MeanWaits {
  readonly jobs: number;
  readonly recorded: number;
  readonly simulated: number;
}

/** How well a model's waits agree with the log's. */
export interface Agreement extends MeanWaits {
  /** The error of the two-week moving mean, as a share of the recorded mean. */
  readonly movingError: number;
  readonly bySize: readonly (MeanWaits & { readonly name: string })[];
  readonly byPartition: readonly (MeanWaits & { readonly name: string })[];
  readonly grade: 'good' | 'fair' | 'poor';
}

export interface Fit {
  /** The same jobs on the fitted machine, for `simulate`. */
  readonly workload: Workload;
  /** The spec of the fitted policy, or of the one that was given. */
  readonly policy: string;
  /** The facts that are applied, written as a scenario's settings are. One that is not is ''. */
  readonly facts: Readonly<
    Record<'downtime' | 'outOfService' | 'jobLimits' | 'processorLimits', string>
  >;
  /** On the second half of the log, without the fit and with it. */
  readonly before: Agreement;
  readonly after: Agreement;
}

export type Metrics = Record<
  | 'meanWait'
  | 'medianWait'
  | 'p95Wait'
  | 'maxWait'
  | 'meanResponse'
  | 'meanBoundedSlowdown'
  | 'makespan'
  | 'utilisation'
  | 'lossOfCapacity'
  | 'backfilledShare'
  | 'backfilledWorkShare'
  | 'killedJobs'
  | 'lostWorkShare',
  number
>;

/** One of the usual changes, against today. The figures are of the mean wait. */
export interface RankedChange {
  readonly title: string;
  /** Today's spec with this change, for `simulate`. */
  readonly policy: string;
  /** It is negative for a gain. */
  readonly difference: number;
  /** With 90% confidence. `null` if the jobs are too few. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly verdict: 'better' | 'worse' | 'within the noise' | 'same' | 'too few jobs';
  /** The processors that would gain as much, or with a minus, make up for the loss. `null` if none is found. */
  readonly worth: number | null;
  /** Who loses, in sentences. */
  readonly pays: readonly string[];
  /** The lines of slurm.conf, or the command, that make the change. */
  readonly slurm: readonly string[];
}
