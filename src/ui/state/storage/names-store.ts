/** The store of what links leave out: small logs' names, and machines' notes. Each record has its log's `hash`. */
import { delMany, entries } from 'idb-keyval';
import { browserStore } from './browser-store';

export const tryNamesStore = browserStore('backfill-lab-names', 'names');

export async function removeNamesOf(hash: string): Promise<void> {
  await tryNamesStore(async (store) => {
    const all = await entries<string, { hash: string }>(store);
    const keys = all.filter(([, record]) => record.hash === hash).map(([key]) => key);
    await delMany(keys, store);
  });
}
