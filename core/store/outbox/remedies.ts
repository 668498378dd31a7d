// What a user can do about unsent work.
import { ValidationError } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE } from '../../model/type-name.js';
import { evict, partsOf } from '../records/absorb.js';
import { noteAmountEdits } from '../records/amounts.js';
import { detach } from '../records/attachments.js';
import { edit } from '../records/changes.js';
import type { Ledger } from '../ledger.js';
import { membersOf, release } from '../records/members.js';
import { isLost, quantitiesOf, viewOf, type Row } from '../row.js';
import { recreate } from './recreate.js';
import { dropUnattached, unattachedOf } from './spare-quantities.js';
import type { Store } from '../store.js';

/** The lost records that this one, or a part of it, refers to. It could not be sent without them. */
async function lostTargets(ledger: Ledger, row: Row): Promise<Row[]> {
  const ids = [row, ...(await membersOf(ledger, [row]))].flatMap((each) =>
    Object.values(viewOf(each).fields).flatMap(refsIn),
  );
  return (await ledger.getAll(ids.map(({ id }) => id))).filter((target) => isLost(target) && !target.server);
}

/** Whoever deletes a log has seen its amounts as the device now has them. */
async function noteAmountsDeleted(ledger: Ledger, log: Row): Promise<void> {
  const shown = quantitiesOf(log);
  if (shown.length) await noteAmountEdits(ledger, log, { shown, kept: [] });
}

async function retryIn(ledger: Ledger, row: Row): Promise<void> {
  if (row.deleting) await noteAmountsDeleted(ledger, Object.assign(row, { amounts: undefined }));
  const quantities = row.gone ? (await partsOf(ledger, row)).filter(({ type }) => type !== FILE_TYPE) : [];
  for (const each of new Set([row, ...quantities, ...(await membersOf(ledger, [row]))])) {
    for (const [field, value] of Object.entries(each.kept ?? {})) edit(each, field, null, value);
    for (const holder of [each, ...each.files]) holder.fault = undefined;
    if (each.gone || quantities.includes(each)) await recreate(ledger, each);
    else ledger.put(each);
    // A quantity that is put back gets a new number, which its log has to be told.
    if (each.gone && each !== row && !row.gone && row.server) row.relink = true;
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
      amounts: undefined,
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
  const [members, unattached] = [await membersOf(ledger, [row]), unattachedOf(row)];
  await revert(ledger, row);
  await dropUnattached(ledger, unattached);
  for (const member of members) if (member.server && (await ledger.get(member.id))) await revert(ledger, member);
  await release(ledger, members);
}

export const discard = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    if (row) await discardIn(ledger, row);
  });

export async function removeIn(ledger: Ledger, row: Row): Promise<void> {
  if (row.gone || (!row.server && !row.attempted)) return discardIn(ledger, row);
  ledger.put(Object.assign(row, { deleting: true, fault: undefined, used: Date.now(), turn: await ledger.nextTurn() }));
  await noteAmountsDeleted(ledger, row);
}

export const remove = (store: Store, id: string): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get((await ledger.tables.aliases.get(id))?.id ?? id);
    if (!row) throw new ValidationError(`This device has no record ${id}. Sync first, or use delete.`);
    await removeIn(ledger, row);
  });
