import type { Catalog } from './catalog.js';
import type { Flat } from './entity.js';
import { ValidationError } from './errors.js';
import { resolvePath, type Target } from './filter.js';
import { compareScalars, valuesAt, type Resolve } from './match.js';
import type { Sort } from './types.js';

export interface SortKey extends Target {
  readonly descending: boolean;
}

export function parseSort(catalog: Catalog, entity: string, sort: Sort = {}): SortKey[] {
  return Object.entries(sort).map(([name, direction]) => {
    if (!/^(ASC|DESC)$/i.test(direction)) throw new ValidationError(`Sort ${name} by "ASC" or "DESC".`);
    const field = entity === 'asset' && name === 'status' ? 'archived' : name;
    return { ...resolvePath(catalog, entity, field), descending: direction.toUpperCase() === 'DESC' };
  });
}

export function comparator(
  keys: readonly SortKey[],
  resolverFor: (record: Flat) => Resolve,
): (a: Flat, b: Flat) => number {
  const known = new WeakMap<Flat, ReturnType<typeof valuesAt>>();
  const valuesOf = (record: Flat) => {
    const values = known.get(record) ?? keys.map((key) => valuesAt(record, key, resolverFor(record))[0]);
    known.set(record, values);
    return values;
  };
  return (a, b) => {
    const [x, y] = [valuesOf(a), valuesOf(b)];
    for (const [at, { descending }] of keys.entries()) {
      const order = compareScalars(x[at], y[at]);
      if (order) return descending ? -order : order;
    }
    return 0;
  };
}

export function checkLimit(limit: number): number {
  if (limit === Infinity || (Number.isInteger(limit) && limit >= 0)) return limit;
  throw new ValidationError(`The limit must be a whole number or Infinity, not ${limit}.`);
}
