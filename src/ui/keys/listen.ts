import { COMMANDS } from './commands';
import { belongsToControl } from './focus';

const ACTIONS = new Map(COMMANDS.flatMap((command) => Object.entries(command.keys)));

function actionFor({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent) {
  const plain = key.length === 1 ? key.toLowerCase() : key;
  // Shift is already part of a character such as "?".
  const shift = shiftKey && (key.length > 1 || ctrlKey || metaKey) ? 'Shift+' : '';
  if (ctrlKey || metaKey) return ACTIONS.get(`Mod+${shift}${plain}`);
  return ACTIONS.get(shift + plain) ?? (code.startsWith('Key') ? ACTIONS.get(code) : undefined);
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
