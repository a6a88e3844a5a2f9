/**
 * Runtime predictions, and their correction, after Tsafrir, Etsion and Feitelson, "Backfilling Using
 * Runtime Predictions Rather Than User Estimates". They are the engine's, so any policy can take them.
 */
import { MinHeap } from '../../base/heap';
import { HOUR, MINUTE, NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { Machine } from '../machine/machine';
import type { Corrected, PredictionSetup } from '../machine/predictor';
import type { RunningList } from '../machine/running';
import { EXPIRY_TIMER } from '../machine/timers';

/** The predictions of a checkpoint's waiting jobs, and then of its running jobs. */
export interface PredictionState {
  prediction: Float64Array;
  rankedLength: Float64Array;
  steps: Uint8Array;
}

/** What is added each time that a job outlives its estimate. The last step repeats. */
const STEPS: Ms[] = [
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 5, 10, 20, 50, 100].map((hours) => hours * HOUR),
];

export class RuntimePredictions {
  readonly prediction: Float64Array;
  readonly rankedLength: Float64Array;
  private readonly steps: Uint8Array;
  /** The expected ends that will be reached, and corrected. A job that ends on its own has none. */
  private readonly expiries = new MinHeap();

  constructor(
    private readonly cluster: Machine & { readonly running: RunningList },
    private readonly workload: Workload,
    private readonly predictionSetup: PredictionSetup,
    private readonly learns: boolean,
  ) {
    const { count } = workload;
    this.prediction = new Float64Array(count);
    this.rankedLength =
      predictionSetup.scope === 'order' ? new Float64Array(count) : this.prediction;
    this.steps = new Uint8Array(count);
  }

  /** Whether predictions stand in for estimates in plans, and do not only rank the queue. */
  get shapesPlans(): boolean {
    const { predictor, scope } = this.predictionSetup;
    return Boolean(predictor) && scope !== 'order';
  }

  onArrival(job: JobIndex): void {
    const { predictor } = this.predictionSetup;
    const { now, recorder, statistics } = this.cluster;
    const estimate = this.workload.estimate[job];
    const predicted = predictor?.predict(job, estimate) ?? estimate;
    this.prediction[job] = estimate;
    this.rankedLength[job] = predicted;
    this.steps[job] = 0;
    statistics?.predict(job, now, predicted, true);
    if (predictor && recorder?.focus === NO_JOB) recorder.record(predictor.explain(job, estimate));
  }

  /** Called before the job is given its expected end. */
  onStart(job: JobIndex): void {
    if (this.predictionSetup.scope === 'waiting')
      this.prediction[job] = this.workload.estimate[job];
    this.watch(job, this.cluster.now);
  }

  /** A killed job goes back to the prediction that it arrived with. */
  onKill(job: JobIndex): void {
    const estimate = this.workload.estimate[job];
    this.expiries.remove(job);
    this.prediction[job] = estimate;
    this.rankedLength[job] = this.predictionSetup.predictor?.predict(job, estimate) ?? estimate;
    this.steps[job] = 0;
  }

  onEnd(job: JobIndex): void {
    if (this.learns) this.predictionSetup.predictor?.learn(job, this.cluster.now);
  }

  /** Corrects each prediction that has run out. Returns whether any had. */
  correct(): boolean {
    const { cluster, expiries, prediction, steps } = this;
    const { estimate, runtime } = this.workload;
    const { now, running, recorder, statistics } = cluster;
    let corrected = false;
    while (expiries.keys[0] <= now) {
      const from = expiries.keys[0];
      const job = expiries.pop();
      const start = from - prediction[job];
      const reachesEstimate = prediction[job] < estimate[job];
      const length = reachesEstimate ? estimate[job] : prediction[job] + STEPS[steps[job]];
      statistics?.predict(job, from, length);
      // Only the correction to the estimate waits for the next event, and can find its job gone.
      if (start + runtime[job] <= now) continue;
      if (!reachesEstimate && steps[job] < STEPS.length - 1) steps[job]++;
      prediction[job] = length;
      running.setExpectedEnd(job, start + length);
      this.watch(job, start);
      corrected = true;
      if (recorder) {
        const note: Corrected = {
          rule: 'corrected',
          verdict: 'note',
          job: NO_JOB,
          about: job,
          from,
          to: start + length,
          reachesEstimate,
        };
        recorder.record(note);
      }
    }
    return corrected;
  }

  /** Called after a pass. Under stepwise correction, the next expiry brings on another pass. */
  setTimer(): void {
    if (this.predictionSetup.correction !== 'stepwise') return;
    if (this.expiries.length > 0) this.cluster.wakeAt(EXPIRY_TIMER, this.expiries.keys[0]);
    else this.cluster.cancelWake(EXPIRY_TIMER);
  }

  save(waiting: Int32Array, running: Int32Array): PredictionState {
    const jobs = [...waiting, ...running];
    return {
      prediction: Float64Array.from(jobs, (job) => this.prediction[job]),
      rankedLength: Float64Array.from(jobs, (job) => this.rankedLength[job]),
      steps: Uint8Array.from(jobs, (job) => this.steps[job]),
    };
  }

  restore(state: PredictionState, waiting: Int32Array, running: Int32Array, starts: Float64Array) {
    [...waiting, ...running].forEach((job, i) => {
      this.prediction[job] = state.prediction[i];
      this.rankedLength[job] = state.rankedLength[i];
      this.steps[job] = state.steps[i];
    });
    this.expiries.clear();
    running.forEach((job, i) => this.watch(job, starts[i]));
  }

  private watch(job: JobIndex, start: Ms): void {
    const { correction } = this.predictionSetup;
    const length = this.prediction[job];
    const correctable =
      correction === 'stepwise' ||
      (correction === 'estimate' && length < this.workload.estimate[job]);
    if (correctable && length < this.workload.runtime[job]) this.expiries.push(start + length, job);
  }
}
