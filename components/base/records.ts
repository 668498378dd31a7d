import { msg } from '@lit/localize';
import { parseType, type Entity, type Farm, type Ref } from '../../core/index.js';
import { logError } from '../../core/model/index.js';
import { farmWord } from './locale.js';

export const refsOf = (relationship: unknown): Ref[] =>
  [relationship].flat().filter((ref): ref is Ref => typeof (ref as Ref | null)?.id === 'string');

export const nameOf = ({ attributes }: Entity): string =>
  String(
    attributes.display_name || attributes.name || attributes.label || attributes.title || attributes.filename || '',
  ) || msg('Unnamed');

export { tagsOf } from '../../core/model/index.js';

/** Such as "Lab test", from the machine name until the schema has loaded. */
export const typeLabel = (farm: Farm | undefined, type: string): string =>
  farmWord(
    farm?.schema.get(type)?.label ??
      parseType(type)
        .bundle.replace(/_/g, ' ')
        .replace(/^./, (first) => first.toUpperCase()),
  );

/** The record that a reference names, if the device has it. */
export async function findRecord(farm: Farm, { type, id }: Ref, entity = 'asset'): Promise<Entity | undefined> {
  try {
    return await farm.entity(parseType(type).entity ?? entity).get(id);
  } catch (error) {
    logError('Reading a record to name it', error);
    return undefined;
  }
}

/** The names of those of the records that the device has. */
export async function namesOf(farm: Farm, relationship: unknown): Promise<string[]> {
  const records = await Promise.all(refsOf(relationship).map((ref) => findRecord(farm, ref)));
  return records.flatMap((record) => (record ? nameOf(record) : []));
}

/** Reads an attribute that lists names with spaces or commas between them, or a property that is a list already. */
export const wordsOf = (list: string | readonly string[] | null | undefined): string[] =>
  String(list ?? '').match(/[^\s,]+/g) ?? [];

export const timeOf = (log: Entity): number => Date.parse(String(log.attributes.timestamp));
