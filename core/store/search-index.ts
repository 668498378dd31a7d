import MiniSearch from 'minisearch';
import { chunks } from '../model/chunks.js';
import type { Flat } from '../model/entity.js';
import { conditionsOf, parseFilter } from '../model/filter.js';
import { htmlToText } from '../model/html.js';
import { matches } from '../model/match.js';
import { isObject, listOf } from '../model/same.js';
import { checkLimit } from '../model/sort.js';
import type { Entity } from '../model/types.js';
import { startingWith } from './database.js';
import { matching } from './load.js';
import { present, readMoves } from './present.js';
import { viewOf, type Row } from './row.js';
import type { SearchOptions } from './searcher.js';
import type { Store } from './store.js';

type Query = Exclude<Parameters<MiniSearch['search']>[0], symbol>;

/** Filters on these alone are answered without reading any record. */
const FACETS = ['archived', 'is_location', 'status'];
const BOOST = { name: 4, nickname: 4, tag: 4 };
const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, '')
    .replace(/[ßæœøłđı]/g, (letter) => LETTERS[letter] ?? letter)
    .match(/[\p{L}\p{M}]+|\p{N}+|\p{Extended_Pictographic}/gu) ?? [];

/** Tag 0042 is called 42. */
const indexedWords = (text: string): string[] =>
  wordsOf(text).flatMap((word) => (/^0+\d/.test(word) ? [word, word.replace(/^0+(?=.)/, '')] : word));

/** A digit that differs is another animal, not a typo. */
const mayBeMistyped = (word: string): boolean => word.length > 2 && !/\d/.test(word);

/** Each word as it is, one edit off, or with two neighbouring letters swapped. */
const withTypos = (words: readonly string[]): Query => ({
  combineWith: 'AND',
  queries: words.map((word) => {
    if (!mayBeMistyped(word)) return word;
    const swaps = [...word.slice(1, 20)].map((next, at) => word.slice(0, at) + next + word[at] + word.slice(at + 2));
    return { combineWith: 'OR', queries: [{ queries: [word], fuzzy: 1 }, ...swaps] };
  }),
});

function documentOf({ id, fields }: Flat) {
  const notes = fields.notes ?? fields.description;
  return {
    id,
    name: String(fields.name ?? fields.display_name ?? fields.label ?? ''),
    nickname: listOf(fields.nickname).join(' '),
    tag: listOf(fields.id_tag)
      .map((tag) => (isObject(tag) ? tag.id : ''))
      .join(' '),
    notes: isObject(notes) ? htmlToText(String(notes.value).slice(0, 20_000)) : '',
  };
}

/** A search index of one entity's records. It is made at the first search, and later takes in only what has changed. */
export class SearchIndex {
  private readonly index = new MiniSearch({
    fields: ['name', 'nickname', 'tag', 'notes'],
    tokenize: indexedWords,
    searchOptions: { boost: BOOST, prefix: true, tokenize: (word) => [word] },
  });
  private readonly facets = new Map<string, Flat & { words: string }>();
  private stamp = 0;
  private updating: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly entity: string,
  ) {}

  async search(text: string, { filter, limit = 20 }: SearchOptions = {}): Promise<Entity[]> {
    const { store, entity } = this;
    const words = wordsOf(String(text).slice(0, 200)).slice(0, 12);
    const clause = parseFilter(store.catalog, entity, filter);
    checkLimit(limit);
    if (!words.length) return [];
    const [moves] = await Promise.all([readMoves(store, entity), this.update()]);
    const byFacets = conditionsOf(clause).every(({ path: [name = ''] }) => name === 'type' || FACETS.includes(name));
    const found = new Map<string, Row>();
    const queries: Query[] = [
      { combineWith: 'AND', queries: words },
      ...(words.some(mayBeMistyped) ? [withTypos(words)] : []),
    ];
    for (const query of queries) {
      if (found.size >= limit) break;
      const ids = this.rank(query, words.join(' ')).filter(
        (id) => !found.has(id) && (!byFacets || matches(clause, this.facets.get(id) as Flat)),
      );
      for (const some of chunks(ids, byFacets ? Math.min(limit, 500) : 500)) {
        for (const { row } of await matching(store, await store.db.records.bulkGet(some), { clause, moves }))
          found.set(row.id, row);
        if (found.size >= limit) break;
      }
    }
    return present(store, [...found.values()].slice(0, limit), moves);
  }

  /** A name that is just what was typed comes first. */
  private rank(query: Query, typed: string): string[] {
    const ids = this.index.search(query).map(({ id }) => id as string);
    const isExact = (id: string) => this.facets.get(id)?.words === typed;
    return [...ids.filter(isExact), ...ids.filter((id) => !isExact(id))];
  }

  private update(): Promise<void> {
    const updated = this.updating.then(() => this.takeChanges());
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  /** A deleted record stays in the index, and is left out when it cannot be read. */
  private async takeChanges(): Promise<void> {
    const { db } = this.store;
    const stamp = (await this.store.state<number>('stamp')) ?? 0;
    if (stamp === this.stamp) return;
    const changed = await db.records
      .where('stamp')
      .between([this.entity, this.stamp + 1], startingWith(this.entity)[1])
      .primaryKeys();
    for (const ids of chunks(changed, 500))
      for (const row of await db.records.bulkGet(ids)) if (row) this.add(viewOf(row));
    this.stamp = stamp;
  }

  private add(view: Flat): void {
    const { id, type, fields } = view;
    const document = documentOf(view);
    this.index[this.index.has(id) ? 'replace' : 'add'](document);
    this.facets.set(id, {
      id,
      type,
      fields: Object.fromEntries(FACETS.map((name) => [name, fields[name]])),
      words: wordsOf(document.name).join(' '),
    });
  }
}
