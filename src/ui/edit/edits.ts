import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { traceOfJobs, withSource, type JobsSource, type Source } from '../../scenario/scenario';
import { askBaseline } from '../runs/pool';
import { showError } from '../state/notice';
import { showScenario, useScenario } from '../state/scenario';
import { visibleRange } from '../timeline/viewport';

interface Edits {
  past: JobsSource[];
  future: JobsSource[];
  /** The source that these lead up to. Once other jobs are opened, they no longer apply. */
  present: Source | null;
}

const MOST_UNDOS = 200;

const useEdits = create<Edits>(() => ({ past: [], future: [], present: null }));

export function editedSource(): JobsSource | null {
  const { source } = useScenario.getState();
  return source.kind === 'jobs' ? source : null;
}

function currentEdits(): Edits {
  const edits = useEdits.getState();
  return edits.present === editedSource() ? edits : { past: [], future: [], present: null };
}

export function useCanUndo(): { undo: boolean; redo: boolean } {
  const { past, future, present } = useEdits();
  const applies = useScenario((scenario) => scenario.source === present);
  return { undo: applies && past.length > 0, redo: applies && future.length > 0 };
}

function apply(source: JobsSource, past: JobsSource[], future: JobsSource[]): void {
  useEdits.setState({ past: past.slice(-MOST_UNDOS), future, present: source });
  useScenario.setState(({ selection }) => ({
    source,
    trace: traceOfJobs(source),
    selection: source.jobs.some((job) => job.id === selection?.id) ? selection : null,
  }));
}

/** `continues` folds the change into the last one, so that a whole drag is one step to undo. */
export function edit(source: JobsSource, continues = false): void {
  const before = editedSource();
  const { past } = currentEdits();
  if (before) apply(source, continues ? past : [...past, before], []);
}

export function undo(): void {
  const present = editedSource();
  const { past, future } = currentEdits();
  if (present && past.length > 0)
    apply(past[past.length - 1], past.slice(0, -1), [present, ...future]);
}

export function redo(): void {
  const present = editedSource();
  const { past, future } = currentEdits();
  if (present && future.length > 0) apply(future[0], [...past, present], future.slice(1));
}

function startEditing(source: JobsSource, note = ''): void {
  const scenario = withSource(useScenario.getState(), source);
  showScenario(
    { ...scenario, note, view: { ...scenario.view, drawer: 'edit' } },
    traceOfJobs(source),
  );
}

export function startFromNothing(): void {
  const job = { id: 1, submit: 0, size: 4, runtime: 600, estimate: 600, user: 1 };
  startEditing({ kind: 'jobs', name: 'My scenario', processors: 8, jobs: [job] });
}

export async function cutOutVisibleStretch(): Promise<void> {
  const { settings } = useScenario.getState();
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
