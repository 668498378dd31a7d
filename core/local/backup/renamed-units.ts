// Renaming a unit changes what its amounts say. That must not reach an amount which whoever renamed it never saw.
import { refsIn } from '../../model/same.js';
import { serialField, TERM } from '../../model/type-name.js';
import { uuid } from '../../model/uuid.js';
import type { Ledger } from '../../store/ledger.js';
import { newRow, type Row } from '../../store/row.js';
import type { KeptRecord } from '../contents.js';
import { twinOf } from '../farmos-rules.js';
import { replaceCopy } from '../transaction.js';
import { factTurn } from './merge-record.js';

const UNIT = `${TERM}--unit`;

const turnOf = ({ type, edited = {} }: Row | KeptRecord) => factTurn(type, { edited }, 'value');

async function unitNamed(ledger: Ledger, name: string): Promise<Row> {
  const order = await ledger.nextTurn();
  const server = { ...ledger.catalog.emptyFields(UNIT), name, status: true, [serialField(UNIT)]: order };
  const unit = { ...newRow({ id: uuid(), type: UNIT }), server };
  const twin = await twinOf(ledger, unit, ledger.changed());
  if (!twin && !(await ledger.get(unit.id))) ledger.put(unit);
  return twin ?? unit;
}

/**
 * Comes before the records are merged. It gives the step that follows: an amount whose figure only one side knew gets a
 * unit of the name that it had on that side.
 */
export async function unitsAsEntered(ledger: Ledger, records: readonly KeptRecord[]): Promise<() => Promise<void>> {
  const given = new Map(records.map((record) => [record.id, record]));
  const names = new Map<string, string>();
  for (const unit of records.filter(({ type }) => type === UNIT)) {
    const [ours, theirs] = [(await ledger.get(unit.id))?.server?.name, unit.fields.name];
    if (typeof ours !== 'string' || typeof theirs !== 'string' || ours === theirs) continue;
    for (const row of await ledger.referrers(unit.id)) {
      const other = given.get(row.id);
      if (!other || turnOf(row) > turnOf(other)) names.set(row.id, ours);
    }
    for (const record of records.filter(({ fields }) => refsIn(fields.units)[0]?.id === unit.id)) {
      const row = await ledger.get(record.id);
      if (!row || turnOf(record) > turnOf(row)) names.set(record.id, theirs);
    }
  }
  return async () => {
    for (const row of await ledger.getAll([...names.keys()])) {
      const [name = '', [unit]] = [
        names.get(row.id),
        await ledger.getAll(refsIn(row.server?.units).map(({ id }) => id)),
      ];
      if (!unit || unit.server?.name === name) continue;
      const { type, id } = await unitNamed(ledger, name);
      row.edited = { ...row.edited, units: await ledger.nextTurn() };
      replaceCopy(ledger, row, { ...row.server, units: { type, id } });
    }
  };
}
