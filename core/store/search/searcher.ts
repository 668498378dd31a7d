import { logged } from '../../model/logger.js';
import type { Entity, Filter } from '../../model/types.js';
import { load } from '../load.js';
import type { SearchOptions } from './options.js';
import type { SearchIndex } from './search-index.js';
import type { Store } from '../store.js';

/** By then a page has what it needs first, and it may soon be offline. */
const FETCH_AHEAD_MS = 5000;

const fetchIndexer = () => import('./search-index.js').catch(logged('Loading the search index’s code'));

/** Each word somewhere in the fields that are searched. It forgives case, but no accent or typo. */
export const containing = (text: string): Filter => ({
  $and: text
    .split(/\s+/)
    .map((word) => ['name', 'nickname', 'id_tag.id', 'notes'].map((field) => ({ [field]: { $contains: word } }))),
});

/** Searches one user's records. The code for the index loads on demand, and a plainer search stands in without it. */
export class Searcher {
  private readonly indexes = new Map<string, SearchIndex>();
  /** Kept, since even an `import()` that has nothing to fetch waits for a turn of the event loop. */
  private indexer?: typeof import('./search-index.js');

  constructor(private readonly store: Store) {
    if (typeof document === 'object') setTimeout(() => void fetchIndexer(), FETCH_AHEAD_MS);
  }

  async search(entity: string, given: string, { filter = {}, limit = 20 }: SearchOptions = {}): Promise<Entity[]> {
    const { store, indexes } = this;
    const text = String(given ?? '').trim();
    const fetching = this.indexer ?? fetchIndexer();
    if (!text) return load(store, entity, { filter, limit });
    const indexer = (this.indexer = await fetching);
    if (!indexer) return load(store, entity, { filter: { $and: [filter, containing(text)] }, limit });
    const index = indexes.get(entity) ?? new indexer.SearchIndex(store, entity);
    indexes.set(entity, index);
    return index.search(text, { filter, limit });
  }
}
