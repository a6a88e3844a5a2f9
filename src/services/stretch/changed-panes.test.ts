import { expect, test } from 'vitest';
import { finish } from '../../base/generators';
import { THEMES } from '../../render/style/theme';
import { withFork } from '../../scenario/forks';
import { toFragment } from '../../scenario/format/link';
import { readLink } from '../../scenario/format/read-link';
import { settingsFor } from '../../scenario/needs';
import { createScenario, traceOfJobs } from '../../scenario/scenario';
import { generateTrace } from '../../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { prepareWorkload } from '../../workload/workload';
import { renderScenario } from '../simulator/render-scenario';
import { localRuns } from './local-runs';
import { takeStretch } from './take-stretch';

const trace = generateTrace({ jobs: 300, processors: 32, seed: 3 });
const range = { from: trace.submit[150], to: trace.submit[200] };
const MACHINES = { pool: '', nodes: '{"nodes":[{"count":4,"cores":4},{"count":2,"cores":8}]}' };
const SPECS = [
  'easy@processors=+50%',
  'easy',
  'easy@max-walltime=1h',
  'conservative@processors=+8,max-walltime=2h,estimates=2x',
  'easy@max-walltime=2h,user-jobs=2',
];

const runsOf = (scenario, jobs) =>
  localRuns(scenario, jobs, prepareWorkload(jobs, settingsFor(scenario)));
const startsIn = ({ workload, run: { schedule } }, { from, to }) =>
  Array.from(schedule.job.subarray(0, schedule.length), (job, i) => [
    workload.id[job],
    schedule.start[i],
  ])
    .filter(([, start]) => start >= from && start <= to)
    .sort();
const scenarioOn = (machine) => ({
  ...createScenario({ kind: 'trace', name: 'log.swf', hash: '0'.repeat(64) }, SPECS),
  settings: { ...DEFAULT_SETTINGS, machine: MACHINES[machine] },
});

test.each(Object.keys(MACHINES))(
  'on %s, a link to a stretch gives changed panes their starts',
  async (machine) => {
    const scenario = scenarioOn(machine);
    const sent = runsOf(scenario, trace);
    const opened = readLink(toFragment(await takeStretch(scenario, range, sent, 1000)));
    expect(opened.source.processors).toBe(32);
    expect(opened.source.stretch.panes.filter(({ approximate }) => approximate)).toEqual([]);
    const received = runsOf(opened, traceOfJobs(opened.source));
    for (const [i, pane] of sent.panes.entries())
      expect(startsIn(received.panes[i], range), SPECS[i]).toEqual(startsIn(pane, range));
  },
);

test.each(Object.keys(MACHINES))('on %s, changed panes go on from today’s state', (machine) => {
  const scenario = scenarioOn(machine);
  const { panes } = runsOf(
    { ...scenario, forks: withFork([], range.from, scenario.panes[1]) },
    trace,
  );
  const before = { from: 0, to: range.from - 1 };
  expect(startsIn(panes[0], before)).toEqual(startsIn(panes[1], before));
  expect(panes[0].status().metrics.meanWait).toBeLessThan(panes[1].status().metrics.meanWait);
});

test.each(Object.keys(MACHINES))(
  'on %s, a story accounts for all of a cut job’s wait',
  (machine) => {
    const scenario = scenarioOn(machine);
    for (const { outcomes, history } of runsOf(scenario, trace).panes.slice(2)) {
      const cut = [...trace.id.keys()]
        .filter((job) => outcomes.segmentsOf(job).length > 1)
        .slice(20, 24);
      expect(cut).toHaveLength(4);
      for (const job of cut) {
        const { reasons } = finish(history.explainJob(job, outcomes));
        expect(reasons.reduce((sum, { duration }) => sum + duration, 0)).toBe(outcomes.waitOf(job));
      }
    }
    const stepped = {
      ...scenario,
      playhead: { time: range.from, decision: null, showFuture: false },
    };
    expect(
      renderScenario(stepped, prepareWorkload(trace, settingsFor(scenario)), THEMES.light),
    ).toContain('EASY, walltime cap 1 h');
  },
);
