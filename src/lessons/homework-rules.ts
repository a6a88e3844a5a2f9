/**
 * Each policy's rules in full, so that a sheet can be solved from the paper alone. They restate
 * docs/semantics.md for whole minutes. A policy has none if it draws lots, or needs a computer.
 */
import { cross, range } from 'd3-array';
import { formatExactDuration } from '../base/format';
import { finish } from '../base/generators';
import { applies, type ParameterValues } from '../base/parameters';
import { toMs } from '../base/units';
import { ORDERS, type OrderName } from '../policies/shared/orders/scores';
import { drawsAtRandom, parsePolicy, type ChosenPolicy } from '../policies/spec';
import { GRID_MINUTES, HOMEWORK_JOBS } from '../scenario/fields/classroom';
import type { Workload } from '../workload/workload';

const duration = (seconds: unknown) => formatExactDuration(toMs(Number(seconds)));

const HEADS = 'As long as the first job fits, start it.';
const SHADOW =
  'Its shadow time is the first expected end by which enough processors are free for it, and the extra processors are those that it leaves free then.';
const WITHIN_EXTRA =
  'Those that would run past the shadow time must together fit in the extra processors.';
const BACKFILL =
  'starts if it fits now, and either ends by the shadow time or fits in the extra processors. Only one that runs past the shadow time uses them up.';
const DUE = 'Start the jobs that are reserved for now.';
const NEWCOMERS = 'Reserve for each job that has just arrived.';

function inOrder(name: unknown, values: ParameterValues): string {
  const { by, waitWeight } = ORDERS[name as OrderName];
  if (name === 'sjf' && values.aging)
    return `by 1 ÷ its length in seconds + ${values.aging} × the seconds waited, highest first`;
  if (!by.startsWith('by ')) return by;
  const weight = values['wait-weight'] === 'auto' ? waitWeight : values['wait-weight'];
  const formula = by
    .replace('a weight', String(weight))
    .replace('the longest estimate', 'the most that any job on the sheet asks for');
  return `${formula}, highest first`;
}

function queueOrder(values: ParameterValues): string {
  const threshold = values['wait-threshold'] ?? 'off';
  const overdue =
    threshold === 'off'
      ? ''
      : ` Jobs that have waited over ${duration(threshold)} go in front, oldest first.`;
  return `Sort the waiting jobs ${inOrder(values.order, values)}.${overdue}`;
}

function easy(values: ParameterValues): string[] {
  const { reservations, 'backfill-order': order } = values;
  const isFixed = values['reservation-mode'] === 'fixed';
  if (reservations === 1 && !isFixed) {
    const how = order === 'same' ? 'in that order' : `taken ${inOrder(order, values)}`;
    return [
      queueOrder(values),
      `${HEADS} The first that does not is protected. ${SHADOW}`,
      `Each other job, ${how}, ${BACKFILL}`,
    ];
  }
  const limit = reservations === 'all' ? '' : `, unless there are ${reservations} already`;
  return [
    isFixed
      ? `If a job has just ended, move each reservation up once, in the order in which they were made. ${DUE}`
      : 'Drop every reservation.',
    queueOrder(values),
    `In that order, each job with no reservation starts if it fits now around the reservations. Otherwise reserve for it${limit}.`,
  ];
}

const los = (values: ParameterValues) => [
  queueOrder(values),
  `If the first job fits, start it, and protect no job this time. Otherwise it is protected. ${SHADOW}`,
  `The candidates are the waiting jobs that fit now${Number(values.lookahead) < HOMEWORK_JOBS.max ? `, but only the first ${values.lookahead} of them` : ''}. Start the set of them that fills the most free processors. ${WITHIN_EXTRA}`,
  'Of equal sets, take the one that uses the fewest extra processors. If a tie remains, go from the last candidate to the first, and leave each out if you can.',
];

const dpsa = (values: ParameterValues) => [
  queueOrder(values),
  `${HEADS} The first that does not is protected. ${SHADOW}`,
  `Of the other jobs, start the set that fills the most free processors. ${WITHIN_EXTRA}`,
  `To choose among equal sets, go through the jobs ${values.candidates === 'queue' ? 'in the queue’s order' : `${values.candidates} first`}, and take each if you can.`,
];

const metricAware = ({ bf, w }: ParameterValues) => [
  `Score each waiting job: ${bf} × its wait ÷ the longest wait + ${+(1 - Number(bf)).toFixed(10)} × (the longest length − its length) ÷ (the longest length − the shortest), among the waiting jobs. A term that divides by 0 is 0. Sort them highest first.`,
  w === 1
    ? `${HEADS} Reserve for the first that does not.`
    : `Take the next ${w} jobs. For each order of them, reserve for them one by one. Keep the order whose last job to end does so soonest; of equals, the one with the better-ranked jobs in front. ${DUE} If all of them started, repeat this step.`,
  'Each remaining job, in order, starts if it fits now around the reservations. Then drop every reservation.',
];

