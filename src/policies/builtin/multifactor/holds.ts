import type { Ms, TimeRange } from '../../../base/units';
import { keepsOut } from '../../../workload/machine/node-model';

/** Whole nodes that the plan, an outage or an advance reservation holds. */
export interface Hold extends TimeRange {
  nodes: number[];
  /** The advance reservation whose jobs may still use them, or −1. */
  reservation: number;
}

/** Backfill's plan. A search sweeps through it in order of time, so it is kept in order of starts and of ends. */
export class Holds {
  readonly byStart: Hold[] = [];
  readonly byEnd: Hold[] = [];

  add(hold: Hold): void {
    const { byStart, byEnd } = this;
    let place = byStart.length;
    for (; place > 0 && byStart[place - 1].from > hold.from; place--)
      byStart[place] = byStart[place - 1];
    byStart[place] = hold;
    for (place = byEnd.length; place > 0 && byEnd[place - 1].to > hold.to; place--)
      byEnd[place] = byEnd[place - 1];
    byEnd[place] = hold;
  }
}

/** A job's span as it moves later and later through a plan, and the holds that come into it and leave it. */
export class Sweep {
  /** How many holds begin before the span's end, and how many are over by its start. */
  private begun = 0;
  private ended = 0;
  private end: Ms = -Infinity;

  constructor(
    private readonly holds: Holds,
    private readonly length: Ms,
    private readonly reservation: number,
    private readonly onChange: (nodes: number[], change: 1 | -1) => void,
  ) {}

  /** Returns the next time at which a hold ends. */
  moveTo(time: Ms): Ms {
    const { byStart, byEnd } = this.holds;
    for (; this.ended < byEnd.length; this.ended++) {
      const hold = byEnd[this.ended];
      if (!keepsOut(hold, this.reservation)) continue;
      if (hold.to > time) break;
      if (hold.from < this.end) this.onChange(hold.nodes, -1);
    }
    this.end = time + this.length;
    for (; this.begun < byStart.length && byStart[this.begun].from < this.end; this.begun++) {
      const hold = byStart[this.begun];
      if (hold.to > time && keepsOut(hold, this.reservation)) this.onChange(hold.nodes, 1);
    }
    return this.ended < byEnd.length ? byEnd[this.ended].to : Infinity;
  }
}
