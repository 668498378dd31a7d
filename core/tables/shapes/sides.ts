import type { Pace } from '../pace.js';
import type { CellPosition, Sheet } from '../sheet.js';

/** Cells beyond this many empty columns are out of sight, and are taken for workings rather than a table. */
const FAR = 12;

/** Parts tables that stand side by side, with empty columns between them. One that starts with figures is no table of its own. */
export async function partSides(sheet: Sheet, pace: Pace): Promise<Sheet[]> {
  const tallies: { cells: number; keys: number }[] = [];
  await pace.each(sheet.rows, (cells) =>
    cells.forEach((cell, column) => {
      if (cell === '') return;
      const tally = (tallies[column] ??= { cells: 0, keys: 0 });
      tally.cells++;
      if (typeof cell === 'string' && !/^[-+<>$]?[\d.,]*\d ?%?$/.test(cell)) tally.keys++;
    }),
  );
  const starts = [{ column: 0, aside: false }];
  let [last, hasFigures] = [-1, false];
  tallies.forEach(({ cells, keys }, column) => {
    const gap = column - last - 1;
    const isLastKeys = tallies.slice(column + 1).every((other) => other.keys > other.cells / 2);
    if (hasFigures && (gap >= FAR || (gap > 0 && cells > 2 && keys > cells * 0.8 && !isLastKeys))) {
      starts.push({ column, aside: gap >= FAR || starts.at(-1)!.aside });
      hasFigures = false;
    }
    hasFigures ||= keys < cells * 0.7;
    last = column;
  });
  if (starts.length === 1) return [sheet];
  const top = sheet.rows
    .slice(0, 3)
    .map((cells) => cells.filter((cell) => cell !== ''))
    .filter((cells) => cells.length === 1)
    .map(String);
  const parts: Sheet[] = [];
  for (const [at, { column: from, aside }] of starts.entries()) {
    const to = starts[at + 1]?.column ?? Infinity;
    const within = <T extends CellPosition>(cells: readonly T[] = []) =>
      cells
        .filter(({ column }) => column >= from && column < to)
        .map((cell) => ({ ...cell, column: cell.column - from }));
    const rows = await pace.map(sheet.rows, (cells) => cells.slice(from, to));
    parts.push({
      ...sheet,
      rows,
      aside,
      around: [...top, ...(sheet.around ?? [])],
      spans: within(sheet.spans),
      astray: within(sheet.astray),
    });
  }
  return parts;
}
