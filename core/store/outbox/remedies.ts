// What a user can do about unsent work.
import type { Catalog } from '../../model/catalog.js';
import { ValidationError } from '../../model/errors.js';
import { isEmpty, refsIn } from '../../model/same.js';
import { isBookkeeping } from '../../model/schema.js';
import { entityOf, FILE_TYPE } from '../../model/type-name.js';
import { assertSendable } from '../../model/validate.js';
import { normalizeValue } from '../../model/values.js';
import { evict, partsOf } from '../records/absorb.js';
import { attach, detach } from '../records/attachments.js';
import { choose, conflictIn, edit } from '../records/changes.js';
import type { Ledger } from '../ledger.js';
import { membersOf, release } from '../records/members.js';
import { newRow, valueOf, type Row } from '../row.js';
import type { Store } from '../store.js';

/** Makes a new record, under the same id, of one that the server has deleted. */
export async function restore(ledger: Ledger, catalog: Catalog, old: Row): Promise<void> {
  const row: Row = {
    ...newRow(old),
    files: old.files.filter(({ removed }) => !removed),
    kept: old.kept,
    used: Date.now(),
    attempted: true,
  };
  for (const field of new Set([...Object.keys(old.server ?? {}), ...Object.keys(old.changes)])) {
    // Quantities that this device never saw cannot come back.
    const seen = field === 'quantity' && (await ledger.getAll(refsIn(valueOf(old, field)).map(({ id }) => id)));
    const value = seen ? seen.map(({ type, id }) => ({ type, id })) : valueOf(old, field);
    const files = refsIn(value).filter(({ type }) => type === FILE_TYPE);
    // Its files went with it, unless this device has their bytes.
    for (const stored of await ledger.tables.blobs.bulkGet(files.map(({ id }) => id))) {
      if (stored) await attach(ledger, row, { id: `${stored.id}-again`, field, name: stored.name, blob: stored.blob });
    }
    const isOwn = !isBookkeeping(entityOf(row.type), field) || field === 'data';
    if (isOwn && !files.length && !isEmpty(value) && !catalog.field(row.type, field).computed)
      edit(row, field, null, value);
    const { rivals } = old.changes[field] ?? {};
    if (rivals) row.changes[field] = { base: null, value, rivals };
  }
  ledger.put(row);
}

export const retry = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (!row) return;
    const quantities = row.gone ? (await partsOf(ledger, row)).filter(({ type }) => type !== FILE_TYPE) : [];
    for (const each of new Set([row, ...quantities, ...(await membersOf(ledger, [row]))])) {
      for (const [field, value] of Object.entries(each.kept ?? {})) edit(each, field, null, value);
      for (const holder of [each, ...each.files]) holder.fault = undefined;
      if (each.gone || quantities.includes(each)) await restore(ledger, store.catalog, each);
      else ledger.put(each);
    }
  });

async function revert(ledger: Ledger, row: Row): Promise<void> {
  if (!row.server || row.gone) return evict(ledger, row);
  for (const file of row.files) await detach(ledger, row, file);
  // A push whose outcome is unknown may have changed the server's copy.
  const stale = row.stale ?? (Object.values(row.changes).some(({ sent }) => sent) ? 1 : undefined);
  // A quantity's edit that has arrived still has to show on its log, unless that is just what was refused.
  const relink = row.relink && !row.fault;
  ledger.put(
    Object.assign(row, {
      changes: {},
      stale,
      relink,
      kept: undefined,
      lookups: undefined,
      deleting: undefined,
      fault: undefined,
    }),
  );
}

async function discardIn(ledger: Ledger, row: Row): Promise<void> {
  const members = await membersOf(ledger, [row]);
  await revert(ledger, row);
  for (const member of members) if (member.server && (await ledger.get(member.id))) await revert(ledger, member);
  await release(ledger, members);
}

export const discard = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (row) await discardIn(ledger, row);
  });

export async function removeIn(ledger: Ledger, row: Row): Promise<void> {
  if (row.gone || (!row.server && !row.attempted)) await discardIn(ledger, row);
  else ledger.put(Object.assign(row, { deleting: true, fault: undefined, used: Date.now() }));
}

export const remove = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get((await ledger.tables.aliases.get(id))?.id ?? id);
    if (!row) throw new ValidationError(`This device has no record ${id}. Sync first, or use delete.`);
    await removeIn(ledger, row);
  });

export const resolve = (store: Store, id: string, field: string, given: unknown): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (!row?.changes[field] || !conflictIn(row, field)) {
      throw new ValidationError(
        `The record ${id} has no conflict in “${field}”. It may have been settled in another tab.`,
      );
    }
    const value = normalizeValue(store.catalog.field(row.type, field), given);
    assertSendable(store.catalog, row.type, { [field]: value });
    choose(row, field, value);
    ledger.put(Object.assign(row, { fault: undefined }));
  });
