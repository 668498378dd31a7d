// What a write depends on. This is all that sync knows of order: whatever is not named here may go at any time.
import { groupBy } from '../../model/chunks.js';
import { refsIn } from '../../model/same.js';
import { entityOf } from '../../model/type-name.js';
import { referredIds } from '../../remote/write-order.js';
import { copiesOf, effectOf, idsIn, isLog, movesAssets, type Effect } from '../../store/assets/effects.js';
import { fieldsToWrite, needsWrite } from '../../store/outbox/sending.js';
import { viewOf, type Row } from '../../store/row.js';
import type { Store } from '../../store/store.js';
import { findFor } from './match.js';

/** The records that its write refers to. They can go in the same batch, before it. */
export const needs = (row: Row): string[] => (row.deleting ? [] : referredIds(fieldsToWrite(row)));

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

type Waits = [id: string, first: string[]][];

async function competingLogs({ db }: Store, unsent: readonly Row[]): Promise<Waits> {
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
  return effects.map((log, at) => [
    log.row.id,
    effects.slice(0, at).flatMap((earlier) => (compete(earlier, log) ? earlier.row.id : [])),
  ]);
}

/**
 * If a batch has a read, as every edit does, farmOS caches each asset as that batch answered it. A move or a stock change
 * later in the same batch would then not show in the API until the asset is next saved.
 */
function logsAfterTheirAssets(unsent: readonly Row[]): Waits {
  const writes = unsent.filter(needsWrite);
  const assets = new Set(
    writes.flatMap(({ id, type, deleting }) => (entityOf(type) === 'asset' && !deleting ? id : [])),
  );
  if (!assets.size || !writes.some(({ server }) => server)) return [];
  const rows = new Map(unsent.map((row) => [row.id, row]));
  // A group's move also changes its members, and any asset that is being edited may be one.
  const edited = [...assets].filter((id) => rows.get(id)?.server);
  return unsent.filter(isLog).flatMap((log): Waits => {
    const copies = copiesOf(log);
    const moved = copies.filter(movesAssets).flatMap(({ asset }) => refsIn(asset));
    const quantities = idsIn(copies, 'quantity').flatMap((id) => rows.get(id) ?? []);
    const changed = [
      ...moved.map(({ id }) => id),
      ...idsIn(quantities.flatMap(copiesOf), 'inventory_asset'),
      ...(moved.some(({ type }) => type === 'asset--group') ? edited : []),
    ].filter((id) => assets.has(id));
    return changed.length ? [[log.id, [...new Set(changed)]]] : [];
  });
}

/** farmOS deletes no record that another still refers to. */
function deletionsAfterUnlinking(unsent: readonly Row[]): Waits {
  const deletions = unsent.filter(({ deleting }) => deleting);
  const links = (deletions.length ? unsent.filter(needsWrite) : []).flatMap(({ id, server = {} }) =>
    referredIds(server).map((to) => ({ id, to })),
  );
  const linksTo = groupBy(links, ({ to }) => to);
  return deletions.map(({ id }) => [id, linksTo.get(id)?.map((link) => link.id) ?? []]);
}

/** Of two new terms with one name, the second then finds the first on the farm. */
function namesakes(unsent: readonly Row[]): Waits {
  const nameOf = (row: Row) => JSON.stringify(findFor({ ...row, attempted: false })?.$find)?.toLowerCase();
  const named = groupBy(
    unsent.filter((row) => !isLog(row) && entityOf(row.type) !== 'quantity' && nameOf(row)),
    nameOf,
  );
  return [...named.values()].flatMap(([first, ...rest]) =>
    rest.map(({ id }): Waits[number] => [id, [(first as Row).id]]),
  );
}

/**
 * Takes the unsent rows in the order of their saves. Gives, for some, the writes that must have been answered before
 * theirs is sent: a batch goes on after one of its parts has failed, so they cannot share one.
 */
export async function awaitedWrites(store: Store, unsent: readonly Row[]): Promise<Map<string, string[]>> {
  const waits = new Map([
    ...(await competingLogs(store, unsent)),
    ...deletionsAfterUnlinking(unsent),
    ...namesakes(unsent),
  ]);
  for (const [id, first] of logsAfterTheirAssets(unsent)) waits.set(id, [...(waits.get(id) ?? []), ...first]);
  return waits;
}

/**
 * Writes that have a line in common keep their order, and may share a batch. Each asset is a line, for the writes that
 * farmOS judges by the asset's other records: a move may close a circle, and an animal is born once.
 */
export function linesOf(row: Row, isAwaiting: boolean): string[] {
  const copies = copiesOf(row);
  const isJudged =
    isAwaiting ||
    row.deleting ||
    row.type === 'log--birth' ||
    (row.server && entityOf(row.type) === 'asset') ||
    copies.some((copy) => movesAssets(copy) || copy.inventory_asset);
  const refs = isJudged ? [row, ...copies.flatMap((copy) => Object.values(copy).flatMap(refsIn))] : [];
  return [
    ...refs.flatMap(({ type, id }) => (entityOf(type) === 'asset' ? id : [])),
    ...(row.inTurn ? ['copied'] : []),
    // So that two records which may each bring the server down are not tried side by side.
    ...(row.fault ? ['failing'] : []),
  ];
}
