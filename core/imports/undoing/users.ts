// Which of the records that an undo would delete are needed by records that stay.
import type { Catalog } from '../../model/catalog.js';
import type { Flat } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import type { Ledger } from '../../store/ledger.js';
import { isShown } from '../../store/load.js';
import { viewOf, type Row } from '../../store/row.js';
import { withCopy } from './inspector.js';

/** An asset's location and group are worked out from logs, so it is those logs that need the place or the group. */
const idsNeededBy = (catalog: Catalog, { type, fields }: Flat): string[] =>
  Object.entries(fields).flatMap(([name, value]) =>
    catalog.field(type, name).computed ? [] : refsIn(value).map(({ id }) => id),
  );

/** For each of the rows, the ids of the records that refer to it: on the device, or among `onFarm`. */
export async function usersOf(ledger: Ledger, rows: readonly Row[], onFarm: readonly Flat[] = []) {
  const users = new Map(rows.map(({ id }) => [id, new Set<string>()]));
  const note = (user: Flat) => idsNeededBy(ledger.catalog, user).forEach((id) => users.get(id)?.add(user.id));
  const stored = await ledger.tables.records
    .where('refs')
    .anyOf([...users.keys()])
    .primaryKeys();
  for (const row of await ledger.getAll(stored)) if (isShown(row)) note(viewOf(row));
  await ledger.getAll(onFarm.map(({ id }) => id));
  for (const copy of onFarm) {
    const row = await ledger.get(copy.id);
    if (!row || isShown(row)) note(row ? withCopy(row, copy) : copy);
  }
  return users;
}

/** Those that a record outside `users` needs, and whatever those need in turn: an animal, its dam, and hers. */
export function inUse(users: ReadonlyMap<string, ReadonlySet<string>>): Set<string> {
  const staying = new Set<string>();
  for (let size = -1; size < staying.size;) {
    ({ size } = staying);
    for (const [id, its] of users) if ([...its].some((user) => !users.has(user) || staying.has(user))) staying.add(id);
  }
  return staying;
}
