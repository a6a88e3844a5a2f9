import { MinHeap } from '../../base/heap';
import { NO_JOB, SECOND, type JobIndex, type Ms } from '../../base/units';
import type { Condition, Holds } from '../../workload/transforms/holds';
import type { Workload } from '../../workload/workload';
import type { Held } from '../machine/decisions';
import type { Machine } from '../machine/machine';
import { timerOfJob } from '../machine/timers';
import type { LimitedJobs } from './limited-jobs';

/** How far a job's dependencies have come. */
interface Progress {
  /** By dependency: the conditions whose event is still to come, and the latest time of the others. */
  left: number[];
  metAt: Ms[];
}

export interface HeldState {
  held: JobIndex[];
  progress: [JobIndex, Progress][];
  throttled: [number, JobIndex[]][];
  /** The waiting and running jobs, and when each was released. */
  released: [JobIndex, Ms][];
}

const MOST_NAMED = 12;

/** The jobs that are submitted, but that a dependency or an array's throttle keeps out of the queue. */
export class HeldJobs {
  /** By job: when it joined the queue, or until then when it is submitted. */
  readonly eligible: Float64Array;
  /** The jobs that have joined the queue, in that order. A replay keeps none. */
  released: JobIndex[] | null = null;
  readonly held = new Set<JobIndex>();
  private readonly waitingOn = new Map<JobIndex, [JobIndex, number, Condition][]>();
  private progress = new Map<JobIndex, Progress>();
  /** The held jobs whose dependencies are met at a known time. */
  private readonly due = new MinHeap();
  /** By array: the tasks that only the throttle holds, and those that are waiting or running. */
  private throttled = new Map<number, JobIndex[]>();
  private isThrottled = new Set<JobIndex>();
  private readonly active = new Map<number, Set<JobIndex>>();
  private readonly arraysToCheck = new Set<number>();

  constructor(
    private readonly machine: Machine & { readonly limitedJobs: LimitedJobs | null },
    private readonly workload: Workload,
    private readonly holds: Holds,
  ) {
    this.eligible = workload.submit.slice();
    for (const [job, { all }] of holds.dependencies) {
      for (const [i, conditions] of all.entries()) {
        for (const each of conditions)
          if (!this.waitingOn.get(each.job)?.push([job, i, each]))
            this.waitingOn.set(each.job, [[job, i, each]]);
      }
    }
  }

  /** Every job is submitted here, and comes out of `release`. */
  submit(job: JobIndex): void {
    this.held.add(job);
    this.schedule(job);
  }

  /** The pass that starts a job is the instant's only one, so a job that waits for the start follows a second later. */
  onEvent(job: JobIndex, on: Condition['on']): void {
    for (const [child, i, condition] of this.waitingOn.get(job) ?? []) {
      if (condition.on !== on) continue;
      const progress = this.progressOf(child);
      const delay = Math.max(condition.delay, on === 'start' ? SECOND : 0);
      this.progress.set(child, progress);
      progress.left[i]--;
      progress.metAt[i] = Math.max(progress.metAt[i], this.machine.now + delay);
      if (this.held.has(child) && progress.left[i] === 0) this.schedule(child);
      else if (this.workload.submit[child] < this.machine.now) this.forgetIfDone(child);
    }
    const array = this.arrayOf(job);
    if (on === 'end' && this.active.get(array)?.delete(job)) this.arraysToCheck.add(array);
  }

  /** The jobs that join the queue at this instant, in order. */
  release(): JobIndex[] {
    const { due, machine, throttled, workload } = this;
    const released: JobIndex[] = [];
    while (due.keys[0] <= machine.now) {
      const job = due.pop();
      const array = this.arrayOf(job);
      if (!this.held.has(job) || this.isThrottled.has(job)) continue;
      if (array < 0) this.admit(job, released);
      else {
        if (!throttled.get(array)?.push(job)) throttled.set(array, [job]);
        this.isThrottled.add(job);
        this.arraysToCheck.add(array);
      }
    }
    for (const array of this.arraysToCheck) {
      const tasks = throttled.get(array) ?? [];
      while (tasks.length > 0 && this.activeIn(array).size < workload.throttle![tasks[0]])
        this.admit(tasks.shift()!, released);
      if (tasks.length === 0) throttled.delete(array);
    }
    this.arraysToCheck.clear();
    for (const job of released.sort((a, b) => a - b)) this.released?.push(job);
    return released;
  }

