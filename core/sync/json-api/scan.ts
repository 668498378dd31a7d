import type { Flat } from '../../model/entity.js';
import type { Clause } from '../../model/filter.js';
import { PAGE_SIZE, allOf, filterParams, queryString, where, type Params } from '../../remote/filter-query.js';
import { pathOf, readDocument } from '../../remote/resource.js';
import type { Reader } from './reader.js';

export interface Scan {
  readonly type: string;
  readonly filter: Clause;
  readonly fields: readonly string[];
  /** A unique number that only grows: the serial or the revision. */
  readonly key: string;
  readonly descending?: boolean;
  /** Start beyond this value of the key. */
  readonly after?: number;
  /** How many pages to ask for at first, and the weight of each. */
  readonly first?: { readonly pages: number; readonly weight: number };
  /** The most pages that are worth asking for beyond this value of the key. */
  readonly mostPages?: (after?: number) => number;
}

export const PAGE_WEIGHT = 20;
export const MOST_PAGES = 24;
/** So many are stored at a time, while the later pages are on their way. */
const RECORDS_A_TAKE = 200;

/** Each page repeats the last record of the one before. */
export const STRIDE = PAGE_SIZE - 1;

export const listPath = (type: string, filter: Clause, fields: readonly string[], more: Params = []): string =>
  `${pathOf(type)}?${queryString([...filterParams(filter), [`fields[${type}]`, fields.join()], ...more])}`;

/**
 * Reads every match, in the order of the key. Offsets alone would skip a record whenever an earlier one is edited or
 * deleted, and keys alone allow only one page at a time. So each step starts at a key and asks for several pages, and
 * a page counts only if it still overlaps the one before.
 */
export async function* scan(
  options: Scan,
  take: (records: Flat[], reached: number | undefined, done: boolean) => Promise<void>,
): Reader {
  const { type, filter, fields, key, descending, mostPages = () => MOST_PAGES } = options;
  let { after, first: { pages, weight } = { pages: 1, weight: 1 } } = options;
  const keyOf = (record: Flat | undefined) => record?.fields[key] as number | undefined;
  for (let skip = 0, more = true; more; pages *= 4, weight = PAGE_WEIGHT) {
    const rest = allOf(filter, after === undefined || where(key, descending ? '<' : '>', after));
    pages = Math.max(1, Math.min(pages, mostPages(after)));
    const answers = yield Array.from({ length: pages }, (_, page) => {
      const paging: Params = [
        ['sort', (descending ? '-' : '') + key],
        ['page[offset]', String(skip + page * STRIDE)],
      ];
      return { path: listPath(type, rest, [key, ...fields], paging), weight };
    });
    const records: Flat[] = [];
    let reached: number | undefined;
    for (const [page, answer] of answers.entries()) {
      if (records.length >= RECORDS_A_TAKE) await take(records.splice(0), reached, false);
      const { data, links } = readDocument(await answer);
      const overlap = data.findIndex((record) => keyOf(record) === reached);
      if (page && overlap < 0) break;
      records.push(...data.slice(page && overlap + 1));
      reached = keyOf(data.at(-1));
      if (!(more = Boolean(links.next))) break;
    }
    // A page may hold nothing that this user can see, and still have a next.
    skip = reached === undefined ? skip + PAGE_SIZE : 0;
    after = reached ?? after;
    await take(records, after, !more);
  }
}
