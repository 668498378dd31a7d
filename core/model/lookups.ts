import type { Catalog } from './catalog.js';
import { createEntity, updateEntity } from './entity.js';
import { LimitError, ValidationError } from './errors.js';
import { LIMITS } from './limits.js';
import { isObject, isRef, listOf, refsIn } from './same.js';
import { entityOf, fullType } from './type-name.js';
import type { Entity, FieldFiles, Lookup, Props, Ref, WriteOptions } from './types.js';

export type Find = Extract<Lookup, { $find: Props }>;

/** Gives the records that a `$find` names. Its `type` is a full one. */
export type Finder = (entity: string, find: Find) => Promise<readonly Entity[]>;

/** Gives a target's props their full type, from the field's own targets where it is short or missing. */
function typed(catalog: Catalog, owner: string, field: string, props: Props): Props & { type: string } {
  const { targets = [], targetEntity } = catalog.field(owner, field);
  const type = props.type ?? (targets.length === 1 ? targets[0] : undefined);
  const entity = entityOf(type ?? '') || targetEntity;
  if (!type || !entity) throw new ValidationError(`Give the lookup for ${field} a type, such as taxonomy_term--unit.`);
  return { ...props, type: fullType(entity, type) };
}

const hasField = (catalog: Catalog, { type }: Entity, field: string): boolean => {
  const schema = catalog.get(type);
  // Without a schema: of stock fields, these are the ones that only quantities have.
  return schema ? field in schema.fields : /^(units|inventory_asset)$/.test(field) === (entityOf(type) === 'quantity');
};

/** Spreads an option that is given by field over the entities. */
function byEntity<T>(
  catalog: Catalog,
  entities: readonly Entity[],
  option: Readonly<Record<string, T>> | ((entity: Entity) => Readonly<Record<string, T>> | undefined) = {},
  { lastOnly = false } = {},
): [string, T][][] {
  if (typeof option === 'function') return entities.map((entity) => Object.entries(option(entity) ?? {}));
  const spread = entities.map((): [string, T][] => []);
  for (const entry of Object.entries(option)) {
    const takers = spread.filter(
      (_, at) => entities.length === 1 || hasField(catalog, entities[at] as Entity, entry[0]),
    );
    if (!takers.length && entities.length)
      throw new ValidationError(`None of these records has a field “${entry[0]}”.`);
    for (const taker of lastOnly ? takers.slice(-1) : takers) taker.push(entry);
  }
  return spread;
}

/** The files for each entity, refused at once when one is past the limit. */
export function filesFor(catalog: Catalog, entities: readonly Entity[], { files }: WriteOptions): FieldFiles[] {
  return byEntity(catalog, entities, files, { lastOnly: true }).map((entries) => {
    for (const [field, list] of entries) {
      if (
        !/^\w+$/.test(field) ||
        !Array.isArray(list) ||
        !list.every((file) => file instanceof Blob && 'name' in file)
      ) {
        throw new ValidationError(`Give the files for “${field}” as a list of File objects.`);
      }
      const large = list.find(({ size }) => size > LIMITS.attachmentBytes);
      if (large) throw new LimitError(`${large.name} is larger than the 100 MB that an attachment may be.`, field);
    }
    return Object.fromEntries(entries);
  });
}

/** Units such as mg and Mg differ only in case, so an exact name goes before one that merely matches. */
export function exactFirst<T extends { attributes: Entity['attributes'] }>(found: readonly T[], name: unknown): T[] {
  const exact = found.filter(({ attributes }) => attributes.name === name);
  return exact.length ? exact : [...found];
}

export function withTargets(catalog: Catalog, entity: Entity, field: string, targets: readonly Ref[]): Entity {
  const held = refsIn(entity.relationships[field]);
  const added = targets.filter(({ id }) => !held.some((ref) => ref.id === id));
  const multiple = catalog.field(entity.type, field).multiple ?? targets.length > 1;
  return updateEntity(catalog, entity, { [field]: multiple ? [...held, ...added] : targets[0] });
}

export interface Resolved {
  readonly entities: Entity[];
  /** Targets that had to be made: one for each name, however many records use it. */
  readonly created: { entity: Entity; find?: Find }[];
  /** Lookups that found nothing and may not create. */
  readonly unmatched: { id: string; field: string; find: Find }[];
}

export async function resolveLookups(
  catalog: Catalog,
  given: readonly Entity[],
  { subrequest, finder }: Pick<WriteOptions, 'subrequest'> & { finder: Finder },
): Promise<Resolved> {
  const { entities, created, unmatched }: Resolved = { entities: [...given], created: [], unmatched: [] };
  const answers = new Map<string, readonly Entity[]>();
  const make = (props: Props & { type: string }, find?: Find) => {
    const entity = createEntity(catalog, entityOf(props.type), props);
    created.push({ entity, find });
    return entity;
  };
  for (const [at, lookups] of byEntity(catalog, given, subrequest).entries()) {
    for (const [field, lookup] of lookups) {
      const entity = entities[at] as Entity;
      let targets: readonly Entity[];
      if ('$create' in lookup) {
        targets = listOf(lookup.$create).map((props) => make(typed(catalog, entity.type, field, props)));
      } else {
        if (!isObject(lookup.$find)) throw new ValidationError(`The lookup for ${field} needs $find or $create.`);
        const $find = { ...typed(catalog, entity.type, field, lookup.$find) } as Record<string, unknown> & {
          type: string;
        };
        if (typeof $find.name === 'string') $find.name = $find.name.trim();
        const find = { ...lookup, $find };
        const key = JSON.stringify([find.$sort, find.$limit, Object.entries($find).sort()]);
        // What was made for "kg" serves "KG" too, as it would have had it been on the server already.
        targets = answers.get(key) ?? exactFirst(await finder(entityOf($find.type), find), $find.name);
        if (!targets.length && find.$createIfNotFound) {
          const plain = Object.entries($find).filter(
            ([name, value]) => /^\w+$/.test(name) && (!isObject(value) || isRef(value)),
          );
          targets = answers.get(key.toLowerCase() + '+') ?? [
            make({ ...Object.fromEntries(plain), type: $find.type }, find),
          ];
          answers.set(key.toLowerCase() + '+', targets);
        }
        answers.set(key, targets);
        targets = targets.slice(0, find.$limit ?? 1);
        if (!targets.length) unmatched.push({ id: entity.id, field, find });
      }
      if (targets.length) entities[at] = withTargets(catalog, entity, field, targets);
    }
  }
  return { entities, created, unmatched };
}
