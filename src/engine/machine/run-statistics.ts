import { freeColumns } from '../../base/columns';
import type { JobIndex, Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';

/**
 * Facts about a run that its schedule does not hold, and that cost time to keep. They are kept only
 * in a run made for the metrics that need them.
 */
export class RunStatistics {
  /** The first start that each job was reserved, or `NaN`. */
  readonly firstPromise: Float64Array;
  /** Steps of the availability profile that searches for a slot passed over. */
  profileSteps = 0;
  /**
   * Each job's prediction on arrival; its latest, the time of that, and the integral of those before
   * it. Most runs plan by the estimates, and are spared these columns.
   */
  private predictions?: Record<'first' | 'latest' | 'since' | 'integral', Float64Array>;

  constructor(private readonly workload: Workload) {
    this.firstPromise = new Float64Array(workload.count).fill(NaN);
  }

  /** The prediction made on arrival. */
  get firstPrediction(): ArrayLike<Ms> {
    return this.predictions?.first ?? this.workload.estimate;
  }

  promise(job: JobIndex, at: Ms): void {
    if (Number.isNaN(this.firstPromise[job])) this.firstPromise[job] = at;
  }

  predict(job: JobIndex, now: Ms, prediction: Ms, isOnArrival = false): void {
    const { count, estimate, submit } = this.workload;
    const { first, latest, since, integral } = (this.predictions ??= {
      first: estimate.slice(),
      latest: estimate.slice(),
      since: submit.slice(),
      integral: new Float64Array(count),
    });
    if (isOnArrival) first[job] = prediction;
    integral[job] += latest[job] * (now - since[job]);
    latest[job] = prediction;
    since[job] = now;
  }

  dispose(): void {
    freeColumns(this, this.predictions ?? {});
  }

  /** The job's prediction, averaged over the time from its arrival to `end`. */
  meanPrediction(job: JobIndex, end: Ms): Ms {
    const { estimate, submit } = this.workload;
    if (!this.predictions) return estimate[job];
    const { latest, since, integral } = this.predictions;
    return (integral[job] + latest[job] * (end - since[job])) / (end - submit[job]);
  }
}
