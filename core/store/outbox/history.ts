// What this device has sent lately. Nothing depends on it, so it is written after the work that it tells of.
import { entityOf, serialField } from '../../model/type-name.js';
import type { Ref } from '../../model/types.js';
import { isUnsent, type Row } from '../row.js';
import type { Store } from '../store.js';

/** A record whose unsent work has all reached the farm. */
export interface SentEntry extends Ref {
  readonly name: string;
  readonly action: 'created' | 'changed' | 'deleted';
  /** When, in milliseconds by the device's clock. */
  readonly at: number;
  /** Its page in farmOS. A deleted record has none. */
  readonly url?: string;
}

const HISTORY_KEY = 'sent';
const KEPT = 30;

export const readHistory = async (store: Store) => (await store.state<SentEntry[]>(HISTORY_KEY)) ?? [];

function entryFor(before: Row, after: Row | undefined, host: string): SentEntry[] {
  const { id, type } = before;
  const { server } = after ?? before;
  const entry = { id, type, name: String(server?.name ?? ''), at: Date.now() };
  if (!after) return before.deleting && server ? [{ ...entry, action: 'deleted' }] : [];
  // Work that was discarded meanwhile has left the farm's copy as it was.
  const isSame = !before.files.length && !before.relink && JSON.stringify(server) === JSON.stringify(before.server);
  if (isUnsent(after) || isSame) return [];
  const url = `${host}/${entityOf(type)}/${server?.[serialField(type)]}`;
  return [{ ...entry, action: before.server ? 'changed' : 'created', url }];
}

/** Takes rows as they were before a push, in the order of their saves. Quantities and terms count as parts of their logs. */
export async function noteSent(store: Store, pushed: Iterable<Row>, host: string): Promise<void> {
  const rows = [...pushed].filter(({ type }) => /^(log|asset|plan)--/.test(type));
  if (!rows.length) return;
  const entries: SentEntry[] = [];
  for (let end = rows.length; end > 0 && entries.length < KEPT; end -= KEPT) {
    const some = rows.slice(Math.max(0, end - KEPT), end).reverse();
    const now = await store.db.records.bulkGet(some.map(({ id }) => id));
    entries.push(...some.flatMap((row, at) => entryFor(row, now[at], host)));
  }
  if (entries.length) await store.db.state.put([...entries, ...(await readHistory(store))].slice(0, KEPT), HISTORY_KEY);
}
