import MiniSearch, { type Options, type Query } from 'minisearch';
import type { Flat } from '../../model/entity.js';
import { htmlToText } from '../../model/html.js';
import { isObject, listOf } from '../../model/same.js';

/** Filters on these alone are answered without reading any record. */
export const FACETS = ['archived', 'is_location', 'status'];
const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };

export const wordsOf = (text: string): string[] =>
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
export const mayBeMistyped = (word: string): boolean => word.length > 2 && !/\d/.test(word);

/** The word as it is, one edit off, or with two neighbouring letters swapped. */
function withTypos(word: string): Query {
  const swaps = [...word.slice(1, 20)].map((next, at) => word.slice(0, at) + next + word[at] + word.slice(at + 2));
  return { combineWith: 'OR', queries: [{ queries: [word], fuzzy: 1 }, ...swaps] };
}

/** A record's facets, and the words of its name. */
export type Outline = Flat & { readonly words: string };

function documentOf({ id, type, fields }: Flat) {
  const notes = fields.notes ?? fields.description;
  const name = String(fields.name ?? fields.display_name ?? fields.label ?? '');
  const facets = Object.fromEntries(FACETS.map((facet) => [facet, fields[facet]]));
  return {
    id,
    name,
    nickname: listOf(fields.nickname).join(' '),
    tag: listOf(fields.id_tag)
      .map((tag) => (isObject(tag) ? tag.id : ''))
      .join(' '),
    notes: isObject(notes) ? htmlToText(String(notes.value).slice(0, 20_000)) : '',
    outline: { id, type, fields: facets, words: wordsOf(name).join(' ') } satisfies Outline,
  };
}

const OPTIONS: Options = {
  fields: ['name', 'nickname', 'tag', 'notes'],
  storeFields: ['outline'],
  tokenize: indexedWords,
  autoVacuum: false,
  searchOptions: { boost: { name: 4, nickname: 4, tag: 4 }, prefix: true, tokenize: (word) => [word] },
};

interface Hit {
  readonly outline: Outline;
  readonly score: number;
}

type Hits = ReadonlyMap<string, Hit>;

/** Shorter names first, so that Bed 9 comes before Bed 10. */
const byName = ({ outline: a }: Hit, { outline: b }: Hit): number =>
  a.words.length - b.words.length || ((a.words === b.words ? a.id < b.id : a.words < b.words) ? -1 : 1);

interface Finding {
  /** A word may have one typo. */
  readonly forgiving: boolean;
  readonly count: number;
  isWanted(outline: Outline): boolean;
}

const REMEMBERED = 8;

/** Records by the words in their names, nicknames, ID tags and notes. */
export class WordIndex {
  private index = new MiniSearch(OPTIONS);
  private readonly recent = new Map<string, Hits>();

  /** Takes up what `toString` gave, a little at a time, since the user may be typing. */
  async load(saved: string): Promise<void> {
    this.index = await MiniSearch.loadJSONAsync(saved, OPTIONS);
    this.recent.clear();
  }

  put(record: Flat): void {
    this.index[this.index.has(record.id) ? 'replace' : 'add'](documentOf(record));
    this.recent.clear();
  }

  /** Call it after putting records. What is left of their older words would skew the ranking. */
  async settle(): Promise<void> {
    if (this.index.dirtCount) await this.index.vacuum({ batchSize: Infinity });
    this.recent.clear();
  }

  /**
   * The best `count` of the wanted records that have the start of every word. A name that is just these words comes
   * before all others.
   */
  find(words: readonly string[], { forgiving, count, isWanted }: Finding): Outline[] {
    const typed = words.join(' ');
    const order = (a: Hit, b: Hit) =>
      Number(b.outline.words === typed) - Number(a.outline.words === typed) || b.score - a.score || byName(a, b);
    // One letter can match every record, and sorting them all would take longer than a frame.
    let best: Hit[] = [];
    let worst: Hit | undefined;
    for (const hit of this.hits(words, forgiving).values()) {
      if ((worst && order(hit, worst) >= 0) || !isWanted(hit.outline) || best.push(hit) < 2 * count) continue;
      best = best.sort(order).slice(0, count);
      worst = best.at(-1);
    }
    return best
      .sort(order)
      .slice(0, count)
      .map(({ outline }) => outline);
  }

  toString(): string {
    return JSON.stringify(this.index);
  }

  /** Someone who types changes only the last word, so that alone is looked for, among the hits of those before it. */
  private hits(words: readonly string[], forgiving: boolean): Hits {
    const { index, recent } = this;
    const key = `${forgiving && words.some(mayBeMistyped)} ${words.join(' ')}`;
    let hits = recent.get(key);
    if (!hits) {
      const word = words.at(-1) ?? '';
      const before = words.length > 1 ? this.hits(words.slice(0, -1), forgiving) : undefined;
      const query = forgiving && mayBeMistyped(word) ? withTypos(word) : word;
      const found = index.search(query, before && { boostDocument: (id: string) => Number(before.has(id)) });
      hits = new Map(
        found.map(({ id, outline, score }) => [id, { outline, score: score + (before?.get(id)?.score ?? 0) }]),
      );
    }
    recent.delete(key);
    recent.set(key, hits);
    for (const oldest of recent.keys()) if (recent.size > REMEMBERED) recent.delete(oldest);
    return hits;
  }
}
