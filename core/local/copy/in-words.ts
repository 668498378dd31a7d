// A value as a line of notes, for a farm that has no field for it.
import type { FieldFacts } from '../../model/catalog.js';
import { formatValue } from '../../model/decimal.js';
import { htmlToText } from '../../model/html.js';
import { isEmpty, isObject, isRef } from '../../model/same.js';
import type { QuantityValue } from '../../model/types.js';

export function inWords(field: FieldFacts, item: unknown, nameOf: (id: string) => string): string {
  if (isRef(item)) return nameOf(item.id);
  if (item === true) return 'Yes';
  if (!isObject(item)) return field.options?.find(({ value }) => value === item)?.label ?? String(item);
  if (field.kind === 'fraction') return formatValue(item as unknown as QuantityValue, 'en');
  if (field.kind === 'html') return htmlToText(String(item.value));
  if (field.kind === 'geometry') return String(item.value);
  return (field.properties ?? [])
    .flatMap((part) => (isEmpty(item[part.name]) ? [] : inWords(part, item[part.name], nameOf)))
    .join(' ');
}
