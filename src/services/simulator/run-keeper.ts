import type { BasicMetricOptions } from '../../analysis/metrics/options';
import { freeColumns } from '../../base/columns';
import type { Ms } from '../../base/units';
import { passWatch } from '../../engine/machine/pass-watch';
import '../../policies/registry';
import { policyOf, preparePolicy } from '../../policies/spec';
import { unpackTrace, type PackedTrace } from '../../workload/trace/packed-trace';
import type { Trace } from '../../workload/trace/trace';
import { atLoad, prepareWorkload, type RunSettings, type Workload } from '../../workload/workload';
import { SLICE_MS, yieldToMessages } from './pacing';
import { PaneRun, type RunStatus } from './pane-run';
import { summarise, type WorkloadSummary } from './summary';

export interface RunRequest {
  /** Names the run: equal keys mean equal jobs, settings and policy. */
  key: string;
  settings: RunSettings;
  measuring?: BasicMetricOptions;
  spec: string;
  state?: number;
}

/** Finished runs that no pane shows are kept while they hold no more jobs than this in all. */
const CACHED_JOBS = 700_000;
const CACHED_RUNS = 64;
/** Stands in for a pane's id, to hold a run that no pane has asked for yet. */
const AHEAD = -1;
/** A slice that takes this long has passes that would starve the other runs. Shorter delays are noise. */
const LONG_SLICE_MS = 4 * SLICE_MS;

class Interrupted extends Error {}

/**
 * A worker's runs: those that panes want, and a cache of finished ones. The page drives a run by
 * calling `advance` until it is done, so a run that is no longer wanted stops by itself.
 */
export class RunKeeper {
  protected trace: Trace | null = null;
  private prepared: { key: string; workload: Workload; summary: WorkloadSummary } | null = null;
  private atOwnLoad: { key: string; workload: Workload } | null = null;
  /** The workloads whose arrivals are a column of their own. */
  private readonly scaled = new WeakSet<Workload>();
  /** The runs by key, least recently wanted first. */
  protected readonly runs = new Map<string, PaneRun>();
  private readonly keysOfPane = new Map<number, string[]>();

  /** Runs that threw partway through an instant, and so must begin again if they are wanted again. */
  private readonly failed = new Set<string>();

  /** Replaces the trace and drops every run. Wait for it to finish before the next call. */
  async load(packed: PackedTrace): Promise<void> {
    this.trace = null;
    this.prepared = this.atOwnLoad = null;
    for (const run of this.runs.values()) run.dispose();
    this.runs.clear();
    this.keysOfPane.clear();
    this.trace = await unpackTrace(packed);
  }

  /** A policy that has `prepare` needs this call to finish before `want`. */
  async preparePolicy(spec: string): Promise<void> {
    await preparePolicy(spec);
  }

  /** Makes this the pane's run. An unfinished one before it stays until its frame has been taken. */
  want(pane: number, { key, settings, measuring, spec, state }: RunRequest): void {
    if (this.failed.delete(key)) this.drop(key);
    const [last] = this.keysOfPane.get(pane) ?? [];
    const lastIsDone = this.runs.get(last)?.run.done ?? true;
    this.keysOfPane.set(pane, lastIsDone ? [key] : [key, last]);
    this.evict();
    let run = this.runs.get(key);
    this.runs.delete(key);
    if (!run) {
      const { workload, summary } = this.prepare(settings);
      run = new PaneRun(workload, policyOf({ spec, state }), summary, measuring);
    }
    this.runs.set(key, run);
  }

  release(pane: number): void {
    this.keysOfPane.delete(pane);
    this.evict();
  }

  /**
   * Simulates for about `milliseconds`, pausing often for other messages. It reports sooner if it
   * passes `inView`, so that the time on screen is repainted before the rest is done. A run that holds
   * up the worker for `longestSlice` is dropped in the middle of its pass, and is `'interrupted'`.
   */
  async advance(
    key: string,
    milliseconds: number,
    inView: Ms = Infinity,
    longestSlice = Infinity,
  ): Promise<RunStatus | 'interrupted' | null> {
    const deadline = performance.now() + milliseconds;
    for (let run = this.runs.get(key); run; run = this.runs.get(key)) {
      const before = run.run.finalUntil;
      const began = performance.now();
      if (!this.slice(key, run, began + longestSlice)) return 'interrupted';
      const took = performance.now() - began;
      // Runs take turns by slices, so one with long passes sits out as much time as it took.
      const sitsOut = took > LONG_SLICE_MS && !run.run.done && this.hasOtherWork(run);
      if (sitsOut) await new Promise((resolve) => setTimeout(resolve, took));
      if (this.runs.get(key) !== run) continue;
      const passedView = before <= inView && run.run.finalUntil > inView;
      if (run.run.done || passedView || performance.now() >= deadline) return run.status();
      await yieldToMessages();
    }
    return null;
  }

