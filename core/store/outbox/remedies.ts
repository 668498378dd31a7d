// What a user can do about unsent work.
import { ValidationError } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE } from '../../model/type-name.js';
import { assertSendable } from '../../model/validate.js';
import { normalizeValue } from '../../model/values.js';
import { evict, partsOf } from '../records/absorb.js';
import { detach } from '../records/attachments.js';
import { choose, conflictIn, edit } from '../records/changes.js';
import type { Ledger } from '../ledger.js';
import { membersOf, release } from '../records/members.js';
import { isLost, viewOf, type Row } from '../row.js';
import { recreate } from './recreate.js';
import type { Store } from '../store.js';

/** The lost records that this one, or a part of it, refers to. It could not be sent without them. */
async function lostTargets(ledger: Ledger, row: Row): Promise<Row[]> {
  const ids = [row, ...(await membersOf(ledger, [row]))].flatMap((each) =>
    Object.values(viewOf(each).fields).flatMap(refsIn),
  );
  return (await ledger.getAll(ids.map(({ id }) => id))).filter((target) => isLost(target) && !target.server);
}

async function retryIn(ledger: Ledger, row: Row): Promise<void> {
  const quantities = row.gone ? (await partsOf(ledger, row)).filter(({ type }) => type !== FILE_TYPE) : [];
  for (const each of new Set([row, ...quantities, ...(await membersOf(ledger, [row]))])) {
    for (const [field, value] of Object.entries(each.kept ?? {})) edit(each, field, null, value);
    for (const holder of [each, ...each.files]) holder.fault = undefined;
    if (each.gone || quantities.includes(each)) await recreate(ledger, each);
    else ledger.put(each);
  }
  for (const target of await lostTargets(ledger, row)) await retryIn(ledger, target);
}

export const retry = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (row) await retryIn(ledger, row);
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
  else
    ledger.put(
      Object.assign(row, { deleting: true, fault: undefined, used: Date.now(), turn: await ledger.nextTurn() }),
    );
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
