import { nowSeconds } from '../../model/time.js';
import { entityOf, TERM, USER_TYPE } from '../../model/type-name.js';
import { outdateComputed } from '../../store/records/computed.js';
import { moveWindow } from '../../store/records/prune.js';
import { isUnsent } from '../../store/row.js';
import type { Store } from '../../store/store.js';
import { findDeletions, findDeletionsOutsideWindow } from './deletions.js';
import { cursorsOf, typesOf, type Pull } from './cursors.js';
import { pullDetails } from './details.js';
import { runReader } from './run-reader.js';
import { fillAll, start } from './fill.js';
import { pollRevisions, pollTerms, pollUsers } from './poll.js';
import { together, type Reader } from './reader.js';
import type { Round } from '../round.js';

const DAY = 86_400;
/** Revisions are numbered as they begin and may commit out of order, so the last few are looked at again. */
const OVERLAP_REVISIONS = 10;

/** One step for all bundles, when nothing has changed. */
async function* poll(pull: Pull, types: readonly string[]): Reader {
  const cursors = await cursorsOf(pull, types);
  const latest = (entity: string) =>
    Math.max(...cursors.map(([type, cursor]) => (entityOf(type) === entity && cursor?.revision) || 0));
  const readers = cursors.map(([type, cursor]) => {
    const entity = entityOf(type);
    if (type === USER_TYPE) return pollUsers(pull, cursor);
    if (entity === TERM) return findDeletions(pull, type, pollTerms(pull, type, cursor));
    if (!cursor) return start(pull, type);
    const after = Math.max(0, Math.min(cursor.revision ?? 0, latest(entity) - OVERLAP_REVISIONS));
    const changes = pollRevisions(pull, type, cursor, after);
    return cursor.filling || entity === 'quantity' ? changes : findDeletions(pull, type, changes);
  });
  yield* together([...readers, findDeletionsOutsideWindow(pull)], pull.fail);
}

/** A log that was dated ahead takes effect when its time comes, without any record changing. */
async function outdateByTime({ store, serverTime = nowSeconds() }: Pull): Promise<void> {
  const last = (await store.state<number>('clock')) ?? 0;
  if (last === serverTime) return;
  await store.write(async (ledger) => {
    const { records, state } = ledger.tables;
    const come =
      last && last < serverTime
        ? await records.where('order').between(['log', -serverTime], ['log', -last]).toArray()
        : [];
    // Only one that was written before its time came can have been without effect.
    for (const { type, server } of come) {
      if (server?.status === 'done' && !(String(server.changed) >= String(server.timestamp)))
        await outdateComputed(ledger, type, [server]);
    }
    await state.put(serverTime, 'clock');
  });
}

/** A move made here is shown from its log until the assets' own copies show it. */
async function forgetMoves(store: Store): Promise<void> {
  if (!(await store.db.records.where('moves').equals(1).count())) return;
  await store.write(async (ledger) => {
    if (await ledger.tables.records.where('stale').equals(1).count()) return;
    for (const row of await ledger.flagged('moves'))
      if (!isUnsent(row)) ledger.put(Object.assign(row, { moves: undefined }));
  });
}

/** Brings the device up to date: what the picker needs first, then lists, then all that forms need. */
export async function pull(round: Round, logDays: number): Promise<void> {
  const { store } = round;
  const since = Math.max(-(2 ** 31), (Math.floor(nowSeconds() / DAY) - logDays) * DAY);
  const context: Pull = Object.assign(round, { since });
  await moveWindow(store, since);
  const pulled = () => typesOf(round, 'asset', 'log', 'quantity', TERM, 'user');
  const known = pulled();
  await runReader(context, poll(context, known), { identify: true });
  await round.schemas.refresh(round.remote, store);
  const added = pulled().filter((type) => !known.includes(type));
  if (added.length) await runReader(context, poll(context, added));
  await runReader(context, fillAll(context, 'asset'));
  await runReader(context, fillAll(context, 'log'));
  await outdateByTime(context);
  await runReader(context, pullDetails(context));
  await forgetMoves(store);
}
