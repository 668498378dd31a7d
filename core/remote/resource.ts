import type { Catalog } from '../model/catalog.js';
import { readValue } from '../model/decimal.js';
import { isRelationship, type Flat } from '../model/entity.js';
import { isEmpty, isObject, isRef, listOf } from '../model/same.js';
import { entityOf } from '../model/type-name.js';
import type { Fields, Ref } from '../model/types.js';
import { normalizeValue } from '../model/values.js';
import { archiveFromServer, archivesByStatus, assetStatus } from '../model/versions.js';
import { failureOf } from './failure.js';
import type { Answer } from './http.js';

interface Resource extends Ref {
  readonly attributes?: Fields;
  readonly relationships?: Record<string, { data?: Ref | Ref[] | null }>;
}

/** A JSON:API document, with its records made flat. */
export interface Document {
  readonly data: Flat[];
  readonly included: Flat[];
  readonly links: Readonly<Record<string, { href: string } | undefined>>;
  readonly meta: Fields;
}

export const pathOf = (type: string, id?: string): string =>
  `/api/${type.replace('--', '/')}${id === undefined ? '' : `/${encodeURIComponent(id)}`}`;

export const relatedSchemaPath = (type: string, field: string): string =>
  `${pathOf(type)}/resource/relationships/${field}/related/schema`;

/** The types that such a schema names. */
export const targetsIn = ({ data }: Answer): string[] =>
  [
    ...JSON.stringify(isObject(data) ? (data.definitions ?? '') : '').matchAll(
      /\/api\/(\w+)\/(\w+)\/resource\/schema/g,
    ),
  ].map(([, entity, bundle]) => `${entity}--${bundle}`);

function readRef({ type, id, meta = {} }: Ref): Ref[] {
  // JSON:API's names for a deleted target, and for the root of a vocabulary.
  if (id === 'missing' || id === 'virtual') return [];
  const kept = Object.entries(meta).filter(([key, value]) => !/target_|arity/.test(key) && !isEmpty(value));
  return [{ type, id, ...(kept.length && { meta: Object.fromEntries(kept) }) }];
}

function readAttribute(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(readAttribute).filter((item) => item !== null);
  if (!isObject(value)) return value;
  if (Object.values(value).every(isEmpty)) return null;
  const exact = 'numerator' in value ? readValue(value) : '';
  return typeof exact === 'string' ? value : exact;
}

function readResource({ id, type, attributes = {}, relationships = {} }: Resource): Flat {
  const fields: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(attributes)) fields[name] = readAttribute(value);
  for (const [name, { data }] of Object.entries(relationships)) {
    const refs = listOf(data).flatMap(readRef);
    fields[name] = Array.isArray(data) ? refs : (refs[0] ?? null);
  }
  if (entityOf(type) === 'asset') archiveFromServer(fields);
  return { id, type, fields, related: Object.keys(relationships) };
}

export const isDocument = ({ status, data }: Answer): boolean => status < 300 && isObject(data) && 'data' in data;

/** Throws the answer's failure unless it is a JSON:API document. */
export function readDocument(answer: Answer): Document {
  if (!isDocument(answer)) throw failureOf(answer);
  const { data, included, links = {}, meta = {} } = answer.data as Document & Record<'data' | 'included', Resource[]>;
  const read = (resources: Resource[]) => listOf(resources).map(readResource);
  return { data: read(data), included: read(included), links, meta };
}

/** The one record in an answer, unless it is a failure. */
export const recordIn = (answer: Answer): Flat | undefined =>
  isDocument(answer) ? readDocument(answer).data[0] : undefined;

/** The body that writes these fields. A batch turns an empty object into a list, so none is sent. */
export function writeDocument(catalog: Catalog, major: number, record: Flat): object {
  const { id, type } = record;
  const data: Ref & Partial<Record<'attributes' | 'relationships', Record<string, unknown>>> = { type, id };
  for (const [name, given] of Object.entries(record.fields)) {
    const field = catalog.field(type, name);
    const value = normalizeValue(field, given);
    if (isRelationship(catalog, record, name)) (data.relationships ??= {})[name] = { data: value };
    else if (name === 'archived' && archivesByStatus(type, major)) (data.attributes ??= {}).status = assetStatus(value);
    else (data.attributes ??= {})[name] = Array.isArray(value) ? value.map(writeItem) : writeItem(value);
  }
  return { data };
}

function writeItem(item: unknown): unknown {
  if (!isObject(item) || isRef(item) || !('numerator' in item)) return item;
  return { numerator: item.numerator, denominator: item.denominator };
}
