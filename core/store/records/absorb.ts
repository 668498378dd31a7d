import type { Flat } from '../../model/entity.js';
import { isEmpty, refsIn, sameValue } from '../../model/same.js';
import { entityOf, REVISION } from '../../model/type-name.js';
import { idsIn, movesAssets, wasDatedAhead } from '../assets/effects.js';
import { dateByArrival } from '../assets/saved-as-now.js';
import { STATE } from '../state/keys.js';
import { noteLandmarks } from './landmarks.js';
import { asSpeltIn } from './spelling.js';
import { arrived, mayHaveArrived, tidy } from './changes.js';
import { outdateComputed } from './computed.js';
import { type Ledger } from '../ledger.js';
import { dropUnattached, unattachedOf } from '../outbox/spare-quantities.js';
import { hasMoved, isUnsent, newRow, valueOf, type Row } from '../row.js';
import { followAmounts, noteAmountsArrived } from './amounts.js';
import { changedFacts, fieldsOfFact, keepFactsWhole } from './facts.js';
import { CHANGED_SINCE, hasUnseenWork } from './unseen.js';

/**
 * How much of a record a copy holds: the fields for lists, all that a form needs, or every field that the server has.
 * An `included` copy has what a form needs, but may be the older revision that its log points at.
 */
export type Extent = 'list' | 'detail' | 'included' | 'whole';

export interface AbsorbOptions {
  readonly extent: Extent;
  /** It is no news: the assets' computed fields were read after it was written. */
  readonly settled?: boolean;
  readonly used?: number;
}

/** Moves an edit that the server cannot take out of the way of the others. */
export function keepField(row: Row, field: string): void {
  const value = row.changes[field]?.value;
  if (!isEmpty(value)) (row.kept ??= {})[field] = value;
  delete row.changes[field];
}

/** Takes the server's copy into a row, and merges the unsent edits with it. */
export async function takeCopy(ledger: Ledger, row: Row, { fields }: Flat, extent: Extent): Promise<void> {
  const old = row.server;
  const moved = hasMoved(old, fields);
  // Another device has created it first.
  for (const field of row.yielding ?? []) if (!old && !row.changes[field]?.sent) delete row.changes[field];
  if (row.deleting || row.removal) {
    const mayBeOwn = Object.values(row.changes).some(({ sent }) => sent) || row.files.length || row.relink;
    // A row that is stale may have moved by this device's own upload.
    const isOthers = old && moved && !mayBeOwn && (row.deleting || !row.stale);
    if (isOthers || hasUnseenWork(ledger.catalog, row, fields)) {
      if (row.removal) row.removal.isOutdated = true;
      else row.fault = CHANGED_SINCE;
    }
  }
  const shown = valueOf(row, 'quantity');
  keepFactsWhole(row, fields);
  row.server = extent === 'whole' ? { ...fields } : { ...old, ...fields };
  for (const field of changedFacts(row)) {
    if (extent === 'whole' && !(field in fields)) for (const name of fieldsOfFact(row, field)) keepField(row, name);
    // Where the id is ours alone, a record that is there at all came by our last try to create it.
    else if (!old && (!row.yielding || row.yielding.includes(field))) arrived(row, field);
    else if (field in fields) mayHaveArrived(row, field, fields);
    tidy(row, field);
  }
  if (!old) noteAmountsArrived(row);
  if (shown ?? row.amounts) await followAmounts(ledger, row, shown, old?.quantity);
  if (extent !== 'list') row.stale = row.partial = undefined;
  else if (!old) Object.assign(row, { stale: 1, partial: true });
  else if (moved) row.stale = 1;
  row.attempted = row.gone = row.find = row.yielding = undefined;
  if (extent !== 'list') dateByArrival(row);
}

