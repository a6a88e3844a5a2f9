/** The adjusted estimates of Tang, Desai, Buettner and Lan. */
import { bisectLeft } from 'd3-array';
import { counted, formatPercent } from '../../../base/format';
import { DAY, SECOND, type JobIndex, type Ms } from '../../../base/units';
import { UNKNOWN_USER } from '../../../workload/trace/trace';
import type { Workload } from '../../../workload/workload';
import { Histories, type Grounds, type KeyOf, type Method } from './histories';
import type { AdjustedValues } from './parameters';

const BINS = 20;

/** The sorted ratios of a window of one history. The next job's window is seldom far off. */
interface RatioWindow {
  from: number;
  to: number;
  sorted: number[];
}

function keyFor({ user, group }: Workload, key: AdjustedValues['key']): KeyOf {
  return (job, estimate) => {
    if (key === 'project') return group[job];
    if (user[job] === UNKNOWN_USER) return null;
    if (key === 'user') return user[job];
    return `${user[job]} ${group[job]} ${key === 'user-project' ? '' : estimate}`;
  };
}

/** Rounds a length to the nearest second, from 1 s up to the estimate. */
export const roundWithin = (length: Ms, estimate: Ms): Ms =>
  Math.min(estimate, SECOND * Math.max(1, Math.round(length / SECOND)));

export class Adjusted implements Method {
  private readonly histories: Histories;
  private readonly windows = new Map<readonly JobIndex[], RatioWindow>();

  constructor(
    private readonly workload: Workload,
    private readonly values: AdjustedValues,
  ) {
    this.histories = new Histories(workload, keyFor(workload, values.key));
  }

  learn(job: JobIndex, end: Ms): void {
    this.histories.add(job, end);
  }

  predict(job: JobIndex, estimate: Ms): Ms {
    const ratios = this.ratios(job, estimate);
    if (ratios.length < this.values['min-jobs']) return estimate;
    const ratio = Math.max(this.values['min-ratio'], this.percentileOf(ratios));
    return ratio === 1 ? estimate : roundWithin(ratio * estimate, estimate);
  }

  explain(job: JobIndex, estimate: Ms): Grounds {
    const { percentile, 'min-jobs': fewest, 'min-ratio': least } = this.values;
    const ratios = this.ratios(job, estimate);
    const similar = counted(ratios.length, 'similar job');
    if (ratios.length < fewest)
      return { basis: `with ${similar} finished and ${fewest} needed, the estimate stands` };
    const mark = this.percentileOf(ratios);
    const counts = Array<number>(BINS).fill(0);
    for (const ratio of ratios) counts[Math.ceil(ratio * BINS) - 1]++;
    return {
      basis:
        `of ${similar}, ${percentile}% used no more than ${formatPercent(mark)} of their estimate` +
        (mark < least ? `, but none is scaled below ${formatPercent(least)}` : ''),
      figure: { kind: 'ratios', counts, percentile, mark },
    };
  }

  private percentileOf(sorted: number[]): number {
    return sorted[Math.ceil((this.values.percentile * sorted.length) / 100) - 1];
  }

  /** Runtime ÷ estimate of the similar jobs that ended within the history window, sorted. */
  private ratios(job: JobIndex, asked: Ms): number[] {
    const { submit, runtime, estimate } = this.workload;
    const days = this.values['history-days'];
    const { jobs, count: to } = this.histories.before(job, asked);
    const from = days === 'all' ? 0 : this.histories.endedBefore(jobs, submit[job] - days * DAY);
    if (from === to) return [];

    let recent = this.windows.get(jobs);
    if (!recent || recent.to <= from || recent.from >= to) {
      this.windows.set(jobs, (recent = { from, to: from, sorted: [] }));
    }
    const { sorted } = recent;
    const ratio = (i: number) => Math.min(1, runtime[jobs[i]] / estimate[jobs[i]]);
    const add = (i: number) => sorted.splice(bisectLeft(sorted, ratio(i)), 0, ratio(i));
    const remove = (i: number) => sorted.splice(bisectLeft(sorted, ratio(i)), 1);
    while (recent.from < from) remove(recent.from++);
    while (recent.to > to) remove(--recent.to);
    while (recent.from > from) add(--recent.from);
    while (recent.to < to) add(recent.to++);
    return sorted;
  }
}
