/**
 * A sweep's file as it is being written. Rows are added as runs end, so an interruption loses none
 * that was finished. Shards may share the file: each takes a lock for every change, and reads the
 * others' rows before it rewrites.
 */
import { appendFileSync, closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../base/errors';
import type { Row } from '../../../sweep/rows';
import { codeOf, fileError } from '../../io/files';
import { writeTo, type Target } from '../../io/out-file';
import {
  headerOf,
  lineOf,
  linesOf,
  NotASweepError,
  readSweepCsv,
  type SweepCsv,
} from './sweep-csv';

const ADVICE = 'Choose another --out, or add --overwrite.';
const LOCK_POLL_MS = 25;

/** One of the whole sweep's runs. */
export interface Slot {
  identity: string;
  /** The cells of `PLACE_COLUMNS`. */
  place: Row;
  /** Whether the run falls to this shard. */
  isOurs: boolean;
  row?: Row;
}

/** The lock is a folder, which works over NFS. One that a killed shard left is taken over after 10 s. */
async function takeLock(path: string): Promise<() => Promise<void>> {
  const { lock } = await import('proper-lockfile');
  for (;;) {
    try {
      // A lock that was lost is reported when it is released.
      return await lock(path, { realpath: false, onCompromised: () => {} });
    } catch (error) {
      // The library's own retries would also wait on a folder that cannot be written.
      if (codeOf(error) !== 'ELOCKED') throw error;
      await sleep(LOCK_POLL_MS);
    }
  }
}

/** A row cannot be appended if the file is gone, if another sweep has taken it, or if a shard was killed within a row. */
function canAppend(path: string, header: Buffer): boolean {
  if (!existsSync(path)) return false;
  const file = openSync(path, 'r');
  try {
    const [first, last] = [Buffer.alloc(header.length), Buffer.alloc(1)];
    readSync(file, first, { position: 0 });
    readSync(file, last, { position: fstatSync(file).size - 1 });
    return first.equals(header) && String(last) === '\n';
  } finally {
    closeSync(file);
  }
}

export class SweepCsvFile {
  /** The threads of one shard take turns without polling the lock. */
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly target: Target,
    private readonly columns: string[],
    private readonly slots: Slot[],
    private readonly identityOf: (row: Row) => string,
  ) {}

  /** Fills the slots whose rows the file holds. The sweep may have grown since, but may not lose any. */
  open({ overwrite = false }): Promise<void> {
    return this.locked(() => this.rewrite(overwrite));
  }

  /** The row must be in its slot already. */
  append(row: Row): Promise<void> {
    const { path } = this.target;
    return this.locked(async () => {
      if (canAppend(path, Buffer.from(headerOf(this.columns))))
        appendFileSync(path, lineOf(this.columns, row));
      else await this.rewrite();
    });
  }

  /** Puts the rows in order. */
  close(): Promise<void> {
    return this.locked(() => this.rewrite());
  }

  private locked(change: () => Promise<void>): Promise<void> {
    const { name, path } = this.target;
    const done = this.lastChange.then(async () => {
      try {
        const release = await takeLock(path);
        await change().finally(release);
      } catch (error) {
        throw error instanceof InputError ? error : fileError(name, 'written', error);
      }
    });
    this.lastChange = done;
    return done;
  }

  private read(overwrite: boolean): SweepCsv {
    const empty = { columns: [], rows: [] };
    try {
      return existsSync(this.target.path) ? readSweepCsv(this.target.name) : empty;
    } catch (error) {
      if (overwrite && error instanceof InputError) return empty;
      throw error instanceof NotASweepError ? new InputError(`${error.message} ${ADVICE}`) : error;
    }
  }

  /** With `overwrite`, only the other shards' rows are kept. */
  private async rewrite(overwrite = false): Promise<void> {
    const { columns, slots, target } = this;
    const csv = this.read(overwrite);
    const hasOurColumns = csv.columns.join() === columns.join();
    const stored = new Map(csv.rows.map((row) => [this.identityOf(row), row]));
    const wanted = new Set(hasOurColumns ? slots.map(({ identity }) => identity) : []);
    if (!overwrite && [...stored.keys()].some((identity) => !wanted.has(identity)))
      throw new InputError(`${target.name} holds runs that are not part of this sweep. ${ADVICE}`);
    for (const slot of slots) {
      if (slot.isOurs && (overwrite || slot.row)) continue;
      const row = hasOurColumns ? stored.get(slot.identity) : undefined;
      slot.row = row && { ...row, ...slot.place };
    }
    await writeTo(
      target,
      linesOf({ columns, rows: slots.flatMap(({ row }) => (row ? [row] : [])) }),
    );
  }
}
