import { nowSeconds } from '../model/time.js';
import { entityOf, TERM, USER_TYPE } from '../model/type-name.js';
import { signInRequired } from '../remote/failure.js';
import type { Answer } from '../remote/http.js';
import { readInfo } from '../remote/info.js';
import { outdateComputed } from '../store/computed.js';
import { moveWindow } from '../store/prune.js';
import { isUnsent } from '../store/row.js';
import type { Store } from '../store/store.js';
import { census, censusOutside } from './census.js';
import { cursorKey, fill, pollRevisions, pollTerms, pollUsers, start, type Cursor, type Pull } from './cursors.js';
import { pullDetails } from './details.js';
import { push } from './push.js';
import { readStep, together, type Reading } from './reading.js';
import type { Round } from './round.js';

const DAY = 86_400;
/** Revisions are numbered as they begin and may commit out of order, so the last few are looked at again. */
const OVERLAP_REVISIONS = 10;
/** Listing everything again mends what no poll can show, such as a server that was restored from a backup. */
const RELIST_MS = 30 * DAY * 1000;

const typesOf = ({ remote }: Round, ...entities: string[]): string[] =>
  remote.facts.info?.types.filter((type) => entities.includes(entityOf(type))) ?? [];

async function cursorsOf({ store }: Round, types: readonly string[]): Promise<Map<string, Cursor | undefined>> {
  const stored = (await store.db.state.bulkGet(types.map(cursorKey))) as (Cursor | undefined)[];
  return new Map(types.map((type, at) => [type, stored[at]]));
}

/** Runs a reading to its end. What is saved meanwhile goes out between two steps, so that it never waits for a long pull. */
export async function drive(
  round: Round & { serverTime?: number },
  reading: Reading,
  { identify = false } = {},
): Promise<void> {
  const { remote } = round;
  for (let step = await reading.next([]), first = true; !step.done; first = false) {
    // A cookie can change hands at any moment, and the other user's records must not come here.
    const asksWho = remote.byCookie || (identify && first);
    const answers = await readStep(remote, [...step.value, ...(asksWho ? [{ path: '/api', weight: 2 }] : [])]);
    if (asksWho) {
      const root = answers.pop() as Answer;
      const info = readInfo(remote.host, root);
      if (remote.byCookie && info.userId !== remote.userId) {
        await remote.confirmUser();
        throw signInRequired();
      }
      remote.facts.info = info;
      round.serverTime ??= Date.parse(root.headers.date ?? '') / 1000 || undefined;
    }
    step = await reading.next(answers);
    await push(round);
  }
}

/** One step for all bundles, when nothing has changed. */
async function* poll(pull: Pull, types: readonly string[]): Reading {
  const cursors = await cursorsOf(pull, types);
  const latest = (entity: string) =>
    Math.max(...[...cursors].map(([type, cursor]) => (entityOf(type) === entity && cursor?.revision) || 0));
  const readings = [...cursors].map(([type, cursor]) => {
    const entity = entityOf(type);
    if (type === USER_TYPE) return pollUsers(pull, cursor);
    if (entity === TERM) return census(pull, type, pollTerms(pull, type, cursor));
    if (!cursor) return start(pull, type);
    const after = Math.max(0, Math.min(cursor.revision ?? 0, latest(entity) - OVERLAP_REVISIONS));
    const changes = pollRevisions(pull, type, cursor, after);
    return cursor.filling || entity === 'quantity' ? changes : census(pull, type, changes);
  });
  yield* together([...readings, censusOutside(pull)], pull.fail);
}

async function* fillAll(pull: Pull, entity: 'asset' | 'log'): Reading {
  let done = 0;
  const count = (listed: number) => pull.report({ step: `${entity}s`, done: (done += listed) });
  const readings = [...(await cursorsOf(pull, typesOf(pull, entity)))].flatMap(([type, stored]) => {
    if (!stored) return [];
    const isDue =
      (entity === 'log' && pull.since < (stored.since ?? 0)) ||
      Math.abs(Date.now() - (stored.started ?? 0)) > RELIST_MS;
    if (!isDue) return stored.filling ? fill(pull, type, stored, count) : [];
    return (async function* () {
      yield* start(pull, type);
      yield* fill(pull, type, (await pull.store.state<Cursor>(cursorKey(type))) ?? {}, count);
    })();
  });
  if (readings.length) count(0);
  yield* together(readings, pull.fail);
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
  await drive(context, poll(context, known), { identify: true });
  await round.schemas.refresh(round.remote, store);
  const added = pulled().filter((type) => !known.includes(type));
  if (added.length) await drive(context, poll(context, added));
  await drive(context, fillAll(context, 'asset'));
  await drive(context, fillAll(context, 'log'));
  await outdateByTime(context);
  await drive(context, pullDetails(context));
  await forgetMoves(store);
}
