// Tells whether a record still holds what an import saved. Receipts keep these hashes, so the results may never change.
import type { Flat } from '../../model/entity.js';
import { fingerprint, isEmpty, isObject, listOf, refsIn, sameValue } from '../../model/same.js';
import { isBookkeeping, isComputed } from '../../model/schema.js';
import { entityOf } from '../../model/type-name.js';
import type { BundleSchema, Fields } from '../../model/types.js';
import { shortHash } from '../../model/hash.js';

export interface Schemas {
  get(type: string): BundleSchema | undefined;
}

/** farmOS answers an asset that has no ID tag with one whose parts are all empty. */
const isBlank = (item: unknown) =>
  item === false || isEmpty(item) || (isObject(item) && Object.values(item).every(isEmpty));

/** Fields that farmOS fills by itself in a new record, each with the test of whether it still holds just that. */
const FILLED_BY_FARM: [field: RegExp, isUntouched: (value: unknown, userId?: string) => boolean][] = [
  [/^owner$/, (value, userId) => refsIn(value).every(({ id }) => id === userId)],
  [/^(is_location|is_fixed|is_movement|private_key)$/, () => true],
  [/^comment$/, (value) => listOf(value).every((it) => isObject(it) && !Number(it.comment_count))],
];

/** The fields that a person or a program has filled. `userId` is that of the user who made the record. */
export function contentOf(schemas: Schemas, { type, fields }: Flat, userId?: string): Fields {
  const entity = entityOf(type);
  const described = schemas.get(type)?.fields;
  return Object.fromEntries(
    Object.entries(fields).filter(
      ([name, value]) =>
        !listOf(value).every(isBlank) &&
        (name === 'data' || !isBookkeeping(entity, name)) &&
        !isComputed(entity, name) &&
        !FILLED_BY_FARM.some(([field, isUntouched]) => field.test(name) && isUntouched(value, userId)) &&
        (name === 'status' || !sameValue(value, described?.[name]?.default)),
    ),
  );
}

/** One hash of a record and its quantities. It is the same before and after they have been to the farm. */
export const contentHash = (schemas: Schemas, records: readonly Flat[], userId?: string): string =>
  shortHash(fingerprint(records.map((record) => contentOf(schemas, record, userId))));
