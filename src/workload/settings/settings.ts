/**
 * The settings that turn a trace into a workload. Flags, the scenario's schema, a sweep's axes, the
 * sidebar's controls and the description of a workload all derive from `SETTINGS`.
 */
import { formatCount, formatPercent } from '../../base/format';
import type { Setting, ValuesOf } from '../../base/setting';
import { JOB_MODEL_SETTINGS } from '../job-models/settings';
import { MAX_PROCESSORS } from '../trace/trace';
import { SITE_FACTS, SWITCHED_OFF } from './site-facts';

export const OVERRUN_RULES = {
  kill: { title: 'Kill it at its estimate' },
  raise: { title: 'Raise its estimate' },
  allow: { title: 'Let it run on' },
  drop: { title: 'Skip it' },
} as const;
export type OverrunRule = keyof typeof OVERRUN_RULES;

export const ESTIMATE_MODELS = {
  users: { title: 'Users’', help: 'The limits that the users asked for.' },
  exact: { title: 'Exact', help: 'Each estimate is the true runtime.' },
  scaled: { title: 'Scaled', help: 'Each estimate is the runtime times the factor.' },
  random: { title: 'Random', help: 'Drawn evenly between the runtime and the factor times it.' },
  inflated: { title: 'Inflated', help: 'Each is the user’s own estimate times the factor.' },
  improved: {
    title: 'Improved',
    help: 'A share of the jobs ask for no more than the factor times their runtime.',
  },
} as const;

const ARRIVAL_MODELS = {
  logged: { title: 'As logged', help: 'Each job arrives when the trace says.' },
  'target-load': {
    title: 'At a target load',
    help: 'The gaps are scaled until the work offered is this share of what the machine can do.',
  },
  span: { title: 'Within a span', help: 'The gaps are scaled until all jobs arrive in this time.' },
  'at-once': { title: 'All at once', help: 'Every job arrives at time 0, in the trace’s order.' },
  resampled: {
    title: 'A resampled week',
    help: 'Each user submits the jobs of one of their own weeks, drawn at random.',
  },
} as const;

export const WEEK_POOLS = {
  all: { title: 'The whole trace' },
  'first-half': { title: 'Its first half' },
  'second-half': { title: 'Its second half' },
} as const;

export const USUAL_DEADLINE_SHARE = 0.4;
/**
 * Where limits are enforced, a job runs past its own only for as long as it takes to be stopped. In
 * the logs of the Parallel Workloads Archive that we test on, that is at most 1.1% of the work, but
 * for LANL-CM5, where it is 24.7%.
 */
export const MOST_WORK_PAST_LIMITS = 0.05;
export const MAX_SEED = 2 ** 32 - 1;
export const SHARE_RANGE = { min: 0, max: 1 };

const hours = (...counts: number[]) => counts.map((count) => count * 3600);
const days = (...counts: number[]) => counts.map((count) => count * 86_400);

const SIZE = { type: 'integer', min: 1, max: MAX_PROCESSORS, default: null } as const;
const TIME = { type: 'number', unit: 'seconds' } as const;
const LIMIT = { ...TIME, min: 1, max: 1e9, default: null } as const;
const FACTOR = { type: 'number', unit: 'factor' } as const;
// prettier-ignore
const SHARE = { type: 'number', unit: 'share', ...SHARE_RANGE, slider: { step: 0.05 }, sweep: [0, 0.2, 0.4, 0.6, 0.8, 1] } as const;
// prettier-ignore
const FILTER = {
  type: 'text', default: '', maxLength: 4096, needsTrace: true,
  format: { test: (text: string) => /^(-?\d+(,-?\d+)*)?$/.test(text), rule: 'it must be numbers with commas between them' },
} as const;

