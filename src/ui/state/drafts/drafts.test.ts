import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as z from 'zod/mini';

let stored, isFull, drafts;

beforeEach(async () => {
  isFull = false;
  vi.stubGlobal('document', { getElementById: () => null });
  vi.stubGlobal('location', { protocol: 'https:' });
  vi.stubGlobal('navigator', {});
  // As in a browser, the items are the store's own keys.
  stored = Object.create({
    getItem: (key) => stored[key] ?? null,
    removeItem: (key) => delete stored[key],
    setItem(key, value) {
      if (isFull) throw new Error('QuotaExceededError');
      stored[key] = value;
    },
  });
  vi.stubGlobal('localStorage', stored);
  vi.stubGlobal('addEventListener', () => {});

  drafts = await import('./drafts');
  drafts.useDrafts.setState({ unstored: {} });
});
afterEach(() => vi.unstubAllGlobals());

const edit = (before, text) =>
  drafts.keepDraft(
    drafts.draftKey(text),
    { kind: 'policy', name: 'mine.js', text },
    drafts.draftKey(before),
  );
const texts = () =>
  drafts
    .listDrafts()
    .drafts.map(({ text }) => text)
    .sort();

test('an edit replaces the version that it began from, and no other', () => {
  edit('', 'a');
  edit('a', 'ab');
  expect(texts()).toEqual(['ab']);
  edit('a', 'ac');
  expect(texts()).toEqual(['ab', 'ac']);
});

test('a full store keeps the last stored version, and the page keeps the newest', () => {
  edit('', 'a');
  isFull = true;
  edit('a', 'ab');
  edit('ab', 'abc');
  expect(texts()).toEqual(['a', 'abc']);
  expect(Object.keys(stored)).toEqual([drafts.draftKey('a')]);
});

test('a key does not depend on the order of fields', () => {
  expect(drafts.draftKey({ a: 1, b: { c: 2, d: 3 } })).toBe(
    drafts.draftKey({ b: { d: 3, c: 2 }, a: 1 }),
  );
});

test('a record of version 1 is read, and one that cannot be is counted and left', () => {
  stored['backfill-lab:draft:1'] =
    '{"version":1,"kind":"policy","name":"a.js","savedAt":1,"text":"a"}';
  stored['backfill-lab:draft:2'] = '{"version":2}';
  stored['backfill-lab:draft:3'] = '{"vers';
  expect(drafts.listDrafts()).toMatchObject({ drafts: [{ name: 'a.js' }], unreadable: 2 });
  expect(Object.keys(stored)).toHaveLength(3);
});

test('two tabs that keep answers to different questions lose neither', async () => {
  const { createKept, keep, keptValue } = await import('../kept');
  const openTab = () => createKept('answer', z.string(), '');
  const tabs = [openTab(), openTab()];
  keep(tabs[0], 'first', 'a');
  keep(tabs[1], 'second', 'b');
  expect(['first', 'second'].map((subject) => keptValue(openTab(), subject))).toEqual(['a', 'b']);
});

test('a log that is forgotten leaves no search behind, even one from an earlier visit', async () => {
  const { createKept, forgetSubject, keep, keptValue } = await import('../kept');
  const entries = [
    ['a.csv', 'ada'],
    ['b.csv', 'bob'],
  ];
  stored['backfill-lab:kept:users-search'] = JSON.stringify({ version: 1, entries });
  const search = createKept('jobs-search', z.string(), '');
  keep(search, 'a.csv', 'user=ada');
  forgetSubject('a.csv');
  expect(keptValue(search, 'a.csv')).toBe('');
  expect(JSON.stringify(stored)).not.toContain('ada');
  expect(JSON.stringify(stored)).toContain('bob');
});
