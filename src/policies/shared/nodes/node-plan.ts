import type { JobIndex, Ms } from '../../../base/units';
import type { NodeMachine, Slot } from '../../../engine/machine/nodes';
import type { Reservation } from '../../../engine/machine/scheduler';
import { shouldRecord } from '../reasons/blockers';
import { obstacleOn, recordWait } from './reasons';
import { startOn } from './steps';

const NEXT_RESERVATION_TIMER = 0;

/**
 * Reservations on nodes that last until their jobs start. A job counts against its limits from when
 * it gets one, so that no limit can break the promise. The nodes hold all the state.
 */
export class NodePlan {
  constructor(private readonly machine: NodeMachine) {}

  holds(job: JobIndex): boolean {
    return this.machine.nodes.reserved.has(job);
  }

  reserve(job: JobIndex, slot: Slot): void {
    const { nodes, statistics } = this.machine;
    nodes.admit(job);
    nodes.reserve(job, slot);
    statistics?.promise(job, slot.at);
  }

  /** Gives a job that has no reservation its earliest slot. */
  place(job: JobIndex, rule: string, from: Ms = Infinity): void {
    this.reserve(job, this.machine.nodes.earliest(job));
    this.record(rule, job, from);
  }

  /** Opens a pass. After an overrun every job is placed again, and after an end each is moved up once. */
  begin(inOrder: () => JobIndex[]): void {
    const { nodes, now, anyEnded, anyCorrected, recorder } = this.machine;
    let isStale = anyCorrected;
    for (const { at } of nodes.reserved.values()) isStale ||= at < now;
    if (isStale) {
      const plan = this.reservations().sort((a, b) => a.at - b.at);
      const granted = [...nodes.reserved.keys()];
      nodes.releaseAll();
      for (const { job, at } of plan) this.place(job, 'replanned', at);
      for (const job of granted) nodes.reserve(job, nodes.reserved.get(job)!);
    } else if (anyEnded || recorder) {
      for (const job of inOrder()) {
        const from = nodes.reserved.get(job)?.at;
        if (from !== undefined)
          this.record(anyEnded && nodes.moveUp(job) ? 'compressed' : 'kept', job, from);
      }
    }
  }

  /** Starts every job that is reserved for now, by default in order of arrival, and sets a timer for the next one. */
  startDue(asGranted = false): void {
    const { machine } = this;
    const { nodes, now, jobs } = machine;
    const due: JobIndex[] = [];
    let next = Infinity;
    nodes.reserved.forEach(({ at }, job) => {
      if (at <= now) due.push(job);
      else if (at < next) next = at;
    });
    if (!asGranted) due.sort((a, b) => jobs.submit[a] - jobs.submit[b] || a - b);
    for (const job of due) {
      const { placement } = nodes.reserved.get(job)!;
      if (nodes.isIdle(placement)) startOn(machine, job, placement, 'due');
      else recordWait(machine, job);
    }
    if (next === Infinity) machine.cancelWake(NEXT_RESERVATION_TIMER);
    else machine.wakeAt(NEXT_RESERVATION_TIMER, next);
  }

  reservations(): Reservation[] {
    const { nodes, queue } = this.machine;
    return queue
      .toArray()
      .filter((job) => this.holds(job))
      .map((job) => ({
        job,
        at: nodes.reserved.get(job)!.at,
        placement: nodes.reserved.get(job)!.placement,
      }));
  }

  /** Takes a starting state's reservations if each still has its nodes, and otherwise none. */
  adopt(reservations: Reservation[]): boolean {
    const { nodes, now } = this.machine;
    const isKept = ({ job, at, placement }: Reservation) => {
      const isSound =
        placement && at >= now && nodes.withinLimits(job) && nodes.hasRoom(job, { at, placement });
      if (isSound) this.reserve(job, { at, placement });
      return isSound;
    };
    if (reservations.every(isKept)) return true;
    nodes.releaseAll();
    for (const { job } of reservations) nodes.dismiss(job);
    return false;
  }

  private record(rule: string, job: JobIndex, from: Ms): void {
    const { machine } = this;
    if (!shouldRecord(machine, job)) return;
    const { at, placement } = machine.nodes.reserved.get(job)!;
    const inTheWay = at > machine.now ? obstacleOn(machine, job) : { obstacle: null };
    const decision = { rule, verdict: 'reserve' as const, job, at, from, placement, ...inTheWay };
    machine.recorder?.record(decision);
  }
}
