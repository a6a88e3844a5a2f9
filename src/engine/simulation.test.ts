import { expect, test } from 'vitest';
import { workloadOf } from '../../test/support';
import { Simulation } from './simulation';

const WORKLOAD = workloadOf(4, [
  [0, 3, 10],
  [10, 3, 10],
  [12, 3, 10],
]);
const run = (createScheduler) =>
  new Simulation(WORKLOAD, { spec: 'mine', createScheduler }, null).advance(100);
const startAll = (machine) => machine.queue.toArray().forEach((job) => machine.start(job));

test.each([
  [startAll, 'At 12 s, mine tried to start job 3, but it needs 3 processors, with 1 free.'],
  [(machine) => machine.start(1), 'At 0 s, mine tried to start job 2, but it is not waiting.'],
  [(machine) => machine.wakeAt(0, machine.now), 'At 0 s, mine set a timer for 0 s'],
  [() => {}, 'At 12 s, mine left 3 jobs waiting with no event to come, job 1 first.'],
])('%#: an impossible decision names the policy, the time and the job', (pass, message) => {
  expect(() => run((machine) => ({ pass: () => pass(machine) }))).toThrow(message);
});

test('an instant is ends, arrivals, timers and one pass; a timer can be moved or cancelled', () => {
  const log = [];
  run((machine) => ({
    onEnd: (job) => log.push(`end ${job}`),
    onArrival: (job) => log.push(`arrival ${job}`),
    onTimer: (timer) => log.push(`timer ${timer}`),
    pass() {
      log.push(`pass at ${machine.now / 1000}`);
      if (machine.queue.length > 0 && machine.free >= 3) machine.start(machine.queue.first);
      if (machine.now > 0) return;
      machine.wakeAt(1, 4000);
      machine.wakeAt(1, 10_000);
      machine.wakeAt(2, 5000);
      machine.cancelWake(2);
      machine.wakeAt(3, 15_000);
      machine.wakeAt(4, 99_000);
    },
  }));
  expect(log.join(', ')).toBe(
    'arrival 0, pass at 0, end 0, arrival 1, timer 1, pass at 10, arrival 2, pass at 12, ' +
      'timer 3, pass at 15, end 1, pass at 20, end 2, pass at 30',
  );
});

test.each([
  ['kill', [], 'kill job 1, but it is not running'],
  ['suspend', [], 'suspend job 1, but it is not running'],
  ['confirm', [], 'confirm job 1, but it is not running'],
  ['resize', [2], 'resize job 1, but it is not running'],
  ['expect', [5000], 'expect the end of job 1, but it is not running'],
  ['mold', [2], 'give 2 processors to job 1, but its range is 3 to 3'],
])('an impossible %s is refused likewise', (verb, rest, message) => {
  const createScheduler = (machine) => ({ pass: () => machine[verb](0, ...rest) });
  const simulation = new Simulation(
    WORKLOAD,
    { spec: 'mine', createScheduler, flexibility: {} },
    null,
  );
  expect(() => simulation.advance(1)).toThrow(`At 0 s, mine tried to ${message}.`);
});
