import { nowSeconds } from '../../model/time.js';
import { entityOf, TERM, USER_TYPE } from '../../model/type-name.js';
import { wasDatedAhead } from '../../store/assets/effects.js';
import { outdateComputed } from '../../store/records/computed.js';
import { moveWindow } from '../../store/records/prune.js';
import { UPLOADS_KEY } from '../../store/records/recent-uploads.js';
import { planFarmCheck } from '../json-api/restore/check-farm.js';
import type { Round } from '../round.js';
import { forgetShownLogs, pullAssetOpenings } from './asset-openings.js';
import { removeLateCopies } from './late-copies.js';
import { cursorsOf, typesOf, type Pull } from '../json-api/cursors.js';
import { findDeletions, findDeletionsOutsideWindow } from '../json-api/deletions.js';
import { pullDetails } from '../json-api/details.js';
import { fillAll, start } from '../json-api/fill.js';
import { recheckPlaces } from '../json-api/present-location.js';
import { pollEditsInPlace, pollRevisions, pollTerms, pollUsers } from '../json-api/poll.js';
import { together, type Reader } from '../json-api/reader.js';
import { recheckAssets } from '../json-api/recheck-assets.js';
import { runReader } from '../json-api/run-reader.js';
import { pollTargets, targetTypes } from '../json-api/targets.js';

const DAY = 86_400;
/** Revisions are numbered as they begin and may commit out of order, so the last few are looked at again. */
const OVERLAP_REVISIONS = 10;

/** The farm's time at the last pull, under the name that releases have stored it by. */
const LAST_PULL_TIME_KEY = 'clock';

/** One step for all bundles, when nothing has changed. */
async function* poll(pull: Pull, types: readonly string[]): Reader {
  const [cursors, last] = await Promise.all([cursorsOf(pull, types), pull.store.state<number>(LAST_PULL_TIME_KEY)]);
  const latest = (entity: string) =>
    Math.max(...cursors.map(([type, cursor]) => (entityOf(type) === entity && cursor?.revision) || 0));
  const others = targetTypes(pull);
  const readers = cursors.flatMap(([type, cursor]) => {
    const entity = entityOf(type);
    if (others.includes(type)) return pollTargets(pull, type, cursor);
    if (type === USER_TYPE) return pollUsers(pull, cursor);
    if (entity === TERM) return findDeletions(pull, type, pollTerms(pull, type, cursor));
    if (!cursor) return start(pull, type);
    const after = Math.max(0, Math.min(cursor.revision ?? 0, latest(entity) - OVERLAP_REVISIONS));
    const changes = pollRevisions(pull, type, cursor, after);
    return [
      cursor.filling || entity === 'quantity' ? changes : findDeletions(pull, type, changes),
      ...(cursor.revision && last ? [pollEditsInPlace(pull, type, last)] : []),
    ];
  });
  yield* together([...readers, findDeletionsOutsideWindow(pull), recheckAssets(pull), recheckPlaces(pull)], pull.fail);
}

/** The poll, whose first step also checks the farm. Nothing is stored until that has turned out well. */
async function* checkedPoll(pull: Pull, types: readonly string[]): Reader {
  const check = await planFarmCheck(pull);
  const reader = poll(pull, types);
  let step = await reader.next([]);
  const asks = step.value ?? [];
  const answers = yield [...asks, ...check.paths.map((path) => ({ path, weight: 1 }))];
  if (await check.conclude(await Promise.all(answers.slice(asks.length)))) return yield* poll(pull, types);
  for (step = await reader.next(answers.slice(0, asks.length)); !step.done;) step = await reader.next(yield step.value);
}

/** A log that was dated ahead takes effect when its time comes, without any record changing. */
async function outdateByTime({ store, serverTime }: Pull): Promise<void> {
  const [last = 0, now] = [await store.state<number>(LAST_PULL_TIME_KEY), serverTime ?? nowSeconds()];
  if (last === now) return;
  await store.write(async (ledger) => {
    const { records } = ledger.tables;
    const come =
      last && last < now ? await records.where('order').between(['log', -now], ['log', -last]).primaryKeys() : [];
    for (const row of (await ledger.getAll(come)).filter(({ server }) => wasDatedAhead(server))) {
      ledger.put(Object.assign(row, { moves: 1 }));
      await outdateComputed(ledger, row.type, [row.server]);
    }
    ledger.setState(LAST_PULL_TIME_KEY, now);
  });
}

/** Brings the device up to date: what the picker needs first, then lists, then all that forms need. */
export async function pull(round: Round, logDays: number): Promise<void> {
  const { store } = round;
  const since = Math.max(-(2 ** 31), (Math.floor(nowSeconds() / DAY) - logDays) * DAY);
  const context: Pull = Object.assign(round, { since });
  await moveWindow(store, since);
  const pulled = () => [...typesOf(round, 'asset', 'log', 'quantity', TERM, 'user'), ...targetTypes(context)];
  const known = pulled();
  await runReader(context, checkedPoll(context, known), { identify: true });
  await round.schemas.refresh(round.remote, store);
  const added = pulled().filter((type) => !known.includes(type));
  if (added.length) await runReader(context, poll(context, added));
  await runReader(context, fillAll(context, 'asset'));
  await runReader(context, fillAll(context, 'log'));
  await outdateByTime(context);
  await runReader(context, recheckAssets(context, true));
  await runReader(context, pullDetails(context));
  if (await store.state(UPLOADS_KEY)) await removeLateCopies(context);
  if (!(await store.db.records.where('moves').equals(1).count())) return;
  await runReader(context, pullAssetOpenings(context));
  await store.write(forgetShownLogs);
}
