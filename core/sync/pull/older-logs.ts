// The device keeps only recent logs. This fetches the older ones that a filter asks for, and remembers that it has.
import { conditionsOf, type Clause } from '../../model/filter.js';
import { timeSpanOf } from '../../model/time-span.js';
import { REVISION } from '../../model/type-name.js';
import type { Filter } from '../../model/types.js';
import { KEPT_MS } from '../../store/records/prune.js';
import { STATE } from '../../store/state/keys.js';
import type { Cursor, FetchedLogs } from '../../store/state/values.js';
import type { Store } from '../../store/store.js';
import type { Round } from '../round.js';

const REMEMBERED = 50;
/** Revisions may commit out of order. */
const OVERLAP_REVISIONS = 10;

const keyOf = (clause: Clause): string =>
  JSON.stringify(clause, (name, value: unknown) => (name === 'field' ? undefined : value));

async function survey(store: Store, clause: Clause) {
  const types = store.catalog.list('log').map(({ type }) => type);
  const [since, kept = [], ...cursors] = (await store.db.state.bulkGet([
    STATE.since,
    STATE.olderLogs,
    ...types.map(STATE.cursor),
  ])) as [number | undefined, FetchedLogs[] | undefined, ...(Cursor | undefined)[]];
  const { from, to, rest } = timeSpanOf(clause);
  const revision = Math.max(0, ...cursors.map((cursor) => cursor?.revision ?? 0));
  // A revision that has gone down is a restore.
  const fresh = kept.filter((it) => Math.abs(Date.now() - it.at) < KEPT_MS && it.revision <= revision);
  const wanted = { rest: keyOf(rest), from, to };
  return {
    since: since ?? Infinity,
    isListed: since !== undefined && types.length > 0 && cursors.every((cursor) => cursor && !cursor.filling),
    revision,
    wanted,
    fresh,
    covering: fresh.find((it) => it.rest === wanted.rest && it.from <= from && it.to >= to),
  };
}

/** False also where the farm happens to have no older logs, since the device cannot know that without asking. */
export async function holdsAll(store: Store, clause: Clause): Promise<boolean> {
  if (store.isWhole) return true;
  const { isListed, since, wanted, covering } = await survey(store, clause);
  return isListed && (wanted.from >= since || Boolean(covering));
}

/** Follows a sync. Of logs that were fetched before, only those that have changed since are fetched again. */
export async function pullOlderLogs(round: Round, filter: Filter, clause: Clause): Promise<void> {
  const { store } = round;
  const { isListed, since, revision, wanted, fresh, covering } = await survey(store, clause);
  if (!isListed || wanted.from >= since || covering?.revision === revision) return;
  // Those that are about to become old are asked for too, or they would be the first to go.
  const isOld = { timestamp: { $lt: since + KEPT_MS / 1000 + 86_400 } };
  // A log can come to match through another record, as when its asset is renamed.
  const isOwn = conditionsOf(clause).every(({ path }) => path.length < 2 || path[1] === 'id');
  const earlier = isOwn && covering?.from === wanted.from && covering.to === wanted.to ? covering : undefined;
  const isNew = earlier ? { [REVISION]: { $gt: earlier.revision - OVERLAP_REVISIONS } } : {};
  const at = earlier?.at ?? Date.now();
  await round.adapter.pullMatching('log', { filter: { $and: [filter, isOld, isNew] } });
  const others = fresh.filter((it) => it !== earlier);
  await store.setState(STATE.olderLogs, [{ ...wanted, at, revision }, ...others].slice(0, REMEMBERED));
}
