import { entityOf, parseType } from './type-name.js';
import type { BundleSchema, FieldDescriptor, FieldKind } from './types.js';
import { evenOutFields, extensionsFor, type ConfigOptions } from './versions.js';

/** The part of JSON Schema that farmOS writes. */
export interface JsonSchema {
  readonly type?: string | string[];
  readonly title?: string;
  readonly description?: string;
  readonly format?: string;
  readonly maxLength?: number;
  readonly default?: unknown;
  readonly const?: string | number;
  readonly enum?: (string | number)[];
  readonly oneOf?: JsonSchema[];
  readonly anyOf?: JsonSchema[];
  readonly items?: JsonSchema;
  readonly required?: string[];
  readonly properties?: Record<string, JsonSchema>;
  readonly definitions?: Record<string, JsonSchema>;
}

export interface SchemaFacts {
  readonly major: number;
  readonly config?: ConfigOptions;
  /** The targets of references whose schema names none, by field. */
  readonly targets?: Readonly<Record<string, readonly string[] | undefined>>;
}

const BOOKKEEPING =
  /^(drupal_internal__|revision_|content_translation_)|^((default_)?langcode|created|changed|uid|vid|last_archived|data|path)$/;
const ASSET_FIELDS = /^(asset|location|group|equipment|mother|parent|inventory_asset)$/;

export const isBookkeeping = (entity: string, name: string): boolean =>
  BOOKKEEPING.test(name) || name === `${entity}_type`;

export const isComputed = (entity: string, name: string): boolean =>
  entity === 'asset'
    ? /^(location|geometry|group|inventory)$/.test(name)
    : entity === 'user' && name === 'display_name';

function attributeKind(schema: JsonSchema, hasOptions: boolean): FieldKind {
  const type = [schema.type].flat().find((name) => name !== 'null');
  // Booleans carry the options 0 and 1 on farmOS 3, which no boolean satisfies.
  if (type === 'boolean') return type;
  if (hasOptions) return 'option';
  if (type === 'integer' || type === 'number') return type;
  if (type === 'string') {
    if (schema.format === 'date-time') return 'datetime';
    if (schema.format === 'date') return 'date';
    return schema.maxLength || schema.format ? 'string' : 'text';
  }
  const parts = schema.properties;
  if (!parts) return 'unknown';
  if (parts.numerator) return 'fraction';
  if (parts.geo_type) return 'geometry';
  return parts.value && parts.format ? 'html' : 'object';
}

function describeAttribute(name: string, schema: JsonSchema, required: boolean): FieldDescriptor {
  const item = schema.items ?? schema;
  const options =
    (item.oneOf ?? item.anyOf)?.flatMap(({ const: value, title }) =>
      value === undefined ? [] : { value, label: title ?? String(value) },
    ) ?? item.enum?.map((value) => ({ value, label: String(value) }));
  const kind = attributeKind(item, Boolean(options?.length));
  const properties = Object.entries((kind === 'object' && item.properties) || {}).map(([part, described]) => {
    const field = describeAttribute(part, described, false);
    return field.kind === 'text' ? { ...field, kind: 'string' as const } : field;
  });
  return {
    name,
    label: schema.title ?? name,
    description: schema.description,
    kind,
    relationship: false,
    multiple: item !== schema,
    required,
    computed: false,
    bookkeeping: false,
    maxLength: item.maxLength,
    format: item.format,
    default: schema.default,
    ...(kind === 'option' && { options }),
    ...(kind === 'object' && { properties }),
  };
}

function describeRelationship(field: FieldDescriptor, schema: JsonSchema, entity: string, facts: SchemaFacts) {
  const { name } = field;
  const data = schema.properties?.data;
  const targets = (data?.items ?? data)?.properties?.type?.enum?.map(String) ?? facts.targets?.[name] ?? [];
  const guessed = ASSET_FIELDS.test(name) ? 'asset' : name === 'quantity' ? name : undefined;
  const targetEntity = targets[0] ? entityOf(targets[0]) : guessed;
  const kind = targetEntity !== 'file' ? 'reference' : /image|photo|picture/.test(name) ? 'image' : 'file';
  return {
    ...field,
    kind,
    relationship: true,
    multiple: Boolean(data?.items),
    properties: undefined,
    targets,
    targetEntity,
    ...(!targetEntity && { undescribed: true }),
    ...(entity === 'log' && name === 'location' && { locationsOnly: true }),
    ...(kind !== 'reference' && kind === name && { extensions: extensionsFor(kind, facts.major) }),
  } satisfies FieldDescriptor;
}

/** Turns the server's JSON Schema of one bundle into field descriptors. */
export function describeBundle(type: string, schema: JsonSchema, facts: SchemaFacts): BundleSchema {
  const { entity = '', bundle } = parseType(type);
  const { attributes, relationships } = schema.definitions ?? {};
  const fields: Record<string, FieldDescriptor> = {};
  for (const section of [attributes, relationships]) {
    for (const [name, described] of Object.entries(section?.properties ?? {})) {
      const filledByServer = entity === 'log' && /^(name|timestamp|status)$/.test(name);
      const field = {
        ...describeAttribute(name, described, !filledByServer && Boolean(section?.required?.includes(name))),
        computed: isComputed(entity, name),
        bookkeeping: isBookkeeping(entity, name),
      };
      fields[name] = section === attributes ? field : describeRelationship(field, described, entity, facts);
    }
  }
  const configured = facts.config?.[`${entity}_type`]?.find(({ value }) => value === bundle)?.label;
  const label = configured ?? schema.title?.replace(/ (log|asset|quantity|plan|taxonomy term)$/i, '') ?? bundle;
  return { type, entity, bundle, label, fields: evenOutFields(type, fields, facts.config ?? {}) };
}
