import { contentOf, isResult } from '../../cells/content.js';
import { parseDate } from '../../cells/date.js';

/** A stretch across the page, counted in characters. In a PDF, half the font's size stands for one. */
export interface Extent {
  from: number;
  to: number;
}

export interface Word extends Extent {
  readonly text: string;
  /** No more than one space parts it from the word before. */
  readonly close: boolean;
}

export interface Piece extends Word {
  /** A result, a date, a time or a mark for a missing value. */
  readonly figure: boolean;
}

export interface Line {
  readonly pieces: readonly Piece[];
  /** A rule is drawn with dashes. `data` has figures that stand apart, as against those in a sentence. */
  readonly kind: 'blank' | 'rule' | 'prose' | 'words' | 'data';
}

export const overlap = (a: Extent, b: Extent): number => Math.min(a.to, b.to) - Math.max(a.from, b.from);
export const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');
export const joined = (words: readonly Word[]): Word => ({ ...words[0]!, text: textOf(words), to: words.at(-1)!.to });

/** Runs of words that only single spaces part. */
export function phrasesOf<T extends Word>(words: readonly T[]): T[][] {
  const phrases: T[][] = [];
  for (const word of words) {
    if (word.close && phrases.length) phrases.at(-1)!.push(word);
    else phrases.push([word]);
  }
  return phrases;
}

/** How many words from here on are one value: "May 5, 2024", "3:15 PM", "< 0.5" or "1.35- 1.42". */
function lengthOfValue(words: readonly Word[], at: number): number {
  const [first, second] = [words[at]!, words[at + 1]];
  if (!second) return 1;
  if (/^[<>≤≥$€£]$/.test(first.text) && /^[\d.]/.test(second.text) && second.from - first.to < 6) return 2;
  if (
    second.from - first.to > 2 ||
    (/^[-\d.,]+$/.test(first.text + second.text) && !/\d-$|^-$/.test(first.text) && second.text !== '-')
  )
    return 1;
  if (
    second.text === '-' &&
    second.close &&
    /^\d/.test(words[at + 2]?.text ?? '') &&
    words[at + 2]!.close &&
    /\d$/.test(first.text)
  )
    return 3;
  if (/\d-$/.test(first.text) && /^\d/.test(second.text)) return 2;
  if (/^[ap]\.?m\.?$/i.test(second.text)) return 2;
  for (const count of [3, 2]) {
    const part = words.slice(at, at + count);
    const text = textOf(part);
    if (
      part.length === count &&
      /\p{L}{3}/u.test(text) &&
      !/:|\d\.\d/.test(text) &&
      (count === 2 ? second.close : /\d{4}/.test(text)) &&
      parseDate(text)?.month
    )
      return count;
  }
  return 1;
}

/** Justified text has wide spaces as a table does, so a sentence is recognised by its small words. */
function isSentence(pieces: readonly Piece[]): boolean {
  const small = pieces.filter(({ text }) => /^\p{Ll}{2,}[.,]?$/u.test(text));
  const endsInValue = pieces.some(
    (piece, at) => at && piece.figure && piece.from - pieces[at - 1]!.to > 3 && at > pieces.length - 4,
  );
  return (
    small.length > Math.max(2, pieces.length * 0.45) &&
    !endsInValue &&
    small.some(({ text }) => /^(?:the|is|are|was|were|be|with|and|that|die|und|ist|wird|que|los|les|est)$/.test(text))
  );
}

export function lineOf(words: readonly Word[]): Line {
  if (!words.length) return { pieces: [], kind: 'blank' };
  if (words.every(({ text }) => /^(?:[-=_+*─═]+|\.{5,})$/.test(text))) return { pieces: [], kind: 'rule' };
  const pieces: Piece[] = [];
  let figures = 0;
  for (let at = 0; at < words.length;) {
    const count = lengthOfValue(words, at);
    const word = count > 1 ? joined(words.slice(at, at + count)) : words[at]!;
    const content = contentOf(word.text);
    const counts = /\d/.test(word.text) && (isResult(content) || content.kind === 'date');
    figures += Number(counts);
    pieces.push({
      ...word,
      figure: counts || (content.kind !== 'text' && content.kind !== 'date' && (!word.close || figures > 1)),
    });
    at += count;
  }
  const phrases = phrasesOf(pieces);
  const standsApart = phrases.some(
    (phrase, at) => phrase[0]!.figure && /\d/.test(phrase[0]!.text) && (at ? phrase.length < 4 : phrase.length === 1),
  );
  const isData = figures > 0 && ((phrases.length > 1 && standsApart) || (figures > 1 && figures > pieces.length / 2));
  return { pieces, kind: isSentence(pieces) ? 'prose' : isData ? 'data' : 'words' };
}

/** The words of a line of text in a font of fixed width. */
export function wordsIn(line: string): Word[] {
  let flat = line.replace(/^(\s*)#/, '$1 ').replace(/[|│]/g, ' ');
  if (flat.includes('\t'))
    flat = flat.split('\t').reduce((left, part) => left.padEnd((Math.floor(left.length / 8) + 1) * 8) + part);
  let end = -2;
  return Array.from(flat.matchAll(/\S+/g), ({ 0: text, index: from }) => {
    const close = from - end === 1;
    end = from + text.length;
    return { text, from, to: end, close };
  });
}

/** "pH: 6.5" */
export const PAIR = /^ *(\p{L}[^:=;,\t]{0,40}?) ?[:=] +((?:[^\s:;]|:(?=\d)| (?! ))+) *$/u;
