import { inDependencyOrder, referredIds } from '../../remote/write-order.js';
import { fieldsToWrite, heldQuantities, needsWrite } from '../../store/outbox/sending.js';
import { unsentRows } from '../../store/outbox/unsent-rows.js';
import { isParked, turnOf, type PendingFile, type Row } from '../../store/row.js';
import type { Round } from '../round.js';
import { findOrder } from './order.js';

export const filesToUpload = ({ resting }: Round, row: Row): PendingFile[] =>
  row.gone || row.deleting || isParked(row.fault)
    ? []
    : row.files.filter(({ id, fault }) => !isParked(fault) && !resting.has(id));

export const needs = (row: Row): string[] => (row.deleting ? [] : referredIds(fieldsToWrite(row)));

/** A record that meets this many faults running no longer holds back those that were saved after it. */
const TRIES_IN_ORDER = 6;

export interface Ready {
  readonly rows: Row[];
  /** For some of the rows, the others among them that must have been written first. */
  readonly order: ReadonlyMap<string, readonly string[]>;
}

/**
 * The unsent rows that can make progress now, in the order of their saves. One that needs a record which cannot be
 * created waits for it. Where order matters, one also waits for an earlier that will go by itself.
 */
export async function readyRows(round: Round): Promise<Ready> {
  const unsent = (await unsentRows(round.store)).sort((a, b) => turnOf(a) - turnOf(b));
  const held = new Set(unsent.flatMap(heldQuantities));
  const order = await findOrder(round.store, unsent);
  const [absent, delayed, going] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const rows = inDependencyOrder(unsent, (row) => [...needs(row), ...(order.get(row.id) ?? [])]).filter((row) => {
    const [first = [], lacking] = [order.get(row.id), needs(row).filter((id) => absent.has(id))];
    const hasWork = (needsWrite(row) || Boolean(row.server && filesToUpload(round, row).length)) && !held.has(row.id);
    const waits = round.resting.has(row.id) || round.deferred.has(row.id) || first.some((id) => delayed.has(id));
    const ready = hasWork && !waits && !lacking.length;
    const goesLater = hasWork && (row.fault?.tries ?? 0) < TRIES_IN_ORDER && lacking.every((id) => delayed.has(id));
    if (first.length)
      order.set(
        row.id,
        first.filter((id) => going.has(id)),
      );
    if (ready || goesLater) (ready ? going : delayed).add(row.id);
    if (!ready && !row.server) absent.add(row.id);
    return ready;
  });
  return { rows, order };
}
