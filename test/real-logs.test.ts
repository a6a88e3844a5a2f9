import { describe, expect, test } from 'vitest';
import { measure } from '../src/analysis/metrics';
import * as oracle from './oracle.js';
import { CTC, KTH, load, outcomesOf, SDSC, startsOf, tracePath, TRACES_DIR } from './support';

async function expectOracleStarts(name, spec, loadFactor = 1) {
  const expected = oracle.simulate(oracle.readSwf(tracePath(name), { loadFactor }), spec);
  const workload = await load(name, { loadFactor });
  const starts = startsOf(workload, spec);
  const differing = expected.filter(
    (job, i) => job.id !== workload.id[i] || job.start !== starts[i],
  );
  expect([starts.length, differing.slice(0, 3)]).toEqual([expected.length, []]);
}

describe.skipIf(!TRACES_DIR)('real logs', () => {
  test.each([
    [KTH, 28_476, 28_467, 100],
    ['KTH-SP2-1996-2', 28_489, 28_481, 100],
    [SDSC, 59_715, 54_034, 128],
    [CTC, 77_222, 77_205, 338],
    ['SDSC-BLUE-2000-4.2-cln', 243_306, 232_536, 1152],
    ['NASA-iPSC-1993-3.1-cln', 18_239, 18_066, 128],
    ['HPC2N-2002-2.2-cln', 202_871, 202_871, 240],
    ['LANL-CM5-1994-4.1-cln', 122_060, 122_055, 1024],
    ['CEA-Curie-2011-2.1-cln', 312_826, 295_540, 93_312],
  ])('%s opens and runs', async (name, read, count, processors) => {
    const workload = await load(name);
    expect(workload).toMatchObject({ count, processors, report: { read } });
    expect(outcomesOf(workload, 'los').segmentsRead).toBe(count);
  });

  describe.each([KTH, SDSC, CTC])('%s starts each job when the oracle does', (name) => {
    test.each(['fcfs', 'easy', 'conservative', 'los', 'metric-aware:bf=0.5,w=2'])('%s', (spec) =>
      expectOracleStarts(name, spec),
    );
  });

  test.each([
    ['metric-aware:bf=0.5,w=4', 1],
    ['metric-aware:bf=0.25,w=2,backfill=conservative', 1],
    ['los:lookahead=10,heads=all,ties=later', 1.15],
  ])('and KTH does under %s at load %d', (spec, load) => expectOracleStarts(KTH, spec, load));

  test.each([
    [KTH, 'easy', 6837.5, 92.73],
    [KTH, 'conservative', 7319.4, 89.01],
    [KTH, 'los', 6316.3, 79.98],
    [SDSC, 'easy', 20576.2, 88.54],
    [CTC, 'los', 13647.5, 46.34],
  ])('%s under %s has the known means', async (name, spec, wait, slowdown) => {
    const metrics = measure(outcomesOf(await load(name), spec));
    expect(metrics.meanWait).toBeCloseTo(wait, 1);
    expect(metrics.meanBoundedSlowdown).toBeCloseTo(slowdown, 2);
  });

  test.each([
    [KTH, { estimates: 'exact' }, 6330],
    [KTH, { estimates: 'scaled', estimateFactor: 2 }, 5698],
    [CTC, { overrun: 'drop' }, 3914],
  ])('%s with %j has the known mean wait under EASY', async (name, settings, wait) => {
    expect(measure(outcomesOf(await load(name, settings), 'easy')).meanWait).toBeCloseTo(wait, 0);
  });
});
