/**
 * `ui/workers` is the page's side of the workers: it starts them, opens files and links through them,
 * and asks them about runs. This file keeps each pane's run in step with the scenario.
 */
import { messageOf } from '../../base/errors';
import { clamp } from '../../base/units';
import { ownError, STUCK, STUCK_MS } from '../../policies/custom/failure';
import { isCode, parsePolicy } from '../../policies/spec';
import { MAX_LISTED_JOBS } from '../../scenario/fields/limits';
import { runBasis, runKey, traceIdOf, useResults } from '../state/results';
import { useScenario } from '../state/scenario';
import { giveWayToPage } from './give-way';
import { WorkerHandle, WorkerRestarted } from './worker-handle';

/**
 * How long a run goes on before it reports and looks for a newer value. If every move of a slider
 * cancelled it at once, a steady drag would show nothing until the hand stopped.
 */
const REPORT_MS = 80;
/** A run cannot pause inside a pass. If one takes this long to give way, a worker of its own is ended. */
const RUNAWAY_MS = 1000;
/** In a shared worker, a pass that takes this long is interrupted, and its pane moves out. */
const LONGEST_SHARED_PASS_MS = 2000;
/** A worker that is silent for this long is in a pass that cannot be interrupted. */
const STALL_MS = 10_000;
/** Each worker holds a copy of the trace, and the copies may have this many jobs in all. */
const MOST_JOBS_IN_COPIES = 1_400_000;

const newWorker = () => new WorkerHandle('simulator');

const handles = Array.from({ length: clamp(navigator.hardwareConcurrency || 2, 2, 6) }, newWorker);
const controllers = new Map<number, PaneRunController>();
const stalledWorkers = new WeakSet<WorkerHandle<'simulator'>>();

/** A worker is ended only by its last pane, and a finished pane never moves, so no pane costs another its run. */
class PaneRunController {
  /** The run that the worker has for this pane, and whether it has come to an end. */
  private key = '';
  private settled = false;
  driving = false;
  private watchdog: number | undefined;
  /** Stops waiting for the worker's answer. */
  private abandonCall?: (reason: Error) => void;

  constructor(
    private readonly pane: number,
    public handle: WorkerHandle<'simulator'>,
  ) {}

  update(): void {
    if (!this.driving) void this.drive();
    else if (this.wanted()?.key !== this.key)
      this.watchdog ??= window.setInterval(() => this.endRunaway(), RUNAWAY_MS);
  }

  private endRunaway(): void {
    if (this.wanted()?.key === this.key || this.neighbours().length > 0) return;
    this.handle.end(new WorkerRestarted());
    this.key = '';
  }

  /** Whether the pane's policy is a user's code, which can be stopped only by ending its worker. */
  private runsCode(): boolean {
    const spec = useScenario.getState().panes.find((pane) => pane.id === this.pane)?.spec;
    return spec !== undefined && isCode(parsePolicy(spec).definition);
  }

  /** A listed trace is too quick to gain by a worker for each pane, and a huge one has no room for them. */
  needsOwnWorker(): boolean {
    const { trace, panes } = useScenario.getState();
    return (
      this.runsCode() ||
      (trace.count > MAX_LISTED_JOBS && trace.count * panes.length <= MOST_JOBS_IN_COPIES)
    );
  }

  private mustLeaveWorker(): boolean {
    return (
      stalledWorkers.has(this.handle) ||
      this.neighbours().some((other) => other.runsCode() || this.needsOwnWorker())
    );
  }

  private neighbours(): PaneRunController[] {
    return controllersOn(this.handle).filter((controller) => controller !== this);
  }

  forget(): void {
    this.key = '';
    this.update();
  }

  private wanted() {
    const scenario = useScenario.getState();
    const pane = scenario.panes.find(({ id }) => id === this.pane);
    if (!pane) return null;
    const { spec, state } = pane;
    return {
      key: runKey(scenario, pane),
      spec,
      state,
      trace: scenario.trace,
      ...runBasis(scenario),
    };
  }

  private async drive(): Promise<void> {
    this.driving = true;
    let wanted = this.wanted();
    for (; wanted && (wanted.key !== this.key || !this.settled); wanted = this.wanted()) {
      try {
        await this.step(wanted);
      } catch (error) {
        if (error instanceof WorkerRestarted) continue;
        this.settled = true;
        const name = error instanceof Error ? error.name : '';
        const failure = { key: wanted.key, name, message: messageOf(error) };
        useResults.setState(({ errors }) => ({ errors: { ...errors, [this.pane]: failure } }));
      } finally {
        clearInterval(this.watchdog);
        this.watchdog = undefined;
      }
    }
    this.driving = false;
    if (!wanted) this.retire();
  }

