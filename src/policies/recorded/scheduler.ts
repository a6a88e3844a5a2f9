import { firstAtLeast } from '../../base/columns';
import { MinHeap } from '../../base/heap';
import { NO_JOB, type JobIndex } from '../../base/units';
import type { RecordMachine } from '../../engine/machine/machine';
import type { Scheduler } from '../../engine/machine/scheduler';
import { limitsIn, outageEdges, timeWithCauses, wouldPass } from '../../workload/record/causes';
import { nodeUseOf } from '../../workload/record/node-use';
import { isUnrecorded, startInRecord, type RecordedWorkload } from '../../workload/record/record';
import { downAt } from '../../workload/trace/outages';
import { MOST_BLOCKERS, runningInTheWay, shouldRecord } from '../shared/reasons/blockers';
import type { RecordedDecision } from './decisions';

const NEXT_CHANGE_TIMER = 0;

/** Starts each job when the log says that it started, and says what the log shows of those that wait. */
export class RecordedScheduler implements Scheduler {
  /** The waiting jobs, by when each next changes: as it becomes eligible, and then as it starts. */
  private readonly due = new MinHeap();
  private readonly edges: Float64Array;

  constructor(
    private readonly machine: RecordMachine<RecordedDecision>,
    private readonly record: RecordedWorkload,
  ) {
    this.edges = outageEdges(record);
  }

  onArrival(job: JobIndex): void {
    if (isUnrecorded(this.record, job)) return this.machine.passOver(job);
    const eligible = this.record.record.eligible[job];
    this.due.push(eligible > this.machine.now ? eligible : startInRecord(this.record, job), job);
  }

  pass(): void {
    const { machine, record, due, edges } = this;
    const { now, queue, recorder } = machine;
    while (due.keys[0] === now) {
      const job = due.pop();
      const start = startInRecord(this.record, job);
      if (start > now) due.push(start, job);
      else {
        machine.startRegardless(job);
        recorder?.record({ rule: 'recorded-start', verdict: 'start', job, excess: -machine.free });
      }
    }
    for (let job = recorder ? queue.first : NO_JOB; job !== NO_JOB; job = queue.next[job])
      if (shouldRecord(machine, job)) recorder!.record(this.whyWaiting(job));
    if (due.length === 0) return;
    const edge = edges[firstAtLeast(edges, now + 1)] ?? Infinity;
    // A stated limit counts the jobs of other pools too.
    const sharesLimits = record.pools && record.record.nodeModel?.limits.length;
    const elsewhere = sharesLimits ? nodeUseOf(record)!.seek(now).nextChange : Infinity;
    machine.wakeAt(NEXT_CHANGE_TIMER, Math.min(due.keys[0], edge, elsewhere));
  }

  restore(): void {
    this.due.clear();
    for (const job of this.machine.queue.toArray()) this.onArrival(job);
  }

  /** The causes are those of `splitWaiting`, in the same order. */
  private whyWaiting(job: JobIndex): RecordedDecision {
    const { machine, record } = this;
    const { now, free, processors, jobs } = machine;
    const waits = { verdict: 'refuse', job } as const;
    const until = record.record.eligible[job];
    if (until > now) return { ...waits, rule: 'not-eligible', until };
    const known = timeWithCauses(record);
    if (!known || now < known.from || now > known.to) return { ...waits, rule: 'cause-unknown' };
    const size = jobs.size[job];
    if (size > free) {
      // On nodes counted as pools, a job can be wider than its pool.
      const blockers = runningInTheWay(machine, Math.min(size, processors));
      return { ...waits, rule: 'busy', free: Math.max(0, free), blockers };
    }
    const use = nodeUseOf(record)?.seek(now);
    const shortage = use?.shortage(job);
    if (shortage) return { ...waits, rule: 'short', shortage };
    const down = downAt(record.outages, now, processors);
    if (size > free - down) return { ...waits, rule: 'down', down, isWhole: down === processors };
    const inOutage = use?.shortageInOutage(job);
    if (inOutage) return { ...waits, rule: 'stated-outage', shortage: inOutage };
    const reached = use?.limitReached(job);
    if (reached)
      return {
        ...waits,
        rule: 'stated-limit',
        reached: { ...reached, blockers: [], hasAdmitted: false },
      };
    const limit = limitsIn(record).get(jobs.user[job]);
    if (limit) {
      const own = machine.running.toArray().filter((each) => jobs.user[each] === jobs.user[job]);
      const held = {
        jobs: own.length,
        processors: own.reduce((sum, each) => sum + jobs.size[each], 0),
      };
      if (wouldPass(limit, held, size))
        return { ...waits, rule: 'limit', held, limit, blockers: own.slice(0, MOST_BLOCKERS) };
    }
    return {
      ...waits,
      rule: 'idle',
      free: free - down,
      hasNodes: Boolean(this.record.record.nodeModel),
    };
  }
}
