import { expect, test } from 'vitest';
import { onMachine } from '../../../test/machines';
import { extendedMetricsOf, outcomesOf } from '../../../test/support';
import { recordedSchedule } from '../metrics/recorded';
import { jobFacts } from './job-facts';
import { overTime } from './over-time';

const after = [{ job: 1, kind: 'afterok' }];
const onFour = (jobs) => onMachine(null, jobs, { processors: 4, dependencies: 'follow' });

test.each(['easy', 'easy@max-walltime=1min'])(
  'under %s, a job is backfilled if it passes one that joined the queue before it',
  (spec) => {
    // Job 3 is released at 10 s, and passes job 4, which has waited since 1 s for job 2.
    const workload = onFour([
      { runtime: 10 },
      { runtime: 50 },
      { runtime: 5, after },
      { submit: 1, size: 4 },
      { submit: 1000, runtime: 100 },
    ]);
    expect([...outcomesOf(workload, spec).backfilled]).toEqual([0, 0, 1, 0, 0]);
  },
);

test('a job that was in the queue before a held one does not delay it as a younger job', () => {
  const workload = onFour([{ runtime: 10 }, { size: 4, after }, { submit: 1, runtime: 50 }]);
  const [{ metrics }] = extendedMetricsOf(workload, 'easy');
  expect(metrics).toMatchObject({ blockedJobs: 1, unfairlyDelayedJobs: 0 });
});

test('a held job’s deadline counts from when it joins the queue', () => {
  const workload = onFour([{ runtime: 10 }, { dueWithin: 30, after }]);
  expect(jobFacts(outcomesOf(workload, 'easy'), 1).deadline).toBe(40_000);
});

test('the charts of the record have a held job in the queue only once it is eligible', () => {
  const workload = onFour([
    { runtime: 20, waited: 0 },
    { submit: 20, heldFor: 20, waited: 10, after },
  ]);
  const schedule = recordedSchedule(workload);
  const series = overTime({ workload, schedule }, { from: 0, to: 40_000 }, 4);
  expect(series).toMatchObject({ queueLength: [0, 0, 1, 0], queuePeak: [0, 0, 1, 0] });
});
