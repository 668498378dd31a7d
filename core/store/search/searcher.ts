import type { Entity } from '../../model/types.js';
import { load } from '../load.js';
import type { SearchOptions } from './options.js';
import { SearchIndex } from './search-index.js';
import type { Store } from '../store.js';

/** Searches one user's records, with an index for each entity that is searched. */
export class Searcher {
  private readonly indexes = new Map<string, SearchIndex>();

  constructor(private readonly store: Store) {}

  async search(entity: string, given: string, options: SearchOptions = {}): Promise<Entity[]> {
    const { filter = {}, limit = 20, brief } = options;
    const { store, indexes } = this;
    const text = String(given ?? '').trim();
    if (!text) return load(store, entity, { filter, limit });
    const index = indexes.get(entity) ?? new SearchIndex(store, entity);
    indexes.set(entity, index);
    return index.search(text, { filter, limit, brief });
  }
}
