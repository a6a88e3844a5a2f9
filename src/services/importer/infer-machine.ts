/**
 * Chooses a machine for a log that comes with no description: nodes, separate pools or one pool,
 * by how well EASY on each agrees with the waits that the log records.
 */
import { Outcomes } from '../../analysis/jobs/outcomes';
import { gather, indices } from '../../base/columns';
import { InputError } from '../../base/errors';
import { counted, formatCount, formatDuration, listed } from '../../base/format';
import { MINUTE, type Ms } from '../../base/units';
import { simulate } from '../../engine/simulation';
import { parsePolicy } from '../../policies/spec';
import { formatMachine, type SeparatePools } from '../../workload/machine/description';
import { inferNodes } from '../../workload/machine/infer-nodes';
import { MAX_POOLS } from '../../workload/machine/parse';
import { relatedPartitions } from '../../workload/machine/simpler';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { MODEL_TITLES, type MachineModel } from '../../workload/trace/inferred-machine';
import { mapJobColumns } from '../../workload/trace/job-columns';
import { sizeByUse } from '../../workload/trace/peak';
import type { Trace } from '../../workload/trace/trace';
import { prepareWorkload } from '../../workload/workload';

/** The models are tried on this many jobs at most, so that a long log opens as quickly as before. */
const JOBS_TRIED = 4000;
/** A simpler model is taken only if its error is below this share of a fuller one's. */
const CLEARLY_BETTER = 0.8;
/** Two models are alike if their mean waits, each with a minute added, are within this ratio. */
const ALIKE = 1.1;

/** The run of consecutive jobs that waited longest, since only waits can tell the models apart. */
function busiestPart(trace: Trace): Trace {
  const { count, recordedWait, line } = trace;
  if (count <= JOBS_TRIED) return trace;
  const weight = (row: number) => Math.log1p(Math.max(0, recordedWait?.[row] ?? 0) / MINUTE);
  let best = { first: 0, sum: -1 };
  for (let row = 0, sum = 0; row < count; row++) {
    sum += weight(row) - weight(row - JOBS_TRIED);
    if (row >= JOBS_TRIED - 1 && sum > best.sum) best = { first: row + 1 - JOBS_TRIED, sum };
  }
  const rows = indices(JOBS_TRIED).map((i) => best.first + i);
  const columns = mapJobColumns(trace, (column) => gather(column, rows));
  return { ...trace, ...columns, line: gather(line, rows), count: JOBS_TRIED };
}

const distance = (a: Ms, b: Ms) => Math.abs(Math.log((a + MINUTE) / (b + MINUTE)));

/**
 * The error is the mean distance between the simulated and the recorded waits, rank by rank and on
 * a scale of logarithms. Job by job it would mostly measure the real scheduler's priorities.
 */
function tryOut(part: Trace, machine: string): { error: number; simulated: Ms; recorded: Ms } {
  const workload = prepareWorkload(part, { ...DEFAULT_SETTINGS, machine, dependencies: 'ignore' });
  const outcomes = new Outcomes(workload, simulate(workload, parsePolicy('easy'))).update();
  const jobs = indices(workload.count).filter((job) => workload.recordedWait![job] >= 0);
  const simulated = Float64Array.from(jobs, (job) => outcomes.waitOf(job)).sort();
  const recorded = gather(workload.recordedWait!, jobs).sort();
  const mean = (values: Float64Array) => values.reduce((a, b) => a + b, 0) / (jobs.length || 1);
  const distances = simulated.map((wait, i) => distance(wait, recorded[i]));
  return { error: mean(distances), simulated: mean(simulated), recorded: mean(recorded) };
}

/** A pool for each group of partitions, of the size that its jobs were seen to use. */
function poolsByUse(trace: Trace, groups: number[][]): SeparatePools | null {
  if (groups.length < 2 || groups.length > MAX_POOLS) return null;
  const poolOf = new Map(groups.flatMap((group, i) => group.map((partition) => [partition, i])));
  const rows = groups.map((): number[] => []);
  trace.partition!.forEach((partition, row) => rows[poolOf.get(partition) ?? 0].push(row));
  const pools = groups.map((partitions, i) => ({
    partitions,
    processors: sizeByUse(trace, Int32Array.from(rows[i]), true).processors,
  }));
  return { pools };
}

/** Every job of the log did run, so a machine on which one cannot is wrong. */
function holdsEveryJob(trace: Trace, machine: string): boolean {
  try {
    const { notes } = prepareWorkload(trace, {
      ...DEFAULT_SETTINGS,
      machine,
      dependencies: 'ignore',
    }).report;
    return !notes.some(({ reason }) => reason === 'fits-no-nodes' || reason === 'too-wide');
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The trace, with `inferred` if its node lists or its partitions say anything about the machine. */
export function inferMachine(trace: Trace): Trace {
  const found = inferNodes(trace);
  const nodes = found && holdsEveryJob(trace, formatMachine(found.machine)) ? found : null;
  // Node lists show which partitions share nodes. Without them, each may have its own.
  const related = found ? relatedPartitions(found.machine).map((group) => group.partitions) : [];
  const placed = new Set(related.flat());
  const alone = [...new Set(trace.partition)].filter((each) => each >= 0 && !placed.has(each));
  const groups = [...related, ...alone.map((each) => [each])].filter(({ length }) => length > 0);
  const pools = poolsByUse(trace, groups);
  if (!nodes && !pools) return trace;

  const machines = {
    nodes: formatMachine(nodes && nodes.machine),
    pools: formatMachine(pools),
    pool: '',
  };
  // Partitions that are seen to have nodes of their own are never merged.
  const models: MachineModel[] = [
    ...(nodes ? (['nodes'] as const) : []),
    ...(pools ? (['pools'] as const) : []),
    ...(found && pools ? [] : (['pool'] as const)),
  ];
  const part = busiestPart(trace);
  const tried = models.map((model) => ({ model, ...tryOut(part, machines[model]) }));
  const best = tried.reduce((a, b) => (b.error < CLEARLY_BETTER * a.error ? b : a));
  const alike = tried
    .filter(({ simulated }) => distance(simulated, best.simulated) < Math.log(ALIKE))
    .map(({ model }) => model);
  const origin = {
    nodes: `The log lists ${counted(nodes?.names.length ?? 0, 'node')}. Each is given the most that it, or one like it, was seen to hold, and each partition the nodes that its jobs ran on. Limits and reservations are not in a log.`,
    pools: `${found ? 'Partitions that share no node are separate pools' : 'Each partition is a separate pool'}, of the size that its jobs were seen to use.`,
    pool: 'One pool agrees best with the recorded waits.',
  }[best.model];
  const waits = tried.map(
    ({ model, simulated }) => `${formatDuration(simulated)} on ${MODEL_TITLES[model]}`,
  );
  const scope =
    part === trace ? '' : `, for the ${formatCount(JOBS_TRIED)} jobs of the busiest stretch`;
  const account = `${origin} Under EASY the mean wait is ${listed(waits)}, against a recorded ${formatDuration(best.recorded)}${scope}.`;
  return {
    ...trace,
    inferred: { chosen: best.model, alike, machines, account },
    ...(nodes && { names: { ...trace.names, inferredNodes: nodes.names } }),
  };
}
