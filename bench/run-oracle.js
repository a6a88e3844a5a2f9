// The yardstick, doing what `simulate --output json` does. Usage: run-oracle.js TRACE SPEC
import { readSwf, simulate } from '../test/oracle.js';

const [path, spec] = process.argv.slice(2);
const workload = readSwf(path);
const began = performance.now();
const jobs = simulate(workload, spec);
const simulateMs = performance.now() - began;
const meanWait = jobs.reduce((sum, job) => sum + job.start - job.submit, 0) / jobs.length;
console.log(JSON.stringify({ results: [{ simulateMs, metrics: { meanWait } }] }));