const selective = (threshold: string) => [
  'If a job has just ended, move each reservation up once, oldest job first.',
  `Oldest first, reserve for each job that has no reservation and whose (wait + length) ÷ length is above ${threshold}.`,
  `${DUE} Then each other job, oldest first, starts if it fits now around the reservations.`,
];

/** A threshold in as few digits as put every job of the sheet on the same side of it. */
function roundedThreshold(threshold: number, { estimate }: Workload): string {
  const factors = cross(
    range(GRID_MINUTES + 1),
    estimate,
    (wait, length) => (toMs(60 * wait) + length) / length,
  );
  const short = range(2, 8)
    .flatMap((digits) =>
      [Math.round, Math.ceil, Math.floor].map(
        (round) => round(threshold * 10 ** digits) / 10 ** digits,
      ),
    )
    .find((value) => factors.every((factor) => factor > value === factor > threshold));
  return String(short ?? threshold);
}

interface RuleBook {
  /** The parameters that the rules take in. Any other must be at its default. */
  keys: string[];
  steps(values: ParameterValues, workload: Workload): string[];
}

const SCORE = ['wait-weight', 'aging'];
const ORDER = ['order', 'wait-threshold', ...SCORE];
const COMPRESSION = ['compression-order', ...SCORE];
const PREDICTION = [
  'predictor',
  'window-size',
  'prediction-factor',
  'correction',
  'prediction-scope',
];
const byPriority = (values: ParameterValues) =>
  inOrder(values['compression-order'] === 'arrival' ? 'fcfs' : values['compression-order'], values);

/** By the id of a policy that is no preset. */
const RULES: Record<string, RuleBook> = {
  fcfs: {
    keys: ORDER,
    steps: (values) => [queueOrder(values), `${HEADS} No job passes one that does not.`],
  },
  'first-fit': {
    keys: ORDER,
    steps: (values) => [queueOrder(values), 'In that order, start each job that fits now.'],
  },
  easy: {
    keys: [
      ...ORDER,
      ...PREDICTION,
      'backfill-order',
      'reservations',
      'reservation-mode',
      'double-booking',
    ],
    steps: easy,
  },
  conservative: {
    keys: COMPRESSION,
    steps: (values) => [
      `If a job has just ended, move each reservation up once, taking the jobs ${byPriority(values)}.`,
      `${NEWCOMERS} ${DUE}`,
    ],
  },
  los: { keys: [...ORDER, 'lookahead'], steps: los },
  'dpsa-p': { keys: [...ORDER, 'candidates'], steps: dpsa },
  'metric-aware': { keys: ['bf', 'w'], steps: metricAware },
  selective: {
    keys: ['threshold'],
    steps: ({ threshold }, workload) => selective(roundedThreshold(Number(threshold), workload)),
  },
  // Every job of a sheet is short and narrow.
  'selective-differential': {
    keys: ['threshold-sn', 'threshold-sw', 'threshold-ln', 'threshold-lw'],
    steps: (values, workload) =>
      selective(roundedThreshold(Number(values['threshold-sn']), workload)),
  },
  'selective-adaptive': {
    keys: ['scale'],
    steps: ({ scale }) =>
      selective(
        `${scale} × the mean of (wait + time run) ÷ time run over the jobs that have ended. Until one has, that mean is 1`,
      ),
  },
  'shadow-bounded': {
    keys: ['k', 'order', ...SCORE],
    steps: (values) => [
      'Start the oldest job while it fits.',
      `When a job is first left as the oldest, find the first expected end by which enough processors are free for it. Its arrival + ${values.k} × (that time − its arrival) is its shadow time from then on. The extra processors are those that it would leave free then.`,
      `Each other job, taken ${inOrder(values.order, values)}, ${BACKFILL}`,
    ],
  },
  'multi-queue': {
    keys: ['limit-1', 'limit-2', 'limit-3'],
    steps: (values) => [
      `Jobs join four queues by length: up to ${[1, 2, 3].map((queue) => duration(values[`limit-${queue}`])).join(', up to ')}, and longer.`,
      'Move the reservations up, earliest first, until none moves.',
      'Reserve for the oldest job of each queue that has no reservation, oldest first.',
      'Oldest first, start each job that is reserved for now, or has no reservation and fits now around them all. Whenever a reserved job starts, go back to step 3.',
    ],
  },
  'prioritized-compression': {
    keys: COMPRESSION,
    steps: (values) => [
      `If a job has just ended early, move the reservations up, taking the jobs ${byPriority(values)}, and beginning again whenever one moves.`,
      `${NEWCOMERS} ${DUE}`,
    ],
  },
  'delayed-compression': {
    keys: COMPRESSION,
    steps: (values) => [
      `Rank the waiting jobs ${byPriority(values)}. Below, go through them by rank, and begin again whenever one moves.`,
      'If a job has just ended, move up each reservation that can move to now.',
      'For each job that has just arrived, find when it would end if you reserved for it now. Move up each job that outranks it, if that job would then start before that time. Then reserve for the newcomer.',
      `If a job has just arrived, again move up each reservation that can move to now. ${DUE}`,
    ],
  },
};

