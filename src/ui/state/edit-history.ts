/** Undo and redo for edits of the jobs and of the fit. */
import { create } from 'zustand';
import { fitKeyOf, withFitOf } from '../../scenario/fitted';
import type { Scenario, Source } from '../../scenario/scenario';
import { pause } from './playhead';
import { packedTraceOfJobs, showScenario, useScenario, type OpenScenario } from './scenario';

export const EDIT_SCOPES = ['jobs', 'jobs and machine', 'workload', 'fit'] as const;

/** What a step changed. Undoing it leaves the rest as it is now, such as a pane added since. */
export type EditScope = (typeof EDIT_SCOPES)[number];

export interface EditState {
  /** The scenario as it was when the user last left this state. */
  scenario: Scenario & Partial<OpenScenario>;
  /** The scope of the step that led to this state. */
  scope: EditScope;
  /** A state from before a reload has no trace. This finds it, and shows the scenario. */
  reopen?: (scenario: Scenario) => unknown;
}

/** Every state that undo and redo can reach, oldest first, and the one last applied. */
export const useEditHistory = create<{ states: EditState[]; at: number }>(() => ({
  states: [],
  at: 0,
}));

const MOST_STATES = 200;

const contentOf = (source: Source): string =>
  source.kind === 'trace'
    ? source.hash
    : JSON.stringify(
        source.kind === 'jobs' ? [source.processors, source.jobs, source.stretch?.from] : source,
      );

/** Where the open jobs and their fit stand among the states. Back and Forward bring back copies, so content decides. */
function locate(source: Source, fit: string, { states, at } = useEditHistory.getState()): number {
  const hasFit = ({ scenario }: EditState) => fitKeyOf(scenario) === fit;
  if (states[at]?.scenario.source === source && hasFit(states[at])) return at;
  const content = contentOf(source);
  const isOpen = (state: EditState) =>
    hasFit(state) && contentOf(state.scenario.source) === content;
  return states[at] && isOpen(states[at]) ? at : states.findLastIndex(isOpen);
}

/** With `scope`, only a step of that scope counts. */
export function useCanUndo(scope?: EditScope): { undo: boolean; redo: boolean } {
  const history = useEditHistory();
  const at = locate(
    useScenario((scenario) => scenario.source),
    useScenario(fitKeyOf),
    history,
  );
  const leadsTo = (place: number) =>
    place > 0 && place < history.states.length && (!scope || history.states[place].scope === scope);
  return { undo: leadsTo(at), redo: leadsTo(at + 1) };
}

/** The history, with the scenario on screen as its present state. */
function upToDate(scenario = useScenario.getState()): { states: EditState[]; at: number } {
  const { states } = useEditHistory.getState();
  const at = locate(scenario.source, fitKeyOf(scenario));
  return at < 0
    ? { states: [{ scenario, scope: 'jobs' }], at: 0 }
    : { states: states.with(at, { ...states[at], scenario }), at };
}

/** Shows as much of a scenario as a step's scope covers. */
function apply({ scenario, reopen }: Omit<EditState, 'scope'>, scope: EditScope): void {
  const { title, note, settings, measuring, playhead, selection, view } = scenario;
  let { source, trace } = scenario;
  const now = useScenario.getState();
  if (scope === 'fit') return useScenario.setState(withFitOf(now, scenario));
  if (scope === 'workload') {
    pause();
    const shown = {
      ...now,
      ...{ source, title, note, settings, measuring, playhead, selection },
      forks: scenario.forks,
      fittedPolicy: scenario.fittedPolicy,
      panes: now.panes.map((pane) => ({
        ...pane,
        state: scenario.panes.find(({ id }) => id === pane.id)?.state,
      })),
      view: { ...now.view, range: view.range, rows: view.rows },
    };
    // Other jobs are opened, and must not take the place of these jobs' draft.
    return void (trace ? showScenario(shown, trace) : reopen?.(shown));
  }
  if (!trace && source.kind === 'jobs') {
    source = { ...source, names: now.trace.names };
    trace = packedTraceOfJobs(source);
  }
  const isKept = source.kind === 'jobs' && source.jobs.some(({ id }) => id === now.selection?.id);
  useScenario.setState({
    source,
    trace,
    selection: isKept ? now.selection : null,
    ...(scope === 'jobs and machine' && {
      settings: { ...now.settings, processors: settings.processors },
    }),
  });
}

/** Makes a step of the change from one scenario to another, and drops the steps that could be redone. */
export function recordStep(
  before: OpenScenario,
  scenario: OpenScenario,
  scope: EditScope,
  continues = false,
): void {
  const { states, at } = upToDate(before);
  const kept = continues
    ? [...states.slice(0, at), { ...states[at], scenario }]
    : [...states.slice(0, at + 1), { scenario, scope }].slice(-MOST_STATES);
  useEditHistory.setState({ states: kept, at: kept.length - 1 });
}

/**
 * Shows an edited scenario, as a step that can be undone.
 * `continues` folds the step into the last one, so that a whole drag is undone at once.
 */
export function applyUndoable(scenario: OpenScenario, scope: EditScope, continues = false): void {
  recordStep(useScenario.getState(), scenario, scope, continues);
  apply({ scenario }, scope);
}

function moveThroughHistory(step: 1 | -1): void {
  const { states, at } = upToDate();
  const target = at + step;
  if (!states[target]) return;
  useEditHistory.setState({ states, at: target });
  apply(states[target], states[Math.max(at, target)].scope);
}

export const undo = () => moveThroughHistory(-1);
export const redo = () => moveThroughHistory(1);
