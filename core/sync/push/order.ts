// Where the order of two writes changes what the farm ends up with. A batch goes on after a part has failed, so the later
// of two such writes is sent only once the earlier has arrived.
import { groupBy } from '../../model/chunks.js';
import { referredIds } from '../../remote/write-order.js';
import { effectOf, idsIn, isLog, type Effect } from '../../store/assets/effects.js';
import { needsWrite } from '../../store/outbox/sending.js';
import { viewOf, type Row } from '../../store/row.js';
import type { Store } from '../../store/store.js';

/** The one moves a group, and the other moves something else, which may be a member of it. */
const mayCarry = (a: Effect, b: Effect) =>
  a.assets.some(({ type, id }) => type === 'asset--group' && b.assets.some((other) => other.id !== id));
const shareAsset = (a: Effect, b: Effect) => a.assets.some(({ id }) => b.assets.some((other) => other.id === id));
const resets = (a: Effect, b: Effect) =>
  a.adjustments.some(({ how, asset }) => how === 'reset' && b.adjustments.some((other) => other.asset === asset));

/** Whether it matters which of two new logs the farm gets first. */
function compete(a: Effect, b: Effect): boolean {
  const bothMove = a.location && b.location;
  // Between a group's move and a member's, it matters whatever their times.
  if (bothMove && (mayCarry(a, b) || mayCarry(b, a))) return true;
  // What is saved as "now" may come to be dated by its arrival.
  if (a.time !== b.time && !(a.row.savedAsNow && b.row.savedAsNow)) return false;
  return (Boolean(bothMove || (a.group && b.group)) && shareAsset(a, b)) || resets(a, b) || resets(b, a);
}

/**
 * Takes the unsent rows in the order of their saves. Gives, for each whose order matters, those that must go first: for
 * a log its earlier rivals, and for a deletion the edits of records that still refer to it on the server.
 */
export async function findOrder({ db }: Store, unsent: readonly Row[]): Promise<Map<string, string[]>> {
  const rows = new Map(unsent.map((row) => [row.id, row]));
  const logs = unsent.filter((row) => isLog(row) && !row.server && !row.deleting);
  const sentAhead = idsIn(
    logs.map((row) => viewOf(row).fields),
    'quantity',
  ).filter((id) => !rows.has(id));
  for (const row of sentAhead.length ? await db.records.bulkGet(sentAhead) : []) if (row) rows.set(row.id, row);
  const effects = logs
    .map((row) => effectOf(row, rows))
    .filter((it) => it.location || it.group || it.adjustments.length);
  const order = new Map(
    effects.map((log, at) => [
      log.row.id,
      effects
        .slice(0, at)
        .filter((earlier) => compete(earlier, log))
        .map(({ row }) => row.id),
    ]),
  );
  const deletions = unsent.filter(({ deleting }) => deleting);
  const links = (deletions.length ? unsent.filter(needsWrite) : []).flatMap(({ id, server = {} }) =>
    referredIds(server).map((to) => ({ id, to })),
  );
  const linksTo = groupBy(links, ({ to }) => to);
  for (const { id } of deletions) order.set(id, linksTo.get(id)?.map((link) => link.id) ?? []);
  return order;
}
