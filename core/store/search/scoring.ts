// How well a record's words match what was typed.
import { tagKey } from '../../model/tags.js';
import type { Texts } from './words.js';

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

/** What a match counts for. One in a name, nickname or tag counts `IN_NAMES` times as much as one in the notes. */
const SCORES = { whole: 10, start: 4, typo: 2, tagEnd: 1 };
const IN_NAMES = 4;
/** More than words can score. */
const WHOLE_TAG = 1e6;

/** Gives a function that says how well a record has the word, with 0 for not at all. */
function scorer(word: string, forgiving: boolean): (texts: Texts) => number {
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
export function scorerOfAll(words: readonly string[], forgiving: boolean): (texts: Texts) => number {
  // Numbers first: they rule out the most records, and are not tried for typos.
  const inOrder = [...words].sort((a, b) => Number(/\d/.test(b)) - Number(/\d/.test(a)));
  const scorers = inOrder.map((word) => scorer(word, forgiving));
  const typed = words.join(' ');
  const key = tagKey(typed);
  const [mayBeTag, start, end, whole] = [key.length > 1 && /\d/.test(key), ` ${key}`, `${key} `, ` ${key} `];
  const scoreOfWords = (texts: Texts) => {
    let sum = 0;
    for (const scoreOf of scorers) {
      const score = scoreOf(texts);
      if (!score) return 0;
      sum += score;
    }
    return sum;
  };
  return (texts) => {
    if (texts.words === typed) return 2 * WHOLE_TAG;
    const isTag = mayBeTag && (texts.tags.includes(start) || texts.tags.includes(end));
    if (isTag && texts.tags.includes(whole)) return WHOLE_TAG;
    return scoreOfWords(texts) || (isTag ? SCORES.tagEnd : 0);
  };
}
