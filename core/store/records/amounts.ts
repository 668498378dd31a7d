// A log's list of quantities names only their ids, so merging the list cannot see what happened inside them. These rules
// can: an amount that one side edited and the other removed, and a missing amount that both sides filled in.
import { amountFingerprint, measureTheSame } from '../../model/amounts.js';
import type { Flat } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import type { Ref } from '../../model/types.js';
import type { Ledger } from '../ledger.js';
import { hasKeys, isUnsent, valueOf, viewOf, type AmountEdits, type Row } from '../row.js';
import { addRival } from './changes.js';
import { CHANGED_SINCE } from './unseen.js';

const idsOf = (list: unknown) => refsIn(list).map(({ id }) => id);
const refTo = ({ type, id }: Ref): Ref => ({ type, id });
const union = (...lists: readonly (readonly string[])[]) => [...new Set(lists.flat())];

const without = (removed: AmountEdits['removed'], ids: readonly string[]) =>
  Object.fromEntries(Object.entries(removed).filter(([id]) => !ids.includes(id)));

const editsOf = ({ amounts }: Row): AmountEdits => amounts ?? { seen: [], added: [], edited: [], removed: {} };

/** The server may come to hold any of these without anybody else having changed the quantity. */
function knownAs(row: Row): string[] {
  const sent = Object.entries(row.changes).flatMap(([name, { sent }]) => (sent ? [[name, sent.value]] : []));
  const onServer = row.server || sent.length ? [{ ...row.server, ...Object.fromEntries(sent) }] : [];
  return union([...(row.server ? [row.server] : []), ...onServer, viewOf(row).fields].map(amountFingerprint));
}

/**
 * Notes that a user who was shown the quantities `shown` has left the log with `kept`. `asSeen` has those that a form
 * read some time ago, and so may have shown otherwise than the device now holds them.
 */
export async function noteAmountEdits(
  ledger: Ledger,
  log: Row,
  { shown, kept, asSeen = [] }: { shown: unknown; kept: unknown; asSeen?: readonly Flat[] },
): Promise<void> {
  const [before, after, old] = [idsOf(shown), idsOf(kept), editsOf(log)];
  if (!log.server && !log.attempted && !log.amounts && before.every((id) => after.includes(id))) return;
  const removed = { ...without(old.removed, after) };
  for (const row of await ledger.getAll(before.filter((id) => !after.includes(id)))) {
    const seen = asSeen.find(({ id }) => id === row.id);
    const asShown = seen && amountFingerprint(seen.fields);
    const isUnseen = asShown && asShown !== amountFingerprint(viewOf(row).fields);
    removed[row.id] = isUnseen ? [asShown] : knownAs(row);
    // The edits of a removed row go with it. A deleted log keeps them, since its deletion can be taken back.
    if (!isUnseen && !log.deleting && row.server && isUnsent(row))
      ledger.put(Object.assign(row, { changes: {}, gone: undefined, fault: undefined }));
  }
  // A quantity that has not been pulled yet was not seen, although the log names it.
  const held = idsOf((await ledger.getAll(before)).filter(({ partial }) => !partial));
  const added = after.filter((id) => !before.includes(id));
  log.amounts = {
    ...old,
    seen: union(
      old.seen,
      held.filter((id) => !old.added.includes(id)),
    ),
    added: union(old.added, added),
    removed,
  };
}

/** Notes that these quantities were edited by a user who saw them among `shown`. */
export function noteEditedAmounts(log: Row, ids: readonly string[], shown: unknown): void {
  const old = editsOf(log);
  const seen = log.amounts ? old.seen : idsOf(shown);
  log.amounts = { ...old, seen, edited: union(old.edited, ids), removed: without(old.removed, ids) };
}

/** Another device may put the same log back first, with amounts of its own. To that copy, all of these are additions. */
export function amountsPutBack(log: Row): AmountEdits | undefined {
  const added = idsOf(valueOf(log, 'quantity'));
  return added.length ? { ...editsOf(log), seen: [], added } : log.amounts;
}

/** Follows the first copy of a log that this device was to create. What that copy holds already is no addition. */
export function noteAmountsArrived(log: Row): void {
  if (!log.amounts) return;
  const [{ seen, added }, held] = [log.amounts, idsOf(log.server?.quantity)];
  const shared = added.filter((id) => held.includes(id));
  log.amounts = { ...log.amounts, seen: union(seen, shared), added: added.filter((id) => !shared.includes(id)) };
}

