import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { FlexibleMachine } from '../../../engine/machine/flexible-machine';
import type { Profile } from '../../../engine/machine/profile';
import { wholePart } from '../../../workload/job-models/models';
import type { ChoicesFigure } from '../../framework/definition/figures';
import type { ReservationTable } from '../../shared/plans/reservation-table';

export interface SizingValues {
  'fair-share': 'none' | 'share-linear' | 'share-sqrt' | 'share-sqrt-parallel';
  wf: number;
  gap: number;
  'candidate-sizes': number | 'all';
}

export interface Choice {
  size: number;
  at: Ms;
  end: Ms;
}

/** A job's estimated time on one processor. Jobs are asked about at every pass, so it is kept. */
export class SequentialTimes {
  private readonly times: Float64Array;

  constructor(private readonly machine: FlexibleMachine) {
    this.times = new Float64Array(machine.jobs.count);
  }

  of(job: JobIndex): Ms {
    return (this.times[job] ||= this.machine.jobModels.estimateOn(job, 1));
  }

  /** The sum of `weight` over the running and the waiting jobs. */
  total(weight: (job: JobIndex) => number): number {
    const { queue, running } = this.machine;
    let sum = 0;
    const byEnd = running.byFallingEnd();
    for (let i = 0; i < running.length; i++) sum += weight(byEnd[i]);
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) sum += weight(job);
    return sum;
  }
}

const MOST_CHOICES_DRAWN = 16;
/** How many jobs' candidate lengths are kept. */
const REMEMBERED = 4096;

/** Sizes are spread up to the cap, since spreading to the maximum would leave few below it. */
const candidate = (min: number, span: number, gaps: number, i: number) =>
  i === 0 ? min : min + Math.round((i * span) / gaps);

/** The sizes that a job may be given, rising, and its estimate at each. */
interface Candidates {
  job: JobIndex;
  span: number;
  /** The place of the last. */
  gaps: number;
  sizes: number[];
  lengths: Ms[];
}

