import { Dexie, type Table } from 'dexie';
import { FarmError, StorageError } from '../model/errors.js';
import { logged } from '../model/logger.js';
import type { Ref } from '../model/types.js';
import { storeBytesWhereBlobsFail } from './blob-bytes.js';
import type { Row } from './row.js';

export interface StoredBlob {
  readonly id: string;
  readonly name: string;
  readonly blob: Blob;
  /** When it became a mere copy of a file that the server has, and its size. Unsent bytes have none. */
  readonly cached?: [time: number, size: number];
}

export interface Tables {
  readonly records: Table<Row, string>;
  readonly blobs: Table<StoredBlob, string>;
  /** What a local id turned out to be on the server: an uploaded file, or a term that was there already. */
  readonly aliases: Table<Ref, string>;
  readonly drafts: Table<unknown, string>;
  /** Schemas, cursors, counts, and what was last seen of the farm or sent to it: nothing that exists only here. */
  readonly state: Table<unknown, string>;
}

export const hasIndexedDb = (): boolean => {
  try {
    return Boolean(globalThis.indexedDB);
  } catch {
    // A sandboxed frame throws at the very mention.
    return false;
  }
};

export const noStorage = (cause = 'there is no IndexedDB here') =>
  new StorageError(
    'storage-unavailable',
    `Nothing can be kept on this device: ${cause}. In a browser, allow this site to store data. In Node, use fetch and send.`,
  );

export function storageFailure(error: unknown): unknown {
  if (error instanceof FarmError || !(error instanceof Dexie.DexieError || error instanceof DOMException)) return error;
  const { name, inner } = error as { name: string; inner?: Error };
  if (/Quota/.test(name + inner?.name)) {
    return new StorageError(
      'storage-full',
      "This device's storage is full, so this could not be stored. What was saved before is kept. Free some space and try again.",
    );
  }
  return noStorage(`its database failed (${inner?.name ?? name})`);
}

export function openDexie(name: string, stores: Record<string, string>): Dexie {
  // Strict durability has a commit reach the disk before it is reported.
  const db = new Dexie(name, { indexedDB, IDBKeyRange, chromeTransactionDurability: 'strict', cache: 'disabled' });
  db.version(1).stores(stores);
  // Opening fails while the browser is clearing the site, and Dexie would not try again for as long as the page lives.
  let tries = 5;
  const reopen = () =>
    db.hasFailed() && !db.hasBeenClosed() && tries-- > 0 && db.open().catch(logged('Opening the database'));
  db.on('close', () => setTimeout(reopen, 500));
  return db;
}

/** One farm and user's database. A later format adds `db.version(2).stores(…).upgrade(…)` here, and keeps version 1. */
export const openRecords = (name: string): Dexie & Tables =>
  storeBytesWhereBlobsFail(
    openDexie(name, {
      records: 'id, order, stamp, place, *refs, unsent, stale, moves, pending, outside',
      blobs: 'id, cached',
      aliases: '',
      drafts: '',
      state: '',
    }) as Dexie & Tables,
  );

/** The bounds of every key that starts with `first`. */
export const startingWith = (first: string) => [[first], [first, []]] as const;
