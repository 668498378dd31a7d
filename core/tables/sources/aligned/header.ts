import { isAbout, numbersColumns } from './blocks.js';
import { joined, overlap, phrasesOf, type Extent, type Line, type Word } from './lines.js';

const MOST_LINES = 10;

/** A heading over one column or several. */
export interface Heading {
  readonly text: string;
  readonly columns: readonly Extent[];
}

const middle = ({ from, to }: Extent) => (from + to) / 2;
const under = (word: Extent, columns: readonly Extent[]) => columns.filter((column) => overlap(column, word) > 0);
const isFlush = (word: Extent, column: Extent) =>
  Math.min(Math.abs(word.to - column.to), Math.abs(word.from - column.from), Math.abs(middle(word) - middle(column))) <
  1.01;

/** A name at the left, with nothing over the figures. */
const isSection = ({ pieces }: Line, columns: readonly Extent[], figures: readonly Extent[]) =>
  figures.length > 0 &&
  figures[0]!.from > columns[0]!.to &&
  !!pieces[0] &&
  pieces[0].from < columns[0]!.to &&
  pieces.every((piece) => figures.every((figure) => overlap(piece, figure) < -1));

/** The lines above `first` that are its header, from the top. */
export function headerLines(
  lines: readonly Line[],
  start: number,
  first: number,
  columns: readonly Extent[],
  figures: readonly Extent[],
): number[] {
  const header: number[] = [];
  const isWide = (at: number) =>
    under(joined(lines[at]!.pieces), columns).length > Math.min(1, columns.length - 1) ||
    phrasesOf(lines[at]!.pieces).length > 1;
  for (let at = first - 1; at >= start && header.length < MOST_LINES; at--) {
    const line = lines[at]!;
    const phrases = phrasesOf(line.pieces);
    const named = header.some(isWide);
    if (line.kind === 'rule' || numbersColumns(line) || (line.kind === 'blank' && !named && first - at < 5)) continue;
    if (at === first - 1 && isAbout(line) && phrases.length < columns.length / 2 && columns.length > 4) continue;
    if (!header.length && isSection(line, columns, figures)) continue;
    if (line.kind === 'blank' || line.kind === 'prose' || (isAbout(line) && (named || phrases.length < columns.length)))
      break;
    const isProse = phrases.some(
      (phrase) =>
        phrase.length > 4 &&
        joined(phrase).text.length > 35 &&
        phrase.filter((word) => under(word, columns).some((column) => isFlush(word, column))).length <
          phrase.length * 0.7,
    );
    if (isProse && (named || phrases.length === 1) && line.pieces.length !== columns.length) break;
    const isTitle =
      phrases.length === 1 &&
      (line.pieces.length > 1 || line.pieces[0]!.to !== columns.at(-1)!.to) &&
      line.pieces.length !== columns.length &&
      (line.pieces[0]!.from <= columns[0]!.to
        ? isWide(at)
        : under(joined(line.pieces), columns).length > columns.length / 2);
    if (isTitle && named) break;
    header.unshift(at);
  }
  return header.some(isWide) || columns.length === 1 ? header : [];
}

/** Cuts a phrase where its words head a column each, or where two headings of a text have run together. */
function cut(phrase: readonly Word[], columns: readonly Extent[], isLowest: boolean): Word[] {
  const words = phrase.flatMap((word) => {
    const [left, right, more] = under(word, columns);
    const at = left ? left.to - word.from : 0;
    const isJammed =
      right &&
      word.text.length > 8 &&
      !more &&
      Number.isInteger(at) &&
      at > 1 &&
      word.to === right.to &&
      word.text.length === word.to - word.from &&
      word.from <= left!.from;
    return isJammed
      ? [
          { ...word, text: word.text.slice(0, at), to: left!.to },
          { ...word, text: word.text.slice(at), from: left!.to },
        ]
      : [word];
  });
  const straddling = words.filter((word) => under(word, columns).length > 1);
  // Dashes to both sides show how far a heading reaches.
  if (/^--.*--$/.test(joined(words).text))
    return [{ ...joined(words), text: joined(words).text.replace(/^[- ]+|[- ]+$/g, '') }];
  if (words.length < 2 || under(joined(words), columns).length < 2 || straddling.length > words.length / 4)
    return [joined(words)];
  const groups: Word[][] = [];
  let last: Extent | undefined;
  for (const word of words) {
    // A word past the end of a heading that is flush with its column starts the next heading.
    const isDone = last && Math.abs(groups.at(-1)!.at(-1)!.to - last.to) < 1.01 && word.from > last.to;
    const open = isDone ? columns.filter((column) => column.from > last!.from) : columns;
    const column = open.toSorted((a, b) => overlap(b, word) - overlap(a, word))[0] ?? last;
    if (column === last) groups.at(-1)!.push(word);
    else groups.push([word]);
    last = column;
  }
  const parts = groups.map(joined);
  return isLowest || parts.every((part) => under(part, columns).some((column) => isFlush(part, column)))
    ? parts
    : [joined(words)];
}