/** The fair-share cap on a job's size, and its best choice below that. */
export class Sizing {
  readonly sequential: SequentialTimes;
  private totalWeight = NaN;
  private readonly known = Array<Candidates | undefined>(REMEMBERED);
  /** Each job's weight is kept, since every pass sums them all. */
  private readonly isWeighed: Uint8Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly machine: FlexibleMachine,
    private readonly table: ReservationTable,
    private readonly values: SizingValues,
  ) {
    this.sequential = new SequentialTimes(machine);
    this.isWeighed = new Uint8Array(machine.jobs.count);
    this.weights = new Float64Array(machine.jobs.count);
  }

  /** Sums the jobs' weights. Call it once in a pass, before asking for any cap. */
  weigh(): void {
    if (this.values['fair-share'] === 'none') return;
    this.totalWeight = this.sequential.total((job) => this.weightOf(job));
  }

  capOf(job: JobIndex): number {
    const { processors, jobModels } = this.machine;
    const { min, max } = jobModels.of(job);
    const { wf, gap } = this.values;
    if (this.values['fair-share'] === 'none' || min === max) return max;
    const cap = wholePart(processors * Math.min(gap, (wf * this.weightOf(job)) / this.totalWeight));
    return Math.max(min, Math.min(max, cap));
  }

  /**
   * The earliest estimated finish; of equals, the fewest processors. For a job whose reservation has
   * just been lifted out, pass that as `held`: the choice then starts no later.
   */
  best(job: JobIndex, held: Ms = Infinity): Choice {
    const { now, jobs, recorder } = this.machine;
    if (recorder)
      return this.choicesBy(job, held).reduce((best, choice) =>
        choice.end < best.end ? choice : best,
      );
    // Wide sizes end soonest as a rule, so they go first, and cut short the search for the others.
    const { gaps, sizes, lengths } = this.candidatesOf(job);
    const best = { size: 0, at: NaN, end: Infinity };
    for (let i = gaps; i >= 0; i--) {
      const size = sizes[i];
      const length = lengths[i];
      const latest = Math.min(held, best.end - length);
      const at =
        latest < now ? Infinity : this.table.profile.earliestWithin(size, length, 0, latest);
      if (at === Infinity) continue;
      best.size = size;
      best.at = at;
      best.end = at + length;
    }
    return best.size > 0 ? best : this.choice(job, jobs.size[job]);
  }

  /** False if the job's best choice cannot start now. `lowest` is a lowered profile with no less room than the plan. */
  mightStart(job: JobIndex, lowest: Profile): boolean {
    const { now, free, jobModels } = this.machine;
    if (jobModels.of(job).min > free) return false;
    const { gaps, sizes, lengths } = this.candidatesOf(job);
    let shortest = Infinity;
    for (let i = 0; i <= gaps && sizes[i] <= free; i++)
      if (lengths[i] < shortest && lowest.firstShortage(sizes[i], lengths[i]) === Infinity)
        shortest = lengths[i];
    if (shortest === Infinity) return false;
    // A size that ends sooner than any that can start now is a better choice.
    for (let i = gaps; i >= 0; i--) {
      const latest = now + shortest - 1 - lengths[i];
      if (
        latest >= now &&
        this.table.profile.earliestWithin(sizes[i], lengths[i], 0, latest) < Infinity
      )
        return false;
    }
    return true;
  }

  figure(job: JobIndex, chosen: number, held: Ms = Infinity): ChoicesFigure {
    const { now, jobModels } = this.machine;
    const all = this.choicesBy(job, held);
    const every = Math.ceil(all.length / MOST_CHOICES_DRAWN);
    const choices = all.filter(({ size }, i) => i % every === 0 || size === chosen);
    const cap = this.capOf(job);
    const { max } = jobModels.of(job);
    return {
      kind: 'choices',
      job,
      now,
      chosen,
      cap,
      held: held < Infinity,
      choices: max > Math.max(cap, chosen) ? [...choices, this.choice(job, max)] : choices,
    };
  }

  private weightOf(job: JobIndex): number {
    if (!this.isWeighed[job]) this.weights[job] = this.findWeight(job);
    this.isWeighed[job] = 1;
    return this.weights[job];
  }

  private findWeight(job: JobIndex): number {
    const share = this.values['fair-share'];
    if (share === 'share-linear') return this.sequential.of(job);
    const isSerial = share === 'share-sqrt-parallel' && this.machine.jobModels.of(job).max === 1;
    return isSerial ? 0 : Math.sqrt(this.sequential.of(job));
  }

  private choice(job: JobIndex, size: number): Choice {
    const length = this.machine.jobModels.estimateOn(job, size);
    const at = this.table.earliestFor(size, length);
    return { size, at, end: at + length };
  }

  /** If no size within the cap can start by `held`, the job keeps the size that was reserved. */
  private choicesBy(job: JobIndex, held: Ms): Choice[] {
    const inTime = this.choices(job).filter(({ at }) => at <= held);
    return inTime.length > 0 ? inTime : [this.choice(job, this.machine.jobs.size[job])];
  }

  private choices(job: JobIndex): Choice[] {
    const { min } = this.machine.jobModels.of(job);
    const span = this.capOf(job) - min;
    const gaps = this.gapsIn(span);
    return Array.from({ length: gaps + 1 }, (_, i) =>
      this.choice(job, candidate(min, span, gaps, i)),
    );
  }

  /** A job's cap often stays the same from pass to pass. */
  private candidatesOf(job: JobIndex): Candidates {
    const { jobModels } = this.machine;
    const { min } = jobModels.of(job);
    const span = this.capOf(job) - min;
    const known = (this.known[job % REMEMBERED] ??= {
      job: NO_JOB,
      span,
      gaps: 0,
      sizes: [],
      lengths: [],
    });
    if (known.job === job && known.span === span) return known;
    const gaps = this.gapsIn(span);
    const estimateOn = jobModels.estimator(job);
    for (let i = 0; i <= gaps; i++) {
      known.sizes[i] = candidate(min, span, gaps, i);
      known.lengths[i] = estimateOn(known.sizes[i]);
    }
    known.job = job;
    known.span = span;
    known.gaps = gaps;
    return known;
  }

  private gapsIn(span: number): number {
    const wanted = this.values['candidate-sizes'];
    return wanted === 'all' ? span : Math.min(span, wanted - 1);
  }
}
