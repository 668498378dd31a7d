import { isObject, Refusal } from '../exchange.js';
import type { Version } from '../options.js';
import type { Field, Kind } from '../types/field.js';
import { PROPERTIES } from '../types/schema.js';
import { fromDecimal, type Fraction } from './fraction.js';
import { parseWkt } from './geometry.js';

function parseTime(value: unknown): number {
  const text = String(value);
  if (/^-?\d+$/.test(text)) return Number(text);
  const time = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : NaN;
  if (!Number.isNaN(time)) return time / 1000;
  throw new Refusal(
    422,
    `The specified date "${text}" is not in an accepted format: "U" (UNIX timestamp), "Y-m-d\\TH:i:sO" (ISO 8601), "Y-m-d\\TH:i:sP" (RFC 3339).`,
  );
}

/** Both kinds are stored as text, a time in UTC and without its zone. */
function parseDate(kind: Kind, text: string): string {
  const [pattern, length, formats] =
    kind === 'date'
      ? [/^\d{4}-\d\d-\d\d$/, 10, '"Y-m-d" (date-only)']
      : [
          /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:?\d\d)$/,
          19,
          '"Y-m-d\\TH:i:sP" (RFC 3339), "Y-m-d\\TH:i:sO" (ISO 8601)',
        ];
  if (pattern.test(text)) return new Date(text).toISOString().slice(0, length);
  throw new Refusal(422, `The specified date "${text}" is not in an accepted format: ${formats}.`);
}

function parseFraction(value: unknown): Fraction | undefined {
  if (!isObject(value)) throw new Refusal(500, 'Call to a member function getClass() on null');
  const decimal = String(value.decimal);
  if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(decimal)) return fromDecimal(decimal);
  if (decimal.trim() && !Number.isNaN(Number(decimal)))
    throw new Refusal(500, 'bcmul(): Argument #1 ($num1) is not well-formed');
  const [numerator = '', denominator = ''] = [value.numerator, value.denominator].map(String);
  if (/\./.test(numerator + denominator)) {
    throw new Refusal(
      422,
      'value.0.numerator: This value should be of the correct primitive type.',
      '/data/attributes/value/numerator',
    );
  }
  // Anything else, such as a decimal comma, is accepted and stores nothing.
  if (!/^-?\d+$/.test(numerator) || !/^-?\d+$/.test(denominator)) return undefined;
  return { numerator: BigInt(numerator), denominator: BigInt(denominator) };
}

function checkProperties(kind: Kind, item: Record<string, unknown>) {
  // What the server works out from the text cannot be sent back to it.
  if (kind === 'formatted' && 'processed' in item)
    throw new Refusal(500, 'The generic FieldItemNormalizer cannot denormalize "processed".');
  const known = [...Object.keys(PROPERTIES[kind] ?? { value: true }), ...(kind === 'fraction' ? ['decimal'] : [])];
  const stray = Object.keys(item).find((name) => !known.includes(name));
  if (stray) throw new Refusal(422, `The property '${stray}' does not exist on this field.`);
}

function parseItem({ kind }: Field, item: unknown, version: Version): unknown {
  if (item == null) return undefined;
  if (kind === 'any') return item;
  if (isObject(item)) checkProperties(kind, item);
  if (kind === 'fraction') return parseFraction(item);
  if (kind === 'inventory') return item;
  if (kind === 'tag') {
    const { id = null, type = null, location = null } = isObject(item) ? item : { id: item };
    return id || type || location ? { id, type, location } : undefined;
  }
  const value = isObject(item) ? item.value : item;
  if (value == null || (value === '' && kind !== 'time')) return undefined;
  switch (kind) {
    case 'time':
      return parseTime(value);
    case 'date':
    case 'date-and-time':
      return parseDate(kind, String(value));
    case 'formatted':
      return { value: String(value), format: (isObject(item) && item.format) || null };
    case 'geometry':
      return version === 4 && !parseWkt(String(value)) ? undefined : String(value);
    case 'boolean':
      return ['0', '1'].includes(String(value)) ? String(value) === '1' : value;
    case 'decimal':
    case 'integer':
    case 'number':
      return Number.isNaN(Number(value)) ? value : Number(value);
    default:
      return typeof value === 'number' ? String(value) : value;
  }
}

/** Turns an attribute as it was sent into its stored form. What has the wrong type is left for validation. */
export function parseAttribute(field: Field, sent: unknown, version: Version): unknown {
  const items = (Array.isArray(sent) ? sent : [sent])
    .map((item) => parseItem(field, item, version))
    .filter((item) => item !== undefined);
  return items.length && (field.many || items.length > 1) ? items : items[0];
}
