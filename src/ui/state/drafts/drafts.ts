/**
 * Keeps what a user has written in `localStorage`, which is synchronous, so the last keystroke
 * before a tab closes is kept too.
 *
 * A draft's key is a hash of its content, and an edit moves it to a new key. So a draft is known
 * again after a reload with no id in the link, and nothing overwrites a version that it did not
 * begin from: an edit in a second tab, after Back, or of someone else's link makes a second draft.
 */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import * as z from 'zod/mini';
import { create } from 'zustand';
import { keyOf } from '../../../scenario/schema/schema-parts';
import { readRecord, recordKeys, writeRecord } from '../records';
import { askToPersist } from '../storage/persistence';

export const DRAFT_KINDS = { lesson: 'Lesson', policy: 'Policy', scenario: 'Scenario' } as const;

/** Version 1 of the record, which docs/scenario-format.md describes. Later releases must read it. */
const draftSchema = z.object({
  version: z.literal(1),
  kind: keyOf(DRAFT_KINDS),
  name: z.string(),
  savedAt: z.number(),
  text: z.string(),
});
export type Draft = z.infer<typeof draftSchema>;

export const formatSavedAt = ({ savedAt }: Draft): string =>
  new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

const PREFIX = 'backfill-lab:draft:';

interface Drafts {
  /** By key, the drafts that the browser refused, which last only as long as the page. */
  unstored: Record<string, Draft>;
  /** Counts the changes to the store, by this tab or another. */
  changes: number;
}

export const useDrafts = create<Drafts>(() => ({ unstored: {}, changes: 0 }));

function announce(key: string, refused?: Draft): void {
  useDrafts.setState(({ unstored, changes }) => {
    const others = Object.entries(unstored).filter(([each]) => each !== key);
    return {
      unstored: { ...Object.fromEntries(others), ...(refused && { [key]: refused }) },
      changes: changes + 1,
    };
  });
}

addEventListener('storage', () => announce(''));
addEventListener('beforeunload', (event) => {
  if (Object.keys(useDrafts.getState().unstored).length > 0) event.preventDefault();
});

/** Reading a link puts an object's fields in the schema's order, which must not change the hash. */
const withSortedFields = (_: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

export const hashOf = (content: unknown): string =>
  bytesToHex(sha256(JSON.stringify(content, withSortedFields))).slice(0, 32);

export const draftKey = (content: unknown): string => PREFIX + hashOf(content);

export const findDraft = (key: string): Draft | undefined =>
  useDrafts.getState().unstored[key] ?? readRecord(key, draftSchema);

export function removeDraft(key: string): void {
  writeRecord(key, null);
  announce(key);
}

/** `replaces` is the key of the version that was edited. It stays stored until the new one is. */
export function keepDraft(
  key: string,
  content: Pick<Draft, 'kind' | 'name' | 'text'>,
  replaces = key,
): void {
  const draft: Draft = { version: 1, ...content, savedAt: Date.now() };
  const isStored = writeRecord(key, draft);
  if (isStored) askToPersist();
  if (replaces !== key) (isStored ? removeDraft : announce)(replaces);
  announce(key, isStored ? undefined : draft);
}

export type ListedDraft = Draft & { key: string };

/** The drafts, newest first. A record that is damaged, or from a newer release, is only counted. */
export function listDrafts(): { drafts: ListedDraft[]; unreadable: number } {
  const keys = [...new Set([...recordKeys(PREFIX), ...Object.keys(useDrafts.getState().unstored)])];
  const drafts = keys.flatMap((key) => {
    const draft = findDraft(key);
    return draft ? { ...draft, key } : [];
  });
  return {
    drafts: drafts.sort((a, b) => b.savedAt - a.savedAt),
    unreadable: keys.length - drafts.length,
  };
}
