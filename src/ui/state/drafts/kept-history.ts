/** Stores an editor's steps to undo and redo, as scenario documents, when the page is left. */
import * as z from 'zod/mini';
import type { Scenario } from '../../../scenario/scenario';
import { createKept, keep, keptValue } from '../kept';
import { readStoredText, storedText } from './documents';

/** For each of undo and redo. Drafts share the browser's 5 million or so, and matter more. */
const MOST_CHARACTERS = 250_000;

/** `label` is whatever else the editor must know of a step. */
export interface HistoryStep {
  scenario: Scenario;
  label: string;
}

/** In both lists, the step nearest to the present is first. */
export type History = Record<'undo' | 'redo', HistoryStep[]>;

const stepsSchema = z.array(z.object({ text: z.string(), label: z.string() }));
type StoredSteps = z.infer<typeof stepsSchema>;

function nearestOf(steps: HistoryStep[]): StoredSteps {
  const stored: StoredSteps = [];
  let room = MOST_CHARACTERS;
  for (const { scenario, label } of steps) {
    const text = storedText(scenario);
    if ((room -= text.length) < 0) break;
    stored.push({ text, label });
  }
  return stored;
}

/**
 * Returns the history that was stored last, and stores `historyNow()` whenever the page is hidden
 * after a change to `editor`. Writing it at each step would slow down a drag.
 */
export function keepHistory(
  name: string,
  editor: { subscribe(onChange: () => void): unknown },
  historyNow: () => History,
): History {
  const schema = z.object({ undo: stepsSchema, redo: stepsSchema });
  const kept = createKept(`${name}-history`, schema, { undo: [], redo: [] });
  let isChanged = false;
  // The editor's first change is to take the stored history, which need not be written back.
  queueMicrotask(() => editor.subscribe(() => (isChanged = true)));
  function leave() {
    if (!isChanged) return;
    isChanged = false;
    const { undo, redo } = historyNow();
    keep(kept, '', { undo: nearestOf(undo), redo: nearestOf(redo) });
  }
  document.addEventListener('visibilitychange', leave);
  addEventListener('pagehide', leave);

  const read = (steps: StoredSteps) =>
    steps.map(({ text, label }) => ({ scenario: readStoredText(name, text), label }));
  try {
    const { undo, redo } = keptValue(kept, '');
    return { undo: read(undo), redo: read(redo) };
  } catch {
    // It is damaged, or from a newer release. The work itself is in the address and the drafts.
    return { undo: [], redo: [] };
  }
}
