import fc from 'fast-check';
import { join } from 'node:path';
import { Outcomes } from '../src/analysis/jobs/outcomes';
import { ExtendedMetrics } from '../src/analysis/metrics/extended/extended-metrics';
import { DEFAULT_METRIC_OPTIONS } from '../src/analysis/metrics/options';
import { finish } from '../src/base/generators';
import { openFile } from '../src/cli/io/files';
import { Replay } from '../src/engine/replay/replay';
import { Run } from '../src/engine/run';
import { simulate } from '../src/engine/simulation';
import { POLICIES } from '../src/policies/registry';
import { ORDERS } from '../src/policies/shared/orders/scores';
import { parsePolicy } from '../src/policies/spec';
import { readTrace } from '../src/workload/import/read';
import { JOB_MODELS } from '../src/workload/job-models/settings';
import { DEFAULT_SETTINGS } from '../src/workload/settings/settings';
import { traceFromRows } from '../src/workload/trace/job-rows';
import { prepareWorkload } from '../src/workload/workload';

export const TRACES_DIR = process.env.TRACES_DIR;
const tracePath = (name) => join(TRACES_DIR, `${name}.swf.gz`);

/** Jobs are [submit, size, runtime, estimate = runtime], in seconds, numbered from 1. */
export function workloadOf(processors, jobs, settings = {}) {
  const rows = jobs.map(([submit, size, runtime, estimate = runtime], i) => ({
    id: i + 1,
    submit,
    size,
    runtime,
    estimate,
    user: i % 3,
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

const NEAR_DEADLINES = { deadlineShare: 0.5, deadlineSlack: 25, deadlineFactor: 5 };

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
        .map((jobs) => workloadOf(nodes * cores, jobs, { ...NEAR_DEADLINES, ...settings })),
    );

/** For the policies that the oracle has. */
export const coreSpecs = {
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

const from = fc.constantFrom;
const specOf = (id, ...parts) =>
  fc.tuple(...parts).map((chosen) => {
    const pairs = chosen.filter(Boolean).join();
    return pairs ? `${id}:${pairs}` : id;
  });
const anyOf = (key, ...values) => from(...values.map((value) => `${key}=${value}`));

export const anyOrder = from(...Object.keys(ORDERS));
const ordered = (key) => anyOrder.map((order) => `${key}=${order}`);
const sorting = [ordered('order'), from('', '', 'wait-threshold=6')];
const predicting = from(
  ...['', '', '', 'correction=stepwise', 'predictor=perfect', 'prediction-factor=2'],
  ...['predictor=user-history', 'predictor=user-history,correction=stepwise'],
  'predictor=user-history,window-type=immediate,fallback=relative,prediction-scope=order',
  'predictor=adjusted,key=user,min-jobs=1,min-ratio=0.1,correction=stepwise',
  'predictor=last-model,correction=estimate',
  'predictor=bounded-error,max-error=0.8',
);
const limits = from('limit-1=2,limit-2=4,limit-3=8');

/** By policy, with settings that matter on times of a few seconds. A policy need not have any. */
// prettier-ignore
export const specsWith = (predictor) => ({
  fcfs: specOf('fcfs', ...sorting, predictor),
  easy: specOf('easy', ...sorting, fc.oneof(from(''), ordered('backfill-order')), predictor,
    from('', '', 'double-booking=on', 'reservations=2', 'reservations=all', 'reservation-mode=fixed', 'reservations=3,reservation-mode=fixed')),
  conservative: specOf('conservative', fc.oneof(anyOf('compression-order', 'planned-start'), ordered('compression-order')), predictor),
  los: specOf('los', anyOf('lookahead', 2, 50), anyOf('heads', 'first', 'all'), ...sorting, predictor),
  'metric-aware': specOf('metric-aware', anyOf('bf', 0, 0.5), anyOf('w', 1, 3), predictor),
  'metric-aware, keeping': specOf('metric-aware', anyOf('bf', 0, 0.5), anyOf('w', 1, 3), anyOf('backfill', 'easy', 'conservative'), from('reservation-mode=fixed'), predictor),
  'metric-aware-adaptive': specOf('metric-aware-adaptive', anyOf('check-interval', 3, 7), anyOf('depth-threshold', 20, 'mean'), anyOf('bf-step', 0.5, 1), anyOf('w-step', 1, 3), predictor),
  'dpsa-p': specOf('dpsa-p', anyOf('budget', 1, 3, 'unlimited'), anyOf('candidates', 'queue', 'narrowest', 'widest'), ...sorting, predictor),
  selective: specOf('selective', anyOf('threshold', 'auto', 1, 2.5, 100), predictor),
  'selective-differential': specOf('selective-differential', from('short-limit=4,narrow-limit=2'), anyOf('threshold-sw', 'auto', 2), predictor),
  'selective-adaptive': specOf('selective-adaptive', anyOf('scale', 0.5, 1.5), predictor),
  'multi-queue': specOf('multi-queue', limits, anyOf('pivot-order', 'sticky', 'arrival'), predictor),
  'multi-queue-delay': specOf('multi-queue-delay', limits, from('delay=3,batch-size=3'), anyOf('pivot-order', 'sticky', 'arrival'), predictor),
  'shadow-bounded': specOf('shadow-bounded', anyOf('k', 1, 2.5), ordered('order'), predictor),
  'prioritized-compression': specOf('prioritized-compression', ordered('compression-order'), predictor),
  'delayed-compression': specOf('delayed-compression', ordered('compression-order'), predictor),
  'deadline-backfill': specOf('deadline-backfill', predictor),
  'slurm-multifactor': specOf('slurm-multifactor', from('priority-max-age=20'), anyOf('priority-decay-half-life', 0, 5), anyOf('priority-calc-period', 0, 7), anyOf('bf-interval', 0, 3, 'off'), anyOf('default-queue-depth', 2, 100), from('sched-interval=5'), anyOf('bf-max-job-test', 2, 500), anyOf('bf-window', 60, 86400), predictor),
  'first-fit': specOf('first-fit', ...sorting, predictor),
  'slurm-backfill': specOf('slurm-backfill', from('interval=4'), anyOf('job-cost', 0, 1, 1.5, 5), anyOf('threads', 1, 3), anyOf('contention', 0, 0.3), ...sorting, predictor),
});

const pause = from('', '', 'resize-pause=1.5', 'resize-cost=tcs-10mb');
const overhead = from(
  '',
  '',
  'suspension-overhead=on,rate=100',
  'suspension-overhead=on,rate=100,read-back=on',
);
const sizing = from(
  'fair-share=none',
  'wf=1',
  'fair-share=share-sqrt-parallel,candidate-sizes=3',
  'candidate-sizes=all',
);

/** The same for the policies that stop jobs, and those that choose sizes. */
// prettier-ignore
export const stoppingSpecs = {
  'trial-runs-easy': specOf('trial-runs-easy', anyOf('trial-length', 0, 1.5, 3), anyOf('base', 'easy', 'fcfs')),
  'pv-easy': specOf('pv-easy', anyOf('victims', 'youngest', 'spare'), from('', 'predictor=estimate', 'predictor=user-history,correction=stepwise')),
  'selective-suspension': specOf('selective-suspension', anyOf('sf', 1.1, 2), anyOf('period', 1, 3), anyOf('limit', 'off', 1), anyOf('reentry-width-rule', 'on', 'off'), overhead),
  'immediate-service': specOf('immediate-service', anyOf('slice', 1, 2.5), overhead),
};
// prettier-ignore
export const reshapingSpecs = {
  'moldable-fair-submit': specOf('moldable-fair-submit', sizing),
  'moldable-fair-schedule': specOf('moldable-fair-schedule', sizing, from('', 'category-reservations=on', 'xfactor-reservations=on,k=1.5')),
  'hrf-easy': specOf('hrf-easy', anyOf('selection', 'easy', 'fcfs'), anyOf('threshold', 0.4, 1),
    from('alpha=0.5', 'budget-includes-first=on', 'reallocate-after-start=on', 'allocation=submit-greedy', 'allocation=submit-fair', 'allocation=schedule-fair')),
  equipartition: specOf('equipartition', pause),
  'max-speedup': specOf('max-speedup', pause),
  'adaptive-equipartition': specOf('adaptive-equipartition', pause),
  dbes: specOf('dbes', anyOf('expansion', 'dependency', 'dependency', 'esf', 'edf', 'ldf', 'ep'), anyOf('reservations', 1, 5), anyOf('max-delay', 'unlimited', 0), anyOf('node-size', 1, 1, 2), pause),
};

export const specs = specsWith(predicting);

const VARIED = { ...specs, ...stoppingSpecs, ...reshapingSpecs };
/** Whether the specs above vary a policy, or the one that it is a preset of. */
export const isVaried = ({ id, presetOf }) => Object.hasOwn(VARIED, presetOf ?? id);

/**
 * The registry, for tests at the defaults. A policy whose specs are varied needs few more runs. The
 * offline optimum refuses all but a few jobs, so it has a test of its own.
 */
export const AT_DEFAULTS = POLICIES.filter(({ id }) => id !== 'offline-moldable-optimal').map(
  (policy) => ({ ...policy, rigid: !policy.flexibility, runs: isVaried(policy) ? 8 : 100 }),
);
const unvaried = (rigid) =>
  AT_DEFAULTS.filter((policy) => policy.rigid === rigid && !isVaried(policy)).map(({ id }) =>
    fc.constant(id),
  );

const variedRigid = [...Object.values(coreSpecs), ...Object.values(specs)];
const variedFlexible = [...Object.values(stoppingSpecs), ...Object.values(reshapingSpecs)];

/** For tests that must reach every rule, whose draws should not shift when a policy is added. */
export const variedSpec = fc.oneof(...variedRigid);
/** Any rigid policy in the registry. */
export const anySpec = fc.oneof(...variedRigid, ...unvaried(true));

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

export const withAndWithoutOverruns = fc.oneof(
  tiedWorkloads({}, 25),
  tiedWorkloads({ overrun: 'allow' }, 25),
);

/** The papers' metrics for each class of jobs. */
export function extendedMetricsOf(workload, spec, measuring = {}, grouping = 'all') {
  const run = new Run(workload, parsePolicy(spec)).finish();
  const extended = new ExtendedMetrics(run, new Outcomes(workload, run.schedule).update());
  return finish(extended.measure(grouping, { ...DEFAULT_METRIC_OPTIONS, ...measuring }));
}

export { CTC, KTH, SDSC } from './oracle-runs.js';

const traces = new Map();

/** A real log as a workload, or as many of its first jobs as `first` says. */
export async function load(name, { first = Infinity, ...settings } = {}) {
  const trace = traces.get(name) ?? (await readTrace(name, openFile(tracePath(name)).chunks));
  if (trace.count < 100_000) traces.set(name, trace);
  const columns = Object.entries(trace).filter(([, value]) => ArrayBuffer.isView(value));
  const cut = Object.fromEntries(columns.map(([key, column]) => [key, column.subarray(0, first)]));
  return prepareWorkload(
    { ...trace, ...cut, count: cut.id.length },
    { ...DEFAULT_SETTINGS, ...settings },
  );
}

/** Jobs with ranges and curves, some at fractional times, and perhaps with overruns. */
export const shapedWorkloads = fc
  .record({
    jobModel: fc.constantFrom(...Object.keys(JOB_MODELS), 'adaptive-mix'),
    overrun: fc.constantFrom('kill', 'kill', 'allow'),
    unit: fc.constantFrom(1, 1, 0.37),
    ...{
      sigma: fc.constantFrom(0, 0.5, 2),
      rangeFactor: fc.constantFrom(1, 2),
      c2: fc.constantFrom(0, 0.001),
    },
  })
  .chain(({ unit, ...settings }) =>
    tiedWorkloads({ overrun: 'allow' }, 18).map((workload) => {
      const jobs = plainWorkload(workload).jobs.map((job) => [
        unit * job.submit,
        job.size,
        unit * job.runtime,
        unit * job.estimate,
      ]);
      return workloadOf(workload.processors, jobs, {
        ...settings,
        minFraction: 0.5,
        malleableShare: 0.6,
        evolvingShare: 0.3,
        evolvingRequest: 1,
      });
    }),
  );

/** Many jobs ask for far more than they need, and try a test run first. */
export const testRunWorkloads = tiedWorkloads({}, 18).map((workload) =>
  workloadOf(
    workload.processors,
    plainWorkload(workload).jobs.map((job) => [
      job.submit,
      job.size,
      job.runtime,
      4 * job.estimate,
    ]),
    { ...NEAR_DEADLINES, estimates: 'improved', testShare: 0.7 },
  ),
);

const casesOf = (flexibleSpecs, rigidSpec) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.tuple(shapedWorkloads, fc.oneof(...flexibleSpecs)) },
    { weight: 1, arbitrary: fc.tuple(testRunWorkloads, rigidSpec) },
  );

/** A workload and a spec whose run can have several segments for a job. */
export const flexibleCases = casesOf([...variedFlexible, ...unvaried(false)], anySpec);
export const variedFlexibleCases = casesOf(variedFlexible, variedSpec);
export const anyCase = fc.oneof(fc.tuple(withAndWithoutOverruns, anySpec), flexibleCases);
