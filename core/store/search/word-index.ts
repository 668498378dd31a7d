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

/** Finds a whole word that is one edit off, and the start of one that has two neighbouring letters swapped. */
function typosOf(word: string): RegExp {
  const letters = [...word];
  const spliced = (at: number, count: number, put: string) =>
    letters.slice(0, at).join('') + put + letters.slice(at + count).join('');
  const edits = letters.flatMap((_, at) => [spliced(at, 1, '[^ ]?'), spliced(at, 0, '[^ ]')]);
  const swaps = letters.slice(1, 20).map((next, at) => `|${spliced(at, 2, next + letters[at])}`);
  return new RegExp(` (?:(?:${edits.join('|')}) ${swaps.join('')})`, 'u');
}

/** A record's facets, and the words of its name. */
export type Outline = Flat & { readonly words: string };

/** Each text has a space before and after every word, so that one look finds a word's start or its end. */
interface Entry extends Outline {
  /** The words of its name, nicknames and tags. */
  readonly names: string;
  readonly notes: string;
  /** Its tags without their spacing: as they are printed, and as a reader gives them. */
  readonly tags: string;
}

const spaced = (words: readonly string[]): string => (words.length ? ` ${[...new Set(words)].join(' ')} ` : '');

function entryOf({ id, type, fields }: Flat): Entry {
  const notes = fields.notes ?? fields.description;
  const name = String(fields.name ?? fields.display_name ?? fields.label ?? '');
  const tags = listOf(fields.id_tag).map((tag) => (isObject(tag) ? String(tag.id ?? '') : ''));
  // Many animals have their tag for a name.
  const keys = [...tags, ...(type.startsWith('asset--') ? [name] : [])]
    .map(tagKey)
    .filter((key, at) => at < tags.length || /\d{5}/.test(key));
  return {
    id,
    type,
    fields: Object.fromEntries(FACETS.map((facet) => [facet, fields[facet]])),
    words: wordsOf(name).join(' '),
    names: spaced(indexedWords([name, ...listOf(fields.nickname), ...tags].join(' '))),
    notes: spaced(isObject(notes) ? indexedWords(htmlToText(String(notes.value).slice(0, 20_000))) : []),
    tags: spaced([...keys, ...tags.map(bareTag)]),
  };
}

/** What a match counts for. One in a name, nickname or tag counts `IN_NAMES` times as much as one in the notes. */
const SCORES = { whole: 10, start: 4, typo: 2, tagEnd: 1 };
const IN_NAMES = 4;
/** More than words can score. */
const WHOLE_TAG = 1e6;

/** Gives a function that says how well an entry has the word, with 0 for not at all. */
function scorer(word: string, forgiving: boolean): (entry: Entry) => number {
  const [start, whole] = [` ${word}`, ` ${word} `];
  const typos = forgiving && mayBeMistyped(word) && typosOf(word);
  // "Ewe 727" is a word of a name, and the end of a tag.
  const tagEnd = /^\d{3}/.test(word) && `${word} `;
  const scoreIn = (text: string) => {
    if (text.includes(start)) return text.includes(whole) ? SCORES.whole : SCORES.start;
    return typos && typos.test(text) ? SCORES.typo : 0;
  };
  return ({ names, notes, tags }) =>
    IN_NAMES * scoreIn(names) || scoreIn(notes) || (tagEnd && tags.includes(tagEnd) ? SCORES.tagEnd : 0);
}

/** The same for all the words, which may also be one tag, however either was spaced. */
function scorerOfAll(words: readonly string[], forgiving: boolean): (entry: Entry) => number {
  const scorers = words.map((word) => scorer(word, forgiving));
  const typed = words.join(' ');
  const key = tagKey(typed);
  const [mayBeTag, start, end, whole] = [key.length > 1 && /\d/.test(key), ` ${key}`, `${key} `, ` ${key} `];
  const scoreOfWords = (entry: Entry) => {
    let sum = 0;
    for (const scoreOf of scorers) {
      const score = scoreOf(entry);
      if (!score) return 0;
      sum += score;
    }
    return sum;
  };
  return (entry) => {
    if (entry.words === typed) return 2 * WHOLE_TAG;
    const isTag = mayBeTag && (entry.tags.includes(start) || entry.tags.includes(end));
    if (isTag && entry.tags.includes(whole)) return WHOLE_TAG;
    return scoreOfWords(entry) || (isTag ? SCORES.tagEnd : 0);
  };
}

interface Hit {
  readonly entry: Entry;
  readonly score: number;
}

/** Among equal scores, shorter names come first, so that Bed 9 comes before Bed 10. */
const order = ({ entry: a, score }: Hit, { entry: b, score: other }: Hit): number =>
  other - score ||
  a.words.length - b.words.length ||
  ((a.words === b.words ? a.id < b.id : a.words < b.words) ? -1 : 1);

interface Finding {
  /** A word may have one typo. */
  readonly forgiving: boolean;
  readonly count: number;
  isWanted(outline: Outline): boolean;
}

/**
 * Records by the words in their names, nicknames, ID tags and notes. It is a plain list, and a search reads all of it.
 * That takes a farm's records within a frame, whereas a tree of their words takes half a second to load into each popup.
 */
export class WordIndex {
  private entries = new Map<string, Entry>();

  /** Takes up what `toString` gave. */
  load(saved: string): void {
    this.entries = new Map((JSON.parse(saved) as Entry[]).map((entry) => [entry.id, entry]));
  }

  put(record: Flat): void {
    this.entries.set(record.id, entryOf(record));
  }

  /**
   * The best `count` of the wanted records that have the start of every word, or a tag that starts or ends with them all.
   * A name that is just these words comes before all others, and then a tag that is.
   */
  find(words: readonly string[], { forgiving, count, isWanted }: Finding): Outline[] {
    const scoreOf = scorerOfAll(words, forgiving);
    // One letter can match every record, and sorting them all would take longer than a frame.
    let best: Hit[] = [];
    let worst: Hit | undefined;
    for (const entry of this.entries.values()) {
      const score = scoreOf(entry);
      if (!score) continue;
      const hit = { entry, score };
      if ((worst && order(hit, worst) >= 0) || !isWanted(entry) || best.push(hit) < 2 * count) continue;
      best = best.sort(order).slice(0, count);
      worst = best.at(-1);
    }
    return best
      .sort(order)
      .slice(0, count)
      .map(({ entry }) => entry);
  }

  toString(): string {
    return JSON.stringify([...this.entries.values()]);
  }
}