  private async step({ trace, ...request }: NonNullable<ReturnType<PaneRunController['wanted']>>) {
    const { key } = request;
    const isNew = key !== this.key;
    if (isNew && this.mustLeaveWorker()) {
      this.leaveWorker();
      this.handle = newWorker();
    }
    const { pane, handle } = this;
    this.key = key;
    this.settled = false;
    const { definition } = parsePolicy(request.spec);
    if (isNew && definition.prepare)
      await this.untilMoved(handle.call((simulator) => simulator.preparePolicy(request.spec)));
    await this.untilMoved(handle.load(trace));
    // The worker may hold a newer trace by now, which must not be run under this key.
    if (trace !== useScenario.getState().trace) {
      this.key = '';
      return;
    }
    if (isNew) await this.untilMoved(handle.call((simulator) => simulator.want(pane, request)));
    const stuck = isCode(definition)
      ? setTimeout(() => handle.end(ownError(definition.id, STUCK, {})), STUCK_MS)
      : undefined;
    const status = await this.untilMoved(this.advance(key)).finally(() => clearTimeout(stuck));
    if (status === 'interrupted') {
      if (this.wanted()?.key === key) this.moveTo(newWorker());
      else this.key = '';
      return;
    }
    if (!status || handle !== this.handle) {
      this.key = '';
      return;
    }
    this.settled = status.done;
    const traceId = traceIdOf(trace);
    const result = {
      ...status,
      key,
      traceId,
      loadFactor: request.settings.loadFactor,
      workloadKey: JSON.stringify([traceId, request.settings, request.measuring]),
    };
    // The same object for the same jobs, so that what is drawn from it need not be drawn again.
    const { latest } = useResults.getState();
    if (latest?.workloadKey === result.workloadKey) result.summary = latest.summary;
    useResults.setState(({ byPane, errors }) => ({
      byPane: { ...byPane, [pane]: result },
      errors: { ...errors, [pane]: undefined },
      latest: trace === useScenario.getState().trace ? result : (latest ?? result),
    }));
    if (!status.done) await giveWayToPage();
  }

  private advance(key: string) {
    const { handle } = this;
    const inView = useScenario.getState().view.range?.to;
    const longest = this.neighbours().length > 0 ? LONGEST_SHARED_PASS_MS : Infinity;
    const stall = setTimeout(() => leaveStalled(handle), STALL_MS);
    return handle
      .call(async (simulator) => simulator.advance(key, REPORT_MS, inView, longest))
      .finally(() => {
        clearTimeout(stall);
        stalledWorkers.delete(handle);
      });
  }

  /** The worker that a pane leaves may live on for others, and be long in answering. */
  private untilMoved<Answer>(answer: Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.abandonCall = reject;
      answer.then(resolve, reject);
    });
  }

  moveTo(handle: WorkerHandle<'simulator'>): void {
    this.abandonCall?.(new WorkerRestarted());
    this.leaveWorker();
    this.handle = handle;
    this.forget();
  }

  private leaveWorker(): void {
    const { handle, pane } = this;
    if (this.neighbours().length === 0) handle.end(new WorkerRestarted());
    else handle.call((simulator) => simulator.release(pane)).catch(() => {});
  }

  private retire(): void {
    const { pane } = this;
    this.leaveWorker();
    controllers.delete(pane);
    useResults.setState(({ byPane, errors }) => ({
      byPane: { ...byPane, [pane]: undefined },
      errors: { ...errors, [pane]: undefined },
    }));
  }
}

const controllersOn = (handle: WorkerHandle<'simulator'>) =>
  [...controllers.values()].filter((controller) => controller.handle === handle);

/** Any of the unfinished panes may be the cause, so all of them leave. */
function leaveStalled(handle: WorkerHandle<'simulator'>): void {
  stalledWorkers.add(handle);
  const sharing = controllersOn(handle);
  if (sharing.length === 1) return;
  for (const controller of sharing) if (controller.driving) controller.moveTo(newWorker());
}

export function retry(pane: number): void {
  useResults.setState(({ errors }) => ({ errors: { ...errors, [pane]: undefined } }));
  controllers.get(pane)?.forget();
}

/** The part of the pool that has room for a copy of the open trace. */
const usableWorkers = () =>
  handles.slice(0, Math.max(1, MOST_JOBS_IN_COPIES / useScenario.getState().trace.count));

const idlestWorker = () =>
  usableWorkers().reduce((a, b) => (controllersOn(b).length < controllersOn(a).length ? b : a));

function updateControllers(): void {
  for (const { id } of useScenario.getState().panes) {
    if (!controllers.has(id)) controllers.set(id, new PaneRunController(id, idlestWorker()));
  }
  for (const controller of controllers.values()) controller.update();
}

export function startRuns(): void {
  updateControllers();
  useScenario.subscribe((now, before) => {
    // Each worker holds a copy of the trace, so new jobs start again with no more workers than they need.
    for (const controller of now.trace === before.trace ? [] : controllers.values()) {
      if (!usableWorkers().includes(controller.handle) && !controller.needsOwnWorker())
        controller.moveTo(idlestWorker());
    }
    const inputs = ['panes', 'forks', 'settings', 'measuring', 'trace'] as const;
    if (inputs.some((input) => now[input] !== before[input])) updateControllers();
  });
}

export const areRunsSettled = (): boolean =>
  [...controllers.values()].every((controller) => !controller.driving);

export const workerOf = (pane: number): WorkerHandle<'simulator'> | undefined =>
  controllers.get(pane)?.handle;
