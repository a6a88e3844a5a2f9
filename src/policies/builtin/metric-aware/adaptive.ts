import { formatDuration, formatShare } from '../../../base/format';
import { HOUR, NO_JOB, toMs, toSeconds, type JobIndex, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { Scheduler } from '../../../engine/machine/scheduler';
import type { PolicyDecision, Rules } from '../../framework/definition/definition';
import type { MetricAwareDecision } from './decisions';
import type { MetricAwareValues } from './scheduler';
import { TrailingUse, type TrailingState } from './trailing-use';

export interface AdaptiveValues extends MetricAwareValues {
  tune: 'both' | 'bf' | 'w';
  'bf-step': number;
  'w-step': number;
  'check-interval': number;
  'depth-threshold': number | 'mean';
}

export interface Checked extends PolicyDecision {
  rule: 'checked';
  /** `balance` and `window` are each present if that parameter is tuned. */
  balance?: { depth: Ms; threshold: Ms; bf: number };
  window?: { recent: number; daily: number; w: number };
}

interface State {
  bf: number;
  w: number;
  checks: number;
  depthSum: Ms;
  use: TrailingState;
}

const CHECK_TIMER = 0;
export const BALANCE_SERIES = 0;
export const WINDOW_SERIES = 1;
export const DEPTH_SERIES = 2;

/** Retunes the static policy at regular checks. */
export class AdaptiveScheduler implements Scheduler<State> {
  /** The static policy reads its parameters from this at each pass. */
  private readonly tuned: MetricAwareValues;
  private readonly scheduler: Scheduler;
  private readonly use: TrailingUse;
  private readonly interval: Ms;
  private readonly origin: Ms;
  private checks = 0;
  private depthSum: Ms = 0;

  constructor(
    private readonly machine: Machine<MetricAwareDecision | Checked>,
    private readonly values: AdaptiveValues,
    createScheduler: (tuned: MetricAwareValues) => Scheduler,
  ) {
    this.tuned = { ...values };
    this.scheduler = createScheduler(this.tuned);
    this.interval = toMs(values['check-interval']);
    this.origin = machine.origin;
    this.use = new TrailingUse(this.origin, this.interval, [10 * HOUR, 24 * HOUR]);
  }

  onEnd(job: JobIndex): void {
    this.scheduler.onEnd?.(job);
  }

  onTimer(): void {
    const { machine } = this;
    const { tune } = this.values;
    this.checks++;
    const balance = tune === 'w' ? undefined : this.tuneBalance();
    const window = tune === 'bf' ? undefined : this.tuneWindow();
    machine.recorder?.record({ rule: 'checked', verdict: 'note', job: NO_JOB, balance, window });
    this.awaitCheck();
  }

  pass(): void {
    const { machine } = this;
    if (machine.now === this.origin) {
      machine.plot(DEPTH_SERIES, 0);
      this.awaitCheck();
    }
    this.scheduler.pass();
    this.use.update(machine.now, machine.processors - machine.free);
  }

  save(): State {
    const { tuned, checks, depthSum } = this;
    return { bf: tuned.bf, w: tuned.w, checks, depthSum, use: this.use.save() };
  }

  restore({ bf, w, checks, depthSum, use }: State): void {
    Object.assign(this.tuned, { bf, w });
    this.checks = checks;
    this.depthSum = depthSum;
    this.use.restore(use);
    this.scheduler.restore?.(undefined);
  }

  private awaitCheck(): void {
    const { machine, tuned } = this;
    machine.plot(BALANCE_SERIES, tuned.bf);
    machine.plot(WINDOW_SERIES, tuned.w);
    machine.wakeAt(CHECK_TIMER, machine.now + this.interval);
  }

  private tuneBalance(): Checked['balance'] {
    const { now, queue, jobs } = this.machine;
    let depth = 0;
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job])
      depth += now - jobs.submit[job];
    this.depthSum += depth;
    this.machine.plot(DEPTH_SERIES, toSeconds(depth));
    const chosen = this.values['depth-threshold'];
    const threshold = chosen === 'mean' ? this.depthSum / this.checks : toMs(chosen);
    // Rounding keeps 1 − 0.7 the same as a balance factor of 0.3.
    this.tuned.bf = depth >= threshold ? Number((1 - this.values['bf-step']).toFixed(12)) : 1;
    return { depth, threshold, bf: this.tuned.bf };
  }

  private tuneWindow(): Checked['window'] {
    const { now, processors } = this.machine;
    const [recent, daily] = this.use.means(now);
    this.tuned.w = recent < daily ? 1 + this.values['w-step'] : 1;
    return { recent: recent / processors, daily: daily / processors, w: this.tuned.w };
  }
}

export const checkedRule: Rules<Checked> = {
  checked: {
    say: ({ balance, window }) =>
      [
        'It is time for a check.',
        balance &&
          `The queue depth, the sum of the waits so far, is ${formatDuration(balance.depth)}: ` +
            `${balance.bf === 1 ? 'below' : 'not below'} the threshold of ` +
            `${formatDuration(balance.threshold)}, so the balance factor is ${balance.bf}.`,
        window &&
          `Utilisation was ${formatShare(window.recent)} over the last 10 h and ` +
            `${formatShare(window.daily)} over 24 h: ${window.w === 1 ? 'not falling' : 'falling'}, ` +
            `so the window size is ${window.w}.`,
      ]
        .filter(Boolean)
        .join(' '),
  },
};