/** Links store only the values that differ from the defaults, so a default can never change. */
// prettier-ignore
export const SETTINGS = {
  processors: { ...SIZE, title: 'Processors', help: 'The machine’s size.', unset: 'the trace’s', sweep: 1 },
  machine: {
    type: 'text', title: 'Machine', default: '', maxLength: 4_000_000, needsTrace: true,
    help: 'Separate pools, or nodes with their partitions and limits, as JSON. Without it, the machine is one pool.',
  },
  machineModel: {
    type: 'choice', title: 'Machine model', help: 'Simulate the described machine more simply.', default: null, unset: 'as it is described',
    choices: { pools: { title: 'Separate pools' }, pool: { title: 'One pool' } },
  },
  dependencies: {
    type: 'choice', title: 'Dependencies', help: 'Whether jobs wait for the jobs that they depend on, and for their array’s throttle.',
    choices: { follow: { title: 'Follow them' }, ignore: { title: 'Arrive as logged' } }, default: null, unset: 'follow on a machine with nodes',
  },
  maxSize: {
    ...SIZE, title: 'Largest size', help: 'Skip wider jobs, so that a larger machine runs the same ones as a smaller.',
    phrase: (size) => `no job above a size of ${formatCount(Number(size))}`,
  },
  user: { ...FILTER, title: 'User', help: 'Keep only the jobs of these users.' },
  account: { ...FILTER, title: 'Account', help: 'Keep only the jobs of these accounts.' },
  partition: { ...FILTER, title: 'Partition', help: 'Keep only the jobs of these partitions.' },
  queue: { ...FILTER, title: 'Queue', help: 'Keep only the jobs of these queues of an SWF log.' },
  withoutUser: { ...FILTER, title: 'Without user', help: 'Leave out the jobs of these users.' },
  defaultLimit: {
    ...LIMIT, title: 'Default limit', help: 'For a job with no estimate.', unset: 'its true runtime stands in',
    sweep: hours(1, 4, 24, 72), phrase: (time) => `a default limit of ${time}`,
  },
  maxWalltime: {
    ...LIMIT, title: 'Cap on walltime', help: 'Cap every estimate at this, and kill any job that runs longer.',
    sweep: hours(4, 12, 24, 48, 96), phrase: (time) => `walltime capped at ${time}`,
  },
  outages: { type: 'text', title: 'Outages', help: 'Times for which processors are down.', default: '', maxLength: 20_000, needsTrace: true },
  ...SITE_FACTS,
  switchedOff: SWITCHED_OFF,
  loadFactor: {
    ...FACTOR, title: 'Load factor', help: 'Divide the gaps between arrivals by this.', default: 1, min: 0.001, max: 1e9,
    sweep: [0.7, 0.8, 0.9, 1, 1.1, 1.2], phrase: (factor) => `load ${factor}`,
  },
  overrun: {
    type: 'choice', title: 'Overruns', help: 'For a job that runs past its estimate.', choices: OVERRUN_RULES, default: null,
    unset: `kill, but raise if that would cut over ${formatPercent(MOST_WORK_PAST_LIMITS)} of a log’s work`,
  },
  edges: {
    type: 'choice', title: 'The dump’s edges', help: 'Whether the figures cover the jobs outside a dump’s steady window.', default: 'leave-out',
    choices: { 'leave-out': { title: 'Leave them out of the figures' }, measure: { title: 'Measure them too' } },
  },
  estimates: { type: 'choice', title: 'Estimates', help: 'What the scheduler is told.', choices: ESTIMATE_MODELS, default: 'users' },
  estimateFactor: {
    ...FACTOR, title: 'Estimate factor', help: 'The factor of every estimate model but users and exact.', default: 2, min: 1, max: 1000,
    needs: { setting: 'estimates', is: ['scaled', 'random', 'inflated', 'improved'] },
    // Roughly logarithmic, up to the largest factor in Feitelson and Mu'alem Weil's study.
    slider: [1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 7, 11, 15, 20, 31, 50, 101, 301], sweep: [1, 2, 4, 11, 31],
  },
  improvedShare: {
    ...SHARE, title: 'Jobs improved', help: 'The share of jobs whose estimate is improved.', default: 1,
    needs: { setting: 'estimates', is: ['improved'] },
  },
  testShare: {
    ...SHARE, title: 'With a test run', default: 0, needs: { setting: 'estimates', is: ['improved'] },
    help: 'The share of improved jobs that first ask for a tenth of their old estimate, up to 1 h. If that is too little, the job is killed and submitted again.',
  },
  arrivals: { type: 'choice', title: 'Arrivals', help: 'When jobs arrive, before the load factor.', choices: ARRIVAL_MODELS, default: 'logged' },
  targetLoad: {
    ...SHARE, title: 'Target load', help: 'Scale arrivals to this offered load.', default: 0.9, min: 0.01, max: 100,
    needs: { setting: 'arrivals', is: ['target-load'] }, slider: { min: 0.1, max: 1.5, step: 0.01 }, sweep: [0.5, 0.6, 0.7, 0.8, 0.9],
  },
  span: {
    ...TIME, title: 'Span', help: 'Scale arrivals to fit in this time.', default: 604_800, min: 1, max: 1e10,
    needs: { setting: 'arrivals', is: ['span'] },
    slider: [...hours(1, 6), ...days(1, 2, 4, 7, 14, 30, 60, 120, 365)], sweep: days(1, 7, 30, 90, 365),
  },
  weeksFrom: {
    type: 'choice', title: 'Weeks drawn from', help: 'Resample a week from this part of the trace.', choices: WEEK_POOLS, default: 'all',
    needs: { setting: 'arrivals', is: ['resampled'] },
  },
  jitter: {
    ...TIME, title: 'Shake arrivals', default: 0, min: 0, max: 86_400, isRandom: true,
    help: 'Delay each arrival by less than this, at random. A difference that does not survive it is chance.',
    slider: [0, 10, 30, 60, 300, 900, 3600], sweep: [0, 10, 60, 300, 3600], phrase: (time) => `arrivals shaken by up to ${time}`,
  },
  deadlineShare: {
    ...SHARE, title: 'Jobs with a deadline', help: 'The share of jobs, drawn at random, that have a deadline.', isRandom: true,
    default: null, unset: `${USUAL_DEADLINE_SHARE} if a policy needs them`, phrase: (share) => `deadlines for ${share} of jobs`,
  },
  deadlineSlack: {
    ...TIME, title: 'Least time allowed', help: 'The least time from a job’s arrival to its deadline.', default: 86_400, min: 0, max: 1e9,
    needs: { setting: 'deadlineShare' }, isDetail: true, slider: hours(0, 0.25, 0.5, 1, 2, 4, 8, 12, 24, 48, 72), sweep: hours(1, 6, 24, 72),
  },
  deadlineFactor: {
    ...FACTOR, title: 'Deadline factor', help: 'A job is allowed this times its estimate, if that is more than the least time.', default: 10, min: 1, max: 1000,
    needs: { setting: 'deadlineShare' }, isDetail: true, slider: { max: 50, step: 1 }, sweep: [1, 2, 5, 10, 20],
  },
  ...JOB_MODEL_SETTINGS,
  seed: { type: 'integer', title: 'Seed', help: 'For random draws.', default: 1, min: 0, max: MAX_SEED, sweep: [1, 2, 3, 4, 5] },
} satisfies Record<string, Setting>;

/** How a trace becomes a workload. Every pane of a scenario sees the same result. */
export type WorkloadSettings = ValuesOf<typeof SETTINGS>;
export type SettingName = keyof WorkloadSettings;

export const SETTING_LIST = Object.entries(SETTINGS) as [SettingName, Setting][];

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTING_LIST.map(([name, setting]) => [name, setting.default]),
) as WorkloadSettings;

export const hasTestRuns = ({ estimates, testShare }: WorkloadSettings): boolean =>
  estimates === 'improved' && testShare > 0;
