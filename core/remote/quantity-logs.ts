import { chunks } from '../model/chunks.js';
import type { Flat } from '../model/entity.js';
import { entityOf } from '../model/type-name.js';
import { filterParams, queryString, where } from './filter-query.js';
import type { Remote } from './remote.js';
import { pathOf, readDocument } from './resource.js';

/** The logs that hold these quantities. A log shows an edited quantity only once it is told of it again. */
export async function logsHolding(remote: Remote, quantityIds: readonly string[]): Promise<Flat[]> {
  const types = (await remote.info()).types.filter((type) => entityOf(type) === 'log');
  const paths = chunks(quantityIds, 20).flatMap((ids) =>
    types.map((type) => `${pathOf(type)}?${queryString(filterParams(where('quantity.id', 'IN', ...ids)))}`),
  );
  return (await remote.read(paths)).flatMap((answer) => readDocument(answer).data);
}
