import { isTimeAsText, type FieldFacts } from './catalog.js';
import { readValue } from './decimal.js';
import { textToHtml } from './html.js';
import { LIMITS } from './limits.js';
import { isEmpty, isObject, isRef, listOf } from './same.js';
import { formatTime, toSeconds } from './time.js';

/** One value in the form that entities hold. What cannot be read is left as it is, for `validate` to name. */
function normalizeItem(field: FieldFacts, item: unknown): unknown {
  if (isEmpty(item)) return null;
  if (isRef(item)) {
    // An entity's own `meta` is not a reference's.
    return { type: item.type, id: item.id, ...(item.meta && !('attributes' in item) && { meta: { ...item.meta } }) };
  }
  const { kind } = field;
  if (kind === 'datetime' || item instanceof Date) {
    const seconds = toSeconds(item);
    if (seconds === undefined) return String(item);
    if (kind !== 'date') return formatTime(seconds);
    return formatTime(seconds - (item as Date).getTimezoneOffset() * 60).slice(0, 10);
  }
  if (kind === 'fraction') {
    const value = readValue(item);
    return typeof value === 'string' ? structuredClone(item) : value;
  }
  // Escaping a text that is about to be refused would only take memory.
  if (kind === 'html' && typeof item === 'string' && item.length > LIMITS.textBytes) return item;
  if (kind === 'html' || kind === 'geometry') {
    const given = typeof item === 'string' ? { value: kind === 'html' ? textToHtml(item) : item.trim() } : item;
    if (!isObject(given)) return given;
    if (isEmpty(given.value)) return null;
    return kind === 'html' ? { value: given.value, format: given.format ?? 'default' } : { value: given.value };
  }
  if (kind === 'boolean' && (item === 0 || item === 1)) return Boolean(item);
  if ((kind === 'integer' || kind === 'number') && typeof item === 'string') {
    const value = readValue(item);
    return typeof value === 'string' ? item : value && value.numerator / value.denominator;
  }
  if ((kind === 'string' || kind === 'text') && typeof item === 'number') return String(item);
  if (isObject(item) && Object.values(item).every(isEmpty)) return null;
  if (isObject(item) && field.properties?.some(isTimeAsText)) {
    const times = field.properties
      .filter(isTimeAsText)
      .map((part) => [part.name, normalizeItem(part, item[part.name])]);
    return { ...item, ...Object.fromEntries(times) };
  }
  // A copy, so that freezing the entity does not freeze the caller's object.
  return typeof item === 'object' ? structuredClone(item) : item;
}

export function normalizeValue(field: FieldFacts, value: unknown): unknown {
  const items = listOf(value)
    .map((item) => normalizeItem(field, item))
    .filter((item) => item !== null);
  return (field.multiple ?? Array.isArray(value)) || items.length > 1 ? items : (items[0] ?? null);
}

/** The farm answers a custom date-and-time field in the user's zone, and every other time in UTC. */
export const inUtc = (field: FieldFacts, value: unknown): unknown =>
  (field.properties ?? [field]).some(isTimeAsText) ? normalizeValue(field, value) : value;
