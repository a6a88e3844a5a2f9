// Runs the oracle on the real logs, and keeps the digests that the tests hold the engine to.
import { writeFileSync } from 'node:fs';
import { digestOf, ORACLE_RUNS, oracleStarts } from '../test/oracle-runs.js';

const folder = process.env.TRACES_DIR;
if (!folder) {
  console.error('Set TRACES_DIR to a folder with the logs that test/oracle-runs.js names.');
  process.exit(2);
}
const digests = Object.fromEntries(
  ORACLE_RUNS.map((run) => [run.name, digestOf(oracleStarts(run, folder))]),
);
writeFileSync('test/fixtures/oracle-digests.json', `${JSON.stringify(digests, null, 2)}\n`);
