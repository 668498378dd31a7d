import { contentOf } from '../../cells/content.js';
import { checkSize } from '../../limits.js';
import type { Pace } from '../../pace.js';
import { overlap, phrasesOf, textOf, type Extent, type Line, type Piece } from './lines.js';

/** Lines of data whose figures stand under one another. */
export interface Block {
  readonly data: number[];
  /** Where its figures stand, from left to right. */
  figures: Extent[];
  /** How many lines have as many pieces as the one before, and do not line up with the others. */
  ragged: number;
}

/** Adds an extent to a sorted list of them, joining those that it touches. */
export function addExtent(extents: Extent[], { from, to }: Extent): void {
  let at = extents.findIndex((other) => other.to > from);
  if (at < 0) at = extents.length;
  let end = at;
  while (end < extents.length && extents[end]!.from < to) end++;
  if (end === at + 1)
    Object.assign(extents[at]!, { from: Math.min(from, extents[at]!.from), to: Math.max(to, extents[at]!.to) });
  else
    extents.splice(at, end - at, {
      from: Math.min(from, extents[at]?.from ?? from),
      to: end > at ? Math.max(to, extents[end - 1]!.to) : to,
    });
}

const figuresOf = (line: Line) => line.pieces.filter(({ figure }) => figure);

function linesUp(block: Block, line: Line): boolean {
  const under = (piece: Piece) => block.figures.filter((extent) => overlap(extent, piece) > 0).length;
  const figures = figuresOf(line).map(under);
  if (figures.some((count) => count > 1)) return false;
  const met = figures.filter(Boolean).length;
  return met > 0 && met >= Math.min(figures.length, block.figures.length) / 2;
}

/** Whether a line has words over most of the figures of the next, as a header has. */
function heads(line: Line, next: Line): boolean {
  const phrases = phrasesOf(line.pieces);
  const figures = figuresOf(next).filter((piece) => piece !== next.pieces[0]);
  const over = figures.filter((figure) => line.pieces.some((piece) => !piece.figure && overlap(piece, figure) > -1));
  return (phrases.length > 1 || line.pieces.length >= next.pieces.length) && over.length > figures.length / 2;
}

/** A line of "Name: value" pairs about the station or the customer. */
export const isAbout = ({ pieces }: Line): boolean =>
  pieces.some(({ text }, at) => /\p{L}[.#)]?:$|^=$/u.test(text) && at < pieces.length - 1);

/** Years, dates or sample numbers over columns, and headings such as "1:1" among words. */
function mayHead(line: Line, next?: Line): boolean {
  if (!next || next.kind !== 'data') return false;
  const figures = figuresOf(line).filter((piece) => piece !== line.pieces[0]);
  const isYear = ({ text }: Piece) => /^(?:19|20)\d\d$/.test(text);
  const isDate = ({ text }: Piece) => contentOf(text).kind === 'date' && !text.includes(':');
  if (figures.length > 1 && (figures.every(isYear) || figures.every(isDate)))
    return !figuresOf(next)
      .slice(1)
      .every((piece) => isYear(piece) || isDate(piece));
  return (
    !line.pieces[0]!.figure &&
    figuresOf(next).length > 2 &&
    figures.length < figuresOf(next).length / 2 &&
    heads(line, next)
  );
}

/** A line that counts the columns of a form, from 1 and with no words. */
export const numbersColumns = ({ pieces }: Line): boolean =>
  pieces.length > 5 && pieces.slice(0, 4).every(({ text }, at) => text.replace(/[()]/g, '') === `${at + 1}`);

/** A line or two just above a long block, with more words than figures, are part of its header. */
function isHeaderOf(block: Block, next: Block | undefined, lines: readonly Line[]): boolean {
  const isWordy = (at: number) =>
    lines[at]!.pieces.filter(({ text }) => /\p{L}/u.test(text)).length > lines[at]!.pieces.length / 2 &&
    !isAbout(lines[at]!);
  return (
    !!next &&
    block.data.length < 3 &&
    next.data.length > 3 &&
    next.data[0]! - block.data.at(-1)! < 6 &&
    block.figures.length < next.figures.length / 2 &&
    block.data.every(isWordy)
  );
}

/** Gathers the lines of data into blocks. A header, or figures that stand elsewhere, start a new one. */
export async function findBlocks(lines: readonly Line[], pace: Pace): Promise<Block[]> {
  const blocks: Block[] = [];
  const nextData = (at: number) => lines.slice(at + 1, at + 8).find(({ kind }) => kind === 'data');
  await pace.each(lines, (line, at) => {
    if (line.kind !== 'data' || numbersColumns(line) || mayHead(line, nextData(at))) return;
    // One stray line, such as a chart's legend beside the table, does not end it.
    const [earlier, stray] = blocks.slice(-2);
    if (
      stray?.data.length === 1 &&
      earlier!.data.length > 2 &&
      at - earlier!.data.at(-1)! < 4 &&
      !linesUp(stray, line) &&
      linesUp(earlier!, line) &&
      stray.figures.every((one) => earlier!.figures.every((other) => overlap(one, other) <= 0))
    )
      blocks.pop();
    let block = blocks.at(-1);
    const last = block?.data.at(-1) ?? -1;
    const before = lines[last];
    const between = lines.slice(Math.max(last + 1, at - 12), at);
    // One line of words in a list is a result such as "Loam", or a second heading, which the list's reader tells apart.
    const inList = between.length === 1 && block?.figures.length === 1;
    const isOpen =
      block &&
      before &&
      isAbout(before) === isAbout(line) &&
      (inList || !between.some((other) => heads(other, line) && !isAbout(other)));
    const isAlike =
      before?.pieces.length === line.pieces.length &&
      figuresOf(line).length > line.pieces.length / 2 &&
      at === last + 1;
    const fits = isOpen && linesUp(block!, line);
    if (!block || !(fits || (isOpen && isAlike))) blocks.push((block = { data: [], figures: [], ragged: 0 }));
    else if (!fits) block.ragged++;
    block.data.push(at);
    checkSize(block.data.length, line.pieces.length);
    if (fits || block.data.length === 1)
      for (const piece of figuresOf(line)) if (/\d/.test(piece.text)) addExtent(block.figures, piece);
  });
  return blocks.filter((block, at) => !isHeaderOf(block, blocks[at + 1], lines));
}

/** A line as text, with two spaces wherever it has more than one. */
export const lineText = ({ pieces }: Line): string => phrasesOf(pieces).map(textOf).join('  ');
