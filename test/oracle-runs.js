/**
 * The runs on real logs in which the engine must start each job when the oracle does. The oracle
 * is slow on them, so `npm run oracle` keeps a digest of each of its answers.
 */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { readSwf, simulate } from './oracle.js';

export const KTH = 'KTH-SP2-1996-2.1-cln';
export const SDSC = 'SDSC-SP2-1998-4.2-cln';
export const CTC = 'CTC-SP2-1996-3.1-cln';

const SPECS = ['fcfs', 'easy', 'conservative', 'los', 'metric-aware:bf=0.5,w=2'];

export const ORACLE_RUNS = [
  ...[KTH, SDSC, CTC].flatMap((log) => SPECS.map((spec) => ({ log, spec, loadFactor: 1 }))),
  { log: KTH, spec: 'metric-aware:bf=0.5,w=4', loadFactor: 1 },
  { log: KTH, spec: 'metric-aware:bf=0.25,w=2,backfill=conservative', loadFactor: 1 },
  { log: KTH, spec: 'los:lookahead=10,heads=all,ties=later', loadFactor: 1.15 },
].map((run) => ({ ...run, name: `${run.log} under ${run.spec} at load ${run.loadFactor}` }));

/** Each job's number and start, in the order of submission. */
export function oracleStarts({ log, spec, loadFactor }, folder) {
  const workload = readSwf(join(folder, `${log}.swf.gz`), { loadFactor });
  return simulate(workload, spec).map(({ id, start }) => [id, start]);
}

export const digestOf = (starts) =>
  createHash('sha256').update(JSON.stringify(starts)).digest('hex');
