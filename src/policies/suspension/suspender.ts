import { draws } from '../../base/random';
import {
  countRows,
  firstRows,
  holdsAll,
  overlaps,
  union,
  without,
  type RowSet,
} from '../../base/rows';
import { toMs, type JobIndex, type Ms } from '../../base/units';
import type { FlexibleMachine } from '../../engine/flexible-machine';
import { isWanted, runningInTheWay } from '../parts/blockers';
import { spareVictims, takeVictims } from '../parts/victims';
import type { SharedDecision } from './decisions';

export interface OverheadValues {
  'suspension-overhead': 'off' | 'on';
  rate: number;
  'read-back': 'off' | 'on';
}

/** By job: the processors held for it while its victims write out their memory. */
export type Claims = [JobIndex, RowSet][];

/** Megabytes per processor. */
const MEMORY = { least: 100, most: 1000 };

/** The processors' side of suspending: who holds which, and what is kept for whom. */
export class Suspender {
  private claims = new Map<JobIndex, RowSet>();
  private readonly drawMemory: (id: number) => number;

  constructor(
    private readonly machine: FlexibleMachine<SharedDecision>,
    private readonly values: OverheadValues,
    private readonly onStart?: (job: JobIndex) => void,
  ) {
    this.drawMemory = draws(machine.seed, 'memory');
  }

  /** The idle processors that are held for nobody. */
  private get available(): RowSet {
    const { idleRows } = this.machine;
    return this.claims.size === 0 ? idleRows : without(idleRows, union(...this.claims.values()));
  }

  get free(): number {
    return this.claims.size === 0 ? this.machine.free : countRows(this.available);
  }

  /** By job: the processors that are held for it. */
  get held(): ReadonlyMap<JobIndex, RowSet> {
    return this.claims;
  }

  /** The jobs that are queued or suspended, and have nothing held for them. */
  idleJobs(): JobIndex[] {
    const waiting = this.machine.queue.toArray();
    return this.claims.size === 0 ? waiting : waiting.filter((job) => !this.claims.has(job));
  }

  /** The jobs that could be suspended. */
  runningJobs(): JobIndex[] {
    return this.machine.running.toArray().filter((job) => !this.machine.isLeaving(job));
  }

  hasRun(job: JobIndex): boolean {
    return this.machine.rowsOf(job) !== undefined;
  }

  private writeTime(job: JobIndex): Ms {
    if (this.values['suspension-overhead'] === 'off') return 0;
    const share = this.drawMemory(this.machine.jobs.id[job]);
    return toMs((MEMORY.least + share * (MEMORY.most - MEMORY.least)) / this.values.rate);
  }

  startClaimed(): void {
    for (const [job, rows] of this.claims) {
      if (!holdsAll(this.machine.idleRows, rows)) continue;
      this.claims.delete(job);
      this.start(job, rows, true);
    }
  }

  fits(job: JobIndex): boolean {
    const size = this.machine.jobs.size[job];
    if (size > this.machine.free || size > this.free) return false;
    const own = this.machine.rowsOf(job);
    return !own || holdsAll(this.available, own);
  }

  /** A job that never ran takes the lowest free processors. */
  tryStart(job: JobIndex): boolean {
    if (!this.fits(job)) return false;
    const own = this.machine.rowsOf(job);
    const size = this.machine.jobs.size[job];
    this.start(job, own ?? firstRows(this.available, size), false);
    return true;
  }

  /** Those of `candidates`, best first, that must go for the job to start; `null` if they will not do. */
  victimsFor(job: JobIndex, candidates: JobIndex[]): JobIndex[] | null {
    const { machine } = this;
    const { size } = machine.jobs;
    const own = machine.rowsOf(job);
    if (own) {
      const victims = candidates.filter((other) => overlaps(own, machine.rowsOf(other)!));
      return holdsAll(this.roomAfter(victims), own) ? victims : null;
    }
    const needed = size[job] - this.free;
    const taken = takeVictims(candidates, size, needed);
    return taken && spareVictims(taken, size, needed);
  }

  /** `tell` records each suspension. The job starts once the slowest write is done. */
  displace(job: JobIndex, victims: JobIndex[], tell: (victim: JobIndex, pause: Ms) => void): void {
    const { machine } = this;
    const rows = machine.rowsOf(job) ?? firstRows(this.roomAfter(victims), machine.jobs.size[job]);
    for (const victim of victims) this.suspend(victim, (pause) => tell(victim, pause));
    if (holdsAll(machine.idleRows, rows)) this.start(job, rows, victims.length > 0);
    else this.claims.set(job, rows);
  }

  suspend(job: JobIndex, tell: (pause: Ms) => void): void {
    const pause = this.machine.startOf(job) === this.machine.now ? 0 : this.writeTime(job);
    tell(pause);
    this.machine.suspend(job, pause);
  }

  recordWaiting(): void {
    const { machine, claims, free } = this;
    const holders = machine.running.toArray();
    for (const job of machine.queue.toArray()) {
      if (!isWanted(machine, job)) continue;
      const claim = claims.get(job);
      const rows = claim ?? machine.rowsOf(job);
      const refusal = { verdict: 'refuse', job } as const;
      if (!rows) {
        const blockers = runningInTheWay(machine, machine.jobs.size[job]);
        machine.recorder?.record({ rule: 'no-victims', ...refusal, free, blockers });
        continue;
      }
      const blockers = [...holders, ...claims.keys()].filter(
        (other) => other !== job && overlaps(rows, claims.get(other) ?? machine.rowsOf(other)!),
      );
      machine.recorder?.record({
        rule: claim ? 'awaits-writes' : 'own-processors-busy',
        ...refusal,
        blockers,
      });
    }
  }

  save(): Claims {
    return [...this.claims];
  }

  restore(claims: Claims): void {
    this.claims = new Map(claims);
  }

  private roomAfter(victims: JobIndex[]): RowSet {
    return union(this.available, ...victims.map((victim) => this.machine.rowsOf(victim)!));
  }

  private start(job: JobIndex, rows: RowSet, displaces: boolean): void {
    const { machine } = this;
    const resumes = this.hasRun(job);
    const start = { verdict: 'start', job } as const;
    machine.recorder?.record(
      resumes ? { rule: 'resumes', ...start } : { rule: 'takes-idle', ...start, displaces },
    );
    const readsBack = resumes && this.values['read-back'] === 'on';
    machine.start(job, { rows, pause: readsBack ? this.writeTime(job) : 0 });
    if (!resumes) this.onStart?.(job);
  }
}
