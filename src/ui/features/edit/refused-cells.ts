/** Text that the job table could not take. It stays with its job, and is taken once it can be. */
import * as z from 'zod/mini';
import { create } from 'zustand';
import type { Ms } from '../../../base/units';
import { withJob } from '../../../scenario/editing/job-edits';
import {
  CELL_FIELDS,
  formatCell,
  readCell,
  type Field,
  type Pasted,
  type Refusal,
} from '../../../scenario/editing/job-table';
import type { JobsSource } from '../../../scenario/scenario';
import { hashOf } from '../../state/drafts/drafts';
import { createKept, keep, keptValue } from '../../state/kept';
import { useScenario } from '../../state/scenario';
import type { Refused } from '../../widgets/CommitField';
import { edit, editedSource, isEditing, onItsMachine } from '../../workers/queries/edits';

export interface RefusedCell extends Refused {
  /** The job's id. */
  job: number;
  field: Field;
  problem: string;
  /** What a plain number counted in when the text was given. */
  unit: Ms;
}

const NO_CELLS: RefusedCell[] = [];

/** By the jobs that they belong to, so they come back with those: on a reload, Back or Redo. */
const kept = createKept<RefusedCell[]>(
  'refused-cells',
  z.array(
    z.object({
      job: z.number(),
      field: z.enum(CELL_FIELDS),
      text: z.string(),
      over: z.string(),
      problem: z.string(),
      unit: z.number(),
    }),
  ),
  NO_CELLS,
);

/** The hash of the jobs under which the cells on screen are kept, if there are any. */
let subject = '';

function cellsKeptForOpenJobs(): RefusedCell[] {
  const source = editedSource();
  subject = source && kept.useStore.getState().entries.length > 0 ? hashOf(source.jobs) : '';
  return keptValue(kept, subject);
}

export const useRefusedCells = create(() => ({ cells: cellsKeptForOpenJobs() }));

function changeCells(change: (cells: RefusedCell[]) => RefusedCell[]): void {
  const before = useRefusedCells.getState().cells;
  const cells = change(before);
  if (before.length > 0) keep(kept, subject, NO_CELLS);
  if (cells.length > 0) keep(kept, (subject = hashOf(editedSource()?.jobs ?? [])), cells);
  useRefusedCells.setState({ cells });
}

export const forgetRefusal = (job: number, field: Field) =>
  changeCells((cells) => cells.filter((cell) => cell.job !== job || cell.field !== field));

/** Forgets the refused text in the cells that a pasted block covers. */
export function forgetRefusals({ jobs }: JobsSource, { first, rows, fields }: Pasted['covered']) {
  const ids = new Set(jobs.slice(first, first + rows).map(({ id }) => id));
  // A row that is given a number is another job.
  const isCovered = ({ job, field }: RefusedCell) =>
    ids.has(job) && (fields.includes(field) || fields.includes('id'));
  changeCells((cells) => cells.filter((cell) => !isCovered(cell)));
}

export function keepRefusals({ jobs }: JobsSource, refusals: Refusal[], unit: Ms): void {
  const added = refusals.map(({ row, ...refusal }) => ({
    ...refusal,
    job: jobs[row].id,
    over: formatCell(jobs[row], refusal.field),
    unit,
  }));
  const keyOf = ({ job, field }: RefusedCell) => `${job} ${field}`;
  changeCells((cells) => [
    ...new Map([...cells, ...added].map((cell) => [keyOf(cell), cell])).values(),
  ]);
}

/** Takes a cell's text, or keeps it as refused. Refusals and the selection follow a renumbered job. */
export function commitCell(row: number, field: Field, text: string, unit: Ms): void {
  const source = editedSource()!;
  const change = readCell(onItsMachine(source), row, field, text, unit);
  if (typeof change === 'string')
    return keepRefusals(source, [{ row, field, text, problem: change }], unit);
  const { id } = source.jobs[row];
  const { id: newId = id } = change;
  const { selection } = useScenario.getState();
  forgetRefusal(id, field);
  if (newId !== id)
    changeCells((cells) => cells.map((cell) => (cell.job === id ? { ...cell, job: newId } : cell)));
  edit(withJob(source, row, change));
  if (newId !== id && selection?.id === id)
    useScenario.setState({ selection: { ...selection, id: newId } });
}

/** Tries the refused cells again. With `continues`, they join the edit that allowed them. */
function tryAgain(continues: boolean): void {
  let source = editedSource();
  if (!source) return;
  const before = source;
  const still: RefusedCell[] = [];
  const renumbered = new Map<number, number>();
  for (const cell of useRefusedCells.getState().cells) {
    const row = before.jobs.findIndex(({ id }) => id === cell.job);
    if (row < 0 || formatCell(before.jobs[row], cell.field) !== cell.over) continue;
    const change = readCell(onItsMachine(source), row, cell.field, cell.text, cell.unit);
    if (typeof change === 'string') {
      // A pasted cell's problem also says what stands in for it.
      const isSame = cell.text === '' || cell.problem.startsWith(change);
      still.push(isSame ? cell : { ...cell, problem: change });
      continue;
    }
    if (change.id !== undefined) renumbered.set(cell.job, change.id);
    source = withJob(source, row, change);
  }
  const followed = (cell: RefusedCell) =>
    renumbered.has(cell.job) ? { ...cell, job: renumbered.get(cell.job)! } : cell;
  changeCells(() => still.map(followed));
  if (source !== before) edit(source, continues);
}

useScenario.subscribe((now, before) => {
  const edited = now.source !== before.source;
  if (edited && !isEditing()) return useRefusedCells.setState({ cells: cellsKeptForOpenJobs() });
  if (useRefusedCells.getState().cells.length === 0) return;
  if (edited || now.settings.processors !== before.settings.processors)
    queueMicrotask(() => tryAgain(edited));
});
