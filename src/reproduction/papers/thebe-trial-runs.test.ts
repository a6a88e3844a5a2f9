import { expect, test } from 'vitest';
import { TRACES_DIR } from '../../../test/support';
import { openFile } from '../../cli/io/files';
import { readTrace } from '../../workload/import/read';
import { ExperimentContext } from '../framework/context';
import { LANL } from '../framework/logs';
import { thebeTrialRuns, waitsOf } from './thebe-trial-runs';

test.skipIf(!TRACES_DIR)(
  'the paper’s LANL-CM5 fits the processors that jobs were given',
  async () => {
    const { chunks } = openFile(`${TRACES_DIR}/${LANL}.swf.gz`);
    const trace = await readTrace(LANL, chunks, { keepsSwfFields: true });
    const size = trace.size.map((asked, job) => Math.max(asked, trace.swfAllocated[job]));
    expect(size.filter((given, job) => given > trace.size[job])).toHaveLength(1212);

    const context = new ExperimentContext({ ...trace, size });
    const workload = context.workload({ overrun: 'raise' });
    const { checks } = thebeTrialRuns.trials.find(({ log }) => log === LANL);
    for (const base of ['fcfs', 'easy']) {
      for (const [measure, wait] of Object.entries(waitsOf(context.run(base, workload).outcomes))) {
        const { published, claim } = checks.find(({ figure }) => figure === `${base} ${measure}`);
        expect(Math.abs(wait / published - 1), claim).toBeLessThan(0.02);
      }
    }
  },
  60_000,
);
