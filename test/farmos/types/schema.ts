import { JSON_API } from '../exchange.js';
import type { Version } from '../options.js';
import type { Catalog, RecordType } from './catalog.js';
import { labelOf, type Field, type Kind } from './field.js';

type Schema = Record<string, unknown>;

const DIALECT = 'https://json-schema.org/draft/2019-09/hyper-schema';
const SPEC = 'https://jsonapi.org/schema';
const typed = (type: string, titles: Record<string, string>) =>
  Object.fromEntries(Object.entries(titles).map(([name, title]) => [name, { type, title }]));

/** The properties of the kinds that are objects. */
export const PROPERTIES: Partial<Record<Kind, Record<string, Schema>>> = {
  formatted: typed('string', { value: 'Text', format: 'Text format' }),
  fraction: typed('integer', { numerator: 'Numerator value', denominator: 'Denominator value' }),
  tag: typed('string', { id: 'ID of the tag', type: 'Type of the tag', location: 'Location of the tag' }),
  inventory: typed('string', {
    measure: 'Measure of the inventory',
    value: 'Value of the inventory',
    units: 'Units of the inventory',
  }),
  geometry: {
    ...typed('string', { value: 'Geometry', geo_type: 'Geometry Type', geohash: 'Geohash', latlon: 'LatLong Pair' }),
    ...typed('number', { lat: 'Centroid Latitude', lon: 'Centroid Longitude', left: 'Left Bounding' }),
    ...typed('number', { top: 'Top Bounding', right: 'Right Bounding', bottom: 'Bottom Bounding' }),
  },
  'file-uri': { value: {}, url: { type: 'string', title: 'Root-relative file URL' } },
  password: {
    value: { type: 'string', title: 'The hashed password', maxLength: 255 },
    existing: { type: 'string', title: 'Existing password' },
    pre_hashed: { type: 'boolean', title: 'Determines if a password needs hashing' },
  },
};

function item(field: Field, version: Version): Schema {
  const { kind, options, many, labels = ['No', 'Yes'] } = field;
  const properties = PROPERTIES[kind];
  if (properties) {
    const uri = kind === 'file-uri' &&
      version === 4 && { value: { type: 'string', title: 'URI value', format: 'uri', maxLength: 255 } };
    return {
      type: 'object',
      title: version === 4 ? (kind === 'tag' ? 'ID tag' : labelOf(kind)) : undefined,
      properties: { ...properties, ...uri },
      required: kind === 'formatted' || kind === 'file-uri' ? ['value'] : undefined,
    };
  }
  if (kind === 'any') return {};
  if (kind === 'date' || kind === 'date-and-time') return { type: 'string', format: 'date' };
  if (kind === 'time') return { type: 'string', format: 'date-time' };
  if (kind === 'boolean') {
    return {
      type: kind,
      oneOf: version === 3 || field.listed ? labels.map((title, value) => ({ const: value, title })) : undefined,
    };
  }
  return {
    type: kind,
    title: field.format === 'uri' ? 'URI value' : 'Text value',
    format: field.format,
    maxLength: field.max,
    [many ? 'anyOf' : 'oneOf']: options && Object.entries(options).map(([value, title]) => ({ const: value, title })),
  };
}

const attribute = (field: Field, version: Version): Schema => ({
  ...(field.many ? { type: 'array', items: item(field, version) } : item(field, version)),
  title: field.title,
  description: field.description,
  default: field.default,
});

function referenceMeta({ upload }: Field, target: RecordType, version: Version): Schema {
  if (!upload)
    return {
      type: target.config ? 'string' : 'integer',
      title: `${labelOf(target.entity).replace('User role', 'Role')} ID`,
    };
  const own =
    upload === 'image'
      ? {
          ...typed('string', { alt: 'Alternative text', title: 'Title' }),
          ...typed('integer', { width: 'Width', height: 'Height' }),
        }
      : { ...typed('boolean', { display: 'Display' }), ...typed('string', { description: 'Description' }) };
  return {
    type: 'object',
    title: version === 4 ? labelOf(upload) : undefined,
    properties: { ...typed('integer', { target_id: 'File ID' }), ...own },
    required: ['target_id'],
  };
}

function relationship(catalog: Catalog, field: Field, related: string): Schema {
  // A reference to several bundles names none of them here; only the related schema does.
  const target = catalog.types.get(field.target ?? '');
  const identifier = {
    type: 'object',
    required: ['type', 'id'],
    properties: {
      type: { type: 'string', title: 'Referenced resource', enum: target && [target.type] },
      id: { type: 'string', title: 'Resource ID', format: 'uuid', maxLength: 128 },
      meta: target && referenceMeta(field, target, catalog.version),
    },
  };
  const link = {
    href: '{instanceHref}',
    rel: 'related',
    targetMediaType: JSON_API,
    targetSchema: { $ref: related },
    templatePointers: { instanceHref: '/links/related/href' },
    templateRequired: ['instanceHref'],
  };
  const data = field.many ? { type: 'array', items: identifier } : identifier;
  return { type: 'object', properties: { data }, title: field.title, default: field.default, links: [link] };
}

const addressOf = (base: string, { entity, bundle }: RecordType) => `${base}/api/${entity}/${bundle}/resource`;

function titleOf({ entity, bundle, label }: RecordType) {
  if (entity === bundle) return label;
  return `${label} ${entity === 'data_stream' ? 'Data stream' : entity.replace('_', ' ')}`;
}

export function resourceSchema(catalog: Catalog, type: RecordType, base: string): Schema {
  const address = addressOf(base, type);
  const section = (description: string, references: boolean) => {
    const fields = Object.entries(type.fields).filter(([, { kind }]) => (kind === 'reference') === references);
    const required = fields.filter(([, field]) => field.required).map(([name]) => name);
    const describe = (name: string, field: Field) =>
      references
        ? relationship(catalog, field, `${address}/relationships/${name}/related/schema`)
        : attribute(field, catalog.version);
    return {
      description,
      type: 'object',
      properties: Object.fromEntries(fields.map(([name, field]) => [name, describe(name, field)])),
      required: required.length ? required : undefined,
      additionalProperties: false,
    };
  };
  const parts = ['type', 'attributes', 'relationships'].map((name) => [name, { $ref: `#/definitions/${name}` }]);
  return {
    $schema: DIALECT,
    $id: `${address}/schema`,
    title: titleOf(type),
    allOf: [{ type: 'object', properties: Object.fromEntries(parts) }, { $ref: `${SPEC}#/definitions/resource` }],
    definitions: {
      type: { const: type.type },
      attributes: section('Entity attributes', false),
      relationships: section('Entity relationships', true),
    },
  };
}

/** The schema of a document that holds records of the given types: a collection, or a reference's targets. */
export function documentSchema(types: RecordType[], many: boolean, base: string, path: string): Schema {
  const references = types.map((type) => ({ $ref: `${addressOf(base, type)}/schema` }));
  const items = references.length === 1 ? references[0] : { anyOf: references };
  const titles = types.map(titleOf).map((title) => (many ? `${title.replace(/y$/, 'ie')}s` : title));
  return {
    $schema: DIALECT,
    $id: base + path,
    title: new Intl.ListFormat('en').format(titles),
    allOf: [
      { $ref: SPEC },
      {
        if: { $ref: `${SPEC}#/definitions/success` },
        then: { type: 'object', properties: { data: { $ref: '#/definitions/data' } }, required: ['data'] },
      },
    ],
    definitions: { data: many ? { type: 'array', items } : items },
  };
}
