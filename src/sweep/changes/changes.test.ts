import { describe, expect, test } from 'vitest';
import { slurmRun } from '../../../test/slurm-runs';
import { outcomesOf, workloadOf } from '../../../test/support';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { reportHtml } from '../../export/report/report';
import { readSlurmConf } from '../../policies/slurm-conf/read';
import { parsePolicy } from '../../policies/spec';
import { createScenario } from '../../scenario/scenario';
import { BatchService } from '../../services/batch/batch-service';
import { generateTrace } from '../../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { prepareWorkload } from '../../workload/workload';
import { changeQuestion } from './question';
import { rankChanges, ranked } from './ranking';
import { ChangeTrials } from './trials';
import { describePayers } from './words';

const trialsOf = (workload, spec) =>
  new ChangeTrials(workload, {
    today: { spec },
    metric: 'meanWait',
    measuring: DEFAULT_METRIC_OPTIONS,
  });
const specsFor = (workload, spec) =>
  trialsOf(workload, spec)
    .survey()
    .candidates.map((each) => each.spec);

describe('the usual changes', () => {
  const workload = workloadOf(20, [
    [0, 10, 9000],
    [0, 20, 60],
    [5, 4, 60],
  ]);

  test('are those that the policy takes, and never today’s own values', () => {
    const specs = specsFor(workload, 'easy:order=sjf');
    expect(specs).toEqual(
      expect.arrayContaining([
        'easy',
        'easy:order=sjf@processors=+2',
        'easy:order=sjf@max-walltime=1h',
      ]),
    );
    expect(specs).not.toContain('easy:order=sjf');
    expect(specsFor(workload, 'conservative').join()).not.toContain('reservations');
    expect(specsFor(workload, 'pv-easy').join()).not.toContain('max-walltime');
  });

  test('add to a size that today has changed already', () => {
    expect(specsFor(workload, 'easy@processors=+100%')).toContain('easy@processors=+24');
  });
});

test('who pays is the class and the user that lose', () => {
  const workload = workloadOf(8, [
    [0, 8, 50],
    [1, 8, 5000],
    [2, 8, 50],
    [3, 8, 50],
  ]);
  const effect = trialsOf(workload, 'easy').effectOf('easy:order=sjf');
  expect(effect.paired.difference).toBe((100 - 2 * 5000) / 4);
  // A loss of 100 s is too small to count beside a mean wait of 42 min.
  expect(describePayers('meanWait', effect)).toEqual(['No class or user.']);
  const back = trialsOf(workload, 'easy:order=sjf').effectOf('easy');
  expect(describePayers('meanWait', back)).toEqual([
    'Jobs that run up to 100 s: +55 min 33 s.',
    '2 of 3 users, most of all user 0: +41 min 40 s.',
    'The longest wait grows from 2 min 29 s to 1 h 25 min.',
  ]);
});

test('a ranking has the differences of the panes that its rows open, and goes on from where it stopped', async () => {
  const source = { kind: 'generated', jobs: 400, processors: 32, seed: 2 };
  const trace = generateTrace(source);
  const service = new BatchService();
  await service.load(trace);
  let tasks = 0;
  const share = async (specs, work) => {
    for (const spec of specs) await work(service, spec).then(() => tasks++);
  };
  const question = changeQuestion(createScenario(source, ['recorded', 'fcfs']));
  const steps = [];
  const ranking = await rankChanges(question, share, (each) => steps.push(each));
  const workload = prepareWorkload(trace, DEFAULT_SETTINGS);
  const meanWait = (spec) => {
    const outcomes = outcomesOf(workload, spec);
    return workload.id.reduce((sum, _, job) => sum + outcomes.waitOf(job), 0) / 400_000;
  };
  for (const { spec, effect, worth } of ranked(ranking)) {
    expect(effect.paired.difference).toBeCloseTo(meanWait(spec) - meanWait('fcfs'));
    if (effect.paired.verdict === 'within the noise') expect(worth).toBeUndefined();
  }
  const { worth } = ranking.rows.find(({ spec }) => spec === 'easy');
  expect(meanWait(`fcfs@processors=+${worth.more}`)).toBeLessThanOrEqual(meanWait('easy'));

  const all = tasks;
  expect(await rankChanges(question, share, undefined, steps[5])).toEqual(ranking);
  expect(tasks).toBe(2 * all - 6);
});

describe('for Slurm', async () => {
  const { trace, spec, machine, names } = await slurmRun('limits');
  const settings = { ...DEFAULT_SETTINGS, machine: JSON.stringify(machine) };
  const workload = prepareWorkload(trace, { ...settings, machineNames: names });
  const trials = trialsOf(workload, spec);
  const { candidates, ...rest } = trials.survey();

  test('a setting’s line reads back as that setting', () => {
    const today = parsePolicy(spec).values;
    const ofPolicy = candidates.filter((each) => !each.spec.includes('@'));
    expect(ofPolicy.length).toBeGreaterThan(5);
    for (const each of ofPolicy) {
      const { values } = parsePolicy(each.spec);
      const key = Object.keys(values).find((name) => values[name] !== today[name]);
      expect(parsePolicy(readSlurmConf('slurm.conf', each.slurm.join('\n')).spec).values[key]).toBe(
        values[key],
      );
    }
  });

  test('nodes, caps and limits are in the site’s own names', () => {
    expect(
      candidates
        .filter((each) => each.spec.includes('@'))
        .map(({ title, slurm }) => [title, ...slurm.filter((line) => line[0] !== '#')].join(' | ')),
    ).toMatchInlineSnapshot(`
      [
        "Add 16 processors (13%), as 1 node | NodeName=new1 CPUs=16 | PartitionName=batch Nodes=<as now>,new1",
        "Cap walltime at 2 h | PartitionName=batch MaxTime=0-02:00:00",
        "Cap walltime at 1 h | PartitionName=batch MaxTime=0-01:00:00",
        "Cap walltime at 30 min | PartitionName=batch MaxTime=0-00:30:00",
        "Raise the limit per user in QOS normal from 3 to 6 jobs | sacctmgr modify qos where name=normal set MaxJobsPerUser=6",
        "Raise the limit for account chemistry from 64 to 128 cores | sacctmgr modify account where name=chemistry set GrpTRES=cpu=128",
        "Raise the limit per user in QOS high from 1 to 2 jobs | sacctmgr modify qos where name=high set MaxJobsPerUser=2",
        "Add a limit of 64 cores per user in QOS normal | sacctmgr modify qos where name=normal set MaxTRESPerUser=cpu=64",
        "Users ask for at most 2× their runtime",
        "Users ask for exactly their runtime",
      ]
    `);
  });

  test('a report has placeholders for them, unless it is to have names', () => {
    const rows = candidates
      .filter((each) => each.spec.includes('@'))
      .map((each) => ({ ...each, effect: trials.effectOf(each.spec) }));
    const scenario = {
      ...createScenario({ kind: 'trace', name: 'log', hash: '' }, [spec]),
      settings,
    };
    const report = (withNames) =>
      reportHtml(scenario, workload, () => '', { withNames, ranking: { ...rest, rows } });
    const owners = new RegExp(
      `(name=|QOS |account )(${[...names.qos, ...names.group].join('|')})\\b`,
    );
    expect(report(true)).toMatch(owners);
    expect(report(false)).not.toMatch(owners);
    expect(report(false)).toContain('sacctmgr modify qos where name=&#60;QOS');
  });
});
