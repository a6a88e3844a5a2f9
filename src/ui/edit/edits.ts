import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { settingsFor } from '../../scenario/needs';
import { withSource, type JobsSource, type Source } from '../../scenario/scenario';
import { askBaseline } from '../runs/ask';
import { showError } from '../state/notice';
import { parcelOfJobs, showScenario, useScenario } from '../state/scenario';
import { visibleRange } from '../timeline/viewport';

/** Every state of the jobs that undo and redo can reach, oldest first, and the one last applied. */
const useEdits = create<{ states: JobsSource[]; at: number }>(() => ({ states: [], at: 0 }));

const MOST_STATES = 200;

export function editedSource(): JobsSource | null {
  const { source } = useScenario.getState();
  return source.kind === 'jobs' ? source : null;
}

/** Where the open jobs stand among the states. Back and Forward bring back copies, so content decides. */
function locate(source: Source, { states, at } = useEdits.getState()) {
  if (source.kind !== 'jobs') return { states: [], at: 0 };
  if (states[at] === source) return { states, at };
  const written = JSON.stringify(source.jobs);
  const found = states.findLastIndex(
    (state) => state.processors === source.processors && JSON.stringify(state.jobs) === written,
  );
  return found >= 0 ? { states, at: found } : { states: [source], at: 0 };
}

export function useCanUndo(): { undo: boolean; redo: boolean } {
  const { states, at } = locate(
    useScenario((scenario) => scenario.source),
    useEdits(),
  );
  return { undo: at > 0, redo: at < states.length - 1 };
}

function apply(source: JobsSource): void {
  useScenario.setState(({ selection }) => ({
    source,
    trace: parcelOfJobs(source),
    selection: source.jobs.some((job) => job.id === selection?.id) ? selection : null,
  }));
}

function remember(source: JobsSource, replacesLast: boolean): void {
  const { states, at } = locate(useScenario.getState().source);
  const kept = [...states.slice(0, replacesLast ? at : at + 1), source].slice(-MOST_STATES);
  useEdits.setState({ states: kept, at: kept.length - 1 });
}

/** `continues` folds the change into the last one, so that a whole drag is one step to undo. */
export function edit(source: JobsSource, continues = false): void {
  remember(source, continues);
  apply(source);
}

function moveThroughEdits(step: 1 | -1): void {
  const { states, at } = locate(useScenario.getState().source);
  if (!states[at + step]) return;
  useEdits.setState({ states, at: at + step });
  apply(states[at + step]);
}

export const undo = () => moveThroughEdits(-1);
export const redo = () => moveThroughEdits(1);

function startEditing(source: JobsSource, note = ''): void {
  remember(source, false);
  const scenario = withSource(useScenario.getState(), source);
  showScenario(
    { ...scenario, note, view: { ...scenario.view, drawer: 'edit' } },
    parcelOfJobs(source),
  );
}

export function startFromNothing(): void {
  const job = { id: 1, submit: 0, size: 4, runtime: 600, estimate: 600, user: 1 };
  startEditing({ kind: 'jobs', name: 'My scenario', processors: 8, jobs: [job] });
}

export async function cutOutVisibleStretch(): Promise<void> {
  const settings = settingsFor(useScenario.getState());
  try {
    const cut = await askBaseline((runner) => runner.cutOut(settings, visibleRange()));
    if (!cut) return;
    startEditing(cut.source, cut.note);
    if (settings.overrun === 'allow')
      useScenario.setState((now) => ({ settings: { ...now.settings, overrun: 'allow' } }));
  } catch (error) {
    showError(messageOf(error));
  }
}
