/** Takes the stretch in view from the panes' runs, for a link or a cut-out. It is loaded on demand. */
import { InputError, messageOf } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { MAX_LISTED_JOBS } from '../../../scenario/fields/limits';
import type { AskPane } from '../../../services/simulator/stretch-questions';
import { stretchLink, type StretchLink } from '../../../services/stretch/stretch-link';
import { takeStretch, TooManyJobs, type Runs } from '../../../services/stretch/take-stretch';
import { applyUndoable } from '../../state/edit-history';
import { statedOptionsOf } from '../../state/figures';
import { showError, whatIsSimulated } from '../../state/notice';
import { runKey, useResults } from '../../state/results';
import {
  changeView,
  packedTraceOfJobs,
  useScenario,
  type OpenScenario,
} from '../../state/scenario';
import { keepCutOut } from '../../state/storage/listed-logs';
import { visibleRange } from '../../state/viewport';
import { ask, askEveryPane, whenReached } from '../ask';

const changedMeanwhile = () => new InputError('The runs changed meanwhile. Try again.');

/** It throws unless every pane has the run that this scenario calls for. */
function runsOf(scenario: OpenScenario): Runs {
  const { byPane, errors } = useResults.getState();
  const keys = new Map(scenario.panes.map((pane) => [pane.id, runKey(scenario, pane)]));
  for (const [id, key] of keys) {
    if (errors[id]?.key === key)
      throw new InputError('A pane could not be run. Change it or remove it first.');
    if (byPane[id]?.key !== key) throw changedMeanwhile();
  }
  async function askPane(id: number, name: Parameters<AskPane>[1], ...given: unknown[]) {
    const answer = await ask(id, (simulator) => simulator.stretch(keys.get(id)!, name, given));
    if (answer === null) throw changedMeanwhile();
    return answer;
  }
  return {
    ask: askPane as AskPane,
    summary: byPane[scenario.panes[0].id]!.summary,
    reach: (time) => whenReached(() => time),
  };
}

export async function linkToVisibleStretch(): Promise<StretchLink> {
  await whenReached(() => 0);
  const scenario = useScenario.getState();
  return stretchLink(scenario, visibleRange(), runsOf(scenario), async () => {
    const window = statedOptionsOf(scenario);
    const metrics = await askEveryPane((simulator, key) => simulator.metrics(key, window));
    if (!metrics.every((each) => each !== null)) throw changedMeanwhile();
    return { metrics, window };
  });
}

function whyNoCutOut(error: unknown): string {
  if (!(error instanceof TooManyJobs)) return messageOf(error);
  const { arriving, present } = error;
  const before = present > 0 ? `, after ${formatCount(present)} that are running or waiting` : '';
  return (
    `${counted(arriving, 'job')} arrive in the visible time${before}, and a cut-out holds ` +
    `${formatCount(MAX_LISTED_JOBS)} at most. Zoom in first.`
  );
}

export async function cutOutVisibleStretch(): Promise<void> {
  try {
    await whenReached(() => 0);
    const scenario = useScenario.getState();
    const cut = await takeStretch(scenario, visibleRange(), runsOf(scenario), MAX_LISTED_JOBS);
    if (useScenario.getState().trace !== scenario.trace) return;
    const source = keepCutOut(cut.source);
    applyUndoable(
      { ...cut, title: '', note: '', source, trace: packedTraceOfJobs(source) },
      'workload',
    );
    changeView({ drawer: 'edit' });
  } catch (error) {
    showError(whyNoCutOut(error), undefined, (now) => [...whatIsSimulated(now), now.view.range]);
  }
}
