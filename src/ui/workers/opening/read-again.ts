/** Reads a stored file once more, keeping what the user has chosen. */
import { listed } from '../../../base/format';
import type { Scenario } from '../../../scenario/scenario';
import { idOfLogged, loggedIdOf } from '../../../workload/trace/names';
import type { PackedTrace } from '../../../workload/trace/packed-trace';
import type { Reading } from '../../../workload/trace/reading';
import { showError, showHint } from '../../state/notice';
import { useScenario, type OpenScenario } from '../../state/scenario';
import {
  choicesIn,
  settingsOfChoices,
  type ImportChoices,
} from '../../state/storage/import-choices';
import { fileBehind } from '../../state/storage/listed-logs';
import { findStoredTrace, storeChoices, type StoredTrace } from '../../state/storage/stored-traces';
import { onInferredMachine, onSameMachine } from './inferred-machine';
import { onNewLog } from './new-log';
import { openFile } from './open';
import { rememberMachine, storedMachine } from './stored-machine';

function withChoices(scenario: Scenario, choices: ImportChoices, trace: PackedTrace): Scenario {
  const { settings, absent } = settingsOfChoices(choices, trace);
  if (absent.length > 0)
    showHint(
      `Read this way, ${trace.name} has no job of ${listed(absent)}, so that filter is off.`,
    );
  return { ...scenario, settings: { ...scenario.settings, ...settings } };
}

/** Opens a stored trace with the reading, the choices and the machine that it last had. */
export async function openStoredTrace(stored: StoredTrace): Promise<void> {
  const { name, file, reading, choices } = stored;
  const restore = await storedMachine(stored.machine, reading);
  return openFile(name, file, { ...reading, skipUnreadable: true }, (source, trace) => {
    const fresh = onNewLog(source, trace);
    const scenario = choices ? withChoices(fresh, choices, trace) : fresh;
    return restore ? restore(scenario) : onInferredMachine(scenario, trace);
  });
}

/** The selected job in a new reading, where its id may differ if the log calls it by a name. */
function selectionIn(trace: PackedTrace, { selection, trace: before }: OpenScenario) {
  const logged = selection && loggedIdOf(before.names, selection.id);
  if (!logged) return selection;
  const id = idOfLogged(trace.names, logged);
  return Number.isNaN(id) ? null : { ...selection, id };
}

/** Reads the open log in another way. The rest of the scenario stays as it is. */
export async function readAgain(change: Reading): Promise<void> {
  const origin = fileBehind(useScenario.getState().source);
  const stored = origin && (await findStoredTrace(origin.hash));
  if (!stored)
    return showError('Open the log’s own file first, since the browser does not have it.');
  const options = { ...origin.reading, ...change, skipUnreadable: true };
  await openFile(stored.name, stored.file, options, (source, trace) => {
    const now = useScenario.getState();
    const choices = choicesIn(now, stored.choices);
    void storeChoices(stored.hash, () => choices);
    const view = { ...now.view, rows: null };
    const read = { ...now, source, view, selection: selectionIn(trace, now) };
    const scenario = onSameMachine(withChoices(read, choices, trace), trace);
    const isKept = scenario.settings.machine === stored.machine?.machine;
    if (isKept) rememberMachine(scenario);
    return scenario;
  });
}

/** Stores each change of settings with the open log's file, until the function that is returned is called. */
export const rememberChoices = (): (() => void) =>
  useScenario.subscribe((now, before) => {
    const isChoice = now.source === before.source && now.settings !== before.settings;
    const origin = isChoice && fileBehind(now.source);
    if (origin) void storeChoices(origin.hash, (earlier) => choicesIn(now, earlier));
  });
