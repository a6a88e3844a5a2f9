/**
 * Work for idle workers: the stops next to the slider in use, and then the sliders' landscapes. It
 * goes in short steps, and takes one only while every pane is finished and the tab is in view.
 */
import { least, range } from 'd3-array';
import type { ParameterValue } from '../../base/parameters';
import { clamp } from '../../base/units';
import { isCode, parsePolicy } from '../../policies/spec';
import type { RunRequest } from '../../services/simulator/run-keeper';
import { nextStop } from '../../sweep/landscape';
import { useChrome } from '../state/chrome';
import {
  addToLandscape,
  landscapeId,
  MOST_JOBS_TO_RUN_AHEAD,
  scenarioAt,
  useLandscapes,
  useSliderTracks,
  valueOf,
  type SliderTrack,
} from '../state/landscapes';
import { runBasis, runKey, useResults } from '../state/results';
import { useScenario, type OpenScenario } from '../state/scenario';
import { giveWayToPage } from './give-way';
import { useImporting } from './importer';
import { areRunsSettled, workerOf } from './pool';
import { WorkerHandle, WorkerRestarted } from './worker-handle';

/** How long the page must have been still before the next stops are run, and before landscapes are. */
const QUIET_FOR_STOPS_MS = 100;
const QUIET_FOR_LANDSCAPES_MS = 600;
/** A step in a pane's own worker is short, since a newer value shares the worker until it ends. */
const STOP_STEP_MS = 30;
/** A stop is given up if its passes draw a step out to this. */
const LONGEST_STOP_STEP_MS = 200;
const LANDSCAPE_STEP_MS = 80;

/** The bounds on idle work. A landscape that reaches one stays as far as it has got. */
const MOST_MS_PER_RUN = 15_000;
const MOST_MS_PER_LANDSCAPE = 60_000;
const MOST_RUNS_PER_LANDSCAPE = 24;
/** A landscape's worker that is silent for this long is stuck in one pass, and is ended. */
const STUCK_MS = 5000;

interface Task {
  track: SliderTrack;
  value: ParameterValue;
  /** The id of the slider's landscape when the task was made. */
  landscape: string;
  pane: number;
  request: RunRequest;
  spentMs: number;
}

/** The runs that a slider's move to a value would need. Users' code may never end, so it is left out. */
function tasksAt(scenario: OpenScenario, track: SliderTrack, value: ParameterValue): Task[] {
  let moved: OpenScenario;
  try {
    moved = scenarioAt(scenario, track, value);
  } catch {
    return [];
  }
  const landscape = landscapeId(scenario, track);
  return moved.panes
    .filter(({ id }) => track.parameter === null || id === track.pane)
    .filter(({ spec }) => !isCode(parsePolicy(spec).definition))
    .map(({ id, spec, state }) => {
      const request = { key: runKey(moved, { id, spec, state }), spec, state, ...runBasis(moved) };
      return { track, value, landscape, pane: id, request, spentMs: 0 };
    });
}

/** The stops still to be run beside the slider in use, and where it stood when they were listed. */
let nearby = { landscape: '', place: -1, tasks: [] as Task[] };

function nextNearbyTask(): Task | undefined {
  const scenario = useScenario.getState();
  const track = useSliderTracks.getState().tracks.at(0);
  if (!track) return undefined;
  const landscape = landscapeId(scenario, track);
  const place = track.stops.indexOf(valueOf(scenario, track) ?? NaN);
  if (landscape !== nearby.landscape || place !== nearby.place) {
    // The hand most likely goes on as it went. A worker's cache has room for four runs only if they are small.
    const ahead = landscape === nearby.landscape && place < nearby.place ? -1 : 1;
    const steps = 3 * scenario.trace.count > MOST_JOBS_TO_RUN_AHEAD ? [1, -1] : [1, -1, 2, -2];
    const values =
      place < 0 ? [] : steps.flatMap((step) => track.stops[place + ahead * step] ?? []);
    nearby = {
      landscape,
      place,
      tasks: values.flatMap((value) => tasksAt(scenario, track, value)),
    };
  }
  return nearby.tasks.at(0);
}

/** A nearby stop runs in its pane's own worker, whose cache then has the whole run when the slider moves. */
async function stepNearby(task: Task): Promise<void> {
  const began = performance.now();
  const status = await workerOf(task.pane)
    ?.call((simulator) =>
      simulator.runAhead(task.request, STOP_STEP_MS, 'keep', LONGEST_STOP_STEP_MS),
    )
    .catch(() => null);
  task.spentMs += performance.now() - began;
  if (status?.done && task.track.hasLandscape && task.pane === task.track.pane)
    addToLandscape(task.landscape, Number(task.value), status.metrics);
  if (!status || status.done || task.spentMs > MOST_MS_PER_RUN)
    nearby.tasks = nearby.tasks.filter((other) => other !== task);
}

/** What each landscape has cost so far, by its id. */
const efforts = new Map<string, { runs: number; ms: number }>();
const effortOn = (landscape: string) => efforts.get(landscape) ?? { runs: 0, ms: 0 };

