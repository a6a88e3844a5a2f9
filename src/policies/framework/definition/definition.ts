import type { Parameter, ParameterValues } from '../../../base/parameters';
import type { JobIndex, Ms } from '../../../base/units';
import type { Decision } from '../../../engine/machine/decisions';
import type { Flexibility } from '../../../engine/machine/flexible-machine';
import type { Machine } from '../../../engine/machine/machine';
import type { NodeMachine } from '../../../engine/machine/nodes';
import type { Scheduler } from '../../../engine/machine/scheduler';
import type { JobModel } from '../../../workload/job-models/settings';
import type { NamedColumn } from '../../../workload/trace/trace';
import type { Workload } from '../../../workload/workload';
import type { PaperId } from './citations';
import type { DecisionFigure } from './figures';
import type { Support } from './support';

export const FAMILIES = {
  record: { title: 'What really happened', purpose: 'To set beside any policy.' },
  classic: { title: 'The classics', purpose: 'The three that every other is measured against.' },
  packing: { title: 'Better packing', purpose: 'Search for jobs that fill the machine well.' },
  order: { title: 'Queue orders', purpose: 'Serve some kinds of job before the oldest.' },
  reservations: { title: 'Who gets a reservation', purpose: 'Protect more jobs, or other ones.' },
  guarantees: {
    title: 'Keeping promises',
    purpose: 'Tell each job its latest start, and keep it.',
  },
  predictions: {
    title: 'Runtime predictions',
    purpose: 'Plan by something better than estimates.',
  },
  cost: {
    title: 'Scheduling takes time',
    purpose: 'What a real scheduler has no time to look at.',
  },
  restart: {
    title: 'Kill and restart',
    purpose: 'Gamble on a job, and kill it if its processors are needed.',
  },
  suspend: {
    title: 'Suspend and resume',
    purpose: 'Set a running job aside for a more urgent one.',
  },
  moldable: { title: 'Moldable jobs', purpose: 'Choose each job’s size before it starts.' },
  malleable: { title: 'Malleable jobs', purpose: 'Grow and shrink jobs as they run.' },
} as const;
export type Family = keyof typeof FAMILIES;

export interface PolicyDecision extends Decision {
  figure?: DecisionFigure;
  /** The job at the front of the queue, where the decision turns on it. */
  head?: JobIndex;
  /** The whole queue in a new order, and how many at its front are there for having waited long. */
  queue?: { order: JobIndex[]; overdue: number };
  /** Whether every reservation is dropped with this decision. */
  clearsPlan?: boolean;
}

/** A decision under one rule, to which a policy adds what its sentence needs. */
export interface Under<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
}

/** The vocabulary of a sentence. A job comes back as a token, which the page turns into a link. */
export interface Words {
  job(job: JobIndex): string;
  /** "jobs 1, 2 and 5 more". */
  jobs(jobs: readonly JobIndex[]): string;
  /** The job's size: "4 processors". */
  size(job: JobIndex): string;
  /** A moment on the trace's clock. */
  time(time: Ms): string;
  /** "promised a start at 10 min", or "planned to start at 10 min" where a job may outlive its plan. */
  promised(time: Ms): string;
  /** A node's name, or "node 3". */
  node(node: number): string;
  name(column: NamedColumn, number: number): string;
}

export interface Rule<D> {
  /** Why a job waits under this rule, without numbers. Stories of a wait are summed up by it. */
  gist?(decision: D): string;
  say(decision: D, words: Words): string;
}

export type Rules<D extends Decision> = { [Each in D as Each['rule']]: Rule<Each> };

export interface PseudocodeLine<RuleName extends string = string, Values = ParameterValues> {
  text: string;
  /** The line is lit for decisions under these rules. */
  rules?: RuleName[];
  /** The settings under which the line is shown, if not all. */
  when?: (values: Values) => boolean;
}

/** A strip above the schedule that shows some of the series that the scheduler plots. */
export interface Track {
  title: string;
  series: { number: number; label?: string }[];
  /** Whether the series add up. Otherwise each is drawn over the one before. */
  stacked?: boolean;
  unit?: 'seconds';
  /** The top of its scale, where that is not the largest value. */
  most?: number;
  /** The parameter whose value this is, for a policy that tunes itself. */
  parameter?: string;
}

/** What the picker and the manual say of a policy. */
export interface PolicyEntry {
  id: string;
  title: string;
  /** A title for a pane's name, where the full one would leave no room for a setting. */
  briefTitle?: string;
  /** Whether the settings are a site's own, so that changing them makes no variant of the policy. */
  mirrorsSite?: boolean;
  summary: string;
  family: Family;
  papers: PaperId[];
  /** The parameters whose controls stand beside the panes. The others are a click away. */
  featured?: string[];
}

/** All that the product knows of a policy. Menus, sliders, help and validation derive from it. */
export interface PolicyDefinition extends PolicyEntry {
  /** The id of the policy that this one is, with other defaults. */
  presetOf?: string;
  /** The code, or the list of start times, of a user's policy. */
  text?: string;
  /** What must be awaited before a run with these values is made. */
  prepare?(values: ParameterValues): Promise<void>;
  parameters: Record<string, Parameter>;
  /** By key: why the policy does not take a part that other policies do. */
  lacks?: Record<string, string>;
  /** Why these values make no sense together, if they do not. */
  check?(values: ParameterValues): string | undefined;
  /** The workloads that the policy can run. Any other is refused before the run starts. */
  supports: Support;
  /** Whether the policy wants jobs to have deadlines. */
  needsDeadlines?: boolean;
  /** For a policy that chooses sizes: what it assumes of jobs that state no range. */
  jobModel?: JobModel;
  /** What a policy that kills, suspends or reshapes jobs needs of the engine. */
  flexibility?(this: void, values: ParameterValues): Flexibility;
  /** What a pane draws lighter, and the legend's name for that. */
  lighter?: { what: 'tentative' | 'extras'; label: string };
  /** Settles the values that are left to a look at the whole workload. */
  calibrate?(workload: Workload, values: ParameterValues): Generator<void, ParameterValues>;
  /** Only `recorded` has this. It gives the jobs as they really ran. */
  recordOf?(this: void, shared: Workload): Workload;
  /** The workload has the true runtimes, so `definePolicy` keeps it from a policy that decides. */
  createScheduler(machine: Machine, values: ParameterValues, workload: Workload): Scheduler;
  /** The scheduler for a machine with nodes. A policy without one is refused there. */
  createNodeScheduler?(machine: NodeMachine, values: ParameterValues): Scheduler;
  tracks?(values: ParameterValues): Track[];
  /** What the policy's reservations show besides their time, for the legend. */
  terms?(values: ParameterValues): 'promise' | 'first plan' | 'deadline' | 'dependency' | undefined;
  pseudocode: PseudocodeLine[];
  rules: Record<string, Rule<PolicyDecision>>;
}