const PREDICTED: Record<string, (values: ParameterValues) => string> = {
  estimate: () => 'what it asks for',
  perfect: () => 'the time that it runs',
  'user-history': (values) =>
    `the mean time run by the ${values['window-size']} last to arrive among its user’s jobs that have ended when it arrives, or by all of them if they are fewer. It is never more than the job asks for, which is also its length if none has ended`,
  'last-model': () =>
    'what it asks for × (time run ÷ time asked for) of its user’s job that ended last before it arrives, or what it asks for if there is none',
};

const CORRECTED: Record<string, string> = {
  none: 'A job that runs past its length is expected to end at any moment.',
  stepwise:
    'When a running job reaches its length, that becomes what it asks for, and the scheduler acts.',
  estimate: 'Once a running job has reached its length, that becomes what it asks for.',
};

function lengths(values: ParameterValues): string[] {
  const { predictor, correction, 'prediction-factor': factor } = values;
  if (predictor === 'estimate' && factor === 1) return [];
  const length = `Here a job’s length is ${factor === 1 ? '' : `${factor} × `}${PREDICTED[predictor](values)}.`;
  if (values['prediction-scope'] === 'order')
    return [`${length} That is only for sorting: all else goes by what a job asks for.`];
  return [goesByUsers(values) ? `${length} ${CORRECTED[correction]}` : length];
}

/** Whether a sheet must say whose each job is. */
export const goesByUsers = ({ predictor }: ParameterValues): boolean =>
  predictor === 'user-history' || predictor === 'last-model';

const baseOf = ({ definition }: ChosenPolicy) => definition.presetOf ?? definition.id;

export function isSolvableByHand(policy: ChosenPolicy): boolean {
  const { values, definition } = policy;
  const book = RULES[baseOf(policy)] as RuleBook | undefined;
  if (!book || drawsAtRandom(policy)) return false;
  const usual = parsePolicy(baseOf(policy)).values;
  const orders = [values.order, values['backfill-order'], values['compression-order']];
  const isPlainEasy = values.reservations === 1 && values['reservation-mode'] === 'dynamic';
  return (
    Object.entries(definition.parameters).every(
      ([key, parameter]) =>
        book.keys.includes(key) || values[key] === usual[key] || !applies(parameter, values),
    ) &&
    Object.hasOwn(PREDICTED, values.predictor) &&
    values['prediction-scope'] !== 'waiting' &&
    (isPlainEasy || (values['backfill-order'] ?? 'same') === 'same') &&
    (!values.aging ||
      orders.every((order) => !order || ['sjf', 'fcfs', 'same'].includes(String(order))))
  );
}

export interface SheetRules {
  /** What the steps take for granted, where that differs from the sheet's common terms. */
  terms: string[];
  steps: string[];
}

export function rulesFor(policy: ChosenPolicy, workload: Workload): SheetRules | null {
  if (!isSolvableByHand(policy)) return null;
  const calibration = policy.definition.calibrate?.(workload, policy.values);
  const values = { ...policy.values, ...(calibration && finish(calibration)) };
  return { terms: lengths(values), steps: RULES[baseOf(policy)].steps(values, workload) };
}

/** What holds for every policy of a sheet, and the words that their rules use. */
export function commonTerms(rules: (SheetRules | null)[]): string {
  const uses = (word: RegExp) => rules.some((each) => each?.steps.some((step) => word.test(step)));
  return [
    'Whenever jobs end or arrive, first free the processors, then add the arrivals, and then follow the steps once.',
    'A job’s length is what it asks for, and it is expected to end that long after its start. Ties go to the job that is higher in the table.',
    uses(/reserv/i) &&
      'To reserve is to hold a job’s processors from the earliest time at which it fits for its whole length, around the running jobs and the other reservations.',
    uses(/move/i) &&
      'To move a reservation up is to lift it out and reserve again. The steps are also followed when a reservation that was kept falls due.',
  ]
    .filter(Boolean)
    .join(' ');
}
