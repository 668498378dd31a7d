import { conditionsOf, parseFilter } from '../../model/filter.js';
import { matches } from '../../model/match.js';
import { checkLimit } from '../../model/sort.js';
import type { Entity } from '../../model/types.js';
import { KeptIndex } from './kept-index.js';
import { matching } from '../load.js';
import { present, readMoves, type Moves } from '../present.js';
import type { Row } from '../row.js';
import type { SearchOptions } from './options.js';
import type { Store } from '../store.js';
import { briefOf } from './brief.js';
import { mayBeMistyped } from './scoring.js';
import { FACETS, type Entry, type Facets } from './word-index.js';
import { wordsOf } from './words.js';

/** What the searches of one word share, so that a keystroke reads only the records that it newly finds. */
interface SearchCache {
  readonly moves: Promise<Moves>;
  readonly rows: Map<string, Row | undefined>;
}

/** The cache ends with any write, and also after this long, since a move that was dated ahead may have come due. */
const CACHE_MS = 10_000;
const MOST_ROWS = 2000;

/** Answers searches for one entity's records. */
export class SearchIndex {
  private readonly index: KeptIndex;
  private cache?: SearchCache;

  constructor(
    private readonly store: Store,
    private readonly entity: string,
  ) {
    this.index = new KeptIndex(store, entity);
  }

  async search(text: string, { filter, limit = 20, brief }: SearchOptions = {}): Promise<Entity[]> {
    const { store, entity } = this;
    const words = wordsOf(String(text).slice(0, 200)).slice(0, 12);
    const clause = parseFilter(store.catalog, entity, filter);
    checkLimit(limit);
    if (!words.length) return [];
    const cache = this.cache ?? this.beginCache();
    const moves = await cache.moves;
    const byFacets = conditionsOf(clause).every(({ path: [name = ''] }) => name === 'type' || FACETS.includes(name));
    const isBrief = brief && byFacets && entity === 'asset';
    const found: Row[] = [];
    const tried = new Map<string, Entry>();
    const verdicts = new Map<Facets, boolean>();
    const judge = (kind: Facets) => {
      const fits = !kind.isHidden && (!byFacets || matches(clause, { ...kind, id: '' }));
      verdicts.set(kind, fits);
      return fits;
    };
    const isWanted = (entry: Entry) => (verdicts.get(entry.kind) ?? judge(entry.kind)) && !tried.has(entry.id);
    const lacking = () => limit - (isBrief ? tried.size : found.length);
    for (const forgiving of words.some(mayBeMistyped) ? [false, true] : [false]) {
      for (let more = true; more && lacking() > 0;) {
        const count = byFacets ? Math.min(lacking(), MOST_ROWS) : 500;
        const entries = this.index.words.find(words, { forgiving, count, isWanted });
        for (const entry of entries) tried.set(entry.id, entry);
        more = entries.length === count;
        if (isBrief) continue;
        const ids = entries.map(({ id }) => id);
        for (const { row } of await matching(store, await this.read(cache, ids), { clause, moves })) found.push(row);
      }
    }
    if (isBrief) return [...tried.values()].map((entry) => briefOf(store.catalog, this.index.words, entry, moves));
    return present(store, found.slice(0, limit), moves);
  }

  private beginCache(): SearchCache {
    const { store } = this;
    const end = () => {
      if (this.cache === cache) this.cache = undefined;
      stop();
      clearTimeout(timer);
    };
    const stop = store.onChange('records', end);
    const timer = setTimeout(end, CACHE_MS);
    (timer as { unref?(): void }).unref?.();
    const moves = Promise.all([readMoves(store, this.entity), this.index.update()]).then(([read]) => read);
    const cache: SearchCache = (this.cache = { moves, rows: new Map() });
    moves.catch(end);
    return cache;
  }

  private async read({ rows }: SearchCache, ids: readonly string[]): Promise<(Row | undefined)[]> {
    const known = new Map(ids.flatMap((id) => (rows.has(id) ? [[id, rows.get(id)] as const] : [])));
    const unread = ids.filter((id) => !known.has(id));
    const read = unread.length ? await this.store.db.records.bulkGet(unread) : [];
    for (const [at, id] of unread.entries()) {
      known.set(id, read[at]);
      if (rows.size < MOST_ROWS) rows.set(id, read[at]);
    }
    return ids.map((id) => known.get(id));
  }
}
