// Finds the assets whose copies may not show all that logs do to them, and the logs that bear on those.
import { entityOf } from '../../model/type-name.js';
import type { Tables } from '../database.js';
import type { Row } from '../row.js';
import { copiesOf, idsIn, isLog, movesAssets } from './effects.js';

export interface Affected {
  /** For each log or quantity that is flagged with `moves`, the assets that it moves, and those whose stock it changes. */
  readonly causes: readonly { readonly row: Row; readonly moved: string[]; readonly stocked: string[] }[];
  /** Those assets, their groups and logs, and the logs' quantities and units. */
  readonly rows: ReadonlyMap<string, Row>;
}

export async function findAffected({ records }: Tables): Promise<Affected> {
  const flagged = await records.where('moves').equals(1).toArray();
  const rows = new Map(flagged.map((row) => [row.id, row]));
  if (!flagged.length) return { causes: [], rows };
  const held = (ids: readonly string[]) => ids.flatMap((id) => rows.get(id) ?? []);
  const referred = (from: readonly Row[], field: string) => [...new Set(idsIn(from.flatMap(copiesOf), field))];
  async function read(ids: readonly string[]): Promise<Row[]> {
    for (const row of await records.bulkGet(ids.filter((id) => !rows.has(id)))) if (row) rows.set(row.id, row);
    return held(ids);
  }
  const referrers = async (ids: readonly string[]) =>
    read([...new Set(ids.length ? await records.where('refs').anyOf(ids).primaryKeys() : [])]);

  const given = flagged.filter(({ type }) => entityOf(type) !== 'asset');
  await read(referred(given, 'quantity'));
  const causes = given.map((row) => ({
    row,
    moved: copiesOf(row).some(movesAssets) ? referred([row], 'asset') : [],
    stocked: referred([row, ...held(referred([row], 'quantity'))], 'inventory_asset'),
  }));
  const near = await referrers((await read([...new Set(causes.flatMap(({ moved }) => moved))])).map(({ id }) => id));
  // A group takes along its members: those that say so, and those that a log has put in it.
  const joined = near.filter((row) => referred([row], 'group').length);
  for (const { moved } of causes) {
    const groups = moved.filter((id) => rows.get(id)?.type === 'asset--group');
    for (const row of groups.length ? joined : []) {
      if (referred([row], 'group').some((id) => groups.includes(id)))
        moved.push(...(isLog(row) ? referred([row], 'asset') : [row.id]));
    }
  }
  const assets = await read([...new Set(causes.flatMap(({ moved }) => moved))]);
  await referrers(referred([...assets, ...(await referrers(assets.map(({ id }) => id)))], 'group'));

  const stocked = await read([...new Set(causes.flatMap(({ stocked }) => stocked))]);
  const quantities = (await referrers(stocked.map(({ id }) => id))).filter(({ type }) => entityOf(type) === 'quantity');
  await referrers(quantities.map(({ id }) => id));
  await read(referred([...given, ...quantities], 'units'));
  return { causes, rows };
}
