import { LIMITS } from '../../../model/limits.js';
import { checkSize } from '../../limits.js';
import type { Pace } from '../../pace.js';
import type { Sheet, Span } from '../../sheet.js';
import type { PageRow } from './grids.js';
import { isGone, isOutOfSight, oneLine, textOf, type Looks } from './look.js';

/** So many rows from the top may be headings, which come along with selected rows since they hold the units. */
const HEADING_ROWS = 8;

/** How many of the items pass a test that the first ones pass and the rest fail. */
function countPassing<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Found by halving, since asking a range about each row of a long table takes seconds. */
function selectedRows(rows: readonly PageRow[], ranges: readonly Range[]): Set<PageRow> {
  const lastOf = (row: PageRow) => row.cells().at(-1)?.element ?? row.element;
  const selected = ranges.flatMap((range) => {
    const within = rows.slice(
      countPassing(rows, (row) => range.comparePoint(lastOf(row), lastOf(row).childNodes.length) < 0),
      countPassing(rows, ({ element }) => range.comparePoint(element, 0) <= 0),
    );
    // A drag often ends at the very start of the next row, with none of its text.
    const tail = range.cloneRange();
    if (within.length > 1) tail.setStartBefore(within.at(-1)!.element);
    return within.length > 1 && !tail.toString().trim() && within.at(-1)!.element.contains(range.endContainer)
      ? within.slice(0, -1)
      : within;
  });
  return new Set(selected);
}

/** The cells of a page's rows, as shown. With ranges, only the rows that they touch, under their headings and section. */
export async function gridSheet(
  all: readonly PageRow[],
  looks: Looks,
  pace: Pace,
  ranges?: readonly Range[],
): Promise<Sheet> {
  const selected = ranges && selectedRows(all, ranges);
  checkSize(selected?.size ?? all.length, 1);
  const [rows, spans, headings]: [string[][], Span[], number[]] = [[], [], []];
  const first = selected ? all.findIndex((row) => selected.has(row)) : 0;
  const end = selected ? all.findLastIndex((row) => selected.has(row)) + 1 : all.length;
  /** The cells that reach down from above, by their column. */
  const open = new Map<
    number,
    { text: string; left: number; columns: number; group: Node | null; span?: { rows: number } }
  >();
  let [width, inHeader, section] = [0, true, ''];
  await pace.each(all.slice(0, end), (row, at) => {
    const look = looks(row.element);
    if (isGone(row.element, look) || look('visibility') === 'collapse') return;
    const cells = row.cells();
    const isHeading =
      !!row.element.closest('thead') ||
      (cells.length > 1 &&
        cells.every(({ element }) => element.matches('th, [role=columnheader]') || !element.textContent?.trim()));
    inHeader &&=
      at < HEADING_ROWS &&
      (isHeading ||
        (cells.length < 2
          ? width < 2
          : !cells.slice(1).some(({ element }) => /^\W*\d/.test(element.textContent ?? ''))));
    const isKept = !selected || selected.has(row) || inHeader;
    const isStruck = look('text-decoration-line').includes('line-through') || isOutOfSight(look);
    const read = (element: Element) => (isStruck ? '' : oneLine(textOf(element, looks)));
    if (!isKept && cells.length === 1) section = read(cells[0]!.element);
    if (at === first && section && cells.length > 1) rows.push([section]);
    const group = row.element.parentNode;
    for (const [from, cell] of open) if (!cell.left || cell.group !== group) open.delete(from);
    const isTaken = (column: number) =>
      open.size > 0 && [...open].some(([from, cell]) => column >= from && column < from + cell.columns);
    const line: string[] = [];
    let column = 0;
    for (const cell of cells) {
      column = Math.max(column, cell.column ?? 0);
      while (isTaken(column)) column++;
      const columns = Math.min(
        cell.columns,
        cell === cells.at(-1) ? Math.max(width - column, 50) : LIMITS.tableColumns,
      );
      checkSize(1, column + 1);
      if (cell.rows > 1 || columns > 1) open.set(column, { text: read(cell.element), left: cell.rows, columns, group });
      else if (isKept) line[column] = read(cell.element);
      column += columns;
    }
    open.forEach((cell, from) => {
      cell.left--;
      if (!isKept) return;
      if (cell.span) cell.span.rows++;
      else {
        line[from] = cell.text;
        spans.push((cell.span = { row: rows.length, column: from, rows: 1, columns: cell.columns } as Span));
      }
    });
    if (!isKept) return;
    if (isHeading) headings.push(rows.length);
    rows.push(Array.from(line, (text) => text ?? ''));
    checkSize(selected?.size ?? all.length, (width = Math.max(width, line.length)));
  });
  return { rows, spans, headings };
}
