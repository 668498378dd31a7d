import { msg } from '@lit/localize';
import {
  formatValue,
  htmlToText,
  type Farm,
  type FieldDescriptor,
  type QuantityValue,
  type Ref,
} from '../../core/index.js';
import { amountOf, amountText } from '../base/amounts.js';
import { fullTime } from '../base/dates.js';
import { farmWord, getLocale } from '../base/locale.js';
import { findRecord, nameOf } from '../base/records.js';

/** A field's value in words. */
export async function valueText(farm: Farm, field: FieldDescriptor | undefined, value: unknown): Promise<string> {
  if (value == null) return '';
  if (Array.isArray(value)) return (await Promise.all(value.map((item) => valueText(farm, field, item)))).join(', ');
  if (typeof value === 'boolean') return value ? msg('Yes') : msg('No');
  if (typeof value !== 'object') {
    if (field?.kind === 'datetime') return fullTime(Date.parse(String(value)));
    const label = field?.options?.find((option) => option.value === value)?.label;
    return label ? farmWord(label) : String(value);
  }
  const parts = value as Record<string, unknown>;
  if (typeof parts.id === 'string' && String(parts.type).includes('--')) {
    const record = await findRecord(farm, value as Ref);
    if (!record) return msg('Not on this device');
    return (record.type.startsWith('quantity--') && amountText(await amountOf(farm, record))) || nameOf(record);
  }
  if ('numerator' in parts) return formatValue(value as QuantityValue, getLocale());
  if (typeof parts.value === 'string') return 'format' in parts ? htmlToText(parts.value) : parts.value;
  const texts = Object.entries(parts).map(([name, part]) =>
    valueText(
      farm,
      field?.properties?.find((property) => property.name === name),
      part,
    ),
  );
  return (await Promise.all(texts)).filter(Boolean).join(' ');
}
