/** The multiple-queue backfilling of Lawson, Smirni and Puiu. */
import { formatDuration } from '../../../base/format';
import {
  choices,
  decades,
  type NumberParameter,
  type ParametersFor,
} from '../../../base/parameters';
import { definePolicy } from '../../framework/define';
import type {
  PolicyEntry,
  PseudocodeLine,
  Rules,
  Track,
} from '../../framework/definition/definition';
import { checkLastingPlan, type PredictionValues } from '../../framework/predictors/parameters';
import { planRules, replanLine, type PlanDecision } from '../../shared/plans/decisions';
import { aroundRules, type AroundDecision } from '../../shared/plans/reservation-table';
import { obstacleGist, sayObstacle } from '../../shared/reasons/blockers';
import type { DelayValues } from './delay';
import {
  classTitles,
  DELAY_SERIES,
  MultiQueueScheduler,
  type LongJobHeld,
  type MultiQueueValues,
  type PivotPlaced,
  type Queued,
} from './scheduler';

type MultiQueueDecision = PlanDecision | AroundDecision | Queued | PivotPlaced;

const limit = (queue: number, seconds: number): NumberParameter => ({
  type: 'number',
  unit: 'seconds',
  title: `Queue ${queue} up to`,
  help: `The longest estimate that joins queue ${queue}.`,
  default: seconds,
  min: 0,
  max: 1e7,
  step: decades(10, 100_000),
});

const parameters: ParametersFor<MultiQueueValues> = {
  'limit-1': limit(1, 100),
  'limit-2': limit(2, 1000),
  'limit-3': limit(3, 10_000),
  'pivot-order': {
    ...choices({ sticky: 'Keep their slots', arrival: 'Are placed again' }),
    title: 'Pivots',
    help:
      'With "sticky" a pivot is never delayed. With "arrival" all are placed again, oldest first, ' +
      'as in the paper’s Figure 4, so an old job that becomes a pivot can push back a younger one.',
    default: 'sticky',
  },
};

const pseudocode: PseudocodeLine<MultiQueueDecision['rule'], unknown>[] = [
  replanLine,
  { text: 'move the pivots up where there is room', rules: ['compressed', 'kept'] },
  { text: 'reserve for each queue’s new pivot', rules: ['pivot-placed'] },
  { text: 'for each job, in arrival order:' },
  { text: '  if a pivot is due: start it, and begin again', rules: ['due'] },
  { text: '  if it delays no pivot: start it', rules: ['fits-around'] },
  {
    text: 'the rest stay in their queues',
    rules: ['queued', 'too-wide', 'would-delay-reservation'],
  },
];

const rules: Rules<MultiQueueDecision> = {
  ...planRules,
  ...aroundRules,
  queued: { say: () => 'Jobs queue by length, and the first of each queue holds a reservation.' },
  'pivot-placed': {
    gist: obstacleGist,
    say: ({ job, queueNumber, at, obstacle }, w) =>
      `${w.job(job)} is first in queue ${queueNumber}, which makes it a pivot. ` +
      (obstacle
        ? `It is placed at ${w.time(at)}, and cannot start yet: ${sayObstacle(job, obstacle, w)}.`
        : 'There is room for it at once.'),
  },
};

const BY_CLASS = 'Each of its queues is in arrival order, and has one reservation';
const entry: Pick<PolicyEntry, 'family' | 'papers'> = {
  family: 'reservations',
  papers: ['lawson-multiple-queue'],
};
const shared = {
  ...entry,
  lacks: { order: BY_CLASS, 'backfill-order': BY_CLASS, reservations: BY_CLASS },
  check(values: MultiQueueValues & PredictionValues) {
    if (values['limit-1'] > values['limit-2'] || values['limit-2'] > values['limit-3'])
      return 'limit-1, limit-2 and limit-3 must not fall, since each queue takes longer jobs';
    return checkLastingPlan(values);
  },
};

const partitionTrack = (values: MultiQueueValues): Track => ({
  title: 'Partitions',
  series: classTitles(values).map((label, number) => ({ number, label })),
  stacked: true,
});

export const multiQueue = definePolicy<MultiQueueValues, MultiQueueDecision>({
  ...shared,
  id: 'multi-queue',
  title: 'Multi-queue',
  summary: 'Four queues by length, each with a reservation, so a short job never waits for one.',
  parameters,
  supports: { outages: true },
  createScheduler: (machine, values) => new MultiQueueScheduler(machine, values, null),
  tracks: (values) => [partitionTrack(values)],
  pseudocode,
  rules,
});

export const multiQueueDelay = definePolicy<
  MultiQueueValues & DelayValues,
  MultiQueueDecision | LongJobHeld
>({
  ...shared,
  id: 'multi-queue-delay',
  title: 'Multi-queue, delayed',
  summary: 'Four queues by length, and the longest jobs are held back while short ones suffer.',
  featured: ['delay'],
  parameters: {
    ...parameters,
    delay: {
      type: 'number',
      unit: 'seconds',
      title: 'First hold',
      help: 'How long a job of queue 4 is held at first, and the scale of each change to that.',
      default: 2500,
      min: 0,
      max: 20_000,
      step: 100,
    },
    'batch-size': {
      type: 'integer',
      title: 'Batch size',
      help: 'The hold is looked at again after this many jobs have ended.',
      default: 100,
      min: 1,
      max: 1000,
      step: decades(10, 1000),
    },
    trigger: {
      type: 'number',
      title: 'Change that counts',
      help: 'The hold changes only if the slowdown of queue 1 has changed by more than this share.',
      default: 0.25,
      min: 0,
      max: 1,
      step: 0.05,
    },
  },
  supports: { outages: true },
  createScheduler: (machine, values) => new MultiQueueScheduler(machine, values, values),
  tracks: (values) => [
    partitionTrack(values),
    { title: 'Hold', series: [{ number: DELAY_SERIES }], unit: 'seconds' },
  ],
  pseudocode: [
    ...pseudocode,
    { text: 'a long job is out of reach while held', rules: ['long-job-held'] },
  ],
  rules: {
    ...rules,
    'long-job-held': {
      gist: () => 'It was held back for being long, to leave room for short jobs',
      say: ({ job, until, hold }, w) =>
        `${w.job(job)} is in the queue of the longest jobs, so it is held for ` +
        `${formatDuration(hold)}, until ${w.time(until)}, even if processors are idle.`,
    },
  },
});
