import { expect, test } from 'vitest';
import { namedPanes } from './panes';

test('a pane names the owner of a limit on screen, and numbers it in what is passed on', () => {
  const panes = [{ id: 0, spec: 'easy@qos.1.user-jobs=8' }];
  const [{ name, exportName }] = namedPanes(panes, { names: { qos: ['physics'] } }, '');
  expect(name).toContain('physics');
  expect(exportName).toBe(name.replace('physics', '1'));
});