/** The quantities whose present state must be known before this log is written. */
export async function amountsToRead(ledger: Ledger, log: Row): Promise<Ref[]> {
  const { amounts, server } = log;
  if (!amounts) return [];
  const isTheirs = ({ id }: Ref) => amounts.added.length > 0 && ![...amounts.seen, ...amounts.added].includes(id);
  const listed = refsIn(server?.quantity).filter((ref) => isTheirs(ref) || ref.id in amounts.removed);
  const removed = (await ledger.getAll(Object.keys(amounts.removed))).filter((row) => row.server);
  return [...listed, ...removed].map(refTo);
}

/** Those that were removed here, and have been changed by somebody else. */
async function changedSinceRemoved(ledger: Ledger, log: Row): Promise<Row[]> {
  const { removed } = editsOf(log);
  const rows = await ledger.getAll(Object.keys(removed));
  return rows.filter((row) => !row.gone && !knownAs(row).every((it) => removed[row.id]?.includes(it)));
}

/** Asks the user where writing the log, or deleting it, would lose an edit of an amount or count one reading twice. */
export async function reviewAmounts(ledger: Ledger, log: Row): Promise<void> {
  const { amounts } = log;
  if (!amounts || log.gone) return;
  if (log.deleting) {
    if ((await changedSinceRemoved(ledger, log)).length) ledger.put(Object.assign(log, { fault: CHANGED_SINCE }));
    return;
  }
  if (log.changes.quantity?.rivals) return;
  const list = refsIn(valueOf(log, 'quantity'));
  const isListed = (id: string) => list.some((ref) => ref.id === id);
  const mine = amounts.added.filter(isListed);
  const theirs = idsOf(list).filter((id) => !amounts.seen.includes(id) && !mine.includes(id));
  // The farm's cached answer for a log can go on naming a quantity that has been deleted.
  const edited = await ledger.getAll(amounts.edited.filter((id) => !(id in amounts.removed)));
  const editedHere = edited.filter(({ id, gone }) => gone || !isListed(id));
  const editedThere = (await changedSinceRemoved(ledger, log)).filter(({ id }) => !isListed(id));

  const fieldsOf = async (ids: readonly string[]) => (await ledger.getAll(ids)).map(viewOf);
  const known = await fieldsOf(amounts.seen.filter(isListed));
  const lacking = (await fieldsOf(mine)).filter((it) => !known.some(({ fields }) => measureTheSame(fields, it.fields)));
  const twinsAmong = (some: readonly Flat[], others: readonly Flat[]) =>
    some.filter(({ fields }) => others.some((other) => measureTheSame(fields, other.fields)));
  const theirTwins = twinsAmong(await fieldsOf(theirs), lacking);
  if (!editedHere.length && !editedThere.length && !theirTwins.length) return;

  // What a side added beside removing a row may be that row's replacement, so it goes with that side.
  const onlyTheirs = editedHere.length ? theirs : idsOf(theirTwins);
  const onlyMine = editedThere.length ? mine : idsOf(twinsAmong(lacking, theirTwins));
  const side = (others: readonly string[], back: readonly Row[]) => [
    ...list.filter(({ id }) => !others.includes(id) && !idsOf(editedHere).includes(id)),
    ...back.map(refTo),
  ];
  addRival(log, 'quantity', side(onlyTheirs, editedHere), side(onlyMine, editedThere));
  ledger.put(log);
}

/** Follows a new copy of a log. Before it, the device showed the list `shown`, and the server was known to hold `held`. */
export async function followAmounts(ledger: Ledger, log: Row, shown: unknown, held: unknown): Promise<void> {
  const leftOf = (list: unknown, now: unknown) => idsOf(list).filter((id) => !idsOf(now).includes(id));
  // What the other side has removed as well is no longer anybody's to keep.
  if (log.amounts)
    log.amounts = { ...log.amounts, removed: without(log.amounts.removed, leftOf(held, log.server?.quantity)) };
  const left = leftOf(shown, valueOf(log, 'quantity'));
  if (!left.length) return;
  const edited = (await ledger.getAll(left)).filter((row) => row.server && hasKeys(row.changes));
  if (edited.length) noteEditedAmounts(log, idsOf(edited), shown);
  if (log.amounts?.edited.some((id) => left.includes(id))) await reviewAmounts(ledger, log);
}
