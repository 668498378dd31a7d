// A new record that the farm may have already, under another id, is looked for before it is created.
import { ServerError } from '../../model/errors.js';
import type { Find } from '../../model/lookups.js';
import { isEmpty, refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import { absorb } from '../../store/records/absorb.js';
import { replaceRecord } from '../../store/records/aliases.js';
import { edit } from '../../store/records/changes.js';
import { hasKeys, valueOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';
import { noteFault } from './faults.js';

/** Terms are not unique by name, so it is up to the client not to add a second "kg". */
export function findFor(row: Row): Find | undefined {
  if (row.server || row.deleting || row.attempted) return undefined;
  const name = valueOf(row, 'name');
  const isPlainTerm = entityOf(row.type) === TERM && typeof name === 'string' && isEmpty(valueOf(row, 'parent'));
  if (isPlainTerm && (!row.find || row.find.$find.name !== name))
    return { $find: { type: row.type, name: name.trim() } };
  return row.find;
}

async function matchRow(round: Round, row: Row): Promise<void> {
  const { store } = round;
  const find = findFor(row);
  const [twin] = find ? await round.adapter.lookUp(find) : [];
  if (find && twin) {
    return store.write(async (ledger) => {
      await absorb(ledger, [twin], { extent: 'whole', used: Date.now() });
      const now = await ledger.get(row.id);
      const unchanged = now && JSON.stringify(findFor(now)) === JSON.stringify(find);
      if (unchanged && twin.id !== row.id) await replaceRecord(ledger, row.id, twin, Object.keys(find.$find));
    });
  }
  for (const [field, lookup] of Object.entries(row.lookups ?? {})) {
    const found = await round.adapter.lookUp(lookup);
    await store.write(async (ledger) => {
      const now = await ledger.get(row.id);
      if (!now?.lookups?.[field]) return;
      const held = valueOf(now, field);
      const refs = found.map(({ type, id }) => ({ type, id }));
      const multiple = store.catalog.field(now.type, field).multiple ?? refs.length > 1;
      if (refs.length) edit(now, field, held, multiple ? [...refsIn(held), ...refs] : refs[0]);
      delete now.lookups[field];
      ledger.put(now);
      await absorb(ledger, found, { extent: 'whole', used: Date.now() });
    });
  }
}

/** Looks for what lookups did not find on the device, and for new terms. Gives whether it had anything to ask the farm. */
export async function match(round: Round, rows: readonly Row[]): Promise<boolean> {
  const asking = rows.filter((row) => findFor(row) ?? hasKeys(row.lookups));
  for (const row of asking) {
    await matchRow(round, row).catch(async (error: unknown) => {
      if (!(error instanceof ServerError) || error.code === 'rate-limited') throw error;
      await round.store.write((ledger) => noteFault(round, ledger, row.id, error));
    });
  }
  return asking.length > 0;
}
