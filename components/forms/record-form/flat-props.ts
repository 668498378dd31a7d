import type { BundleSchema, Farm } from '../../../core/index.js';
import { isQuantities, listOf, type FormField, type Values } from '../../controls/fields/field.js';
import { readRow, rowOf, rowSchema } from '../../controls/fields/quantity-row.js';
import { readLeniently } from '../../controls/fields/read.js';

/** What the controls show, as the flat props that a script reads from a form's `value`. */
export function flatProps(farm: Farm, schema: BundleSchema, fields: readonly FormField[], shown: Values): Values {
  const quantity = (row: Values) => {
    const own = rowSchema(farm, schema.type, row);
    const props = own && readRow(own, row, '', () => {});
    return props ? { ...props, type: own.type, ...('id' in row && { id: row.id }) } : 'id' in row ? row : [];
  };
  const read = (field: FormField, value: unknown) =>
    isQuantities(field) ? listOf(value).map(rowOf).flatMap(quantity) : readLeniently(field, value);
  const props = fields.filter(({ name }) => name in shown).map((field) => [field.name, read(field, shown[field.name])]);
  return { ...Object.fromEntries(props), type: schema.type, ...('id' in shown && { id: shown.id }) };
}
