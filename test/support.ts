import fc from 'fast-check';
import { join } from 'node:path';
import { Outcomes } from '../src/analysis/outcomes';
import { Replay } from '../src/engine/replay';
import { Run } from '../src/engine/run';
import { simulate } from '../src/engine/simulation';
import { parsePolicy } from '../src/policies/spec';
import { traceFromRows } from '../src/workload/job-rows';
import { DEFAULT_SETTINGS } from '../src/workload/settings';
import { prepareWorkload } from '../src/workload/workload';

export const TRACES_DIR = process.env.TRACES_DIR;
export const tracePath = (name) => join(TRACES_DIR, `${name}.swf.gz`);

/** Jobs are [submit, size, runtime, estimate = runtime], in seconds, numbered from 1. */
export function workloadOf(processors, jobs, settings = {}) {
  const rows = jobs.map(([submit, size, runtime, estimate = runtime], i) => ({
    id: i + 1,
    submit,
    size,
    runtime,
    estimate,
    user: 1,
  }));
  return prepareWorkload(traceFromRows('test', processors, rows), {
    ...DEFAULT_SETTINGS,
    ...settings,
  });
}

export const outcomesOf = (workload, spec) =>
  new Outcomes(workload, simulate(workload, parsePolicy(spec))).update();

/** Start times in seconds, in arrival order. */
export function startsOf(workload, spec) {
  const outcomes = outcomesOf(workload, spec);
  return Array.from(workload.id, (_, job) => outcomes.startOf(job) / 1000);
}

/** The same workload as the oracle takes it. */
export const plainWorkload = ({ processors, id, submit, size, runtime, estimate }) => ({
  processors,
  jobs: Array.from(id, (_, job) => ({
    id: id[job],
    submit: submit[job] / 1000,
    size: size[job],
    runtime: runtime[job] / 1000,
    estimate: estimate[job] / 1000,
  })),
});

/** Crowded workloads on a coarse grid of times, so that arrivals, ends and scores tie often. */
export const tiedWorkloads = (settings = {}, maxLength = 40) =>
  fc
    .record({ nodes: fc.constantFrom(1, 2, 4, 7, 10, 16, 75), cores: fc.constantFrom(1, 1, 1, 8) })
    .chain(({ nodes, cores }) =>
      fc
        .array(
          fc.tuple(
            fc.integer({ min: 0, max: 25 }),
            fc
              .tuple(fc.integer({ min: 1, max: nodes }), fc.integer({ min: 1, max: 3 }))
              .map(([size, divisor]) => cores * Math.ceil(size / divisor)),
            fc.integer({ min: 1, max: 8 }),
            fc.integer({ min: 1, max: 12 }),
          ),
          { minLength: 1, maxLength, size: 'max' },
        )
        .map((jobs) => workloadOf(nodes * cores, jobs, settings)),
    );

export const specs = {
  fcfs: fc.constant('fcfs'),
  easy: fc.constant('easy'),
  conservative: fc.constant('conservative'),
  los: fc
    .tuple(
      fc.constantFrom(1, 2, 3, 8, 50),
      fc.constantFrom('first', 'all'),
      fc.constantFrom('earlier', 'later'),
    )
    .map(([lookahead, heads, ties]) => `los:lookahead=${lookahead},heads=${heads},ties=${ties}`),
  'metric-aware': fc
    .tuple(
      fc.constantFrom(0, 0.1, 0.25, 0.5, 0.7, 1),
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom('easy', 'conservative'),
    )
    .map(([bf, w, backfill]) => `metric-aware:bf=${bf},w=${w},backfill=${backfill}`),
};

export const anySpec = fc.oneof(...Object.values(specs));

export const check = (property, numRuns = 200) => fc.assert(property, { seed: 1996, numRuns });

/** A finished run that took a checkpoint every so many instants. */
export function runOf(workload, spec, instantsPerCheckpoint = 3) {
  const run = new Run(workload, parsePolicy(spec));
  while (!run.done) {
    run.advance(instantsPerCheckpoint);
    run.checkpoint();
  }
  return run;
}

/** Every pass of a run, recorded in one replay. */
export function passesOf(run) {
  const replay = new Replay(run);
  const passes = [];
  for (let time = replay.instantAfter(-1); time < Infinity; time = replay.instantAfter(time)) {
    passes.push(replay.record(time));
  }
  return passes;
}

export function resultOf(generator) {
  for (;;) {
    const step = generator.next();
    if (step.done) return step.value;
  }
}

export const withAndWithoutOverruns = fc.oneof(
  tiedWorkloads({}, 25),
  tiedWorkloads({ overrun: 'allow' }, 25),
);
