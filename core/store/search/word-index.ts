import MiniSearch, { type Options, type Query } from 'minisearch';
import type { Flat } from '../../model/entity.js';
import { htmlToText } from '../../model/html.js';
import { isObject, listOf } from '../../model/same.js';
import { bareTag, tagKey } from '../../model/tags.js';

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

const backwards = (key: string): string => [...key].reverse().join('');

/** A record's facets, and the words of its name. */
export type Outline = Flat & { readonly words: string };

function documentOf({ id, type, fields }: Flat) {
  const notes = fields.notes ?? fields.description;
  const name = String(fields.name ?? fields.display_name ?? fields.label ?? '');
  const facets = Object.fromEntries(FACETS.map((facet) => [facet, fields[facet]]));
  const tags = listOf(fields.id_tag).map((tag) => (isObject(tag) ? String(tag.id ?? '') : ''));
  // Many animals have their tag for a name.
  const keys = [...tags, ...(type.startsWith('asset--') ? [name] : [])]
    .map(tagKey)
    .filter((key, at) => at < tags.length || /\d{5}/.test(key));
  return {
    id,
    name,
    nickname: listOf(fields.nickname).join(' '),
    tag: tags.join(' '),
    // The start of a tag is typed as it is printed, which its key may not be.
    tagStart: [...keys, ...tags.map(bareTag)].join(' '),
    // The index finds the starts of words, and people read a tag by its end.
    tagEnd: keys.map(backwards).join(' '),
    notes: isObject(notes) ? htmlToText(String(notes.value).slice(0, 20_000)) : '',
    outline: { id, type, fields: facets, words: wordsOf(name).join(' ') } satisfies Outline,
  };
}

const IN_WORDS = ['name', 'nickname', 'tag', 'notes'];
const OPTIONS: Options = {
  fields: [...IN_WORDS, 'tagStart', 'tagEnd'],
  storeFields: ['outline'],
  tokenize: (text, field = '') => (IN_WORDS.includes(field) ? indexedWords(text) : text.split(' ')),
  autoVacuum: false,
  searchOptions: {
    fields: IN_WORDS,
    boost: { name: 4, nickname: 4, tag: 4 },
    prefix: true,
    tokenize: (word) => [word],
  },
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
/** More than words can score. */
const WHOLE_TAG = 1e6;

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
   * The best `count` of the wanted records that have the start of every word, or a tag that starts or ends with them all.
   * A name that is just these words comes before all others, and then a tag that is.
   */
  find(words: readonly string[], { forgiving, count, isWanted }: Finding): Outline[] {
    const typed = words.join(' ');
    const order = (a: Hit, b: Hit) =>
      Number(b.outline.words === typed) - Number(a.outline.words === typed) || b.score - a.score || byName(a, b);
    // One letter can match every record, and sorting them all would take longer than a frame.
    let best: Hit[] = [];
    let worst: Hit | undefined;
    for (const hit of this.withTags(this.hits(words, forgiving), tagKey(typed)).values()) {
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

  /** Adds the records whose tag starts or ends with the key, however either was spaced. */
  private withTags(hits: Hits, key: string): Hits {
    if (key.length < 2 || !/\d/.test(key)) return hits;
    const all = new Map(hits);
    for (const [field, query] of Object.entries({ tagStart: key, tagEnd: backwards(key) })) {
      for (const { id, outline, terms } of this.index.search(query, { fields: [field] })) {
        all.set(id, { outline, score: terms.includes(query) ? WHOLE_TAG : (all.get(id)?.score ?? 0) });
      }
    }
    return all;
  }

  /** Someone who types changes only the last word, so that alone is looked for, among the hits of those before it. */
  private hits(words: readonly string[], forgiving: boolean): Hits {
    const { index, recent } = this;
    const key = `${forgiving && words.some(mayBeMistyped)} ${words.join(' ')}`;
    let hits = recent.get(key);
    if (!hits) {
      const word = words.at(-1) ?? '';
      const before = words.length > 1 ? this.hits(words.slice(0, -1), forgiving) : undefined;
      // "Ewe 727" is a word of a name, and the end of a tag.
      const orTagEnd: Query = {
        combineWith: 'OR',
        queries: [word, { queries: [backwards(word)], fields: ['tagEnd'] }],
      };
      const query = forgiving && mayBeMistyped(word) ? withTypos(word) : /^\d{3}/.test(word) ? orTagEnd : word;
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
