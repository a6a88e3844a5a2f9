/**
 * The models of Cirne and Berman's "A Comprehensive Model of the Supercomputer Workload" and "A Model
 * for Moldable Supercomputer Jobs", with the constants of their generator. We leave out cancelled
 * jobs, inexact estimates and constraints on size, as Wu and others do: any job can take any size.
 */
import { bisectRight, cumsum, range } from 'd3-array';
import type { Seconds } from '../../base/units';
import { gamma, normal, rounded, type Job, type Random } from './distributions';

/** Draws the x whose cumulative probability is `slope` × log₂ x + `intercept`. */
const uniformLog = (random: Random, slope: number, intercept: number) =>
  rounded(2 ** ((random() - intercept) / slope));

const POWER_OF_TWO_SHARE = 0.75;

function drawSize(random: Random): number {
  const size = Math.ceil(uniformLog(random, 0.12, 0.2));
  return random() < POWER_OF_TWO_SHARE ? 2 ** Math.round(Math.log2(size)) : size;
}

/** Downey's A, which rises with the fewest processors that the job could run on. */
function drawParallelism(random: Random): number {
  const least = Math.log2(Math.ceil(uniformLog(random, 0.0692, 0.6279)));
  return Math.max(1, uniformLog(random, 0.07468 + 0.009548 * least, -0.009198 - 0.01877 * least));
}

export function cirneBermanJob(random: Random, { processors }: { processors: number }): Job {
  const size = Math.min(processors, drawSize(random));
  const requested = uniformLog(random, 0.1, -0.75);
  const runtime = Math.ceil(rounded(requested * Math.min(1, gamma(random, 0.6, 0.6))));
  const sigma = rounded(normal(random, 1.209, 1.132));
  const curve = `downey ${drawParallelism(random)} ${sigma}`;
  return { size, runtime, range: [1, processors], curve };
}

/** The rate of arrivals at Argonne's SP2, as a polynomial in the days from noon, highest power first. */
// prettier-ignore
const ANL_RATE = [
  119.4417, 1069.567, 14.435, -755.2833, -48.715, 196.0167, 14.91917, -22.48333, -1.554433, 1.041417,
  0.03766833, -0.01102533, 0.002865167,
];
const MINUTES = 24 * 60;

/** From a random time of day, jobs arrive evenly but for the daily cycle, `gap` apart over a whole day. */
export function cirneBermanArrivals(random: Random, count: number, gap: Seconds): Seconds[] {
  const rates = range(MINUTES).map((minute) =>
    ANL_RATE.reduce((sum, factor) => sum * ((minute + 0.5) / MINUTES - 0.5) + factor),
  );
  const upTo = cumsum([0, ...rates]);
  /** The time by which this many days' worth of jobs have arrived. */
  const timeOf = (days: number): Seconds => {
    const within = (days % 1) * upTo[MINUTES];
    const minute = bisectRight(upTo, within, 0, MINUTES) - 1;
    return 60 * (MINUTES * Math.floor(days) + minute + (within - upTo[minute]) / rates[minute]);
  };
  const first = random();
  return range(count).map((job) =>
    Math.round(timeOf(first + (job * gap) / (60 * MINUTES)) - timeOf(first)),
  );
}
