import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  check,
  coreSpecs,
  outcomesOf,
  passesOf,
  runOf,
  startsOf,
  tiedWorkloads,
  workloadOf,
} from '../../test/support';
import { asText, say } from '../analysis/explain/sentence';
import { outagesOn } from '../workload/trace/outages';
import { predicts } from './framework/predictors/parameters';
import { POLICIES } from './registry';
import { parsePolicy } from './spec';

const HONOURING = POLICIES.filter(
  ({ supports, id }) => supports.outages && !predicts(parsePolicy(id).values),
).map(({ id }) => id);

const VARIANTS = [
  'easy:double-booking=on',
  'los:heads=all,lookahead=2',
  'easy:reservations=2,reservation-mode=fixed',
  ...[
    'fcfs:order=sjf',
    'easy:order=sjf',
    'conservative:compression-order=sjf',
    'metric-aware:bf=0.5,w=2',
  ].map((spec) => `${spec},predictor=user-history,correction=stepwise,prediction-scope=order`),
];

test.each([...HONOURING, ...VARIANTS])(
  '%s waits out an outage, and never runs into one',
  (spec) => {
    expect(startsOf(workloadOf(8, [[300, 1, 600]], { outages: '10min..20min' }), spec)).toEqual([
      1200,
    ]);
    check(
      fc.property(
        tiedWorkloads({}, 15),
        fc.nat(30),
        fc.nat(20),
        fc.nat(),
        (jobs, from, length, size) => {
          const { processors } = jobs;
          const outages = outagesOn(
            processors,
            `${from}..${from + length + 1}=${1 + (size % processors)};60..65`,
          );
          const workload = { ...jobs, outages };
          const outcomes = outcomesOf(workload, spec);
          for (let time = 0; time < outcomes.lastEnd; time += 1000) {
            const busy = workload.size.reduce(
              (sum, each, job) =>
                sum + (outcomes.startOf(job) <= time && time < outcomes.endOf(job) ? each : 0),
              0,
            );
            const down = outages.reduce(
              (sum, each) => sum + (each.from <= time && time < each.to ? each.size : 0),
              0,
            );
            if (busy + down > processors) throw new Error(`Too many are busy at ${time}.`);
          }
          for (const { time, decisions } of passesOf(runOf(workload, spec))) {
            for (const decision of decisions) {
              expect(
                asText(say(workload, parsePolicy(spec).definition, decision, time)),
              ).not.toMatch(/jobs ?[.,]|jobs {2}|jobs $|NaN|undefined/);
              expect(parsePolicy(spec).pseudocode.flatMap(({ rules }) => rules)).toContain(
                decision.rule,
              );
              if (decision.verdict === 'start') expect(outcomes.startOf(decision.job)).toBe(time);
            }
          }
        },
      ),
      12,
    );
  },
);

test('Slurm forgets the room that it saw before an outage came near', () => {
  // prettier-ignore
  const jobs = [[0, 6, 500], [1, 8, 50], [2, 2, 300], [3, 2, 550], [310, 1, 400]];
  const starts = startsOf(workloadOf(8, jobs, { outages: '600..700' }), 'slurm-multifactor');
  expect(starts.slice(3)).toEqual([700, 700]);
});

test('EASY backfills before an outage, where FCFS waits', () => {
  const workload = workloadOf(
    8,
    [
      [300, 4, 600],
      [360, 4, 240],
      [360, 4, 241],
    ],
    { outages: '600..1200' },
  );
  expect(startsOf(workload, 'easy')).toEqual([1200, 360, 1200]);
  expect(startsOf(workload, 'fcfs')).toEqual([1200, 1200, 1440]);
});

test('an outage after the last job changes no start of LOS', () => {
  check(
    fc.property(tiedWorkloads(), coreSpecs.los, (jobs, spec) => {
      const outages = outagesOn(jobs.processors, '1d..2d');
      expect(startsOf({ ...jobs, outages }, spec)).toEqual(startsOf(jobs, spec));
    }),
  );
});

test.each([
  ['first-fit', {}, 'it cannot plan around an outage. FCFS'],
  ['easy-plus', {}, 'with a predictor'],
  ['easy', { overrun: 'allow' }, 'while jobs may run past their estimates'],
  ['easy', { outages: '0..9=5;5..20=5' }, 'outages take 10 processors, and the machine has 8'],
])('%s with %o says that it cannot', (spec, settings, message) => {
  expect(() =>
    startsOf(workloadOf(8, [[0, 1, 9, 5]], { outages: '10..20', ...settings }), spec),
  ).toThrow(message);
});
