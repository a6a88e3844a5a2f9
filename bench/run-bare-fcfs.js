// The limit: FCFS as one loop over typed columns, with no queue, estimates, hooks or segments. No
// engine that serves many policies can do less. Usage: run-bare-fcfs.js TRACE
import { readSwf } from '../test/oracle.js';

function fcfs(processors, submit, size, runtime) {
  const start = new Float64Array(submit.length);
  // A binary heap of the running jobs, by end.
  const ends = new Float64Array(submit.length + 1);
  const sizes = new Int32Array(submit.length + 1);
  let running = 0;
  let free = processors;
  let now = 0;
  for (let job = 0; job < submit.length; job++) {
    now = Math.max(now, submit[job]);
    while (free < size[job]) {
      now = Math.max(now, ends[0]);
      free += sizes[0];
      let hole = 0;
      running--;
      for (let child = 1; child < running; child = 2 * hole + 1) {
        if (child + 1 < running && ends[child + 1] < ends[child]) child++;
        if (ends[running] <= ends[child]) break;
        ends[hole] = ends[child];
        sizes[hole] = sizes[child];
        hole = child;
      }
      ends[hole] = ends[running];
      sizes[hole] = sizes[running];
    }
    start[job] = now;
    free -= size[job];
    const end = now + runtime[job];
    let hole = running++;
    for (let parent = (hole - 1) >> 1; hole > 0 && ends[parent] > end; parent = (hole - 1) >> 1) {
      ends[hole] = ends[parent];
      sizes[hole] = sizes[parent];
      hole = parent;
    }
    ends[hole] = end;
    sizes[hole] = size[job];
  }
  return start;
}

const { processors, jobs } = readSwf(process.argv[2]);
const column = (Type, key) => Type.from(jobs, (job) => job[key]);
const columns = [
  column(Float64Array, 'submit'),
  column(Int32Array, 'size'),
  column(Float64Array, 'runtime'),
];
const began = performance.now();
const start = fcfs(processors, ...columns);
const simulateMs = performance.now() - began;
const meanWait = start.reduce((sum, time, job) => sum + time - jobs[job].submit, 0) / jobs.length;
console.log(JSON.stringify({ results: [{ simulateMs, metrics: { meanWait } }] }));
