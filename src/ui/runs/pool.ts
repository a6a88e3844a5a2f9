/** Keeps each pane's run in step with the scenario, on a pool of workers. */
import { messageOf } from '../../base/errors';
import { clamp } from '../../base/units';
import { ownError, STUCK, STUCK_MS } from '../../policies/own/failure';
import { isCode, parsePolicy } from '../../policies/spec';
import type { Runner } from '../../runner/runner';
import { useScenario } from '../state/scenario';
import { giveWayToPage } from './give-way';
import { Lane, LaneRestarted } from './lane';
import { runBasis, runKey, traceIdOf, useResults } from './results';

/**
 * How long a run goes on before it reports and looks for a newer value. If every move of a slider
 * cancelled it at once, a steady drag would show nothing until the hand stopped.
 */
const REPORT_MS = 80;
/** A run cannot pause inside a pass. If one takes this long to give way, its worker is ended. */
const RUNAWAY_MS = 1000;
/** A worker that is silent for this long is stuck in one pane's pass, and its panes are parted. */
const STALL_MS = 2500;

const newLane = () =>
  new Lane<Runner>(
    () => new Worker(new URL('../../../workers/simulator.ts', import.meta.url), { type: 'module' }),
  );

const lanes = Array.from({ length: clamp(navigator.hardwareConcurrency || 2, 2, 6) }, newLane);
const drivers = new Map<number, Driver>();

class Driver {
  /** The run that the worker has for this pane, and whether it has come to an end. */
  private key = '';
  private settled = false;
  private driving = false;
  private watchdog: number | undefined;

  constructor(
    private readonly pane: number,
    public lane: Lane<Runner>,
  ) {}

  update(): void {
    if (!this.driving) void this.drive();
    else if (this.wanted()?.key !== this.key) {
      this.watchdog ??= window.setTimeout(() => restart(this.lane), RUNAWAY_MS);
    }
  }

  forget(): void {
    this.key = '';
    this.update();
  }

  private wanted() {
    const scenario = useScenario.getState();
    const spec = scenario.panes.find((pane) => pane.id === this.pane)?.spec;
    if (spec === undefined) return null;
    return { key: runKey(scenario, spec), spec, trace: scenario.trace, ...runBasis(scenario) };
  }

  private async drive(): Promise<void> {
    this.driving = true;
    let wanted = this.wanted();
    for (; wanted && (wanted.key !== this.key || !this.settled); wanted = this.wanted()) {
      try {
        await this.step(wanted);
      } catch (error) {
        if (error instanceof LaneRestarted) continue;
        this.settled = true;
        const failure = { key: wanted.key, message: messageOf(error) };
        useResults.setState(({ errors }) => ({ errors: { ...errors, [this.pane]: failure } }));
      } finally {
        clearTimeout(this.watchdog);
        this.watchdog = undefined;
      }
    }
    this.driving = false;
    if (!wanted) this.retire();
  }

  private async step({ trace, ...request }: NonNullable<ReturnType<Driver['wanted']>>) {
    const { pane, lane } = this;
    const { key } = request;
    const isNew = key !== this.key;
    this.key = key;
    this.settled = false;
    const { definition } = parsePolicy(request.spec);
    if (isNew && definition.prepare)
      await lane.call((runner) => runner.preparePolicy(request.spec));
    await lane.load(trace);
    // The worker may hold a newer trace by now, which must not be run under this key.
    if (trace !== useScenario.getState().trace) {
      this.key = '';
      return;
    }
    if (isNew) await lane.call((runner) => runner.want(pane, request));
    const inView = useScenario.getState().view.range?.to;
    const stall = setTimeout(() => this.giveRoom() && restart(lane), STALL_MS);
    const stuck = isCode(definition)
      ? setTimeout(() => lane.end(ownError(definition.id, STUCK, {})), STUCK_MS)
      : undefined;
    const status = await lane
      .call((runner) => runner.advance(key, REPORT_MS, inView))
      .finally(() => [stall, stuck].forEach(clearTimeout));
    if (status?.hogsWorker && !status.done) this.giveRoom();
    if (!status || lane !== this.lane) {
      this.key = '';
      return;
    }
    this.settled = status.done;
    const traceId = traceIdOf(trace);
    const result = {
      ...status,
      key,
      traceId,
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

  /** Moves each other pane of this worker to one of its own. Returns whether there was any. */
  private giveRoom(): boolean {
    const others = driversOn(this.lane).filter((driver) => driver !== this);
    for (const other of others) other.moveTo(newLane());
    return others.length > 0;
  }

  moveTo(lane: Lane<Runner>): void {
    this.leaveLane();
    this.lane = lane;
    this.forget();
  }

  private leaveLane(): void {
    const { lane, pane } = this;
    const unneeded = !lanes.includes(lane) && driversOn(lane).every((driver) => driver === this);
    if (unneeded) lane.end(new LaneRestarted());
    else lane.call((runner) => runner.release(pane)).catch(() => {});
  }

  private retire(): void {
    const { pane } = this;
    this.leaveLane();
    drivers.delete(pane);
    useResults.setState(({ byPane, errors }) => ({
      byPane: { ...byPane, [pane]: undefined },
      errors: { ...errors, [pane]: undefined },
    }));
  }
}

const driversOn = (lane: Lane<Runner>) =>
  [...drivers.values()].filter((driver) => driver.lane === lane);

function restart(lane: Lane<Runner>): void {
  lane.end(new LaneRestarted());
  for (const driver of driversOn(lane)) driver.forget();
}

export function retry(pane: number): void {
  useResults.setState(({ errors }) => ({ errors: { ...errors, [pane]: undefined } }));
  drivers.get(pane)?.forget();
}

const idlestLane = () =>
  lanes.reduce((a, b) => (driversOn(b).length < driversOn(a).length ? b : a));

function updateDrivers(): void {
  for (const { id } of useScenario.getState().panes) {
    if (!drivers.has(id)) drivers.set(id, new Driver(id, idlestLane()));
  }
  for (const driver of drivers.values()) driver.update();
}

export function startRuns(): void {
  updateDrivers();
  useScenario.subscribe((now, before) => {
    // Each worker holds a copy of the trace, so new jobs start again with the pool alone.
    for (const driver of now.trace === before.trace ? [] : drivers.values()) {
      if (!lanes.includes(driver.lane)) driver.moveTo(idlestLane());
    }
    const inputs = ['panes', 'settings', 'measuring', 'trace'] as const;
    if (inputs.some((input) => now[input] !== before[input])) updateDrivers();
  });
}

export const laneOf = (pane: number): Lane<Runner> | undefined => drivers.get(pane)?.lane;