  /** Says why each job is held. */
  record(): void {
    const { recorder } = this.machine;
    for (const job of this.held)
      if (recorder?.focus === NO_JOB || recorder?.focus === job) recorder.record(this.explain(job));
  }

  save(): HeldState {
    const { queue, running, limitedJobs } = this.machine;
    const present = [...queue.toArray(), ...running.toArray(), ...(limitedJobs?.save() ?? [])];
    return structuredClone({
      held: [...this.held],
      progress: [...this.progress],
      throttled: [...this.throttled],
      released: present.map((job): [JobIndex, Ms] => [job, this.eligible[job]]),
    });
  }

  restore(saved: HeldState): void {
    const { held, progress, throttled, released } = structuredClone(saved);
    this.progress = new Map(progress);
    this.throttled = new Map(throttled);
    this.isThrottled = new Set(throttled.flatMap(([, tasks]) => tasks));
    for (const each of [this.held, this.active, this.arraysToCheck, this.due]) each.clear();
    for (const [job, time] of released) {
      this.eligible[job] = time;
      if (this.arrayOf(job) >= 0) this.activeIn(this.arrayOf(job)).add(job);
    }
    for (const job of held) {
      const time = this.metAt(job);
      this.held.add(job);
      if (time > this.machine.now && time < Infinity) this.due.push(time, job);
    }
  }

  private admit(job: JobIndex, released: JobIndex[]): void {
    this.held.delete(job);
    this.isThrottled.delete(job);
    this.forgetIfDone(job);
    this.eligible[job] = this.machine.now;
    if (this.arrayOf(job) >= 0) this.activeIn(this.arrayOf(job)).add(job);
    released.push(job);
  }

  /** For a job that has been submitted. Progress is in every checkpoint, so none may be left behind. */
  private forgetIfDone(job: JobIndex): void {
    if (!this.held.has(job) && this.progress.get(job)?.left.every((n) => n === 0))
      this.progress.delete(job);
  }

  private schedule(job: JobIndex): void {
    const { machine } = this;
    const time = Math.max(machine.now, this.metAt(job));
    if (time === Infinity) return;
    this.due.push(time, job);
    if (time > machine.now) machine.wakeAt(timerOfJob(job), time);
  }

  private progressOf(job: JobIndex): Progress {
    const { all } = this.holds.dependencies.get(job)!;
    return (
      this.progress.get(job) ?? { left: all.map(({ length }) => length), metAt: all.map(() => 0) }
    );
  }

  /** When the job's dependencies are met, or `Infinity` if that is not known yet. */
  private metAt(job: JobIndex): Ms {
    const stated = this.holds.dependencies.get(job);
    if (!stated) return 0;
    const { left, metAt } = this.progressOf(job);
    const times = metAt.map((time, i) => (left[i] > 0 ? Infinity : time));
    return stated.oneIsEnough ? Math.min(...times) : Math.max(...times);
  }

  /** The array that throttles a job, or −1. */
  private arrayOf(job: JobIndex): number {
    const { array, throttle } = this.workload;
    return array && throttle && throttle[job] > 0 ? array[job] : -1;
  }

  private activeIn(array: number): Set<JobIndex> {
    if (!this.active.has(array)) this.active.set(array, new Set());
    return this.active.get(array)!;
  }

  private explain(job: JobIndex): Held {
    const { now, queue, running, limitedJobs } = this.machine;
    const base = { rule: 'held', verdict: 'refuse', job } as const;
    const until = this.metAt(job);
    if (until <= now) {
      const blockers = [...this.activeIn(this.arrayOf(job))].sort((a, b) => a - b);
      const throttle = this.workload.throttle![job];
      return { ...base, cause: 'throttle', throttle, blockers: blockers.slice(0, MOST_NAMED) };
    }
    if (until < Infinity) return { ...base, cause: 'delay', until };
    const isRunning = new Set(running.toArray());
    const isToCome = ({ job: other, on }: Condition) =>
      queue.has(other) ||
      this.held.has(other) ||
      Boolean(limitedJobs?.has(other)) ||
      this.workload.submit[other] > now ||
      (on === 'end' && isRunning.has(other));
    const toCome = this.holds.dependencies.get(job)!.all.flat().filter(isToCome);
    const { on } = toCome[0];
    const blockers = toCome.filter((each) => each.on === on).map((each) => each.job);
    return { ...base, cause: on, blockers: [...new Set(blockers)].slice(0, MOST_NAMED) };
  }
}
