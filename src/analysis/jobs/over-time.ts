import { gather } from '../../base/columns';
import { toSeconds, type Ms, type TimeRange } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import { NO_SEGMENT } from '../../engine/schedule/segment-log';
import type { Workload } from '../../workload/workload';
import { queuedAt } from './arrivals';
import { QueueHistory } from './queue-history';

/** Series over `range`. Each value is the exact mean, or the peak, over one of some equal stretches of time. */
export interface OverTime {
  range: TimeRange;
  /** The share of the processors that jobs hold. */
  utilisation: number[];
  queueLength: number[];
  /** The most jobs that any instant leaves waiting. */
  queuePeak: number[];
  /** The sum of the waits so far of the waiting jobs, in seconds. */
  queueDepth: number[];
}

/** Sums straight lines, each over its own stretch, in time that does not depend on their lengths. */
class Integral {
  private readonly partial: Float64Array;
  /** What is added to the line that covers each bin whole, from this bin on. */
  private readonly levelChange: Float64Array;
  private readonly slopeChange: Float64Array;

  constructor(private readonly bins: number) {
    this.partial = new Float64Array(bins + 1);
    this.levelChange = new Float64Array(bins + 1);
    this.slopeChange = new Float64Array(bins + 1);
  }

  /** Adds level + slope × t, where t counts bins. */
  add(from: number, to: number, level: number, slope = 0): void {
    const start = Math.max(0, from);
    const end = Math.min(this.bins, to);
    if (start >= end) return;
    const first = Math.floor(start);
    const last = Math.floor(end);
    const firstEnd = Math.min(end, first + 1);
    this.partial[first] += (firstEnd - start) * (level + (slope * (start + firstEnd)) / 2);
    if (first === last) return;
    this.partial[last] += (end - last) * (level + (slope * (last + end)) / 2);
    this.levelChange[first + 1] += level;
    this.levelChange[last] -= level;
    this.slopeChange[first + 1] += slope;
    this.slopeChange[last] -= slope;
  }

  means(): number[] {
    let level = 0;
    let slope = 0;
    return Array.from({ length: this.bins }, (_, bin) => {
      level += this.levelChange[bin];
      slope += this.slopeChange[bin];
      // Rounding can leave a trace below 0.
      return Math.max(0, this.partial[bin] + level + slope * (bin + 0.5));
    });
  }
}

/** As much of a schedule as these charts read, which a log's own record can supply too. */
export type Segments = Pick<Schedule, 'length' | 'job' | 'start' | 'end' | 'processors' | 'log'> &
  Partial<Pick<Schedule, 'outcome' | 'eligible' | 'released'>>;

const histories = new WeakMap<Segments, QueueHistory>();

/**
 * The number of jobs waiting, which the charts and the queue band share. A log's own record has no
 * outcomes. It is in order of arrival, and lacks the jobs whose wait is unknown.
 */
export function historyOf(workload: Workload, schedule: Segments): QueueHistory {
  const { length, job, start, outcome } = schedule;
  const history =
    histories.get(schedule) ??
    (outcome
      ? new QueueHistory(workload, schedule)
      : new QueueHistory(
          { count: length, submit: gather(queuedAt({ workload, schedule }), job).sort() },
          { ...schedule, start: start.toSorted(), eligible: null },
        ));
  histories.set(schedule, history);
  return history;
}

/** The series of a finished run. A job that was killed or suspended waits anew from then. */
export function overTime(
  { workload, schedule }: { workload: Workload; schedule: Segments },
  range: TimeRange,
  bins: number,
): OverTime {
  const { length, job, start, end, processors, log } = schedule;
  const arrival = queuedAt({ workload, schedule });
  const width = (range.to - range.from) / bins;
  const inBins = (time: Ms) => (time - range.from) / width;
  const [busy, waiting, waited] = [0, 1, 2].map(() => new Integral(bins));
  for (let segment = 0; segment < length; segment++) {
    const previous = log?.previous[segment] ?? NO_SEGMENT;
    const queued = inBins(previous === NO_SEGMENT ? arrival[job[segment]] : end[previous]);
    const started = inBins(start[segment]);
    busy.add(started, inBins(end[segment]), processors[segment]);
    waiting.add(queued, started, 1);
    waited.add(queued, started, -queued, 1);
  }
  return {
    range,
    utilisation: busy.means().map((held) => held / workload.processors),
    queueLength: waiting.means(),
    queuePeak: Array.from(historyOf(workload, schedule).over(range.from, width, bins).peak),
    queueDepth: waited.means().map((each) => toSeconds(each * width)),
  };
}
