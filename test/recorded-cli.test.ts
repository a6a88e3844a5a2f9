import { afterAll, expect, test } from 'vitest';
import { backfillLab, scratchFiles } from './command';

const file = scratchFiles(afterAll);
/** Job 1 runs past its limit, job 2 starts 10 s before there is room, and job 3 has no start. */
const LOG = file(
  'real.swf',
  `; MaxProcs: 4
1 0 0 100 3 -1 -1 3 50 -1 1 1 -1 -1 -1 -1 -1 -1
2 10 80 110 2 -1 -1 2 200 -1 1 2 -1 -1 -1 -1 -1 -1
3 20 -1 10 1 -1 -1 1 10 -1 1 3 -1 -1 -1 -1 -1 -1
`,
);

test('simulate prints the log’s own schedule, and says what is odd about it', () => {
  const { stdout, stderr } = backfillLab(
    `simulate ${LOG} --policy recorded --overrun kill --output segments`,
  );
  expect(stdout).toBe(
    'job,start,end,processors,outcome\n1,0,100,3,completed\n2,90,200,2,completed\n',
  );
  expect(stderr).toContain('The log is overfull for 10 s in all (5.0% of the time)');
  expect(stderr).toContain('The record leaves out 1 job with no start in the log.');
  const { results, recorded } = JSON.parse(
    backfillLab(`simulate ${LOG} --policy recorded --output json`).stdout,
  );
  expect(results[0].metrics).toMatchObject({ ...recorded.metrics, meanWait: 40 });
  expect(recorded).toMatchObject({
    waiting: { busy: 80, idle: 0 },
    overfull: { most: 1 },
    withoutStart: 1,
  });
});

test('a changed load has no record', () => {
  const { status, stderr } = backfillLab(`simulate ${LOG} --policy recorded --load-factor 2`);
  expect(status).toBe(2);
  expect(stderr).toContain('There is no recorded schedule to show. The load or the arrivals');
});

test('compare opens with the baseline’s agreement with the record', () => {
  const compare = `compare ${LOG} --policy easy --policy fcfs --overrun kill`;
  expect(backfillLab(compare).stdout.split('\n\n')[1]).toMatch(
    /^easy agrees poorly with the record.\nIts mean wait is 20 s, 50% of the real 40 s.*\nThe verdicts describe the model, and not the machine.\n"backfill-lab fit"/,
  );
  expect(backfillLab(`compare ${LOG} --policy recorded --policy easy`).stdout).toMatch(
    /easy agrees [^]*The record is not a policy/,
  );
  expect(JSON.parse(backfillLab(`${compare} --output json`).stdout).agreement).toMatchObject({
    ratio: 0.5,
    grade: 'poor',
  });
});

test('the record leaves the other policies on their nodes', () => {
  const site = 'test/fixtures/slurm/everything';
  const run = (more) =>
    JSON.parse(
      backfillLab(
        `simulate ${site}/sacct.txt --slurm-conf ${site}/slurm.conf --slurm-conf ${site}/nodes.txt --policy easy${more} --output json`,
      ).stdout,
    );
  const metricsOf = ({ results }, spec) => results.find(({ policy }) => policy === spec).metrics;
  const both = run(' --policy recorded');
  expect(metricsOf(both, 'easy')).toEqual(metricsOf(run(''), 'easy'));
  expect(metricsOf(both, 'recorded')).toMatchObject(both.recorded.metrics);
});
