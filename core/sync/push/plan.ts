// The one rule of a push: a write goes once what it depends on has settled, and of those that are ready, a person's own
// save goes first.
import { inDependencyOrder } from '../../remote/write-order.js';
import { filesToUpload, heldQuantities, needsWrite } from '../../store/outbox/sending.js';
import { unsentRows } from '../../store/outbox/unsent-rows.js';
import { turnOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';
import { awaitedWrites, linesOf, needs } from './dependencies.js';

/** One row that can make progress in this round. */
export interface Work {
  readonly row: Row;
  /** Without this, it has only files to upload. */
  readonly hasWrite: boolean;
  /** The writes that go before it, in the same batch or an earlier one. */
  readonly follows: readonly string[];
  /** The writes that go in an earlier batch. */
  readonly awaits: readonly string[];
  /** It is a person's own save behind a bulk of others, or such a save depends on it. */
  goesFirst: boolean;
}

/** A record that meets this many faults running no longer holds back those that were saved after it. */
const TRIES_IN_ORDER = 6;

const isBulk = ({ bulk, inTurn }: Row) => Boolean(bulk ?? inTurn);

/**
 * The work in the order in which it is to go. A row that needs a record which cannot be created is left out. So is one
 * that awaits a write which has met a passing fault, and will go by itself.
 */
export async function planWork({ store, resting }: Round): Promise<Work[]> {
  const unsent = (await unsentRows(store)).sort((a, b) => turnOf(a) - turnOf(b));
  const held = new Set(unsent.flatMap(heldQuantities));
  const awaited = await awaitedWrites(store, unsent);
  const needed = new Map(unsent.map((row) => [row.id, needs(row)]));
  const [absent, delayed] = [new Set<string>(), new Set<string>()];
  const [going, lastInLine] = [new Map<string, Work>(), new Map<string, string>()];
  const isWritten = (id: string | undefined): id is string => Boolean(id && going.get(id)?.hasWrite);
  let isBehindBulk = false;
  for (const row of inDependencyOrder(unsent, ({ id }) => [...(needed.get(id) ?? []), ...(awaited.get(id) ?? [])])) {
    const { id } = row;
    const [targets = [], first = []] = [needed.get(id), awaited.get(id)];
    const [hasWrite, lacking] = [needsWrite(row), targets.filter((target) => absent.has(target))];
    const hasWork = (hasWrite || filesToUpload(row).some((file) => !resting.has(file.id))) && !held.has(id);
    if (hasWork && !resting.has(id) && !lacking.length && !first.some((other) => delayed.has(other))) {
      const lines = hasWrite ? linesOf(row, awaited.has(id)) : [];
      const follows = [...targets, ...lines.map((line) => lastInLine.get(line))].filter(isWritten);
      for (const line of lines) lastInLine.set(line, id);
      going.set(id, {
        row,
        hasWrite,
        follows,
        awaits: first.filter(isWritten),
        goesFirst: isBehindBulk && !isBulk(row),
      });
      isBehindBulk ||= isBulk(row);
      continue;
    }
    if (hasWork && (row.fault?.tries ?? 0) < TRIES_IN_ORDER && lacking.every((it) => delayed.has(it))) delayed.add(id);
    if (!row.server) absent.add(id);
  }
  const work = [...going.values()];
  for (const { goesFirst, follows, awaits } of work.toReversed())
    for (const id of goesFirst ? [...follows, ...awaits] : []) (going.get(id) as Work).goesFirst = true;
  return work.sort((a, b) => Number(b.goesFirst) - Number(a.goesFirst));
}
