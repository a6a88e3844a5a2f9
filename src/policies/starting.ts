/** Finds the state that a policy starts from, where a workload has a stretch or a fork. */
import { NO_JOB, toMs, type JobIndex } from '../base/units';
import type { PredictionSetup } from '../engine/machine/predictor';
import type { Policy, Setup } from '../engine/machine/scheduler';
import type { StartingState } from '../engine/machine/starting-state';
import { stateAt } from '../engine/replay/state-at';
import { Run } from '../engine/run';
import { splitChanges } from '../workload/changes/changes';
import type { Fork, StoredShare, StoredState } from '../workload/trace/stretch';
import type { Workload } from '../workload/workload';
import { PREDICTION_PARAMETERS } from './framework/predictors/parameters';
import type { Predicted } from './framework/predictors/rules';

/** A policy as far as its starting state goes. */
export interface Starter {
  /** Its shortest spec, without any code. */
  label: string;
  /** Which of a stretch's states it starts from, if that has been chosen. */
  state?: number;
}

const INSTANTS_PER_SLICE = 64;

const placementOf = (shares: StoredShare[]) =>
  shares.map(([node, cores, memory, ...gpus]) => ({ node, cores, memory, gpus }));

const idOf = (label: string) => label.split(/[:@]/)[0];
const changesOf = (label: string) => splitChanges(label)[1];
const predictorOf = (label: string) =>
  label
    .split(/[:,@]/)
    .filter((part, i) => i === 0 || part.split('=')[0] in PREDICTION_PARAMETERS)
    .join();

/** The one chosen, or else its own, or that of the same policy with other values, or the first. */
export function placeOfState(states: StoredState[], { label, state = -1 }: Starter): number {
  const places = [
    state < states.length ? state : -1,
    states.findIndex(({ policy }) => policy === label),
    states.findIndex(({ policy }) => idOf(policy) === idOf(label)),
  ];
  return places.find((place) => place >= 0) ?? 0;
}

function withPredictions(
  setup: PredictionSetup | undefined,
  predictions: NonNullable<StoredState['predictions']>,
  { id }: Workload,
): PredictionSetup | undefined {
  const predictor = setup?.predictor;
  if (!predictor) return setup;
  const made = new Map(predictions.map(([job, from, to]) => [`${job} ${toMs(from)}`, toMs(to)]));
  const predict = (job: JobIndex, estimate: number) =>
    made.get(`${id[job]} ${estimate}`) ?? predictor.predict(job, estimate);
  function explain(job: JobIndex, estimate: number) {
    const own = predictor!.explain(job, estimate) as Predicted;
    const prediction = predict(job, estimate);
    const basis = 'that is what the predictor learned from the whole log';
    return prediction === own.prediction ? own : { ...own, prediction, basis, jobs: undefined };
  }
  return { ...setup, predictor: { ...predictor, predict, explain } };
}

/** A job that the workload has lost, to a filter or a smaller machine, is left out. */
function readState(stored: StoredState, time: number, { id }: Workload): StartingState {
  const indexOfId = new Map(Array.from(id, (each, job) => [each, job]));
  const timed = <More>(entries: [number, number, More?][]) =>
    entries
      .map(([each, at, more]) => ({ job: indexOfId.get(each) ?? NO_JOB, at: toMs(at), more }))
      .filter(({ job }) => job !== NO_JOB);
  const starts = timed([...stored.ended, ...stored.running]).sort((a, b) => a.at - b.at);
  return {
    time,
    lastPass: stored.lastPass && toMs(stored.lastPass),
    job: starts.map(({ job }) => job),
    start: starts.map(({ at }) => at),
    reservations: timed(stored.reservations).map(({ job, at, more }) => ({
      job,
      at,
      promised: more?.promised && toMs(more.promised),
      flexible: more?.flexible,
      placement: more?.nodes && placementOf(more.nodes),
    })),
    placements: starts.map(({ more }) => more?.nodes && placementOf(more.nodes)),
    processorIds: new Map(
      stored.running.map(([each, , place]) => [
        indexOfId.get(each) ?? NO_JOB,
        place?.processors ?? [],
      ]),
    ),
  };
}

/** `parse` gives the policy of a fork, bound to its own state. */
export function* withStartingState(
  setup: Setup,
  workload: Workload,
  starter: Starter,
  parse: (fork: Fork) => Policy & Starter,
): Generator<void, Setup> {
  const { stretch, forks = [] } = workload;
  const fork = forks.at(-1);
  if (!fork && !stretch) return setup;
  // A reservation is one policy's promise on one machine, and binds no other.
  const from = (label: string, state: StartingState): Setup => {
    const isOwn =
      idOf(label) === idOf(starter.label) && changesOf(label) === changesOf(starter.label);
    return { ...setup, state: isOwn ? state : { ...state, reservations: [] } };
  };
  if (!fork) {
    const stored = stretch!.states[placeOfState(stretch!.states, starter)];
    const predictions =
      predictorOf(stored.policy) === predictorOf(starter.label) && stored.predictions;
    return {
      ...from(stored.policy, readState(stored, toMs(stretch!.from), workload)),
      ...(predictions && {
        predictionSetup: withPredictions(setup.predictionSetup, predictions, workload),
      }),
    };
  }
  const before = { ...workload, forks: forks.slice(0, -1) };
  const leader = parse(fork);
  // The policy that the others go on from just goes on, with all that it remembers.
  if (leader.label === starter.label) return yield* withStartingState(setup, before, leader, parse);
  const run = new Run({ ...(workload.unchanged ?? workload), forks: before.forks }, leader);
  const time = toMs(fork.time);
  for (; !run.done && run.finalUntil < time; yield) run.advance(INSTANTS_PER_SLICE);
  const state = stateAt(run, time);
  run.dropSimulation();
  return from(leader.label, state);
}
