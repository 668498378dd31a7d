import type { Catalog } from './catalog.js';
import { createEntity, updateEntity } from './entity.js';
import { ValidationError } from './errors.js';
import { isObject, isRef, listOf, refsIn } from './same.js';
import { entityOf, fullType } from './type-name.js';
import type { Entity, Lookup, Props, Ref, WriteOptions } from './types.js';
import { byEntity } from './write-options.js';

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

/** Names match whatever their case, except that milligrams are not megagrams. */
function sameName(a: unknown, b: unknown): boolean {
  const [x, y] = [String(a), String(b)];
  const milliAndMega = /^m[a-zA-Z]$/i.test(x) && x[0] !== y[0] && x[1] === y[1];
  return x.toLowerCase() === y.toLowerCase() && !milliAndMega;
}

/** Equal for two names that surely mean one thing. */
export const nameKey = (name: string): string =>
  /^m[a-z]$/i.test(name) ? name[0] + name.slice(1).toLowerCase() : name.toLowerCase();

/** New terms that stand for a name which a person typed. Nobody counts on their ids, so sync may choose others. */
export const typedTerms = new WeakSet<Entity>();

/** Of the records that a filter on `name` found, those that are meant: the exact spelling, if there is one. */
export function bestNamed(found: readonly Entity[], name: unknown): readonly Entity[] {
  if (typeof name !== 'string') return found;
  const exact = found.filter(({ attributes }) => attributes.name === name);
  return exact.length ? exact : found.filter(({ attributes }) => sameName(attributes.name, name));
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
  // By lookup, whatever its case: what was made for "kg" serves "KG" too, as it would had it been there already.
  const answers = new Map<string, Entity[]>();
  const make = (props: Props & { type: string }, find?: Find) => {
    const entity = createEntity(catalog, entityOf(props.type), props);
    created.push({ entity, find });
    return entity;
  };

  async function targetsOf(find: Find & { $find: { type: string } }): Promise<readonly Entity[]> {
    const { $find, $sort, $limit = 1, $createIfNotFound } = find;
    const key = JSON.stringify([$sort, $limit, Object.entries($find).sort()]).toLowerCase();
    const found = answers.get(key) ?? [...(await finder(entityOf($find.type), find))];
    answers.set(key, found);
    const targets = bestNamed(found, $find.name).slice(0, $limit);
    if (targets.length || !$createIfNotFound) return targets;
    const plain = Object.entries($find).filter(([name, it]) => /^\w+$/.test(name) && (!isObject(it) || isRef(it)));
    found.push(make({ ...Object.fromEntries(plain), type: $find.type }, find));
    return found.slice(-1);
  }

  for (const [at, lookups] of byEntity(catalog, given, subrequest).entries()) {
    for (const [field, lookup] of lookups) {
      const entity = entities[at] as Entity;
      let targets: readonly Entity[];
      if ('$create' in lookup) {
        targets = listOf(lookup.$create).map((props) => make(typed(catalog, entity.type, field, props)));
      } else {
        if (!isObject(lookup.$find)) throw new ValidationError(`The lookup for ${field} needs $find or $create.`);
        const { name } = lookup.$find;
        const props = { ...lookup.$find, ...(typeof name === 'string' && { name: name.trim() }) };
        const find = { ...lookup, $find: typed(catalog, entity.type, field, props) };
        targets = await targetsOf(find);
        if (!targets.length) unmatched.push({ id: entity.id, field, find });
      }
      if (targets.length) entities[at] = withTargets(catalog, entity, field, targets);
    }
  }
  return { entities, created, unmatched };
}

/** The query that answers a `$find`. It asks for more than the limit, so that an exact spelling is among them. */
export const queryFor = ({ $find, $sort, $limit = 1 }: Find) => ({ filter: $find, sort: $sort, limit: $limit + 10 });
