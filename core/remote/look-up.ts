import { toEntity } from '../model/entity.js';
import { notLoaded } from '../model/errors.js';
import { bestNamed, queryFor, type Find } from '../model/lookups.js';
import { entityOf, serialField, TERM } from '../model/type-name.js';
import type { Entity } from '../model/types.js';
import { filterParams, spellingsOf, where } from './filter-query.js';
import { documentsOf } from './paging.js';
import type { BundleQuery } from './query-plan.js';
import type { Remote } from './remote.js';

/** A term by its name is all that forms ask for, and needs no code that may fail to load. */
async function queriesFor(remote: Remote, find: Find): Promise<BundleQuery[]> {
  const { type = '', name, ...others } = find.$find;
  if (entityOf(type) === TERM && name && typeof name === 'string' && !Object.keys(others).length && !find.$sort) {
    const params = filterParams(where('name', 'IN', ...spellingsOf(name)));
    return [{ type, sieve: where('name', '=', name), params: [...params, ['sort', serialField(type)]] }];
  }
  const { planQuery } = await import('./query-plan.js').catch(() => Promise.reject(notLoaded()));
  return planQuery(remote.catalog, await remote.info(), entityOf(type), queryFor(find)).queries;
}

/** The records on the server that a `$find` means. */
export async function lookUp(remote: Remote, find: Find): Promise<readonly Entity[]> {
  const found: Entity[] = [];
  for (const query of await queriesFor(remote, find)) {
    for await (const { data } of documentsOf(remote, query)) {
      if (found.push(...data.map((record) => toEntity(remote.catalog, record))) >= queryFor(find).limit) break;
    }
  }
  return bestNamed(found, find.$find.name).slice(0, find.$limit ?? 1);
}
