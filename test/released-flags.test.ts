import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { backfillLab } from './command';

/** Each released command with its flags. Users' scripts hold these, so none may be taken out. */
const RELEASED = JSON.parse(readFileSync('test/fixtures/v1/commands.json', 'utf8'));

/** The names at the left of a section of the help. Descriptions, which may cite others, are further in. */
function listedIn(args, section) {
  const text = backfillLab([...args, '--help']).stdout;
  const lines = text.split(`\n${section}:\n`)[1]?.split('\n\n')[0] ?? '';
  return Array.from(lines.matchAll(/^ {2}(?:-\w, )?(\S+)/gm), ([, name]) => name);
}

const lacking = (released, present) => released.filter((name) => !present.includes(name));

test('every released command is still there', () => {
  expect(lacking(Object.keys(RELEASED), listedIn([], 'Commands'))).toEqual([]);
});

test.each(Object.entries(RELEASED))('%s keeps its released flags', (command, flags) => {
  expect(lacking(flags, listedIn([command], 'Options'))).toEqual([]);
});
