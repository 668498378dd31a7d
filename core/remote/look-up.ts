import { toEntity } from '../model/entity.js';
import { bestNamed, queryFor, type Find } from '../model/lookups.js';
import { entityOf } from '../model/type-name.js';
import type { Entity } from '../model/types.js';
import { documentsOf } from './paging.js';
import { planQuery } from './query-plan.js';
import type { Remote } from './remote.js';

/** The records on the server that a `$find` means. */
export async function lookUp(remote: Remote, find: Find): Promise<readonly Entity[]> {
  const wanted = queryFor(find);
  const { queries } = planQuery(remote.catalog, await remote.info(), entityOf(find.$find.type ?? ''), wanted);
  const found: Entity[] = [];
  for (const query of queries) {
    for await (const { data } of documentsOf(remote, query)) {
      if (found.push(...data.map((record) => toEntity(remote.catalog, record))) >= wanted.limit) break;
    }
  }
  return bestNamed(found, find.$find.name).slice(0, find.$limit ?? 1);
}
