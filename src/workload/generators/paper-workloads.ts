/**
 * The workloads of three papers on moldable and malleable jobs. Where a paper does not print its
 * distributions, ours stand in. Links store only the options, so these must never change.
 */
import { drawsInTurn } from '../../base/random';
import type { Seconds } from '../../base/units';
import { downeySpeedup, speedOn } from '../job-models/curves';
import { traceFromRows } from '../trace/job-rows';
import type { Trace } from '../trace/trace';
import { cirneBermanArrivals, cirneBermanJob } from './cirne-berman';
import { exponential, logUniform, rounded, type Job, type Random } from './distributions';

export const PAPER_WORKLOADS = {
  'hrf-synthetic': { name: 'Moldable jobs (a stand-in)', jobs: 200, processors: 128, gap: 1000 },
  'cirne-berman': {
    name: 'Moldable jobs, after Cirne and Berman',
    jobs: 200,
    processors: 128,
    gap: 1000,
  },
  'kale-synthetic': {
    name: 'Malleable jobs (a stand-in curve)',
    jobs: 10_000,
    processors: 64,
    gap: 92.143,
  },
  'esp-mix': { name: 'The ESP mix', jobs: 230, processors: 120, gap: 30 },
};
export type PaperWorkload = keyof typeof PAPER_WORKLOADS;
export const MAX_PAPER_JOBS = 10_000;
export const GAP_RANGE = { min: 0.001, max: 1e6 };

/** For each mix, the ESP job types that are malleable, and those that evolve. */
export const ESP_MIXES = {
  evolving: ['IJKL', 'FGH'],
  'all-malleable': ['ABCDEFGHIJKLMZ', ''],
  half: ['FIJKL', ''],
  'two-fifths': ['FGHIKL', ''],
};

export interface PaperOptions {
  model?: PaperWorkload;
  /** The mean time between arrivals. */
  gap?: Seconds;
  serialFraction?: number;
  mix?: keyof typeof ESP_MIXES;
}

interface Options extends PaperOptions {
  jobs: number;
  processors: number;
  gap: Seconds;
}

/** After Wu, Tuo, Jin, Yan and Weng. A rigid policy runs a job at its average parallelism. */
function moldableJob(random: Random, { processors }: Options): Job {
  const parallelism = logUniform(random, 1, processors);
  const sigma = rounded(2 * random());
  const size = Math.round(parallelism);
  const sequential = parallelism * logUniform(random, 30, 30_000);
  const runtime = rounded(sequential / downeySpeedup(parallelism, sigma, size));
  return { size, runtime, range: [1, processors], curve: `downey ${parallelism} ${sigma}` };
}

/** After Kalé, Kumar and DeSouza: a mean of 64.5 s on the whole machine. */
function malleableJob(random: Random, { processors, serialFraction: serial = 0.01 }: Options): Job {
  const size = 1 + Math.floor(processors * random());
  const curve = { kind: 'amdahl', serial, c1: 0, c2: 0 } as const;
  const runtime = rounded(
    (exponential(random, 64.5) * speedOn(curve, processors)) / speedOn(curve, size),
  );
  return { size, runtime, range: [size, processors], curve: `amdahl ${serial}` };
}

/** Table I of Prabhakaran and others: share of the machine, count, runtime, and runtime if evolved. */
// prettier-ignore
const ESP_TYPES: Record<string, number[]> = {
  A: [0.03125, 75, 267], B: [0.0625, 9, 322], C: [0.5, 3, 534], D: [0.25, 3, 616], E: [0.5, 3, 315],
  F: [0.0625, 9, 1846, 1230], G: [0.125, 6, 1334, 1067], H: [0.1582, 6, 1067, 896],
  I: [0.03125, 24, 1432], J: [0.0625, 24, 725], K: [0.0957, 15, 487], L: [0.125, 36, 366],
  M: [0.25, 15, 187], Z: [1, 2, 100],
};
const ESP_AT_ONCE = 50;
const ESP_GROWTH = 3;
const ESP_REQUEST = 4;
/** The share of its runtime after which an evolving job first asks. */
export const FIRST_REQUEST_AT = 0.16;

function espJobs(random: Random, { processors, mix = 'evolving' }: Options): Job[] {
  const [malleable, evolving] = ESP_MIXES[mix];
  const jobs = Object.entries(ESP_TYPES).flatMap(([type, [share, count, runtime, evolved]]) => {
    const size = Math.ceil(share * processors);
    const job: Job = { size, runtime, range: [size, size] };
    if (malleable.includes(type)) job.range = [size, Math.min(processors, ESP_GROWTH * size)];
    if (evolving.includes(type)) {
      // The speed that meets the table's time if the first request is granted.
      const grown = (evolved - FIRST_REQUEST_AT * runtime) / (1 - FIRST_REQUEST_AT);
      job.curve = `${size}=${runtime} ${size + ESP_REQUEST}=${rounded(grown)}`;
      job.grows = ESP_REQUEST;
    }
    return Array.from({ length: count }, () => ({ job, place: random() }));
  });
  return jobs.sort((a, b) => a.place - b.place).map(({ job }) => job);
}

function drawJobs(model: PaperWorkload, random: Random, options: Options): Job[] {
  if (model === 'esp-mix') return espJobs(random, options).slice(0, options.jobs);
  const draw = {
    'hrf-synthetic': moldableJob,
    'cirne-berman': cirneBermanJob,
    'kale-synthetic': malleableJob,
  }[model];
  return Array.from({ length: options.jobs }, () => draw(random, options));
}

function drawArrivals(
  model: PaperWorkload,
  random: Random,
  count: number,
  gap: Seconds,
): Seconds[] {
  if (model === 'cirne-berman') return cirneBermanArrivals(random, count, gap);
  let submit = 0;
  return Array.from({ length: count }, (_, i) => {
    if (model === 'esp-mix') submit += i < ESP_AT_ONCE ? 0 : gap;
    else if (i > 0) submit += exponential(random, gap);
    return submit;
  });
}

export function paperWorkload(
  model: PaperWorkload,
  given: PaperOptions & { jobs: number; processors: number; seed: number },
): Trace {
  const options = { ...given, gap: given.gap ?? PAPER_WORKLOADS[model].gap };
  const random = drawsInTurn(given.seed, model);
  const jobs = drawJobs(model, random, options);
  const submit = drawArrivals(model, random, jobs.length, options.gap);
  const rows = jobs.map((job, i) => ({
    ...job,
    id: i + 1,
    submit: submit[i],
    estimate: job.runtime,
    user: 1,
  }));
  return traceFromRows(PAPER_WORKLOADS[model].name, options.processors, rows);
}
