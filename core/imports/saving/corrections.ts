// Brings logs up to date with rows whose values have changed at the source.
import { msg } from '@lit/localize';
import { ValidationError, type Entity, type Props } from '../../index.js';
import { chunks, groupBy } from '../../model/chunks.js';
import { refsOf } from '../../../components/base/records.js';
import { hasOtherTexts, type Row } from '../plan/compare.js';
import { idFor } from '../plan/hash.js';
import { dataWith } from '../plan/mark.js';
import { loadFor, type Job } from './job.js';
import type { LogProps } from './log-props.js';
import type { Restore } from './receipts.js';

const quantityIds = (log: Entity) => refsOf(log.relationships.quantity).map(({ id }) => id);

/** The logs to correct and their quantities, by id. The farm is asked for what the device lacks. */
export async function recordsToCorrect({ farm, signal }: Job, rows: readonly Row[]): Promise<Map<string, Entity>> {
  const earlier = rows.map((row) => row.earlier!);
  const logs = await loadFor(
    farm.log,
    earlier.map(({ id }) => id),
  );
  const held = [...logs, ...(await loadFor(farm.quantity, logs.flatMap(quantityIds)))];
  const records = new Map(held.map((record) => [record.id, record]));
  const isWhole = (log?: Entity) => log && !log.meta.partial && quantityIds(log).every((id) => records.has(id));
  const lacking = earlier.filter(({ id }) => !isWhole(records.get(id)));
  for (const [type, ofType] of groupBy(lacking, ({ type }) => type)) {
    for (const some of chunks(ofType, 50)) {
      const filter = { type, id: some.map(({ id }) => id) };
      const { data, included } = await farm.log.fetch({ filter, include: 'quantity', signal });
      for (const record of [...data, ...included]) {
        // What is unsent on the device is newer.
        if (!records.get(record.id)?.meta.state) records.set(record.id, record);
      }
    }
  }
  if (earlier.every(({ id }) => records.has(id))) return records;
  throw new ValidationError(msg('A log to correct is no longer on the farm. Nothing was saved.'));
}

const heldIn = ({ attributes, relationships }: Entity, props: Props): Props =>
  Object.fromEntries(Object.keys(props).map((field) => [field, attributes[field] ?? relationships[field] ?? null]));

/** Only what the source changed is written, so that whatever a person has edited since stays. */
export function correct(
  { farm }: Job,
  row: Row,
  {
    records,
    props,
    restore,
    type,
  }: { records: Map<string, Entity>; props: LogProps; restore: Restore[]; type?: string },
): Entity[] {
  const { entry, mark, assets } = row;
  const earlier = row.earlier!;
  const log = records.get(earlier.id)!;
  const [updated, added]: [Entity[], Entity[]] = [[], []];
  for (const [at, [key, said]] of Object.entries(mark.values).entries()) {
    if (earlier.mark.values[key] === said) continue;
    const id = idFor(log.id, key);
    const quantity = quantityIds(log).includes(id) ? records.get(id) : undefined;
    const fields = props.quantity(entry.values[at]!);
    if (quantity) {
      restore.push({ entity: 'quantity', id, props: heldIn(quantity, fields) });
      updated.push(farm.quantity.update(quantity, fields));
    } else added.push(farm.quantity.create({ ...fields, id, type }));
  }
  const values = { ...earlier.mark.values, ...mark.values };
  const fields = {
    data: dataWith({ ...earlier.mark, values, texts: { ...earlier.mark.texts, ...mark.texts } }, log),
    ...(!earlier.assets.length && assets.length && { asset: assets }),
    ...(hasOtherTexts(row, earlier) && props.textsOver(entry, log)),
  };
  restore.push({ entity: 'log', id: log.id, props: heldIn(log, fields), added: added.map(({ id }) => id) });
  const quantity = [...refsOf(log.relationships.quantity), ...added];
  return [...updated, ...added, farm.log.update(log, { ...fields, quantity })];
}
