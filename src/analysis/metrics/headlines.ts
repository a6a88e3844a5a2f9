import { firstAtLeast, freeColumns, indices } from '../../base/columns';
import { toMs } from '../../base/units';
import type { Outcomes } from '../jobs/outcomes';
import { arrivalsIn, type MetricWindow } from '../jobs/window';
import { inOwnUnit, METRICS, metricsWith, type Metrics, type MetricWith } from './metrics';
import { measuredJobs, measuredWindow, type BasicMetricOptions } from './options';
import { Sample, simulatedTimes, type SampleTimes } from './sample';

const MEANS = metricsWith('perJob');
const BLOCK = 1024;

/** The metrics that a pane's heading can show, which are the means and the longest wait. */
type Headlines = Pick<Metrics, MetricWith<'perJob'> | 'maxWait'>;

interface Totals {
  sums: number[];
  maxWait: number;
}

/**
 * The headlines of any window, quickly enough to follow a pan over a million jobs. Totals are kept for
 * each block of arrivals, so only the jobs at the window's two ends are read again. It covers the jobs
 * that had started when it was made.
 */
export class HeadlineIndex {
  /** The jobs that count, or `null` if that is all of them, as it mostly is. */
  private readonly jobs: Int32Array | null;
  private readonly times: SampleTimes;
  private readonly blocks: Totals[] = [];

  constructor(
    private readonly outcomes: Outcomes,
    options: BasicMetricOptions,
  ) {
    this.times = simulatedTimes(outcomes, toMs(options.slowdownBound));
    // A window may reach into a dump's edges, so their jobs are in the sample too.
    const jobs = measuredJobs(outcomes, { ...options, from: options.from ?? -Infinity });
    this.jobs = jobs.length < outcomes.workload.count ? jobs : null;
    if (!this.jobs) freeColumns({ jobs });
  }

  over(window: MetricWindow): Headlines {
    const arrivals = arrivalsIn(
      this.outcomes.workload,
      measuredWindow(this.outcomes.workload, window),
    );
    const [first, end] = [arrivals.first, arrivals.end].map((job) =>
      this.jobs ? firstAtLeast(this.jobs, job) : job,
    );
    const sums = MEANS.map(() => 0);
    let maxWait = first < end ? 0 : NaN;
    for (let from = first, to; from < end; from = to) {
      const block = Math.floor(from / BLOCK);
      to = Math.min(end, (block + 1) * BLOCK);
      const totals =
        to - from === BLOCK ? (this.blocks[block] ??= this.total(from, to)) : this.total(from, to);
      totals.sums.forEach((sum, i) => (sums[i] += sum));
      maxWait = Math.max(maxWait, totals.maxWait);
    }
    const means = MEANS.map((name, i) => [name, inOwnUnit(METRICS[name], sums[i] / (end - first))]);
    return {
      ...(Object.fromEntries(means) as Omit<Headlines, 'maxWait'>),
      maxWait: inOwnUnit(METRICS.maxWait, maxWait),
    };
  }

  private total(from: number, to: number): Totals {
    const jobs = this.jobs?.subarray(from, to) ?? indices(to - from).map((i) => from + i);
    const part = new Sample(jobs, this.times);
    const totals = {
      sums: MEANS.map((name) => part.totals[METRICS[name].perJob.total]),
      maxWait: METRICS.maxWait.ofJobs(part),
    };
    part.forgetWaits();
    return totals;
  }
}
