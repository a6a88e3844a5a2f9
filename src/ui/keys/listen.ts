import { isEmbedded } from '../address/embed';
import { useScenario } from '../state/scenario';
import { COMMANDS } from './commands';
import { belongsToControl } from './focus';

function actionsHere() {
  const showsSchedules = isEmbedded || useScenario.getState().view.page === 'explore';
  const commands = COMMANDS.filter(({ everywhere }) => everywhere ?? showsSchedules);
  return new Map(commands.flatMap((command) => Object.entries(command.keys)));
}

function actionFor({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent) {
  const actions = actionsHere();
  const plain = key.length === 1 ? key.toLowerCase() : key;
  // Shift is already part of a character such as "?".
  const shift = shiftKey && (key.length > 1 || ctrlKey || metaKey) ? 'Shift+' : '';
  if (ctrlKey || metaKey) return actions.get(`Mod+${shift}${plain}`);
  return actions.get(shift + plain) ?? (code.startsWith('Key') ? actions.get(code) : undefined);
}

export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || belongsToControl(event)) return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
