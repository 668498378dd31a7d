import { readValue } from '../model/decimal.js';
import { parseNumber } from '../model/number.js';
import { refsIn } from '../model/same.js';
import type { Entity, Props } from '../model/types.js';
import { measureOf } from '../model/units.js';
import type { JobRecords } from './job-records.js';
import { readText, refuse, termNamed, UNIT } from './read-input.js';

export const STANDARD = 'quantity--standard';

export interface Amount {
  /** Exact, as `12.5` or `1/3`. */
  readonly value: string;
  readonly unit?: string;
}

/** Gives null for an empty text, which takes an amount away. */
export function readAmount({ locale }: JobRecords, at: string, given: unknown): Amount | null | undefined {
  const isNumber = typeof given === 'number' && Number.isFinite(given);
  const text = isNumber ? given.toPrecision(15) : readText(at, given);
  if (text === undefined) return undefined;
  const parsed = parseNumber(text, isNumber ? 'en' : locale);
  if (parsed.kind === 'empty') return null;
  if (parsed.kind === 'invalid') refuse(at, parsed.message);
  if (parsed.kind === 'ambiguous')
    refuse(at, `“${text}” could be ${parsed.choices.join(' or ')}. Write the one you mean.`);
  if (parsed.value.startsWith('-')) refuse(at, 'This cannot be less than 0.');
  const exact = readValue(parsed.value);
  return typeof exact === 'string' ? refuse(at, exact) : parsed;
}

/** Adds a quantity at the end of a log's list. */
export function addQuantity(records: JobRecords, log: Entity, type: string, at: string, props: Props = {}): Entity {
  const quantity = records.add(type, props, at);
  records.update(log, { quantity: [...refsIn(records.latest(log).relationships.quantity), quantity] });
  return quantity;
}

export function dropQuantity(records: JobRecords, log: Entity, quantity: Entity): void {
  const others = refsIn(records.latest(log).relationships.quantity).filter(({ id }) => id !== quantity.id);
  records.update(log, { quantity: others });
  records.drop(quantity);
}

/** A figure with no unit keeps the unit that the quantity has. */
export async function setAmount(records: JobRecords, quantity: Entity, at: string, amount: Amount | null) {
  const before = measureOf(await records.unitOf(quantity));
  const units = amount?.unit ? await termNamed(records, at, UNIT, amount.unit) : undefined;
  // A measure that came from the old unit goes with it.
  const isOutdated = amount?.unit && before === quantity.attributes.measure && before !== measureOf(amount.unit);
  records.origins.set(quantity.id, at);
  return records.update(quantity, { value: amount?.value ?? null, units, ...(isOutdated && { measure: null }) });
}

/** For a job that has one amount. It is refused where a log has several, since any of them might be meant. */
export async function setOnlyAmount(
  records: JobRecords,
  log: Entity,
  at: string,
  amount: Amount | null | undefined,
  presets: Props = {},
): Promise<Entity | undefined> {
  const [quantity, second] = await records.referred(log, 'quantity');
  if (amount === undefined) return quantity;
  if (second) refuse(at, 'This log has several amounts. Edit the log itself.');
  if (amount) return setAmount(records, quantity ?? addQuantity(records, log, STANDARD, at, presets), at, amount);
  if (quantity) dropQuantity(records, log, quantity);
  return undefined;
}

/** Gives each new or changed amount the measure that its unit stands for: kilograms make it a weight. */
export async function fillMeasures(records: JobRecords, log: Entity): Promise<void> {
  for (const quantity of await records.referred(log, 'quantity')) {
    const { measure, value } = quantity.attributes;
    if (records.isChanged(quantity) && value && !measure)
      records.update(quantity, { measure: measureOf(await records.unitOf(quantity)) });
  }
}
