/** The model against runs of a real Slurm 22.05. docs/machines.md has the method and the figures. */
import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { slurmRun } from '../../../../test/slurm-runs';
import { outcomesOf } from '../../../../test/support';
import { formatMachine } from '../../../workload/machine/description';
import { expandHostList } from '../../../workload/machine/host-list';
import { startInRecord } from '../../../workload/record/record';
import { DEFAULT_SETTINGS } from '../../../workload/settings/settings';
import { nodeListOf } from '../../../workload/trace/names';
import { prepareWorkload } from '../../../workload/workload';

const CLOSE = 120_000;
const on = (machine, trace) =>
  prepareWorkload(trace, { ...DEFAULT_SETTINGS, machine: formatMachine(machine) });

async function replayed(run) {
  const { trace, machine, spec, names } = await slurmRun(run);
  const workload = on(machine, trace);
  return { workload, outcomes: outcomesOf(workload, spec), jobs: [...workload.id.keys()], names };
}

async function closeShare(run) {
  const { workload, outcomes, jobs } = await replayed(run);
  return mean(
    jobs.filter((job) => workload.recordedWait[job] > CLOSE),
    (job) => +(Math.abs(outcomes.startOf(job) - startInRecord(workload, job)) <= CLOSE),
  );
}

test.each([
  ['pool', 0.05],
  ['shared-nodes', 0.15],
  ['limits', 0.15],
  ['everything', 0.25],
  ['everything-reordered', 0.25],
])('%s: the mean wait is within %f', async (run, error) => {
  const { workload, outcomes, jobs } = await replayed(run);
  expect(workload.report.skipped).toBe(0);
  const ratio = mean(jobs, (job) => outcomes.waitOf(job)) / mean(workload.recordedWait);
  expect(Math.abs(ratio - 1)).toBeLessThanOrEqual(error);
});

test.each([
  ['pool', 0.85],
  ['shared-nodes', 0.6],
  ['limits', 0.6],
])('%s: %f of the starts are close', async (run, floor) => {
  expect(await closeShare(run)).toBeGreaterThanOrEqual(floor);
});

test('everything: the starts are as close as other runs of the real Slurm were, at 0.27', async () =>
  expect(await closeShare('everything')).toBeGreaterThanOrEqual(0.27));

// The model misses this goal, for the reason in docs/machines.md. Once it meets it, these belong above.
test.fails.each(['everything', 'everything-reordered'])(
  '%s: the goal of 0.35 close starts is missed',
  async (run) => expect(await closeShare(run)).toBeGreaterThanOrEqual(0.35),
);

test.each([
  ['shared-nodes', 80],
  ['everything', 80],
  ['everything-reordered', 20],
])('%s: the first %i jobs to start get the nodes that Slurm gave them', async (run, count) => {
  const { workload, outcomes, names } = await replayed(run);
  const { job, placements } = outcomes.schedule;
  const first = Array.from(job.subarray(0, count));
  expect(first.map((_, i) => placements[i].map(({ node }) => names.node[node]).sort())).toEqual(
    first.map((each) => expandHostList(nodeListOf(workload, each))),
  );
});

test('the schedule owes nothing to the recorded starts, nodes or times of release', async () => {
  const { trace, machine, spec } = await slurmRun('everything');
  const startsById = (given) => {
    const workload = on(machine, given);
    const outcomes = outcomesOf(workload, spec);
    return Object.fromEntries(Array.from(workload.id, (id, job) => [id, outcomes.startOf(job)]));
  };
  const isHeld = (row) => trace.dependencies.has(trace.id[row]) || trace.throttle[row] > 0;
  const longer = (row) => (isHeld(row) && trace.heldFor[row] > 0 ? 500 : 0);
  const blind = {
    ...trace,
    recordedWait: undefined,
    nodeList: undefined,
    submit: trace.submit.map((time, row) => time + longer(row)),
    heldFor: trace.heldFor.map((time, row) => time + longer(row)),
  };
  expect(startsById(blind)).toEqual(startsById(trace));
});
