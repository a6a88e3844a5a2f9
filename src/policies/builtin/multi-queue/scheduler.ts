import { formatDuration } from '../../../base/format';
import { NO_JOB, toMs, toSeconds, type JobIndex, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { PolicyDecision } from '../../framework/definition/definition';
import type { Partition, PartitionsFigure } from '../../framework/definition/figures';
import { OWN_TIMER, restoreWaiting, saveWaiting } from '../../shared/plans/plan';
import { Planner } from '../../shared/plans/planner';
import { shouldRecord, type Obstacle } from '../../shared/reasons/blockers';
import {
  countCompletion,
  countShortJob,
  initialDelay,
  type DelayState,
  type DelayValues,
} from './delay';
import { CLASSES, evenPartitions, occupy, type PartitionState } from './partitions';

export interface MultiQueueValues {
  'limit-1': number;
  'limit-2': number;
  'limit-3': number;
  'pivot-order': 'sticky' | 'arrival';
}

export interface Queued extends PolicyDecision {
  rule: 'queued';
  figure: PartitionsFigure;
}

export interface PivotPlaced extends PolicyDecision {
  rule: 'pivot-placed';
  at: Ms;
  /** The pivot's queue, counted from 1. */
  queueNumber: number;
  obstacle: Obstacle | null;
}

export interface LongJobHeld extends PolicyDecision {
  rule: 'long-job-held';
  until: Ms;
  hold: Ms;
}

type OwnDecision = Queued | PivotPlaced | LongJobHeld;

interface State {
  partitions: PartitionState;
  delay: DelayState | null;
  release: Float64Array;
  /** The class of each running job, as [job, class]. Its prediction may since have changed. */
  runningClasses: [JobIndex, number][];
}

const LONGEST = CLASSES.length - 1;
/** The partitions' sizes are the series numbered as their classes. */
export const DELAY_SERIES = CLASSES.length;
const MOST_JOBS_DRAWN = 8;

export function classTitles(values: MultiQueueValues): string[] {
  const limits = limitsOf(values).map(formatDuration);
  return [...limits.map((limit) => `up to ${limit}`), 'longer'];
}

const limitsOf = (values: MultiQueueValues) =>
  [values['limit-1'], values['limit-2'], values['limit-3']].map(toMs);

export class MultiQueueScheduler extends Planner<OwnDecision, State> {
  private readonly limits: Ms[];
  private readonly classOf: Uint8Array;
  /** By job index: until when the job is held. */
  private readonly release: Float64Array;
  private readonly pivots = CLASSES.map(() => NO_JOB);
  private partitions: PartitionState;
  private delay: DelayState | null;

  constructor(
    machine: Machine,
    private readonly values: MultiQueueValues,
    private readonly delayValues: DelayValues | null,
  ) {
    super(machine);
    this.limits = limitsOf(values);
    this.classOf = new Uint8Array(machine.jobs.count);
    this.release = new Float64Array(machine.jobs.count);
    this.partitions = evenPartitions(machine.processors);
    this.delay = delayValues && initialDelay(delayValues);
  }

  override onArrival(job: JobIndex): void {
    super.onArrival(job);
    this.classify(job);
    const hold = this.delay && this.classOf[job] === LONGEST ? Math.round(this.delay.delay) : 0;
    this.release[job] = this.machine.now + hold;
  }

  override onEnd(job: JobIndex): void {
    super.onEnd(job);
    const { machine, delay, delayValues } = this;
    this.partitions.busy[this.classOf[job]] -= machine.jobs.size[job];
    if (!delay || !delayValues) return;
    const start = machine.startOf(job);
    if (this.classOf[job] === 0)
      countShortJob(delay, start - machine.jobs.submit[job], machine.now - start);
    countCompletion(delay, delayValues);
  }

  pass(): void {
    const { machine, plan } = this;
    const { queue, recorder } = machine;
    const sticky = this.values['pivot-order'] === 'sticky';
    if (sticky && !plan.begin()) this.movePivotsUp();
    do {
      if (!sticky) plan.clear();
      this.placePivots();
    } while (this.scan());
    if (recorder) this.recordWaiting();
    plan.startDue();

    for (const each of CLASSES) machine.plot(each, this.partitions.owned[each]);
    if (!this.delay) return;
    machine.plot(DELAY_SERIES, toSeconds(this.delay.delay));
    let next = Infinity;
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
      if (this.isHeld(job)) next = Math.min(next, this.release[job]);
    }
    if (next < Infinity) machine.wakeAt(OWN_TIMER, next);
  }

  protected override saveOwn(): State {
    const { machine, partitions, delay } = this;
    return {
      partitions: structuredClone(partitions),
      delay: delay && { ...delay },
      release: saveWaiting(machine, this.release),
      runningClasses: machine.running.toArray().map((job) => [job, this.classOf[job]]),
    };
  }

  protected override restoreOwn({ partitions, delay, release, runningClasses }: State): void {
    this.partitions = structuredClone(partitions);
    this.delay = delay && { ...delay };
    restoreWaiting(this.machine, this.release, release);
    for (const job of this.machine.queue.toArray()) this.classify(job);
    for (const [job, jobClass] of runningClasses) this.classOf[job] = jobClass;
  }

  private classify(job: JobIndex): void {
    const length = this.machine.jobs.rankedLength[job];
    const jobClass = this.limits.findIndex((limit) => length <= limit);
    this.classOf[job] = jobClass < 0 ? LONGEST : jobClass;
  }

  private isHeld(job: JobIndex): boolean {
    return this.release[job] > this.machine.now;
  }

  private movePivotsUp(): void {
    const { machine, plan } = this;
    if (plan.compact && !machine.recorder) return;
    const pivots = plan.reservations();
    do plan.compact = true;
    while (pivots.filter(({ job }) => plan.moveUp(job)).length > 0);
    for (const { job, at } of pivots) if (plan.at[job] === at) plan.record('kept', job, at);
  }

  /** Gives the first job of each queue that has no pivot its earliest slot, oldest first. */
  private placePivots(): void {
    const { machine, plan, pivots, classOf } = this;
    const { queue, recorder } = machine;
    let clearsPlan = this.values['pivot-order'] === 'arrival';
    pivots.fill(NO_JOB);
    // A job that was held may be older than its queue's pivot, so those are found first.
    for (let job = queue.first, left = plan.count; left > 0; job = queue.next[job]) {
      if (!plan.holds(job)) continue;
      pivots[classOf[job]] = job;
      left--;
    }
    for (let job = queue.first; job !== NO_JOB && plan.count <= LONGEST; job = queue.next[job]) {
      if (pivots[classOf[job]] !== NO_JOB || this.isHeld(job)) continue;
      pivots[classOf[job]] = job;
      plan.place(job);
      if (!shouldRecord(machine, job)) continue;
      const queueNumber = classOf[job] + 1;
      recorder?.record({ rule: 'pivot-placed', queueNumber, clearsPlan, ...plan.describe(job) });
      clearsPlan = false;
    }
  }

  /** Starts jobs in arrival order. Returns true as soon as one was a pivot, since that makes another. */
  private scan(): boolean {
    const { machine, plan } = this;
    const { queue, jobs } = machine;
    for (let job = queue.first; job !== NO_JOB && machine.free > 0; job = queue.next[job]) {
      if (jobs.size[job] > machine.free || this.isHeld(job)) continue;
      const isPivot = plan.holds(job);
      if (!(isPivot ? plan.startIfDue(job) : plan.tryStart(job))) continue;
      occupy(this.partitions, this.classOf[job], jobs.size[job]);
      if (isPivot) return true;
    }
    return false;
  }

  private recordWaiting(): void {
    const { machine, plan } = this;
    const { recorder, jobs } = machine;
    const waiting = machine.queue.toArray();
    if (recorder?.focus === NO_JOB && waiting.length > 0) {
      const partitions = CLASSES.map((each) => this.describePartition(each, waiting));
      const figure = { kind: 'partitions', processors: machine.processors, partitions } as const;
      recorder.record({ rule: 'queued', verdict: 'note', job: NO_JOB, figure });
    }
    for (const job of waiting) {
      const until = this.release[job];
      const hold = until - jobs.submit[job];
      if (this.isHeld(job))
        recorder?.record({ rule: 'long-job-held', verdict: 'refuse', job, until, hold });
      else if (!plan.holds(job)) plan.recordRefusal(job);
    }
  }

  private describePartition(jobClass: number, waiting: JobIndex[]): Partition {
    const pivot = this.pivots[jobClass];
    const members = waiting.filter((job) => this.classOf[job] === jobClass);
    const jobs = members
      .toSorted((a, b) => +(b === pivot) - +(a === pivot))
      .slice(0, MOST_JOBS_DRAWN);
    return {
      title: classTitles(this.values)[jobClass],
      owned: this.partitions.owned[jobClass],
      busy: this.partitions.busy[jobClass],
      jobs,
      waiting: members.length,
      pivot,
      held: jobs.filter((job) => this.isHeld(job)),
    };
  }
}
