/** Slurm's two loops, after job_scheduler.c and backfill.c. Neither takes any time. */
import { formatCount } from '../../../base/format';
import { NO_JOB, toMs, type JobIndex, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { Scheduler } from '../../../engine/machine/scheduler';
import type { NodeModel } from '../../../workload/machine/node-model';
import { MOST_BARS } from '../../framework/definition/figures';
import { shouldRecord } from '../../shared/reasons/blockers';
import { Cycles, NO_PROSPECT, type CyclesState, type Prospect } from './cycles';
import type { MultifactorDecision, NotTested } from './decisions';
import { Priorities, type PrioritiesState } from './priorities';
import type { Resources } from './resources';
import { nextTick, type MultifactorValues } from './values';

interface State {
  cycles: CyclesState;
  prospect: Prospect;
  fullPass: Ms;
  priorities: PrioritiesState;
}

type Quota = Pick<NotTested, 'setting' | 'value'>;

const TIMER = 0;

export class MultifactorScheduler implements Scheduler<State> {
  private readonly priorities: Priorities;
  private readonly period: Ms;
  private readonly interval: Ms;
  private readonly cycles: Cycles;
  /** As the last pass left things, for the cycles that are passed over before the next. */
  private prospect = NO_PROSPECT;
  /** When the main loop next goes through the whole queue, if no job arrives or ends. */
  private fullPass: Ms = Infinity;
  /** For explanations: the blocked job that kept the main loop from each other job. */
  private readonly heads = new Map<JobIndex, JobIndex | undefined>();

  constructor(
    private readonly machine: Machine<MultifactorDecision>,
    private readonly values: MultifactorValues,
    private readonly resources: Resources,
    model?: NodeModel,
  ) {
    this.priorities = new Priorities(machine, values, model);
    this.period = toMs(values['priority-calc-period']);
    this.interval = values['bf-interval'] === 'off' ? Infinity : toMs(values['bf-interval']);
    this.cycles = new Cycles(this.interval, this.period);
  }

  onArrival(job: JobIndex): void {
    this.priorities.onArrival(job);
  }

  onEnd(job: JobIndex): void {
    this.priorities.onEnd(job);
  }

  pass(): void {
    const { machine, priorities, resources, cycles } = this;
    const { now, queue, recorder, statistics } = machine;
    for (const job of priorities.uncharged()) priorities.onStart(job, resources.heldBy(job));
    cycles.catchUp(now, this.prospect);
    const isEvent = machine.anyEnded || machine.anyCorrected || machine.firstArrival !== NO_JOB;
    if (isEvent) cycles.noteChange(now);
    const isWatched = Boolean(recorder ?? statistics);
    const isUseful = this.anyCanStart();
    let order: readonly JobIndex[] = isUseful || isWatched ? priorities.order() : [];
    if (recorder?.focus === NO_JOB) this.recordOrder(order);

    if (this.heads.size > 0) this.heads.clear();
    if (isEvent || now === this.fullPass) {
      const depth = this.mainDepth();
      // The full pass matters only for the jobs that this one leaves out, or once priorities have changed.
      const changes = queue.length > depth ? now + 1 : nextTick(now, this.period);
      this.fullPass = this.fullPassFrom(changes);
      if (this.mainLoop(order, depth)) {
        cycles.noteChange(now);
        order = order.filter((job) => queue.has(job));
      }
    }

    // Between cycles, an explanation shows what a cycle would find.
    const isDue = now === cycles.next;
    const waiting = queue.length;
    if (isDue || isWatched) this.backfill(order, isDue);
    if (isDue) {
      this.prospect = this.findProspect();
      cycles.end(queue.length < waiting, this.prospect);
    }
    if (queue.length < waiting) this.fullPass = Math.min(this.fullPass, this.fullPassFrom(now + 1));

    const next = Math.min(cycles.next, this.fullPass > now ? this.fullPass : Infinity);
    const wakes = isUseful && next < Infinity && this.anyCanStart();
    if (wakes) machine.wakeAt(TIMER, next);
    else machine.cancelWake(TIMER);
    // Finding the prospect takes a plan, and with the timer set no cycle is passed over.
    if (!isDue) this.prospect = wakes ? NO_PROSPECT : this.findProspect();
  }

  save(): State {
    const { cycles, prospect, fullPass, priorities } = this;
    return { cycles: cycles.save(), prospect, fullPass, priorities: priorities.save() };
  }

  restore({ cycles, prospect, fullPass, priorities }: State): void {
    this.cycles.restore(cycles);
    this.prospect = prospect;
    this.fullPass = fullPass;
    this.priorities.restore(priorities);
  }

  /** While no job has room, neither loop can do anything before the next event, so neither is woken. */
  private anyCanStart(): boolean {
    const { queue, free } = this.machine;
    let job = free > 0 ? queue.first : NO_JOB;
    while (job !== NO_JOB && !this.canStart(job)) job = queue.next[job];
    // Testing a job against outages begins a plan, which must not last into the next pass.
    this.resources.clear();
    return job !== NO_JOB;
  }

  private canStart(job: JobIndex): boolean {
    return this.resources.withinLimits(job) && this.resources.fits(job);
  }

  private start(job: JobIndex, rule: 'main-starts' | 'fits-around'): void {
    this.resources.start(job, rule);
    this.priorities.onStart(job, this.resources.heldBy(job));
  }

  private fullPassFrom(time: Ms): Ms {
    return nextTick(time - 1, toMs(this.values['sched-interval']));
  }

  private mainDepth(): number {
    const { now } = this.machine;
    return now === this.fullPassFrom(now) ? Infinity : this.values['default-queue-depth'];
  }

  /** Returns whether it started any job. It never reads backfill's plan. */
  private mainLoop(order: readonly JobIndex[], depth: number): boolean {
    const { resources, machine } = this;
    const waiting = machine.queue.length;
    for (let place = 0; place < order.length; place++) {
      const job = order[place];
      if (machine.recorder) this.heads.set(job, resources.closedBy(job, true));
      else if (place >= depth) break;
      if (place >= depth || resources.closedBy(job) !== undefined) continue;
      if (!resources.withinLimits(job)) continue;
      if (resources.fits(job)) this.start(job, 'main-starts');
      else resources.close(job);
    }
    resources.clear();
    return machine.queue.length < waiting;
  }

  private findProspect(): Prospect {
    const { machine, values } = this;
    if (machine.queue.length === 0 || this.interval === Infinity) return NO_PROSPECT;
    const latest = machine.now + toMs(values['bf-window']);
    const order = () => this.priorities.order();
    const changes = this.resources.planIsChange(order, values['bf-max-job-test'], latest);
    return { anyWaiting: true, changes, marks: changes && machine.free > 0 };
  }

  private backfill(order: readonly JobIndex[], isDue: boolean): void {
    const { machine, resources, values } = this;
    const { recorder, statistics, jobs } = machine;
    const most = this.interval < Infinity ? values['bf-max-job-test'] : 0;
    const { 'bf-max-job-user': perUser, 'bf-max-job-array-resv': perArray } = values;
    const ofUser = new Map<number, number>();
    const ofArray = new Map<number, number>();
    let tested = 0;
    const quotaUsed = (user: number, array: number): Quota | undefined => {
      if (most === 0) return { setting: 'bf_interval', value: -1 };
      if (tested >= most) return { setting: 'bf_max_job_test', value: most };
      if (perUser > 0 && ofUser.get(user) === perUser)
        return { setting: 'bf_max_job_user', value: perUser };
      if (array >= 0 && ofArray.get(array) === perArray)
        return { setting: 'bf_max_job_array_resv', value: perArray };
      return undefined;
    };
    let last = order.length - 1;
    for (let place = 0; place <= last; place++) {
      if (!recorder && tested >= most) break;
      // The plan lasts for one cycle, so it matters only up to the last job that still has room.
      if (!recorder && !statistics) while (last >= place && !this.canStart(order[last])) last--;
      if (place > last) break;
      const job = order[place];
      const user = jobs.user[job];
      const array = jobs.array?.[job] ?? -1;
      const quota = quotaUsed(user, array);
      if (!resources.withinLimits(job)) resources.recordRefusal(job);
      else if (quota) this.recordUntested(job, quota);
      else {
        tested++;
        if (perUser > 0) ofUser.set(user, (ofUser.get(user) ?? 0) + 1);
        if (!resources.fits(job)) {
          if (array >= 0) ofArray.set(array, (ofArray.get(array) ?? 0) + 1);
          this.plan(job);
        } else if (isDue) this.start(job, 'fits-around');
        else this.planForCycle(job);
      }
    }
    resources.clear();
  }

  private plan(job: JobIndex): void {
    const { machine, resources } = this;
    const mayReserve = resources.mayReserve(job);
    const slot =
      mayReserve && resources.earliest(job, machine.now + toMs(this.values['bf-window']));
    if (shouldRecord(machine, job)) {
      const told = { job, ...resources.obstacleOf(job) };
      machine.recorder?.record(
        slot
          ? { rule: 'in-window', verdict: 'reserve', ...slot, ...told }
          : { rule: mayReserve ? 'past-window' : 'no-reserve', verdict: 'refuse', ...told },
      );
    }
    if (slot) resources.reserve(job, slot);
  }

  private planForCycle(job: JobIndex): void {
    const { machine, resources } = this;
    const slot = resources.earliest(job, machine.now)!;
    if (shouldRecord(machine, job)) {
      const told = { job, cycle: this.cycles.next, ...this.passedOver(job) };
      machine.recorder?.record({ rule: 'awaits-backfill', verdict: 'reserve', ...slot, ...told });
    }
    resources.reserve(job, slot, true);
  }

  private passedOver(job: JobIndex) {
    const head = this.heads.get(job);
    return head !== undefined && this.machine.queue.has(head) ? { head, blockers: [head] } : {};
  }

  private recordUntested(job: JobIndex, cause: Quota): void {
    const { machine, resources } = this;
    if (!shouldRecord(machine, job)) return;
    if (!resources.fits(job)) return resources.recordRefusal(job);
    machine.recorder?.record({
      rule: 'not-tested',
      verdict: 'refuse',
      job,
      ...cause,
      ...this.passedOver(job),
    });
  }

  private recordOrder(order: readonly JobIndex[]): void {
    if (order.length < 2) return;
    const bars = order.slice(0, MOST_BARS).map((job) => {
      const value = this.priorities.priorityOf(job);
      return { job, value, text: formatCount(value) };
    });
    this.machine.recorder?.record({
      rule: 'ordered',
      verdict: 'note',
      job: NO_JOB,
      by: this.priorities.hasTiers
        ? 'by reservation, partition tier and then priority'
        : 'by priority',
      order: [...order],
      overdue: [],
      figure: { kind: 'bars', caption: 'Priority', bars },
      queue: { order: [...order], overdue: 0 },
    });
  }
}
