/** Lets the jobs' Undo and Redo go on after a reload or a restart. */
import { keepHistory, type HistoryStep } from '../../state/drafts/kept-history';
import { REACHES, useHistory, type State } from '../../state/edit-history';
import { openScenario } from './open-scenario';

const stepOf = ({ scenario, reach }: State): HistoryStep => ({
  scenario: { ...scenario, lesson: null },
  label: reach,
});

const stateOf = ({ scenario, label }: HistoryStep): State => ({
  scenario,
  reach: REACHES.find((reach) => reach === label) ?? 'workload',
  reopen: openScenario,
});

export function keepEditHistory(): void {
  // The present state is the first of `undo`.
  const { undo, redo } = keepHistory('jobs', useHistory, () => {
    const { states, at } = useHistory.getState();
    const steps = states.map(stepOf);
    return { undo: steps.slice(0, at + 1).reverse(), redo: steps.slice(at + 1) };
  });
  if (undo.length > 0 && useHistory.getState().states.length === 0)
    useHistory.setState({
      states: [...undo.toReversed(), ...redo].map(stateOf),
      at: undo.length - 1,
    });
}
