import type { Ms } from '../../../base/units';

/** From `from` on, `busy` processors were in use, after `before` processor-milliseconds in all. */
interface UseStep {
  from: Ms;
  busy: number;
  before: number;
}

export interface TrailingState {
  open: UseStep;
  /** Of the steps that have ended, only those in which the span of a coming check begins. */
  kept: UseStep[];
}

/** The mean number of busy processors over some spans, as seen from checks at regular times. */
export class TrailingUse {
  private open: UseStep;
  private kept: UseStep[] = [];

  constructor(
    private readonly origin: Ms,
    private readonly interval: Ms,
    private readonly spans: Ms[],
  ) {
    this.open = { from: origin, busy: 0, before: 0 };
  }

  update(now: Ms, busy: number): void {
    const { open, origin, interval } = this;
    if (busy === open.busy) return;
    const checksBefore = (time: Ms) => Math.ceil((time - origin) / interval);
    if (this.spans.some((span) => checksBefore(now + span) > checksBefore(open.from + span)))
      this.kept.push(open);
    this.open = { from: now, busy, before: this.usedUntil(now, open) };
  }

  /** At a check: the mean over each span, which reaches back no further than the origin. */
  means(now: Ms): number[] {
    const { kept, open, origin } = this;
    const earliest = now - Math.max(...this.spans);
    while (kept.length > 1 && kept[1].from <= earliest) kept.shift();
    return this.spans.map((span) => {
      const from = now - span;
      if (from <= origin) return this.usedUntil(now, open) / (now - origin);
      const step = open.from <= from ? open : kept.findLast((each) => each.from <= from)!;
      return (this.usedUntil(now, open) - this.usedUntil(from, step)) / span;
    });
  }

  save(): TrailingState {
    return { open: this.open, kept: [...this.kept] };
  }

  restore({ open, kept }: TrailingState): void {
    this.open = open;
    this.kept = [...kept];
  }

  private usedUntil(time: Ms, { from, busy, before }: UseStep): number {
    return before + busy * (time - from);
  }
}