export async function absorb(ledger: Ledger, copies: readonly Flat[], options: AbsorbOptions): Promise<void> {
  const { extent, settled, used } = options;
  const rows = new Map((await ledger.getAll(copies.map(({ id }) => id))).map((row) => [row.id, row]));
  for (const copy of copies) {
    const row = rows.get(copy.id) ?? newRow(copy);
    const old = row.server;
    if (extent === 'included' && Number(old?.[REVISION]) > Number(copy.fields[REVISION])) continue;
    const was = rows.has(copy.id) && JSON.stringify(row);
    const wasStale = Boolean(row.stale);
    // Only a whole copy can show that a field which was being created is missing.
    if (!old && row.attempted && extent !== 'whole') continue;
    await takeCopy(ledger, row, asSpeltIn(row, ledger.catalog, copy), extent);
    const isNews = hasMoved(old, copy.fields) || (extent !== 'list' && wasStale);
    if (isNews && wasDatedAhead(row.server) && (movesAssets(row.server) || (await hasStock(ledger, row))))
      row.moves = 1;
    // A record that is read alone comes without its quantities and files.
    if (extent === 'whole' && (await partsOf(ledger, row)).length < partIds(row).length) row.stale = 1;
    if (used) row.used = used;
    // An unchanged row is not written, so that nothing watching it stirs.
    if (!was || was !== JSON.stringify(row)) ledger.put(row);
    rows.set(row.id, row);
    if (!settled && hasMoved(old, copy.fields)) await outdateComputed(ledger, row.type, [old, row.server]);
    // A list does not say which quantities a log has, and their asset may have been read before the log was saved.
    else if (!settled && !sameValue(old?.quantity, row.server?.quantity))
      await outdateComputed(ledger, row.type, [{ quantity: old?.quantity }, { quantity: row.server?.quantity }]);
  }
  await noteLandmarks(ledger, copies);
}

const hasStock = async (ledger: Ledger, { server }: Row) =>
  (await ledger.getAll(idsIn([server], 'quantity'))).some((part) => part.server?.inventory_asset ?? !part.server);

function partIds({ server = {}, changes }: Row): string[] {
  const unsent = Object.values(changes).flatMap(({ value, rivals = [] }) => [value, ...rivals]);
  const refs = [...Object.values(server), ...unsent].flatMap(refsIn);
  return [...new Set(refs.flatMap(({ type, id }) => (/^(quantity|file)$/.test(entityOf(type)) ? id : [])))];
}

/** The quantities of a log, and the files of any record, exist only as its parts. */
export const partsOf = (ledger: Ledger, row: Row): Promise<Row[]> => ledger.getAll(partIds(row));

/** Takes a record off the device, with its attachments and the parts that nothing else refers to. */
export async function evict(ledger: Ledger, row: Row): Promise<void> {
  const parts = await partsOf(ledger, row);
  ledger.delete(row.id);
  await dropUnattached(ledger, unattachedOf(row));
  // A copy that is dropped before it has arrived is offered again.
  if (row.inTurn) await ledger.tables.state.delete(STATE.copied(row.id));
  if (row.files.length) await ledger.tables.blobs.bulkDelete(row.files.map(({ id }) => id));
  for (const part of parts) if (!(await ledger.referrers(part.id)).length) ledger.delete(part.id);
}

/** The server has confirmed that it no longer has a record. One with unsent work stays, and asks. */
export async function absorbDeletion(ledger: Ledger, id: string): Promise<void> {
  const row = await ledger.get(id);
  if (!row?.server) return;
  // A log that waits to be put back needs its quantities.
  if (entityOf(row.type) === 'quantity' && (await ledger.referrers(id)).some(({ gone }) => gone))
    return ledger.put(Object.assign(row, { stale: undefined }));
  await outdateComputed(ledger, row.type, [row.server]);
  const edited = (each: Row) => isUnsent({ ...each, relink: false });
  const parts = await partsOf(ledger, row);
  if (row.deleting || ![row, ...parts].some(edited)) return evict(ledger, row);
  ledger.put(Object.assign(row, { gone: true }));
  // Deleting a quantity takes it off its log, which need not get a new revision by that.
  for (const log of entityOf(row.type) === 'quantity' ? await ledger.referrers(id) : [])
    ledger.put(Object.assign(log, { stale: 1 }));
}