  /**
   * Advances a run that a slider may soon want, and abandons any other such run. Once it is done,
   * it is kept in the cache or dropped. The answer is `null` if it was interrupted.
   */
  async runAhead(
    request: RunRequest,
    milliseconds: number,
    whenDone: 'keep' | 'drop',
    longestSlice = Infinity,
  ): Promise<RunStatus | null> {
    this.keysOfPane.delete(AHEAD);
    this.want(AHEAD, request);
    const status = await this.advance(request.key, milliseconds, Infinity, longestSlice);
    if (status === 'interrupted') return null;
    if (!status?.done) return status;
    this.release(AHEAD);
    if (whenDone === 'drop') this.drop(request.key);
    return status;
  }

  /** The page has moved on to this run, so the one before it need not be held any longer. */
  protected forgetRunsBefore(key: string): void {
    for (const [pane, keys] of this.keysOfPane) {
      if (keys[0] !== key || keys.length === 1) continue;
      this.keysOfPane.set(pane, [key]);
      this.evict();
    }
  }

  /** Returns whether the slice ended by the deadline. If not, the run is gone. */
  private slice(key: string, run: PaneRun, deadline: number): boolean {
    passWatch.check = () => {
      if (performance.now() > deadline) throw new Interrupted();
    };
    try {
      run.advance(SLICE_MS);
      return true;
    } catch (error) {
      if (error instanceof Interrupted) {
        this.drop(key);
        return false;
      }
      this.failed.add(key);
      throw error;
    } finally {
      passWatch.check = undefined;
    }
  }

  private hasOtherWork(own: PaneRun): boolean {
    return [...this.keysOfPane].some(([pane, [key]]) => {
      const other = this.runs.get(key);
      return pane !== AHEAD && other && other !== own && !other.run.done && !this.failed.has(key);
    });
  }

  private prepare(settings: RunSettings) {
    if (!this.trace) throw new Error('No trace is loaded.');
    const key = JSON.stringify(settings);
    if (this.prepared?.key !== key) {
      // A drag of the load then makes one new column for each value, and no more.
      const ownLoad = { ...settings, loadFactor: 1 };
      const ownKey = JSON.stringify(ownLoad);
      if (this.atOwnLoad?.key !== ownKey)
        this.atOwnLoad = { key: ownKey, workload: prepareWorkload(this.trace, ownLoad) };
      const workload = atLoad(this.atOwnLoad.workload, settings.loadFactor);
      if (workload.submit !== this.atOwnLoad.workload.submit) this.scaled.add(workload);
      const last = this.prepared?.workload;
      this.prepared = { key, workload, summary: summarise(workload) };
      if (last) this.freeArrivals(last);
    }
    return this.prepared;
  }

  private drop(key: string): void {
    const run = this.runs.get(key);
    run?.dispose();
    this.runs.delete(key);
    if (run) this.freeArrivals(run.workload);
  }

  /** Left to the collector, the columns from a drag of the load would pile up. */
  private freeArrivals(workload: Workload): void {
    const holders = [this.prepared, ...this.runs.values()];
    if (this.scaled.has(workload) && holders.every((holder) => holder?.workload !== workload))
      freeColumns({ submit: workload.submit });
  }

  private evict(): void {
    const wanted = new Set([...this.keysOfPane.values()].flat());
    let jobs = 0;
    let runs = 0;
    for (const [key, { run, workload }] of [...this.runs].reverse()) {
      if (wanted.has(key)) continue;
      if (run.done) jobs += workload.count;
      if (!run.done || jobs > CACHED_JOBS || ++runs > CACHED_RUNS) this.drop(key);
    }
  }
}
