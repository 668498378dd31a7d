import { contentOf } from '../../cells/content.js';
import type { Pace } from '../../pace.js';
import { addExtent, type Block } from './blocks.js';
import { joined, overlap, phrasesOf, type Extent, type Line, type Piece, type Word } from './lines.js';

/** Cuts a line into cells. A figure is one cell, with its unit or rating. A phrase is one cell, with any figures in it. */
export function cellsOf({ pieces }: Line, figures: readonly Extent[]): Word[] {
  return phrasesOf(pieces).flatMap((phrase) => {
    const cells: Piece[][] = [];
    for (const [at, piece] of phrase.entries()) {
      const cell = cells.at(-1);
      const inColumn = (one: Piece) => figures.some((extent) => overlap(extent, one) > 0);
      const isFigure = cell?.[0]!.figure;
      const joins = isFigure
        ? !piece.figure &&
          !inColumn(piece) &&
          (cell!.length > 1 ||
            piece.text.length < 3 ||
            contentOf(`${cell![0]!.text} ${piece.text}`).kind === 'number' ||
            (at === 1 && phrase[0] === pieces[0] && !pieces.slice(2, 4).some((one) => one.figure && one.close)))
        : !piece.figure || !inColumn(piece);
      if (cell && joins) cell.push(piece);
      else cells.push([piece]);
    }
    return cells.map(joined);
  });
}

/** Where figures stand by themselves in most lines, as against those that are part of a name, as in "Field 12". */
async function figureColumns(lines: readonly Line[], pace: Pace): Promise<Extent[]> {
  const extents: Extent[] = [];
  await pace.each(lines, ({ pieces }) => {
    const many = pieces.filter(({ figure }) => figure).length > pieces.length / 2;
    pieces.forEach((piece, at) => {
      const startsName = at === 0 && !many && pieces[1]?.close && !pieces[1].figure;
      const followsName = piece.close && !pieces[at - 1]?.figure;
      const bridges = extents.filter((extent) => overlap(extent, piece) > 0).length > 1;
      if (piece.figure && !bridges && !startsName && (!followsName || (many && pieces[at + 1]?.close)))
        addExtent(extents, piece);
    });
  });
  return extents;
}

/** The columns of a block. Words that reach under a column of figures, as a long name does, do not widen it. */
export async function findColumns(
  block: Block,
  all: readonly Line[],
  pace: Pace,
): Promise<{ figures: Extent[]; columns: Extent[] }> {
  const lines = block.data.map((at) => all[at]!);
  const figures = await figureColumns(lines, pace);
  const columns = figures.map((extent) => ({ ...extent }));
  await pace.each(lines, (line) => {
    const cells = cellsOf(line, figures);
    for (const cell of cells) {
      const met = columns.filter((column) => overlap(column, cell) > 0);
      const takesOther = met.some((column) => cells.some((other) => other !== cell && overlap(column, other) > 0));
      if (met.length < 2 && !takesOther) addExtent(columns, cell);
    }
  });
  return { figures, columns };
}

/** The column that a cell lies in most, or else the nearest. */
export function columnOf(cell: Extent, columns: readonly Extent[]): number {
  let best = 0;
  for (let at = 1; at < columns.length && columns[at - 1]!.from < cell.to; at++)
    if (overlap(columns[at]!, cell) > overlap(columns[best]!, cell)) best = at;
  return best;
}
