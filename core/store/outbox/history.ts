// What this device has sent lately. Nothing depends on it, so it is written after the work that it tells of.
import { entityOf, serialField } from '../../model/type-name.js';
import { isUnsent, type Row } from '../row.js';
import { STATE } from '../state/keys.js';
import type { SentEntry } from '../state/values.js';
import type { Store } from '../store.js';

const KEPT = 30;

export const readHistory = async (store: Store) => (await store.state(STATE.sent)) ?? [];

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
  if (entries.length) await store.setState(STATE.sent, [...entries, ...(await readHistory(store))].slice(0, KEPT));
}
