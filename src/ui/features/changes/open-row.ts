import { MAX_PANES } from '../../../scenario/fields/limits';
import type { Pane } from '../../../scenario/scenario';
import { showError } from '../../state/notice';
import { addPane, setSpec } from '../../state/panes';
import { countOfOpenings, useScenario } from '../../state/scenario';

/** The pane that the last row was opened in. The next row takes it over, unless the user has changed it. */
let last: (Pick<Pane, 'id' | 'spec'> & { opening: number }) | undefined;

/** Shows a change in a pane next to today's, and makes those two the pair that Compare sets side by side. */
export function openRow(today: Pane, spec: string): void {
  const { panes } = useScenario.getState();
  // On a stretch, only a pane that starts from today's state shows what the row measured.
  const isSpare = ({ id, spec, state }: Pane) =>
    state === today.state &&
    last?.opening === countOfOpenings() &&
    id === last.id &&
    spec === last.spec &&
    id !== today.id;
  let id = panes.find((pane) => pane.spec === spec && pane.state === today.state)?.id;
  if (id === undefined) {
    id = panes.find(isSpare)?.id;
    if (id !== undefined) setSpec(id, spec);
    else if (panes.length < MAX_PANES) addPane(spec, today.id);
    else return showError(`There is room for ${MAX_PANES} panes. Remove one to open this change.`);
    id ??= useScenario.getState().compared!;
    last = { id, spec, opening: countOfOpenings() };
  }
  useScenario.setState({ baseline: today.id, compared: id, maximised: null });
}
