import { describe, expect, test } from 'vitest';
import { loggedTrace, loggedWorkload } from '../../../test/logged';
import { slurmRun } from '../../../test/slurm-runs';
import { outcomesOf } from '../../../test/support';
import { DAY } from '../../base/units';
import { ownPolicyIn, withFit, withoutFit } from '../../scenario/fitted';
import { createScenario } from '../../scenario/scenario';
import { generateTrace } from '../../workload/generators/synthetic';
import { formatMachine } from '../../workload/machine/description';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { factsInForce, NO_FACTS } from '../../workload/settings/site-facts';
import { parseOutages } from '../../workload/trace/outages';
import { prepareWorkload } from '../../workload/workload';
import { fitSite, reportOnFit } from './fit';
import { halvesOf, lossOf } from './judge';
import { sampleOf } from './sample';

const GENERATED = generateTrace({ jobs: 1500, processors: 64, seed: 3 });
const JOBS = { ...GENERATED, user: GENERATED.user.map((_, job) => job % 6) };
const at = (share) => Math.round((share * JOBS.submit.at(-1)) / 1000);

/** The log that a site would write, if it had these facts and this policy. */
function logOf(facts, spec) {
  const outcomes = outcomesOf(prepareWorkload(JOBS, { ...DEFAULT_SETTINGS, ...facts }), spec);
  return { ...JOBS, recordedWait: JOBS.submit.map((_, job) => outcomes.waitOf(job)) };
}

describe('a site whose truth is known', () => {
  test('gives back its order and its reservations', () => {
    const found = fitSite(logOf({}, 'easy:order=wfp,reservations=2'), DEFAULT_SETTINGS);
    expect(found.policy).toBe('easy:order=wfp,reservations=2');
    expect(found.after.secondHalf.grade).toBe('good');
  });

  test('gives back its downtime and its limit, and then its waits', () => {
    const downtime = `${at(0.3)}..${at(0.33)};${at(0.7)}..${at(0.72)}`;
    const shares = [];
    const log = logOf({ downtime, jobLimits: '2=1' }, 'easy');
    const found = fitSite(log, DEFAULT_SETTINGS, undefined, (share) => shares.push(share));
    const { jobLimits, downtime: inferred } = factsInForce(found.facts);
    expect(parseOutages(inferred).map(({ to }) => to / 1000)).toEqual(
      expect.arrayContaining([at(0.33), at(0.72)]),
    );
    expect(jobLimits.split(',')).toContain('2=1');
    expect(found.before.secondHalf.ratio).toBeLessThan(0.8);
    expect(found.after.secondHalf.ratio).toBeCloseTo(1, 1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);

    const settings = { ...DEFAULT_SETTINGS, ...found.facts };
    expect(reportOnFit(log, settings, found.policy, 'easy').after).toEqual(found.after);
  });

  test('has its order chosen on the first half, and cut back if that ruins the whole', () => {
    const [early, late] = ['easy:order=widest,wait-threshold=86400', 'easy'].map(
      (spec) => logOf({}, spec).recordedWait,
    );
    const found = fitSite(
      { ...JOBS, recordedWait: early.map((wait, job) => (job < 750 ? wait : late[job])) },
      DEFAULT_SETTINGS,
    );
    expect(found.wasCutBack || found.policy.includes('widest')).toBe(true);
    expect(lossOf(found.after.whole)).toBeLessThanOrEqual(lossOf(found.before.whole) + 0.02);
  });
});

test('a long log is sampled at the end of its first half, on the whole log’s machine', () => {
  const jobs = Array.from({ length: 24_000 }, (_, i) => [10 * i, 0, 1, 5]);
  const [trace, workload] = [loggedTrace(4, jobs), loggedWorkload(4, jobs)];
  const sample = sampleOf(trace, DEFAULT_SETTINGS, workload, halvesOf(workload), 1000);
  expect(sample.window).toEqual({ from: 110_000, to: 120_000 });
  const part = prepareWorkload(sample.trace, sample.settings);
  expect([part.count, part.id[0], part.processors]).toEqual([11_000, 6001, 4]);
});

test('what Slurm’s files state is kept', async () => {
  const { trace, machine, spec } = await slurmRun('limits');
  const found = fitSite(trace, { ...DEFAULT_SETTINGS, machine: formatMachine(machine) }, spec);
  expect(found).toMatchObject({ policy: spec, facts: NO_FACTS });
  expect(found.after).toEqual(found.before);
});

test('a log without users has no limits', () => {
  const log = { ...logOf({ jobLimits: '1' }, 'easy'), user: JOBS.user.map(() => -1) };
  expect(fitSite(log, DEFAULT_SETTINGS, 'easy').facts).toMatchObject({
    jobLimits: '',
    processorLimits: '',
  });
});

test.each([
  ['does not say when its jobs started', JOBS, {}],
  ['arrivals have been changed', logOf({}, 'easy'), { loadFactor: 2 }],
  ['estimates have been changed', logOf({}, 'easy'), { estimates: 'exact' }],
  ['jobs are left out', logOf({}, 'easy'), { withoutUser: '1' }],
  ['each needs 20 jobs', loggedTrace(4, [[0, DAY, 1, 1]]), {}],
])('a fit is refused with “%s”', (cause, trace, settings) => {
  expect(() => fitSite(trace, { ...DEFAULT_SETTINGS, ...settings })).toThrow(cause);
});

test('a fit takes plain EASY’s pane, or the last fit’s, and can be removed', () => {
  const source = { kind: 'trace', name: 'log', hash: '' } as const;
  const facts = { ...NO_FACTS, jobLimits: '4' };
  const specsOf = ({ panes }) => panes.map(({ spec }) => spec);
  const scenario = createScenario(source, ['los', 'easy']);
  const first = withFit(scenario, { facts, policy: 'slurm-multifactor' });
  expect(ownPolicyIn(first)).toBeUndefined();
  const second = withFit(first, { facts, policy: 'easy:order=wfp' });
  expect([specsOf(second), second.baseline]).toEqual([['los', 'easy:order=wfp'], 1]);
  expect(withoutFit(second)).toEqual({ ...scenario, baseline: 1 });
  const added = withFit(createScenario(source, ['los']), { facts, policy: 'easy' });
  expect([specsOf(added), added.baseline]).toEqual([['los', 'easy'], 1]);
});
