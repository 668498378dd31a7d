import type { Store } from '../store.js';

/** A screen may ask each time that it is drawn. */
const FRESH_MS = 300_000;

const lastAsked = new WeakMap<Store, Map<string, number>>();

/** Marks a record's server copy for another read. Gives whether it did. */
export async function markForRefresh(store: Store, id: string): Promise<boolean> {
  const asked = lastAsked.get(store) ?? new Map<string, number>();
  if (Math.abs(Date.now() - (asked.get(id) ?? 0)) < FRESH_MS) return false;
  lastAsked.set(store, asked.set(id, Date.now()));
  return store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (row?.server) ledger.put(Object.assign(row, { stale: 1 }));
    return Boolean(row?.server);
  });
}