/** The next run of the landscape that has had the least time, so that a slow one holds up no other. */
function nextLandscapeTask(): Task | undefined {
  const scenario = useScenario.getState();
  const candidates = useSliderTracks.getState().tracks.flatMap((track) => {
    const id = landscapeId(scenario, track);
    const { runs, ms } = effortOn(id);
    if (!track.hasLandscape || runs >= MOST_RUNS_PER_LANDSCAPE || ms >= MOST_MS_PER_LANDSCAPE)
      return [];
    const running = runners.flatMap(({ task }) => (task?.landscape === id ? +task.value : []));
    const known = useLandscapes.getState().get(id) ?? new Map();
    const stop = nextStop(track.stops.map(Number), known, running);
    if (stop === undefined) return [];
    return tasksAt(scenario, track, stop).filter(({ pane }) => pane === track.pane);
  });
  return least(candidates, ({ landscape }) => effortOn(landscape).ms);
}

function isStillWanted({ landscape }: Task): boolean {
  const scenario = useScenario.getState();
  const { tracks } = useSliderTracks.getState();
  return tracks.some((track) => landscapeId(scenario, track) === landscape);
}

let lastChange = 0;

const isIdle = () =>
  !document.hidden &&
  !useImporting.getState().importing &&
  useChrome.getState().dialog !== 'fit' &&
  useScenario.getState().trace.count <= MOST_JOBS_TO_RUN_AHEAD &&
  areRunsSettled();

/** Does idle work, one step at a time. Landscapes run in its own worker, which lives only while they do. */
class IdleRunner {
  task: Task | undefined;
  private readonly worker = new WorkerHandle('simulator');
  private awake = false;

  constructor(private readonly runsNearbyStops: boolean) {}

  async wake(): Promise<void> {
    if (this.awake) return;
    this.awake = true;
    for (;;) {
      const quiet = performance.now() - lastChange;
      if (quiet >= QUIET_FOR_STOPS_MS && !isIdle()) break;
      const stop = quiet >= QUIET_FOR_STOPS_MS && this.runsNearbyStops && nextNearbyTask();
      if (stop) await stepNearby(stop);
      else if (quiet < QUIET_FOR_LANDSCAPES_MS)
        await new Promise((resolve) => setTimeout(resolve, QUIET_FOR_STOPS_MS / 2));
      else if (!(await this.stepLandscape())) break;
      await giveWayToPage();
    }
    this.awake = false;
  }

  dropWork(): void {
    this.task = undefined;
    this.worker.end(new WorkerRestarted());
  }

  /** Resolves to whether there was anything to do. */
  private async stepLandscape(): Promise<boolean> {
    if (!this.task || !isStillWanted(this.task)) this.task = nextLandscapeTask();
    const { task, worker } = this;
    if (!task) {
      this.dropWork();
      return false;
    }
    const began = performance.now();
    const stuck = setTimeout(() => worker.end(new Error('A pass took too long.')), STUCK_MS);
    let status = null;
    try {
      await worker.load(useScenario.getState().trace);
      await worker.call((simulator) => simulator.preparePolicy(task.request.spec));
      status = await worker.call((simulator) =>
        simulator.runAhead(task.request, LANDSCAPE_STEP_MS, 'drop'),
      );
    } catch (error) {
      if (error instanceof WorkerRestarted) return true;
    } finally {
      clearTimeout(stuck);
    }
    const elapsed = performance.now() - began;
    task.spentMs += elapsed;
    const ended = !status || status.done || task.spentMs > MOST_MS_PER_RUN;
    const { runs, ms } = effortOn(task.landscape);
    efforts.set(task.landscape, { runs: runs + Number(ended), ms: ms + elapsed });
    if (ended) {
      this.task = undefined;
      addToLandscape(task.landscape, Number(task.value), status?.done ? status.metrics : null);
    }
    return true;
  }
}

/** Two cores are left for the page and the panes, where there are that many. */
const runners = range(clamp(navigator.hardwareConcurrency - 2, 1, 3)).map(
  (place) => new IdleRunner(place === 0),
);

function noteChange(): void {
  lastChange = performance.now();
  for (const runner of runners) void runner.wake();
}

useScenario.subscribe((now, before) => {
  if (now.trace !== before.trace) {
    efforts.clear();
    for (const runner of runners) runner.dropWork();
  }
  noteChange();
});
for (const store of [useResults, useImporting, useChrome, useSliderTracks])
  store.subscribe(noteChange);
document.addEventListener('visibilitychange', noteChange);

/** Offers a slider to the idle workers, and returns an effect's clean-up that withdraws it. */
export function runAheadOf(track: SliderTrack, inUse: boolean): () => void {
  useSliderTracks.setState(({ tracks }) => ({
    tracks: inUse ? [track, ...tracks] : [...tracks, track],
  }));
  return () =>
    useSliderTracks.setState(({ tracks }) => ({
      tracks: tracks.filter((other) => other !== track),
    }));
}