/** A centred heading also covers the columns to both sides that have none of their own. */
function widen(
  word: Word,
  met: readonly Extent[],
  columns: readonly Extent[],
  isFree: (column: Extent) => boolean,
): readonly Extent[] {
  const [first, last] = [columns.indexOf(met[0]!), columns.indexOf(met.at(-1)!)];
  const off = (from: number, to: number) => Math.abs((columns[from]!.from + columns[to]!.to) / 2 - middle(word));
  let best = met;
  for (let from = first; from >= Math.max(0, first - 3) && (from === first || isFree(columns[from]!)); from--)
    for (let to = last; to <= Math.min(columns.length - 1, last + 3) && (to === last || isFree(columns[to]!)); to++)
      if (off(from, to) < 1.5 && to - from >= best.length) best = columns.slice(from, to + 1);
  return best;
}

/**
 * Gives each heading its columns, from the lowest line up. Columns grow to the width of their headings, and a heading with
 * nothing under it adds a column, so that its words do not go to a neighbour.
 */
export function placeHeadings(lines: readonly Line[], columns: Extent[]): Heading[][] {
  const named = new Set<Extent>();
  const all = lines.flatMap(({ pieces }) => pieces);
  const isHeaded = (column: Extent) => named.has(column) || all.some((word) => overlap(word, column) > 0);
  const placed = lines.toReversed().map((line, up) => {
    const below = new Set(named);
    const above = lines.slice(0, lines.length - up).flatMap(({ pieces }) => pieces);
    const isLowest = (phrase: readonly Word[]) => !under(joined(phrase), columns).some((column) => below.has(column));
    return phrasesOf(line.pieces)
      .flatMap((phrase) => cut(phrase, columns, isLowest(phrase)))
      .map((word): Heading => {
        let met: readonly Extent[] = under(word, columns);
        // A heading that only brushes a neighbour is not for it.
        if (met.length > 1) {
          const own = met.filter((column) => overlap(column, word) > Math.min(1.5, (column.to - column.from) / 2));
          if (own.length) met = own;
        }
        const next = columns.findIndex((column) => column.from >= word.to);
        const sides = [columns[(next < 0 ? columns.length : next) - 1], columns[next]].filter((column) => !!column);
        if (!met.length)
          met = sides
            .filter((column) => !isHeaded(column))
            .sort((a, b) => overlap(b, word) - overlap(a, word))
            .slice(0, 1);
        if (
          !met.length &&
          sides.length === 2 &&
          sides.every((column) => below.has(column) && overlap(column, word) > -4)
        )
          met = sides;
        if (!met.length)
          columns.splice(next < 0 ? columns.length : next, 0, ...(met = [{ from: word.from, to: word.to }]));
        if (met.length > 1)
          met = widen(
            word,
            met,
            columns,
            (column) =>
              below.has(column) &&
              !above.some(
                (other) => overlap(other, column) > 0 && !(line.pieces.includes(other) && overlap(other, word) > 0),
              ),
          );
        else if (under(word, columns).every((column) => column === met[0]))
          Object.assign(met[0]!, { from: Math.min(met[0]!.from, word.from), to: Math.max(met[0]!.to, word.to) });
        for (const column of met) named.add(column);
        return { text: word.text, columns: met };
      });
  });
  return placed.reverse();
}
