import { Dexie, type Table } from 'dexie';
import { FarmError, StorageError } from '../model/errors.js';
import type { Ref } from '../model/types.js';
import { storeBytesWhereBlobsFail } from './blob-bytes.js';
import type { Row } from './row.js';
import type { StateKey } from './state/keys.js';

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
  /** Whatever is no record. state/keys.ts lists its keys. */
  readonly state: Table<unknown, StateKey>;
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

/** How a call fails while the browser has dropped the connection. A refusal to store anything has other names. */
const INTERRUPTIONS = /^(Unknown|InvalidState|DatabaseClosed|Abort)Error$/;

/** Dexie wraps the browser's error, sometimes twice. */
const causeOf = ({ name, inner }: Error & { inner?: Error }): string => (inner?.name ? causeOf(inner) : name);

export function storageFailure(error: unknown): unknown {
  if (error instanceof FarmError || !(error instanceof Dexie.DexieError || error instanceof DOMException)) return error;
  const cause = causeOf(error);
  if (/Quota/.test(error.name + cause)) {
    return new StorageError(
      'storage-full',
      "This device's storage is full, so this could not be stored. What was saved before is kept. Free some space and try again.",
    );
  }
  if (!INTERRUPTIONS.test(cause)) return noStorage(`its database failed (${cause})`);
  return new StorageError(
    'storage-interrupted',
    'The browser has cut this page off from its storage. Try again in a moment. If that goes on, reload the page.',
  );
}

export function openDexie(name: string, stores: Record<string, string>): Dexie {
  // Strict durability has a commit reach the disk before it is reported.
  const db = new Dexie(name, { indexedDB, IDBKeyRange, chromeTransactionDurability: 'strict', cache: 'disabled' });
  db.version(1).stores(stores);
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
