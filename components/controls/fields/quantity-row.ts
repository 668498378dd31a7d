import { msg, str } from '@lit/localize';
import type { BundleSchema, Farm } from '../../../core/index.js';
import { isObject } from '../../../core/model/same.js';
import { flatten, isBlank, listOf, type Values } from './field.js';
import { asTyped, readField, readNumber, type Complain } from './read.js';

/** The kinds of quantity that farmOS's own forms start with. */
const USUAL: Record<string, string> = { 'log--input': 'material', 'log--lab_test': 'test' };

export const rowOf = (row: unknown): Values => (isObject(row) ? row : {});

/** The row names a quantity and says nothing about it, as when the device does not have that quantity. */
export const isMereReference = (row: Values): boolean =>
  'id' in row && Object.keys(row).every((name) => /^(id|type|meta)$/.test(name));

/** What a required quantity cannot do without. An inventory adjustment needs both of its fields. */
export const isNeeded = (name: string): boolean => name === 'value' || name.startsWith('inventory_');

export function rowSchema({ schema }: Farm, owner: string, { type }: Values): BundleSchema | undefined {
  if (typeof type === 'string') return type.includes('--') ? schema.get(type) : schema.get('quantity', type);
  const all = schema.list('quantity');
  return [USUAL[owner], 'standard'].flatMap((usual) => all.filter(({ bundle }) => bundle === usual))[0] ?? all[0];
}

/** A row's props for core, or undefined for a blank row. The unit of `12 kg` goes to `units`. */
export function readRow(schema: BundleSchema, row: Values, path: string, complain: Complain): Values | undefined {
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
    if (unit && isBlank(props.units)) props.units = unit;
    else if (unit && unit !== props.units) {
      complain(`${path}.value`, msg(str`Take “${unit}” out of the value, or clear the unit.`));
    }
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
