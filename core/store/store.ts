import { Dexie, RangeSet, rangesOverlap, type ObservabilitySet } from 'dexie';
import type { Catalog } from '../model/catalog.js';
import { Connection } from './connection.js';
import { openRecords, storageFailure, type Tables } from './database.js';
import { Ledger } from './ledger.js';
import { erasePendingDrafts } from './pending-drafts.js';
import { isOnlyCopy, STATE, type StateKey } from './state/keys.js';

/** One user's records of one farm on this device. */
export class Store {
  readonly db: Dexie & Tables;
  readonly connection: Connection;
  /** No server has records that this store lacks. */
  readonly isWhole: boolean = false;

  constructor(
    readonly name: string,
    readonly catalog: Catalog,
  ) {
    this.db = openRecords(name);
    this.connection = new Connection(this.db);
  }

  /** One transaction: all of it is kept, or none. The task may wait for nothing but the ledger and its tables. */
  async write<T>(task: (ledger: Ledger) => Promise<T>): Promise<T> {
    try {
      return await this.db.transaction('rw', this.db.tables, async (transaction) => {
        const ledger = new Ledger(transaction as unknown as Tables, this.catalog);
        const result = await task(ledger);
        await ledger.flush();
        return result;
      });
    } catch (error) {
      throw storageFailure(error);
    }
  }

  state<T>(key: StateKey<T>): Promise<T | undefined> {
    return this.db.state.get(key) as Promise<T | undefined>;
  }

  /** Writes one key by itself. What has to commit with records goes through `write`. */
  async setState<T>(key: StateKey<T>, value: NoInfer<T>): Promise<void> {
    await this.db.state.put(value, key);
  }

  /**
   * Calls back after each commit to the table, or to one key of it, in any tab, and when a lost connection is back, since
   * commits may have been missed. Gives the function that stops it.
   */
  onChange(table: keyof Tables, listener: () => void, key?: StateKey): () => void {
    const check = (parts: ObservabilitySet) => {
      const keys = parts[`idb://${this.name}/${table}/`];
      if (parts.all || (keys && (!key || rangesOverlap(keys, new RangeSet(key))))) Dexie.ignoreTransaction(listener);
    };
    Dexie.on('storagemutated', check);
    const stop = this.connection.onRestored(() => listener());
    return () => {
      Dexie.on.storagemutated.unsubscribe(check);
      stop();
    };
  }

  /** Empties the database of all that the farm has too. While any record is the only copy of some work, it does nothing. */
  async erase(): Promise<void> {
    const db = openRecords(this.name);
    const clear = async () => {
      const ledger = new Ledger(db, this.catalog);
      const isPending = (await ledger.state(STATE.rewound)) ?? (await ledger.state(STATE.removals))?.length;
      if (isPending || (await db.records.where('unsent').equals(1).count())) return;
      const caches: StateKey[] = [];
      await db.state.each((value, { primaryKey }) => isOnlyCopy(primaryKey, value) || caches.push(primaryKey));
      await Promise.all(db.tables.map((table) => (table.name === 'state' ? table.bulkDelete(caches) : table.clear())));
      erasePendingDrafts(this.name);
    };
    await db.transaction('rw', db.tables, clear).finally(() => db.close());
  }

  close(): void {
    this.db.close();
  }
}
