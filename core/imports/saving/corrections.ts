// Brings logs up to date with rows whose values have changed at the source.
import { chunks, groupBy } from '../../model/chunks.js';
import { toFlat } from '../../model/entity.js';
import { ValidationError } from '../../model/errors.js';
import { refsIn, sameValue } from '../../model/same.js';
import type { Entity, Props } from '../../model/types.js';
import { hasOtherTexts, type Row } from '../plan/compare.js';
import { idFor } from '../../model/hash.js';
import { dataWith, holdsSaid, markOf } from '../plan/mark.js';
import type { Terms } from '../plan/terms.js';
import { contentHash } from './content.js';
import type { LogProps } from './log-props.js';
import type { Receipt, Restore } from './receipts.js';
import { sparedRecord } from './spared.js';
import { loadFor, type Task } from './task.js';

const quantityIds = (log: Entity) => refsIn(log.relationships.quantity).map(({ id }) => id);

/** The logs to correct and their quantities, by id. The farm is asked for those that the device lacks or has an old copy of. */
export async function recordsToCorrect({ farm, signal }: Task, rows: readonly Row[]): Promise<Map<string, Entity>> {
  const earlier = rows.map((row) => row.earlier!);
  const logs = await loadFor(
    farm.log,
    earlier.map(({ id }) => id),
  );
  const held = [...logs, ...(await loadFor(farm.quantity, logs.flatMap(quantityIds)))];
  const records = new Map(held.map((record) => [record.id, record]));
  const isWhole = (log?: Entity) => log && !log.meta.partial && quantityIds(log).every((id) => records.has(id));
  const isCurrent = (log: Entity | undefined, { mark }: (typeof earlier)[number]) =>
    isWhole(log) && sameValue(markOf(toFlat(log!).fields), mark);
  const lacking = earlier.filter((one) => !isCurrent(records.get(one.id), one));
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
  const message = 'A log to correct is no longer on the farm. Nothing was saved.';
  throw new ValidationError(message, [{ field: 'log-gone', message }]);
}

export interface Correcting {
  readonly records: ReadonlyMap<string, Entity>;
  readonly props: LogProps;
  readonly terms: Terms;
  readonly receipt: Required<Receipt>;
  readonly quantityType?: string;
}

function restoreOf(entity: Restore['entity'], before: Entity, after: Entity, fields: Props): Restore {
  const heldIn = (record: Entity) => {
    const held = toFlat(record).fields;
    return Object.fromEntries(Object.keys(fields).map((field) => [field, held[field] ?? null]));
  };
  return { entity, id: before.id, props: heldIn(before), wrote: heldIn(after) };
}

/**
 * Gives the records to save for one row, and notes in the receipt how to put them back. Only what the source changed is
 * written, and only over what the source said before. A value that a person has edited or removed since is spared.
 */
export function correct(
  { farm }: Task,
  row: Row,
  { records, props, terms, receipt, quantityType }: Correcting,
): Entity[] {
  const { entry, mark, assets } = row;
  const earlier = row.earlier!;
  const log = records.get(earlier.id)!;
  const [updated, added]: [Entity[], Entity[]] = [[], []];
  const values = { ...earlier.mark.values };
  for (const [at, [key, said]] of Object.entries(mark.values).entries()) {
    const saidBefore = values[key];
    if (saidBefore === said) continue;
    const id = idFor(log.id, key);
    const quantity = quantityIds(log).includes(id) ? records.get(id) : undefined;
    const holds = (text?: string) =>
      quantity && text !== undefined && holdsSaid(toFlat(quantity).fields, text, (unit) => terms.nameOf(unit));
    const { label, measure, ...amount } = props.quantity(entry.values[at]!);
    if (!quantity && saidBefore === undefined) {
      added.push(farm.quantity.create({ label, measure, ...amount, id, type: quantityType }));
      receipt.hashes[id] = contentHash(farm.schema, [toFlat(added.at(-1)!)]);
    } else if (quantity && holds(saidBefore)) {
      const fields = {
        ...amount,
        // A value with no number is kept in its label.
        ...((!amount.value || !quantity.attributes.value) && { label }),
        ...(!sameValue(amount.units, quantity.relationships.units) && { measure }),
      };
      updated.push(farm.quantity.update(quantity, fields));
      receipt.restore.push(restoreOf('quantity', quantity, updated.at(-1)!, fields));
    } else if (!holds(said)) {
      if (receipt.spared.at(-1)?.id !== log.id) receipt.spared.push(sparedRecord(toFlat(log), 'changed'));
      continue;
    }
    values[key] = said;
  }
  const others = {
    ...(!earlier.assets.length && assets.length && { asset: assets }),
    ...(hasOtherTexts(row, earlier) && props.textsOver(entry, log)),
  };
  if (sameValue(values, earlier.mark.values) && !Object.keys(others).length) return [];
  const texts = { ...earlier.mark.texts, ...mark.texts };
  const fields = { ...others, data: dataWith({ ...earlier.mark, values, texts }, toFlat(log).fields) };
  const corrected = farm.log.update(log, { ...fields, quantity: [...refsIn(log.relationships.quantity), ...added] });
  receipt.restore.push({ ...restoreOf('log', log, corrected, fields), added: added.map(({ id }) => id) });
  return [...updated, ...added, corrected];
}
