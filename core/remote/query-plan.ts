import type { Catalog } from '../model/catalog.js';
import { ValidationError } from '../model/errors.js';
import { conditionsOf, mapConditions, parseFilter, type Clause } from '../model/filter.js';
import { forType, referencesOn, satisfies } from '../model/match.js';
import { listOf } from '../model/same.js';
import { checkLimit, parseSort, type SortKey } from '../model/sort.js';
import { entityOf, fullType, parseType, serialField } from '../model/type-name.js';
import type { FarmInfo, Filter, Sort } from '../model/types.js';
import { archivesByStatus, majorOf } from '../model/versions.js';
import { byStatus, filterParams, PAGE_SIZE, type Params } from './filter-query.js';
import { splitFilter } from './wider-filter.js';

export interface FetchOptions {
  readonly filter?: Filter;
  /** Relationships whose records come along, such as `quantity.units`. */
  readonly include?: string | readonly string[];
  readonly sort?: Sort;
  /** A total over all bundles. Default: 50 for `fetch`, and Infinity for `iterate` and `pages`. */
  readonly limit?: number;
  /** The fields to ask for: of the records themselves, or by type, included ones too. Default: all. */
  readonly fields?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  readonly signal?: AbortSignal;
}

export interface BundleQuery {
  readonly type: string;
  readonly params: Params;
  /** What the server cannot be trusted to filter on, to be matched here. */
  readonly sieve: Clause;
}

export interface QueryPlan {
  readonly queries: BundleQuery[];
  readonly sort: SortKey[];
  /** The server cannot sort on a computed field, so every match has to be read first. */
  readonly sortsHere: boolean;
  readonly limit: number;
}

const names = (given: string | readonly string[] | undefined): string[] =>
  listOf(given)
    .flatMap((text) => text.split(',').map((name) => name.trim()))
    .filter(Boolean);

/** A bundle that is named is asked for even if the farm is not known to have it, so that the answer says so. */
export function bundlesFor(clause: Clause, entity: string, known: readonly string[]): string[] {
  const named = conditionsOf(clause).flatMap(({ path, operator, values }) =>
    path[0] === 'type' && (operator === '=' || operator === 'IN') ? values.map(String) : [],
  );
  const types = new Set([...known.filter((type) => entityOf(type) === entity), ...named]);
  return [...types].filter((type) => forType(clause, type));
}

function sparseParams(entity: string, type: string, { fields }: FetchOptions, needed: string[]): Params {
  const byType = Array.isArray(fields) ? { [type]: fields } : (fields ?? {});
  return Object.entries(byType as Record<string, string[]>).map(([given, wanted]) => {
    const target = fullType(parseType(given).entity ?? entity, given);
    const all = [...names(wanted), ...needed];
    const archiving = entityOf(target) === 'asset' && all.some((name) => name === 'status' || name === 'archived');
    return [`fields[${target}]`, [...new Set([...all, ...(archiving ? ['status', 'archived'] : [])])].join()];
  });
}

export function planQuery(
  catalog: Catalog,
  info: FarmInfo,
  entity: string,
  options: FetchOptions & { limit: number },
): QueryPlan {
  const limit = checkLimit(options.limit);
  const clause = parseFilter(catalog, entity, options.filter);
  const sort = parseSort(catalog, entity, options.sort);
  const types = bundlesFor(clause, entity, info.types);
  if (!info.types.some((type) => entityOf(type) === entity) && !types.length) {
    throw new ValidationError(`This farm has no records of the kind “${entity}”.`);
  }
  const oldArchiving = archivesByStatus('asset--', majorOf(info.version));
  const sortsHere = sort.some(({ computed }) => computed);

  const queries = types.flatMap((type) => {
    // A field that only other bundles have is empty here, as it is on the device. One that none has is the server's to refuse.
    const has = ([name = '']: readonly string[]) => {
      const fields = catalog.get(type)?.fields;
      return !fields || name in fields || !catalog.list(entity).some((schema) => name in schema.fields);
    };
    const own = mapConditions(forType(clause, type), (it) => (has(it.path) ? it : satisfies(undefined, it)));
    if (!own) return [];
    const { sent: wider, sieve } = splitFilter(own);
    const sent = oldArchiving ? byStatus(wider) : wider;
    if (!sent) return [];
    const keys = sort.filter(({ path }) => has(path) && path[0] !== 'type');
    const readHere = [...conditionsOf(sieve), ...(types.length > 1 || sortsHere ? keys : [])];
    const include = [...names(options.include), ...readHere.map((target) => referencesOn(target).join('.'))];
    const order = (sortsHere ? [] : keys).map(({ path, descending }) => {
      const name = path.join('.');
      return (descending ? '-' : '') + (oldArchiving ? name.replace(/\barchived$/, 'status') : name);
    });
    // Without a unique last key, pages overlap and leave gaps.
    const serial = serialField(type);
    if (catalog.get(type)?.fields[serial] && !keys.some(({ path }) => path[0] === serial)) order.push(serial);
    const params: Params = [
      ...filterParams(sent),
      ...sparseParams(
        entity,
        type,
        options,
        [...readHere.flatMap(({ path }) => path), ...include.flatMap((path) => path.split('.'))].filter(Boolean),
      ),
      ['include', [...new Set(include)].filter((path) => path && has(path.split('.'))).join()],
      ['sort', order.join()],
      ['page[limit]', String(sieve === true && !sortsHere ? Math.min(limit, PAGE_SIZE) : PAGE_SIZE)],
    ];
    return { type, sieve, params: params.filter(([name, value]) => value || name.startsWith('fi')) };
  });
  return { queries: limit ? queries : [], sort, sortsHere, limit };
}
