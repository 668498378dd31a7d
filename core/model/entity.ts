import type { Catalog } from './catalog.js';
import { ValidationError } from './errors.js';
import { isEmpty, refsIn, sameValue } from './same.js';
import { formatTime, nowSeconds } from './time.js';
import { entityOf, fullType } from './type-name.js';
import type { Entity, EntityMeta, Fields, Props, Ref, Relationship } from './types.js';
import { isUuid, uuid } from './uuid.js';
import { inUtc, normalizeValue } from './values.js';
import { assetStatus } from './versions.js';

/** A record as the layers pass it around: flat, with an asset's `status` folded into `archived`. */
export interface Flat extends Ref {
  readonly fields: Fields;
  /** The fields that are relationships, where the server's answer showed it. */
  readonly related?: readonly string[];
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value && !Object.isFrozen(value)) {
    for (const part of Object.values(Object.freeze(value))) deepFreeze(part);
  }
  return value;
}

export const isRelationship = (catalog: Catalog, { type, fields, related }: Flat, name: string): boolean =>
  Boolean(related?.includes(name) || (catalog.field(type, name).relationship ?? refsIn(fields[name]).length));

export function toEntity(catalog: Catalog, record: Flat, meta: Partial<EntityMeta> = {}): Entity {
  const { id, type, fields } = record;
  const attributes: Record<string, unknown> = {};
  const relationships: Record<string, Relationship> = {};
  for (const [name, value] of Object.entries(fields)) {
    if (isRelationship(catalog, record, name)) relationships[name] = value as Relationship;
    else attributes[name] = inUtc(catalog.field(type, name), value);
  }
  if (entityOf(type) === 'asset' && 'archived' in fields) attributes.status = assetStatus(fields.archived);
  const fullMeta = { isNew: false, base: {}, before: {}, conflicts: [], ...meta };
  return deepFreeze({ id, type, attributes, relationships, meta: fullMeta });
}

export function toFlat({ id, type, attributes, relationships }: Entity): Flat {
  const fields: Record<string, unknown> = { ...attributes, ...relationships };
  if (entityOf(type) === 'asset') delete fields.status;
  return { id, type, fields, related: Object.keys(relationships) };
}

function normalizeProps(catalog: Catalog, type: string, props: Props): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(props)) {
    if (value === undefined || name === 'id' || name === 'type') continue;
    if (name === 'status' && entityOf(type) === 'asset') {
      if (value !== 'active' && value !== 'archived') {
        const message = `An asset's status is "active" or "archived", not ${JSON.stringify(value)}.`;
        throw new ValidationError(message, [{ field: name, message }]);
      }
      fields.archived ??= value === 'archived';
    } else fields[name] = normalizeValue(catalog.field(type, name), value);
  }
  return fields;
}

export function createEntity(catalog: Catalog, entity: string, props: Props): Entity {
  const type = fullType(entity, props.type ?? { quantity: 'standard', user: 'user', file: 'file' }[entity]);
  if (props.id !== undefined && !isUuid(props.id)) throw new ValidationError(`The id "${props.id}" is not a UUID.`);
  const fields = { ...catalog.emptyFields(type), ...normalizeProps(catalog, type, props) };
  if (entity === 'asset') fields.archived ??= false;
  if (entity === 'log') {
    // The default status differs between versions, and the default time would be that of the push.
    fields.status ??= 'done';
    fields.timestamp ??= formatTime(nowSeconds());
  }

  return toEntity(catalog, { id: props.id?.toLowerCase() ?? uuid(), type, fields }, { isNew: true });
}

/** Entities whose edits `save` has taken. A further update of one starts from its values, not from the older ones. */
export const savedEntities = new WeakSet<Entity>();

export function updateEntity(catalog: Catalog, entity: Entity, props: Props): Entity {
  const flat = toFlat(entity);
  if (props.type) {
    if (fullType(entityOf(entity.type), props.type) !== entity.type) {
      throw new ValidationError(`farmOS cannot change a record's type. This one is ${entity.type}.`);
    }
  }
  const fields = { ...flat.fields };
  const base = { ...entity.meta.base };
  const before = savedEntities.has(entity) ? {} : { ...entity.meta.before };
  for (const [name, value] of Object.entries(normalizeProps(catalog, entity.type, props))) {
    // A field that a sparse read left out may hold anything, so emptying it is a change.
    if (sameValue(fields[name], value) && (name in fields || entity.meta.isNew)) continue;
    const old = fields[name] ?? null;
    if (!(name in before)) before[name] = old;
    if (!(name in base)) base[name] = old;
    else if (!entity.meta.isNew && sameValue(base[name], value) && !isEmpty(value)) delete base[name];
    fields[name] = value;
  }
  const conflicts = entity.meta.conflicts.filter(({ field, local }) => sameValue(local, fields[field]));
  const state = entity.meta.state ?? (savedEntities.has(entity) ? 'waiting' : undefined);
  return toEntity(catalog, { ...flat, fields }, { ...entity.meta, base, before, conflicts, ...(state && { state }) });
}

/** What the server has to be told: all that a new record holds, or the fields that differ from its copy. */
export function unsentFields(catalog: Catalog, entity: Entity): Fields {
  const { isNew, base } = entity.meta;
  return Object.fromEntries(
    Object.entries(toFlat(entity).fields).filter(
      ([name, value]) => (isNew ? !isEmpty(value) : name in base) && !catalog.field(entity.type, name).computed,
    ),
  );
}

export const isUnsynced = ({ meta }: Entity): boolean =>
  meta.isNew || Boolean(meta.state) || Object.keys(meta.base).length > 0;
