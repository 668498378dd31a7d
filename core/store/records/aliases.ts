import { isRef, refsIn } from '../../model/same.js';
import type { Ref } from '../../model/types.js';
import { edit, tidy } from './changes.js';
import { changedFacts } from './facts.js';
import type { Tables } from '../database.js';
import type { Ledger } from '../ledger.js';
import type { Row } from '../row.js';

function swap(value: unknown, targets: ReadonlyMap<string, Ref | undefined>): unknown {
  const one = (item: unknown) => (isRef(item) ? { ...item, ...targets.get(item.id) } : item);
  if (!Array.isArray(value)) return one(value);
  const items = value.map(one);
  return items.filter((item, at) => !isRef(item) || items.findIndex((it) => isRef(it) && it.id === item.id) === at);
}

/** A form may still hold a local id that has since given way to the server's. */
export async function withAliases({ aliases }: Tables, value: unknown): Promise<unknown> {
  const ids = refsIn(value).flatMap(({ id, type }) => (type === 'user--user' ? [] : id));
  if (!ids.length) return value;
  const targets = await aliases.bulkGet(ids);
  return swap(value, new Map(ids.map((id, at) => [id, targets[at]])));
}

/** Puts a record that the server already had in the place of a new one. `matched` are the fields that found it. */
export async function replaceRecord(
  ledger: Ledger,
  id: string,
  { type, id: targetId }: Ref,
  matched: string[],
): Promise<void> {
  const [row, target] = [await ledger.get(id), await ledger.get(targetId)];
  if (!row || !target) return;
  const targets = new Map([[id, { type, id: targetId }]]);
  for (const referrer of await ledger.referrers(id)) {
    for (const change of Object.values(referrer.changes)) {
      change.value = swap(change.value, targets);
      change.rivals &&= change.rivals.map((rival) => swap(rival, targets));
    }
    for (const field of changedFacts(referrer)) tidy(referrer, field);
    ledger.put(referrer);
  }
  for (const [field, { value }] of Object.entries(row.changes)) {
    if (!matched.includes(field) && value !== false) edit(target, field, null, value);
  }
  target.files.push(...row.files);
  ledger.put(target);
  ledger.delete(id);
  for (const former of [id, ...(row.formerIds ?? [])]) await ledger.tables.aliases.put({ type, id: targetId }, former);
}

/** Gives a record that the server does not have yet another id. The old one still leads to it. */
export async function changeId(ledger: Ledger, row: Row, id: string): Promise<void> {
  const formerIds = [...(row.formerIds ?? []).filter((former) => former !== id), row.id];
  ledger.put({ ...row, id, formerIds, files: [] });
  await replaceRecord(ledger, row.id, { type: row.type, id }, Object.keys(row.changes));
  await ledger.tables.aliases.delete(id);
}
