import { matches } from '../model/match.js';
import { queryString } from './filter-query.js';
import type { BundleQuery } from './query-plan.js';
import type { Remote } from './remote.js';
import { pathOf, readDocument } from './resource.js';

/** One bundle's pages. `others` holds every record of a page, by id. */
export async function* documentsOf(remote: Remote, { type, params, sieve }: BundleQuery) {
  for (let query: string | undefined = queryString(params); query !== undefined;) {
    const document = readDocument(await remote.request({ url: `${pathOf(type)}?${query}` }));
    const others = new Map([...document.data, ...document.included].map((record) => [record.id, record]));
    yield {
      ...document,
      others,
      data: document.data.filter((record) => matches(sieve, record, (id) => others.get(id))),
    };
    // Behind a proxy, only the query of the link can be trusted.
    const next: string | undefined = document.links.next?.href.split('?')[1];
    query = next === query ? undefined : next;
  }
}
