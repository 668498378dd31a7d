// The words by which a record is found.
import { htmlToText } from '../../model/html.js';
import { isObject, listOf } from '../../model/same.js';
import { bareTag, tagKey } from '../../model/tags.js';
import type { Flat } from '../../model/entity.js';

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

/** Each text but `words` has a space before and after every word, so that one look finds a word's start or its end. */
export interface Texts {
  /** The words of its name. */
  readonly words: string;
  /** The words of its name, nicknames and tags. */
  readonly names: string;
  readonly notes: string;
  /** Its tags without their spacing: as they are printed, and as a reader gives them. */
  readonly tags: string;
}

const spaced = (words: readonly string[]): string => (words.length ? ` ${[...new Set(words)].join(' ')} ` : '');

export function textsOf({ type, fields }: Flat): Texts {
  const notes = fields.notes ?? fields.description;
  const name = String(fields.name ?? fields.display_name ?? fields.label ?? '');
  const tags = listOf(fields.id_tag).map((tag) => (isObject(tag) ? String(tag.id ?? '') : ''));
  // Many animals have their tag for a name.
  const keys = [...tags, ...(type.startsWith('asset--') ? [name] : [])]
    .map(tagKey)
    .filter((key, at) => at < tags.length || /\d{5}/.test(key));
  return {
    words: wordsOf(name).join(' '),
    names: spaced(indexedWords([name, ...listOf(fields.nickname), ...tags].join(' '))),
    notes: spaced(isObject(notes) ? indexedWords(htmlToText(String(notes.value).slice(0, 20_000))) : []),
    tags: spaced([...keys, ...tags.map(bareTag)]),
  };
}
