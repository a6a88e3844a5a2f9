/** Small random machines with nodes, and crowded workloads for them. */
import fc from 'fast-check';
import { DEFAULT_SETTINGS } from '../src/workload/settings/settings';
import { traceFromRows } from '../src/workload/trace/job-rows';
import { prepareWorkload } from '../src/workload/workload';

/** Each job is a `JobRow`, numbered from 1, with a size and a runtime of 1 unless it says otherwise. */
export function onMachine(machine, jobs, settings = {}) {
  const rows = jobs.map((job, i) => ({
    ...{ id: i + 1, submit: 0, size: 1, runtime: 1, estimate: job.runtime ?? 1, user: 1 },
    ...job,
  }));
  return prepareWorkload(traceFromRows('test', 1000, rows), {
    ...DEFAULT_SETTINGS,
    machine: machine ? JSON.stringify(machine) : '',
    ...settings,
  });
}

const from = fc.constantFrom;
const whole = (min, max) => fc.integer({ min, max });
const rarely = (value) => fc.oneof({ weight: 3, arbitrary: from(undefined) }, value);

const kinds = fc.record({
  count: whole(1, 3),
  cores: from(2, 4, 8),
  memory: from(undefined, 8, 16),
  whole: from(false, false, false, true),
  weight: from(1, 1, 2),
  gpus: from(
    undefined,
    [{ count: 2 }],
    [
      { count: 2, type: 1 },
      { count: 1, type: 2 },
    ],
  ),
});

const limits = rarely(
  fc.record(
    {
      jobs: whole(1, 3),
      cores: whole(6, 12),
      gpus: whole(2, 3),
      memory: whole(12, 24),
      nodes: whole(3, 4),
    },
    { requiredKeys: [] },
  ),
);

const machines = (hasClosures) =>
  fc.array(kinds, { minLength: 1, maxLength: 3 }).chain((nodes) => {
    const count = nodes.reduce((sum, kind) => sum + kind.count, 0);
    const range = fc
      .tuple(whole(0, count - 1), whole(1, count))
      .map(([low, length]) => [[low, Math.min(count, low + length)]]);
    const partition = (number) =>
      fc.record({
        partition: from(number),
        nodes: range,
        tier: from(1, 1, 2),
        whole: rarely(from(true)),
      });
    const closure = fc
      .tuple(whole(0, 30), whole(1, 10), range, from(undefined, 1))
      .map(([time, length, nodes, reservation]) => ({
        from: time,
        to: time + length,
        nodes,
        reservation,
      }));
    return fc.record({
      nodes: from(nodes),
      partitions: fc.tuple(partition(1), partition(2)),
      associations: fc.tuple(limits, limits, limits).map(([root, total, perUser]) => [
        { account: 9, total: root },
        { account: 1, parent: 9, total, perUser },
        { account: 2, parent: 9 },
      ]),
      qos: fc.tuple(
        fc.record({
          qos: from(1),
          noReserve: fc.boolean(),
          total: limits,
          perUser: limits,
          perAccount: limits,
        }),
      ),
      reservations: fc.array(closure, { maxLength: hasClosures ? 2 : 0 }),
    });
  });

const dependency = fc.record({
  job: whole(1, 20),
  kind: from('after', 'afterok'),
  delay: from(0, 0, 3),
});

const jobs = fc
  .record({
    submit: whole(0, 20),
    size: from(1, 1, 2, 3, 4, 6, 8),
    runtime: whole(1, 8),
    estimate: whole(1, 12),
    user: whole(1, 3),
    group: whole(1, 2),
    partition: whole(1, 3),
    nodes: from(undefined, 1, 1, 2, 3),
    memory: from(undefined, 2, 6, 12),
    gpus: rarely(whole(1, 3)),
    gpuType: rarely(whole(1, 2)),
    exclusive: from(false, false, false, false, true),
    qos: whole(1, 2),
    reservation: rarely(from(1)),
    array: rarely(from(100)),
    after: rarely(fc.array(dependency, { minLength: 1, maxLength: 2 })),
  })
  .map((job) => ({ ...job, size: Math.max(job.size, job.nodes ?? 1), throttle: job.array && 2 }));

/** The last job can run on any machine, so that some job always does. */
export const nodeWorkloads = (settings = {}, hasClosures = true) =>
  fc
    .tuple(machines(hasClosures), fc.array(jobs, { maxLength: 30, size: 'max' }))
    .map(([machine, rows]) => onMachine(machine, [...rows, {}], settings));

/** As `nodeWorkloads`, with over 32 nodes, times in minutes, and a queue that lasts for hundreds of passes. */
export const congestedNodeWorkloads = (settings = {}, hasClosures = true) =>
  fc
    .tuple(
      fc.array(kinds, { minLength: 3, maxLength: 3 }),
      fc.array(fc.tuple(jobs, whole(0, 25), whole(20, 900), whole(0, 900), from(1, 1, 1, 4, 7)), {
        minLength: 150,
        maxLength: 150,
      }),
      whole(0, 3000),
    )
    .map(([nodes, rows, down]) => {
      let submit = 0;
      const spread = rows.map(([job, gap, runtime, unused, width]) => ({
        submit: (submit += gap),
        runtime,
        estimate: Math.max(10, runtime + unused - 100),
        size: job.size * width,
        nodes: job.nodes && job.nodes * width,
        memory: job.memory && job.memory * width,
        gpus: job.gpus,
        gpuType: job.gpuType,
        exclusive: job.exclusive,
      }));
      const machine = {
        nodes: nodes.map((kind) => ({ ...kind, count: kind.count + 10 })),
        reservations: hasClosures ? [{ from: down, to: down + 400, nodes: [[5, 15]] }] : [],
      };
      return onMachine(machine, [...spread, {}], settings);
    });
