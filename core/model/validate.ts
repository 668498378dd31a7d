import { wktToGeoJSON } from 'betterknown';
import { isTimeAsText, type Catalog, type FieldFacts } from './catalog.js';
import { readValue } from './decimal.js';
import { toFlat, unsentFields } from './entity.js';
import { LimitError, ValidationError } from './errors.js';
import { LIMITS } from './limits.js';
import { isEmpty, isObject, isRef, listOf } from './same.js';
import { toSeconds } from './time.js';
import { entityOf } from './type-name.js';
import type { Entity, Fields, Issue } from './types.js';

function limitPassed(field: FieldFacts, item: unknown): string | undefined {
  const text = isObject(item) ? item.value : item;
  if (typeof text !== 'string') return undefined;
  if (field.kind === 'geometry') {
    let points = 1;
    for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) {
      if (++points > LIMITS.geometryPoints) return 'A geometry may have at most 100,000 points. Simplify this one.';
    }
  } else if (text.length > LIMITS.textBytes || (text.length > 3e5 && new Blob([text]).size > LIMITS.textBytes)) {
    return 'A text field may hold at most 1 MB. Shorten it, or attach it as a file.';
  }
  return undefined;
}

function isWkt(text: unknown): boolean {
  try {
    // The parser stops at the geometry's end, and would not notice what is missing or trails there.
    if (typeof text !== 'string' || !/(\)|EMPTY)\s*$/i.test(text)) return false;
    wktToGeoJSON(text);
    return text.split('(').length === text.split(')').length;
  } catch {
    // The caller reports it as an issue of the field.
    return false;
  }
}

/** A value that some farmOS would drop without a word, or answer with 500. */
function unreadable({ kind, relationship }: FieldFacts, item: unknown): string | undefined {
  if (relationship) return isRef(item) ? undefined : 'Give a record, or its { type, id }.';
  if (kind === 'fraction') {
    const value = readValue(item);
    return typeof value === 'string' ? value : undefined;
  }
  if (kind === 'datetime' && toSeconds(item) === undefined) {
    return `“${item}” is not a time. Give a Date, Unix seconds, or a text like 2024-05-01T12:00:00Z.`;
  }
  if (kind === 'geometry' && !isWkt(isObject(item) && item.value)) {
    return 'This is not a geometry in WKT, such as POINT(-73.05 41.15).';
  }
  return undefined;
}

export function refused(field: FieldFacts, item: unknown): string | undefined {
  const { kind, options, targets, maxLength } = field;
  if (isRef(item)) {
    const fits = !targets?.length || targets.includes(item.type);
    return fits ? undefined : `This field cannot refer to a ${item.type}.`;
  }
  if (options) {
    const known = options.some(({ value }) => String(value) === String(item));
    return known ? undefined : `“${item}” is not one of: ${options.map(({ value }) => value).join(', ')}.`;
  }
  if (kind === 'datetime' && !isTimeAsText(field) && Math.abs(toSeconds(item) ?? 0) >= 2 ** 31) {
    return 'farmOS takes times from December 1901 to January 2038.';
  }
  if (kind === 'boolean' && typeof item !== 'boolean') return 'Give true or false.';
  if (kind === 'integer' && !Number.isInteger(item)) return 'Give a whole number.';
  if (kind === 'number' && !Number.isFinite(item)) return 'Give a number.';
  if (kind === 'html' && typeof (isObject(item) && item.value) !== 'string') return 'Give a text.';
  if (kind === 'string' || kind === 'text') {
    if (typeof item !== 'string') return 'Give a text.';
    // The server counts characters, not UTF-16 units.
    if (maxLength && [...item].length > maxLength) return `This may be at most ${maxLength} characters long.`;
  }
  if (kind !== 'object') return undefined;
  if (!isObject(item)) return `Give an object with ${field.properties?.map(({ name }) => name).join(', ')}.`;
  return field.properties
    ?.map((part) => (isEmpty(item[part.name]) ? '' : refused(part, item[part.name])))
    .find(Boolean);
}

type Check = (field: FieldFacts, item: unknown) => string | undefined;

function issuesIn(catalog: Catalog, type: string, fields: Fields, check: Check): Issue[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    const field = catalog.field(type, name);
    const message = listOf(value)
      .map((item) => check(field, item))
      .find(Boolean);
    return message ? { field: name, message } : [];
  });
}

/** Throws for what must not leave the device: input past a limit, and values that would be lost on the way. */
export function assertSendable(catalog: Catalog, type: string, fields: Fields): void {
  const [limit] = issuesIn(catalog, type, fields, limitPassed);
  if (limit) throw new LimitError(limit.message, limit.field);
  const issues = issuesIn(catalog, type, fields, unreadable);
  if (issues.length) throw new ValidationError(issues.map((it) => `${it.field}: ${it.message}`).join(' '), issues);
}

/** What the server would refuse or lose. Values that came from the server are not judged again. */
export function validateEntity(catalog: Catalog, entity: Entity): Issue[] {
  const { type, meta } = entity;
  const schema = catalog.get(type);
  if (!schema && catalog.list(entityOf(type)).length) {
    return [{ field: 'type', message: `This farm has no record type ${type}.` }];
  }
  const unsent = unsentFields(catalog, entity);
  const issues = issuesIn(
    catalog,
    type,
    unsent,
    (field, item) => limitPassed(field, item) ?? unreadable(field, item) ?? refused(field, item),
  );
  for (const [name, value] of Object.entries(schema ? unsent : {})) {
    const field = schema?.fields[name];
    if (!field) issues.push({ field: name, message: `A ${type} has no field “${name}”.` });
    else if (!field.multiple && Array.isArray(value)) issues.push({ field: name, message: 'Give only one.' });
  }
  const { fields } = toFlat(entity);
  for (const { name, label, required, computed, bookkeeping } of Object.values(schema?.fields ?? {})) {
    const value = fields[name];
    if (computed && (meta.isNew ? !isEmpty(value) : name in meta.base)) {
      issues.push({ field: name, message: `${label} is worked out from logs. Save a log to change it.` });
    } else if (required && !bookkeeping && (meta.isNew || name in fields) && isEmpty(value)) {
      issues.push({ field: name, message: `${label} is required.` });
    }
  }
  return issues;
}
