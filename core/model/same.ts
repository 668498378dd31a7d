import type { Ref } from './types.js';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isRef = (value: unknown): value is Ref =>
  isObject(value) && typeof value.id === 'string' && typeof value.type === 'string' && value.type.includes('--');

export const listOf = <T>(value: T | readonly T[] | null | undefined): readonly T[] =>
  value == null ? [] : Array.isArray(value) ? value : [value as T];

export const refsIn = (value: unknown): Ref[] => listOf(value).filter(isRef);

export const isEmpty = (value: unknown): boolean =>
  value == null || value === '' || (Array.isArray(value) && !value.length);

export const looksLikeWkt = (text: string): boolean =>
  /^\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\b/i.test(text);

const ZONED_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/;

/** What is left of a value without the parts that the server adds or spells in its own way. */
function essence(value: unknown): unknown {
  if (isEmpty(value)) return null;
  if (Array.isArray(value)) return value.map(essence);
  // A date-and-time field comes back in the user's zone.
  if (typeof value === 'string' && ZONED_TIME.test(value)) return Date.parse(value) || value;
  if (!isObject(value)) return value;
  if (isRef(value)) return [value.id, value.meta?.alt || null];
  if ('numerator' in value) return Number(value.numerator) / Number(value.denominator);
  const text = value.value;
  if (typeof text === 'string' && 'format' in value) return text.replaceAll('&#123;', '{');
  if (typeof text === 'string' && looksLikeWkt(text)) {
    return text
      .toUpperCase()
      .replace(/-?[\d.]+/g, (figure) => `${Number(figure).toFixed(10)};`)
      .replace(/\s/g, '');
  }
  return Object.keys(value)
    .filter((key) => !isEmpty(value[key]))
    .sort()
    .map((key) => [key, essence(value[key])]);
}

/** Equal for two values exactly when the server would hold the same for both. */
export const fingerprint = (value: unknown): string => JSON.stringify(essence(value));

export const sameValue = (a: unknown, b: unknown): boolean =>
  a === b || (isEmpty(a) === isEmpty(b) && fingerprint(a) === fingerprint(b));
