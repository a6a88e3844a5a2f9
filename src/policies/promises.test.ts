/** A promised start is kept, as long as no job runs past its estimate or prediction. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anyCase,
  anyOrder,
  check,
  outcomesOf,
  passesOf,
  reshapingSpecs,
  runOf,
  shapedWorkloads,
  specsWith,
  startsOf,
  tiedWorkloads,
  workloadOf,
} from '../../test/support';
import { asText, say } from '../analysis/explain/sentence';
import { predicts } from './framework/predictors/parameters';
import { parsePolicy } from './spec';

const byEstimates = specsWith(fc.constant(''));
const endsInTime = ({ runtime, estimate }) => runtime.every((time, job) => time <= estimate[job]);

/** Checks the reservations that `isPromise` picks, and returns how many there were. */
function expectKept(workload, spec, isPromise) {
  const outcomes = outcomesOf(workload, spec);
  const promises = passesOf(runOf(workload, spec)).flatMap(({ time, decisions }) =>
    decisions.filter((decision) => decision.verdict === 'reserve' && isPromise(decision, time)),
  );
  expect(promises.filter(({ job, at }) => outcomes.startOf(job) > at)).toEqual([]);
  return promises.length;
}

const PROMISING = {
  easy: anyOrder.map((order) => `easy:backfill-order=${order}`),
  'fixed reservations': anyOrder.map((order) => `sjf-backfill:order=${order},reservations=2`),
  'sticky pivots': fc
    .oneof(byEstimates['multi-queue'], byEstimates['multi-queue-delay'])
    .filter((spec) => spec.includes('sticky')),
  LOS: fc.constantFrom('los', 'los:lookahead=2', 'los:heads=first', 'los:heads=all'),
  DPSA: fc.constantFrom('dpsa-p', 'dpsa-n:budget=2', 'dpsa-w'),
  'PV-EASY': fc
    .constantFrom('youngest', 'spare')
    .map((victims) => `pv-easy:predictor=estimate,victims=${victims}`),
  ...Object.fromEntries(
    [
      'conservative',
      'metric-aware, keeping',
      'selective',
      'selective-differential',
      'selective-adaptive',
      'shadow-bounded',
      'prioritized-compression',
      'delayed-compression',
      'deadline-backfill',
    ].map((id) => [id, byEstimates[id]]),
  ),
};

const PROMISING_MOLDABLE = {
  'moldable-fair-submit': reshapingSpecs['moldable-fair-submit'],
  'moldable-robust': fc.constantFrom('moldable-robust', 'moldable-robust:k=1.5'),
  'moldable-fair-schedule, by weight or by wait': reshapingSpecs['moldable-fair-schedule'].filter(
    (spec) => spec.includes('reservations=on'),
  ),
};

test.each([
  ...Object.entries(PROMISING).map((entry) => [...entry, tiedWorkloads()]),
  ...Object.entries(PROMISING_MOLDABLE).map((entry) => [
    ...entry,
    shapedWorkloads.filter(endsInTime),
  ]),
])('%s: no job starts after a firm reservation', (_, specs, workloads) => {
  let promises = 0;
  check(
    fc.property(workloads, specs, (workload, spec) => {
      promises += expectKept(workload, spec, ({ flexible }) => !flexible);
    }),
    60,
  );
  expect(promises).toBeGreaterThan(100);
});

test('any policy that tells a job of a promise keeps it', () => {
  let promises = 0;
  check(
    fc.property(anyCase, ([workload, spec]) => {
      const { definition, values } = parsePolicy(spec);
      fc.pre(endsInTime(workload) && !workload.testLimit && !predicts(values));
      promises += expectKept(workload, spec, (decision, time) =>
        /is promised|until it starts/.test(asText(say(workload, definition, decision, time))),
      );
    }),
    400,
  );
  expect(promises).toBeGreaterThan(500);
});

test('a policy that plans by predictions says that it promises only what it keeps', () => {
  const predicting = fc
    .tuple(
      fc.constantFrom(
        ...['conservative:', 'selective:', 'selective-adaptive:', 'deadline-backfill:', 'easy:'],
        ...['prioritized-compression:', 'delayed-compression:', 'shadow-bounded:', 'los:'],
        'metric-aware:reservation-mode=fixed,',
      ),
      fc.constantFrom(
        'predictor=user-history',
        'predictor=user-history,correction=estimate',
        'prediction-factor=2',
      ),
    )
    .map((parts) => parts.join(''));
  let plans = 0;
  check(
    fc.property(tiedWorkloads(), predicting, (workload, spec) => {
      const { definition } = parsePolicy(spec);
      expectKept(workload, spec, (decision, time) => {
        const sentence = asText(say(workload, definition, decision, time));
        if (sentence.includes('is planned to start')) plans++;
        return sentence.includes('is promised');
      });
    }),
    150,
  );
  expect(plans).toBeGreaterThan(100);
});

test.each([
  ['conservative', 'kill', 'promised a start at 1 min 40 s'],
  ['easy', 'kill', 'promised a start at 1 min 40 s'],
  ['conservative:predictor=user-history', 'kill', 'planned to start at 1 min 40 s'],
  ['conservative', 'allow', 'planned to start at 1 min 40 s'],
  ['easy', 'allow', 'planned to start at 1 min 40 s'],
])('under %s, with the overrun rule %s, a waiting job is %s', (spec, overrun, words) => {
  const jobs = [
    [0, 1, 100, 100],
    [1, 1, 10, 10],
  ];
  const workload = workloadOf(1, jobs, { overrun });
  const { time, decisions } = passesOf(runOf(workload, spec))[1];
  const reserving = decisions.find(({ verdict }) => verdict === 'reserve');
  expect(asText(say(workload, parsePolicy(spec).definition, reserving, time))).toContain(words);
});

test('metric-aware that keeps its reservations starts a long job amid a stream of short ones', () => {
  const stream = Array.from({ length: 200 }, (_, i) => [5 * i, 1, 10, 10]);
  const workload = workloadOf(2, [stream[0], [1, 2, 50, 50], [1, 1, 10, 10], ...stream.slice(1)]);
  expect(startsOf(workload, 'metric-aware:bf=0')[1]).toBeGreaterThan(1000);
  expect(startsOf(workload, 'metric-aware:bf=0,reservation-mode=fixed')[1]).toBeLessThan(30);
});
