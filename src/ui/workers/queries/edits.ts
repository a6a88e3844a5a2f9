import { withSource, type JobsSource } from '../../../scenario/scenario';
import { withoutFigures } from '../../../scenario/sent';
import { applyUndoable } from '../../state/edit-history';
import { changeView, packedTraceOfJobs, useScenario } from '../../state/scenario';

export function editedSource(): JobsSource | null {
  const { source } = useScenario.getState();
  return source.kind === 'jobs' ? source : null;
}

/** The edited jobs on the machine that they run on, which the Processors slider may have resized. */
export function onItsMachine(source: JobsSource): JobsSource {
  return { ...source, processors: useScenario.getState().settings.processors ?? source.processors };
}

let editing = false;

/** Whether the change that the scenario's subscribers are being told of is an edit, and no undo or link. */
export const isEditing = (): boolean => editing;

function applyEdit(edited: JobsSource, resizes: boolean, continues: boolean): void {
  const source = withoutFigures(edited);
  const now = useScenario.getState();
  const settings = resizes ? { ...now.settings, processors: null } : now.settings;
  editing = true;
  try {
    applyUndoable(
      { ...now, source, settings, trace: packedTraceOfJobs(source) },
      resizes ? 'jobs and machine' : 'jobs',
      continues,
    );
  } finally {
    editing = false;
  }
}

/** `continues` folds the change into the last one, so that a whole drag is one step to undo. */
export const edit = (source: JobsSource, continues = false): void =>
  applyEdit(source, false, continues);

export const resizeMachine = (source: JobsSource, processors: number): void =>
  applyEdit({ ...source, processors, ...(source.sizeFrom && { sizeFrom: 'user' }) }, true, false);

export function startFromNothing(): void {
  const job = { id: 1, submit: 0, size: 4, runtime: 600, estimate: 600, user: 1 };
  const source: JobsSource = { kind: 'jobs', name: 'My scenario', processors: 8, jobs: [job] };
  const scenario = withSource(useScenario.getState(), source);
  applyUndoable({ ...scenario, trace: packedTraceOfJobs(source) }, 'workload');
  changeView({ drawer: 'edit' });
}
