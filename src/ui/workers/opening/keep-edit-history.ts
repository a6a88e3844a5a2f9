/** Lets the jobs' Undo and Redo go on after a reload or a restart. */
import { keepHistory, type HistoryStep } from '../../state/drafts/kept-history';
import { EDIT_SCOPES, useEditHistory, type EditState } from '../../state/edit-history';
import { openScenario } from './open-scenario';

const stepOf = ({ scenario, scope }: EditState): HistoryStep => ({
  scenario: { ...scenario, lesson: null },
  label: scope,
});

const stateOf = ({ scenario, label }: HistoryStep): EditState => ({
  scenario,
  scope: EDIT_SCOPES.find((scope) => scope === label) ?? 'workload',
  reopen: openScenario,
});

export function keepEditHistory(): void {
  // The present state is the first of `undo`.
  const { undo, redo } = keepHistory('jobs', useEditHistory, () => {
    const { states, at } = useEditHistory.getState();
    const steps = states.map(stepOf);
    return { undo: steps.slice(0, at + 1).reverse(), redo: steps.slice(at + 1) };
  });
  if (undo.length > 0 && useEditHistory.getState().states.length === 0)
    useEditHistory.setState({
      states: [...undo.toReversed(), ...redo].map(stateOf),
      at: undo.length - 1,
    });
}
