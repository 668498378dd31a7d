// Saving thousands of records at once. It is one transaction, as `save` is, cut into steps that leave the page alive.
import { Dexie } from 'dexie';
import { unsentFields } from '../model/entity.js';
import { refsIn } from '../model/same.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, Ref } from '../model/types.js';
import { assertSendable } from '../model/validate.js';
import type { Tables } from './database.js';
import { Ledger } from './ledger.js';
import { removeIn } from './outbox/remedies.js';
import { newRow } from './row.js';
import { apply } from './save.js';
import type { Store } from './store.js';

/** A part of a large save. A few hundred records are a good size, and a log comes in the same step as its quantities. */
export interface SaveStep {
  readonly save?: readonly Entity[];
  /**
   * For records whose ids another device may work out too. If the farm turns out to have one of them already, it keeps
   * its own value in these fields, where otherwise there would be a conflict.
   */
  readonly yielding?: readonly string[];
  /** The ids of records to delete. One that the device does not have is passed over. */
  readonly remove?: readonly string[];
  /** Drafts to set, by key. `undefined` deletes one. */
  readonly drafts?: Readonly<Record<string, unknown>>;
}

const isQuantity = ({ type }: Entity) => entityOf(type) === 'quantity';

/** Asking the database about the alias of each reference would take longer than all the writing. */
export async function withAliasesRead({ records, blobs, drafts, state, aliases }: Tables): Promise<Tables> {
  const [keys, targets] = await Promise.all([aliases.toCollection().primaryKeys(), aliases.toArray()]);
  const known = new Map(keys.map((key, at) => [key, targets[at]]));
  const read = {
    get: (id: string) => known.get(id),
    bulkGet: (ids: string[]) => ids.map((id) => known.get(id)),
    put: (target: Ref, id: string) => known.set(id, target) && aliases.put(target, id),
    delete: (id: string) => known.delete(id) && aliases.delete(id),
  };
  return { records, blobs, drafts, state, aliases: read as unknown as Tables['aliases'] };
}

async function saveAll(ledger: Ledger, { catalog }: Store, { save = [], yielding }: SaveStep): Promise<void> {
  for (const entity of save) assertSendable(catalog, entity.type, unsentFields(catalog, entity));
  const holders = save.filter((entity) => !isQuantity(entity));
  const stored = new Set((await ledger.getAll(holders.map(({ id }) => id))).map(({ id }) => id));
  // A quantity is on the device only as a part of its log, so those of a new log need not be looked for.
  const fresh = new Set(
    holders
      .flatMap((log) => (log.meta.isNew && !stored.has(log.id) ? refsIn(log.relationships.quantity) : []))
      .map(({ id }) => id),
  );
  for (const entity of save) if (fresh.has(entity.id) && entity.meta.isNew) ledger.put(newRow(entity));
  await ledger.getAll(save.map(({ id }) => id));
  for (const entity of save) {
    const row = await apply(ledger, catalog, entity);
    if (yielding && !row.server) row.yielding = yielding.filter((field) => field in row.changes);
  }
}

/** `steps` is asked for each step when its turn comes, so it can make them one by one, and show how far it is. */
export function saveInSteps(store: Store, steps: Iterable<SaveStep>, signal?: AbortSignal): Promise<void> {
  return store.write(async (outer) => {
    const tables = await withAliasesRead(outer.tables);
    const turns = steps[Symbol.iterator]();
    for (;;) {
      // Whatever the caller's code reads or writes is no part of this transaction.
      const { done, value: step } = Dexie.ignoreTransaction(() => turns.next());
      signal?.throwIfAborted();
      if (done) return;
      const ledger = new Ledger(tables, store.catalog, outer.beforeFlush);
      await saveAll(ledger, store, step);
      for (const row of await ledger.getAll(step.remove ?? [])) await removeIn(ledger, row);
      for (const [key, value] of Object.entries(step.drafts ?? {})) {
        await (value === undefined ? tables.drafts.delete(key) : tables.drafts.put(value, key));
      }
      for (const row of ledger.changed()) row.bulk = true;
      await ledger.flush();
    }
  });
}
