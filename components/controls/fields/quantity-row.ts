import { msg, str } from '@lit/localize';
import type { BundleSchema, Entity, Farm } from '../../../core/index.js';
import { foldUnit, isObject, isRef, sameUnit, usualQuantity } from '../../../core/model/index.js';
import { flatten, isBlank, isTyped, listOf, type Values } from './field.js';
import { asTyped, readField, readNumber, type Complain } from './read.js';

export const rowOf = (row: unknown): Values => (isObject(row) ? row : {});

/** The row names a quantity and says nothing about it, as when the device does not have that quantity. */
export const isMereReference = (row: Values): boolean =>
  'id' in row && Object.keys(row).every((name) => /^(id|type|meta)$/.test(name));

/** What a required quantity cannot do without. An inventory adjustment needs both of its fields. */
export const isNeeded = (name: string): boolean => name === 'value' || name.startsWith('inventory_');

export function rowSchema({ schema }: Farm, owner: string, { type }: Values): BundleSchema | undefined {
  if (typeof type === 'string') return type.includes('--') ? schema.get(type) : schema.get('quantity', type);
  return usualQuantity(schema.list('quantity'), owner);
}

export const UNITS = { filter: { type: 'taxonomy_term--unit' }, sort: { name: 'ASC' } } as const;

/** The name of a row's unit, which is typed or is one of the farm's `units`. */
export const unitName = (unit: unknown, units: readonly Entity[]): string =>
  String((isRef(unit) ? (units.find(({ id }) => id === unit.id)?.attributes.name ?? '…') : unit) ?? '').trim();

/** The farm's own word for a unit: `lb` for `lbs`. */
export function farmsUnit(typed: string, units: readonly Entity[]): string | undefined {
  const names = units.map(({ attributes }) => String(attributes.name));
  return (
    names.find((name) => name === typed) ??
    names.find((name) => foldUnit(name) === foldUnit(typed)) ??
    names.find((name) => sameUnit(name, typed))
  );
}

/** Someone typed "decrease by −5", which farmOS would take for an increase. */
export const isDoubleMinus = (row: Values, value: unknown): boolean =>
  row.inventory_adjustment === 'decrement' && isTyped(row.value) && `${value}`.startsWith('-');

/** A row's props for core, or undefined for a blank row. The unit of `12 kg` goes to `units`. */
export function readRow(
  schema: BundleSchema,
  row: Values,
  path: string,
  complain: Complain,
  units: readonly Entity[] = [],
): Values | undefined {
  const props: Record<string, unknown> = {};
  const typed = asTyped(row.value);
  for (const field of Object.values(schema.fields)) {
    const { name } = field;
    if (name in row && !field.bookkeeping && !(name === 'value' && typed)) {
      props[name] = readField(field, row[name], `${path}.${name}`, complain);
    }
  }
  if (typed) {
    const { value = null, unit } = readNumber(typed, (message) => complain(`${path}.value`, message)) ?? {};
    props.value = value;
    if (unit && isBlank(props.units)) props.units = farmsUnit(unit, units) ?? unit;
    else if (unit && !sameUnit(unit, unitName(props.units, units))) {
      complain(`${path}.value`, msg(str`Take “${unit}” out of the value, or clear the unit.`));
    }
    if (isDoubleMinus(row, value)) complain(`${path}.value`, msg('Choose whether the stock goes down or up.'));
  }
  return isBlank(props) ? undefined : props;
}

/** A script may give an entity for a quantity's row. */
export function asRows(props: Values): Values {
  const rows = listOf(props.quantity).map((row) =>
    isObject(row) && 'attributes' in row ? flatten(row as never) : row,
  );
  return 'quantity' in props ? { ...props, quantity: rows } : props;
}
