import { NO_JOB, type JobIndex } from '../../base/units';
import { UNKNOWN_USER } from '../../workload/trace/trace';
import { limitOf, type LimitsOnUsers } from '../../workload/trace/user-limits';
import type { Held } from '../machine/decisions';
import type { Machine } from '../machine/machine';

interface UserJobs {
  /** What the user has running or in the queue. */
  jobs: number;
  processors: number;
  /** The jobs that wait for room under the limits, oldest first. */
  held: Set<JobIndex>;
}

const MOST_NAMED = 12;

/**
 * The jobs that a limit on their user keeps out of the queue. A user's jobs are let in oldest first,
 * and count against the limits from then until they end. No policy can therefore break a limit, and
 * no limit can break a policy's promise.
 */
export class LimitedJobs {
  private readonly users = new Map<number, UserJobs>();
  private readonly toCheck = new Set<number>();

  constructor(
    private readonly machine: Machine,
    private readonly limits: LimitsOnUsers,
  ) {}

  has(job: JobIndex): boolean {
    return this.users.get(this.machine.jobs.user[job])?.held.has(job) ?? false;
  }

  /** Every job is submitted here, and comes out of `release`. */
  submit(job: JobIndex): void {
    this.userOf(job).held.add(job);
    this.toCheck.add(this.machine.jobs.user[job]);
  }

  onEnd(job: JobIndex): void {
    if (this.count(job, -1).held.size > 0) this.toCheck.add(this.machine.jobs.user[job]);
  }

  /** The jobs that join the queue at this instant, oldest first. */
  release(): JobIndex[] {
    const released: JobIndex[] = [];
    if (this.toCheck.size === 0) return released;
    for (const user of this.toCheck) {
      const { held } = this.users.get(user)!;
      for (const job of held) {
        if (this.limitInTheWay(job)) break;
        held.delete(job);
        this.count(job, 1);
        released.push(job);
      }
    }
    this.toCheck.clear();
    const { submit } = this.machine.jobs;
    return released.sort((a, b) => submit[a] - submit[b] || a - b);
  }

  /** Says why each job is held. */
  record(): void {
    const { recorder, jobs } = this.machine;
    const focus = recorder!.focus;
    if (focus !== NO_JOB) {
      if (this.has(focus)) recorder!.record({ ...this.explain(jobs.user[focus]), job: focus });
      return;
    }
    for (const [user, { held }] of this.users) {
      const reason = held.size > 0 && this.explain(user);
      if (reason) for (const job of held) recorder!.record({ ...reason, job });
    }
  }

  /** The held jobs. The rest of the state follows from the queue and the running jobs. */
  save(): Int32Array {
    return Int32Array.from([...this.users.values()].flatMap(({ held }) => [...held]));
  }

  restore(held: Int32Array): void {
    const { queue, running } = this.machine;
    this.users.clear();
    this.toCheck.clear();
    for (const job of [...queue.toArray(), ...running.toArray()]) this.count(job, 1);
    for (const job of held) this.userOf(job).held.add(job);
  }

  private userOf(job: JobIndex): UserJobs {
    const user = this.machine.jobs.user[job];
    let own = this.users.get(user);
    if (!own) this.users.set(user, (own = { jobs: 0, processors: 0, held: new Set() }));
    return own;
  }

  private count(job: JobIndex, change: 1 | -1): UserJobs {
    const own = this.userOf(job);
    own.jobs += change;
    own.processors += change * this.machine.jobs.size[job];
    return own;
  }

  /** A job that is by itself above the limit runs alone, so that a limit never changes which jobs run. */
  private limitInTheWay(job: JobIndex): keyof LimitsOnUsers | null {
    const { user, size } = this.machine.jobs;
    const { jobs, processors } = this.userOf(job);
    if (jobs === 0 || user[job] === UNKNOWN_USER) return null;
    if (jobs >= limitOf(this.limits.jobs, user[job])) return 'jobs';
    const isAbove = processors + size[job] > limitOf(this.limits.processors, user[job]);
    return isAbove ? 'processors' : null;
  }

  private explain(user: number): Omit<Held, 'job'> {
    const { queue, running, jobs } = this.machine;
    const own = this.users.get(user)!;
    const [next] = own.held;
    const of = this.limitInTheWay(next)!;
    const [runs, queued] = [running, queue].map((list) =>
      list.toArray().filter((job) => jobs.user[job] === user),
    );
    return {
      rule: 'held',
      verdict: 'refuse',
      cause: 'limit',
      limit: {
        of,
        most: limitOf(this.limits[of], user),
        has: own[of],
        queued: queued.length,
        next,
      },
      blockers: [...runs.sort((a, b) => a - b), ...queued].slice(0, MOST_NAMED),
    };
  }
}
