import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { backfillLab, scratchFiles } from './command';

const scratch = scratchFiles(afterAll);
const { TRACES_DIR } = process.env;
const SLURM = 'test/fixtures/slurm/limits';

/** Fits a log, and simulates the file that was written, which lies in another folder. */
function fitAndSimulate(log, ...flags) {
  const out = scratch('site.backfill.json');
  const fitted = backfillLab(['fit', log, ...flags, '--out', out, '--output', 'json']);
  expect(fitted.stderr).toContain('Fitting: 100%');
  const { results, recorded } = JSON.parse(
    backfillLab(['simulate', out, '--output', 'json']).stdout,
  );
  return {
    out,
    found: JSON.parse(fitted.stdout),
    results,
    share: results[0].metrics.meanWait / recorded.metrics.meanWait,
  };
}

test('the file runs the machine and the policy of Slurm’s files, and no link tells where the log is', () => {
  const { out, found, results, share } = fitAndSimulate(
    `${SLURM}/sacct.txt`,
    '--slurm-conf',
    `${SLURM}/slurm.conf`,
  );
  expect(results.map(({ policy }) => policy)).toEqual([found.policy]);
  expect(found.policy).toMatch(/^slurm-multifactor/);
  expect(share).toBeCloseTo(found.after.whole.ratio, 9);
  expect(readFileSync(out, 'utf8')).toContain(SLURM);
  const again = scratch('again.backfill.json');
  backfillLab(['fit', backfillLab(['link', out]).stdout.trim(), '--out', again]);
  expect(readFileSync(again, 'utf8')).not.toContain(SLURM);
});

test('a log without waits is refused', () => {
  const log = scratch('model.swf');
  backfillLab(['generate', '--jobs', '100', '--out', log]);
  expect(backfillLab(['fit', log])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'cannot be fitted. The log does not say when its jobs started.',
    ),
  });
});

test.runIf(TRACES_DIR).each([
  ['SDSC-SP2-1998-4.2-cln.swf.gz', 0.15],
  ['CTC-SP2-1996-3.1-cln.swf.gz', 0.2],
  ['alcf-theta-2023.csv.gz', 0.25],
])(
  'the fitted mean wait of %s is within %d of the recorded',
  { timeout: 120_000 },
  (log, floor) => {
    expect(Math.abs(fitAndSimulate(join(TRACES_DIR, log)).share - 1)).toBeLessThan(floor);
  },
);
