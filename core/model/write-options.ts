// Which of a write's entities each of its options is for.
import type { Catalog } from './catalog.js';
import { LimitError, ValidationError } from './errors.js';
import { LIMITS } from './limits.js';
import { entityOf } from './type-name.js';
import type { Entity, FieldFiles, WriteOptions } from './types.js';

const hasField = (catalog: Catalog, { type }: Entity, field: string): boolean => {
  const schema = catalog.get(type);
  // Without a schema: of stock fields, these are the ones that only quantities have.
  return schema ? field in schema.fields : /^(units|inventory_asset)$/.test(field) === (entityOf(type) === 'quantity');
};

/** Spreads an option that is given by field over the entities. */
export function byEntity<T>(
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
