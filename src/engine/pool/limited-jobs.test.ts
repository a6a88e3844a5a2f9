import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loggedWorkload } from '../../../test/logged';
import {
  anySpec,
  check,
  outcomesOf,
  passesOf,
  runOf,
  startsOf,
  tiedWorkloads,
} from '../../../test/support';
import { asText, say } from '../../analysis/explain/sentence';
import { parsePolicy } from '../../policies/spec';
import { parseFacts } from '../../workload/settings/site-facts';

const job = (submit, size, runtime, user) => [submit, 0, size, runtime, user];

test('a held job lets others pass, keeps its place, and counts the time as waiting', () => {
  const jobs = [job(0, 1, 10, 1), job(1, 4, 10, 1), job(2, 3, 8, 2), job(3, 4, 10, 3)];
  const workload = loggedWorkload(4, jobs, { jobLimits: '1=1' });
  expect(startsOf(workload, 'fcfs')).toEqual([0, 10, 2, 20]);
  expect(outcomesOf(workload, 'fcfs').waitOf(1)).toBe(9000);
});

test('a job above its limit runs alone, a job of no user has none, and a limit can be switched off', () => {
  const jobs = [
    job(0, 1, 10, 1),
    job(0, 5, 10, 1),
    job(0, 1, 10, 1),
    job(0, 2, 9, -1),
    job(0, 2, 9, -1),
  ];
  const startsWith = (settings) => startsOf(loggedWorkload(16, jobs, settings), 'easy');
  expect(startsWith({ processorLimits: '2' })).toEqual([0, 10, 20, 0, 0]);
  expect(startsWith({ processorLimits: '2', switchedOff: 'processor-limits' })).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

test.each([
  [
    { jobLimits: '2' },
    'Job 3 is held: its user already runs 2 jobs, the limit. It waits for jobs 1 and 2.',
  ],
  [
    { processorLimits: '5' },
    'Job 3 is held: its user already runs on 4 processors, and this job would pass the limit of 5. It waits for jobs 1 and 2.',
  ],
])('the story of %o names the limit', (settings, sentence) => {
  const workload = loggedWorkload(8, [job(0, 2, 9, 1), job(0, 2, 9, 1), job(1, 2, 9, 1)], settings);
  const { time, decisions } = passesOf(runOf(workload, 'easy'))[1];
  expect(asText(say(workload, parsePolicy('easy').definition, decisions[0], time))).toBe(sentence);
});

test.each(['0', 'ada=3', '1=2,1=3', '2;3', '-1'])('the limit %s is refused', (jobLimits) => {
  expect(() => parseFacts({ jobLimits })).toThrow('The limit');
});

test('no policy breaks a limit, and a replay decides as the run did', () => {
  const most = fc.integer({ min: 1, max: 4 });
  check(
    fc.property(tiedWorkloads({}, 20), anySpec, most, most, (jobs, spec, mostJobs, share) => {
      const mostProcessors = Math.ceil(jobs.processors / share);
      const limits = { jobLimits: `${mostJobs},0=2`, processorLimits: `${mostProcessors}` };
      const workload = { ...jobs, userLimits: parseFacts(limits).userLimits };
      const outcomes = outcomesOf(workload, spec);
      const all = [...workload.id.keys()];
      for (const each of all) {
        const [user, now] = [workload.user[each], outcomes.startOf(each)];
        const own = all.filter(
          (other) =>
            workload.user[other] === user &&
            outcomes.startOf(other) <= now &&
            now < outcomes.endOf(other),
        );
        expect(own.length).toBeLessThanOrEqual(user === 0 ? 2 : mostJobs);
        const held = own.reduce((sum, other) => sum + workload.size[other], 0);
        if (own.length > 1) expect(held).toBeLessThanOrEqual(mostProcessors);
      }
      const started = passesOf(runOf(workload, spec)).flatMap(({ time, decisions }) =>
        decisions.filter(({ verdict }) => verdict === 'start').map((each) => [each.job, time]),
      );
      expect(new Map(started)).toEqual(new Map(all.map((each) => [each, outcomes.startOf(each)])));
    }),
    200,
  );
});

test('the rest of a job that a cap cuts goes behind its user’s older jobs', () => {
  const workload = loggedWorkload(8, [job(0, 1, 100, 1), job(5, 1, 20, 1)], { jobLimits: '1' });
  const run = runOf(workload, 'easy@max-walltime=1min', 1);
  const starts = passesOf(run).flatMap(({ time, decisions }) =>
    decisions.filter(({ verdict }) => verdict === 'start').map((each) => [each.job, time / 1000]),
  );
  // prettier-ignore
  expect(starts).toEqual([[0, 0], [1, 60], [0, 80]]);
});

test('a limit that nobody reaches changes no start', () => {
  check(
    fc.property(tiedWorkloads({}, 20), anySpec, (jobs, spec) => {
      const { userLimits } = parseFacts({ jobLimits: '99' });
      expect(startsOf({ ...jobs, userLimits }, spec)).toEqual(startsOf(jobs, spec));
    }),
  );
});
