import { ValidationError } from './errors.js';

export const FILE_TYPE = 'file--file';
export const USER_TYPE = 'user--user';
export const TERM = 'taxonomy_term';

/** Splits `log--harvest`. A name without `--` is a bundle alone. */
export function parseType(type: string): { entity: string | undefined; bundle: string } {
  const at = type.indexOf('--');
  return at < 0 ? { entity: undefined, bundle: type } : { entity: type.slice(0, at), bundle: type.slice(at + 2) };
}

export const entityOf = (type: string): string => parseType(type).entity ?? '';

/** Gives `log--harvest` for `harvest` or `log--harvest`. The result is safe to put in a path. */
export function fullType(entity: string, type: unknown): string {
  const given = parseType(typeof type === 'string' ? type : '');
  if (!/^\w+$/.test(entity) || !/^\w+$/.test(given.bundle) || (given.entity ?? entity) !== entity) {
    const message = `${JSON.stringify(type)} is not a type of ${entity}. Give a bundle's machine name.`;
    throw new ValidationError(message, [{ field: 'type', message }]);
  }
  return `${entity}--${given.bundle}`;
}

const SERIALS: Record<string, string> = { taxonomy_term: 'tid', user: 'uid', file: 'fid' };

/** The attribute that holds the number which the server gave a record. */
export const serialField = (type: string): string => `drupal_internal__${SERIALS[entityOf(type)] ?? 'id'}`;

export const REVISION = 'drupal_internal__revision_id';
