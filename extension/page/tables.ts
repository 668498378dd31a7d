import type { Table, TableRow } from './snapshot.js';

const TABLE = 'table, [role=table], [role=grid]';
const ROW = 'tr, [role=row]';
const CELL = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MAX_COLUMNS = 100;
/** The limit counts rows of data, so this many more may be titles and headings. */
const HEADING_ROWS = 100;

const shown = (element: Element): boolean => element.checkVisibility() || styleOf(element).display === 'contents';
const styleOf = (element: Element) => element.ownerDocument.defaultView!.getComputedStyle(element);

/** A cell's text, with nothing run together that the eye keeps apart: 6.5 with footnote 1 must not read 6.51. */
function textOf(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.textContent!.replace(/\s+/g, ' ');
  if (node.nodeType !== Node.ELEMENT_NODE) return '';
  const element = node as HTMLInputElement;
  if (element.localName === 'br') return '\n';
  if (!shown(element) || element.matches('del, s, [type=password], [type=checkbox], [type=radio]')) return '';
  if (element.matches('input, select, textarea')) return element.value;
  const text = [...(element.shadowRoot ?? element).childNodes].map(textOf).join('');
  const { display, verticalAlign } = styleOf(element);
  if (element.localName === 'sup' || verticalAlign === 'super') {
    return text.replace(/[\d-]/g, (sign) => RAISED[Number(sign)] ?? '⁻');
  }
  return display.startsWith('inline') || display === 'contents' ? text : `\n${text}\n`;
}

const own = (parent: Element, selector: string, within: string): Element[] =>
  [...parent.querySelectorAll(selector)].filter((child) => child.closest(within) === parent);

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
const rowsIn = (range: Range, rows: readonly Element[]): Element[] =>
  rows.slice(
    countPassing(rows, (row) => range.comparePoint(row, row.childNodes.length) < 0),
    countPassing(rows, (row) => range.comparePoint(row, 0) <= 0),
  );

function covers(range: Range, cell: Element): boolean {
  if (!range.intersectsNode(cell)) return false;
  // A drag often ends at the very start of the next cell, with none of its text.
  const part = cell.ownerDocument.createRange();
  part.selectNodeContents(cell);
  if (cell.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
  if (cell.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
  return !!part.toString().trim() || !!cell.querySelector('input');
}

/** For each row, the cell that stands in each column. */
function gridOf(rows: readonly Element[]): Element[][] {
  const grid: Element[][] = rows.map(() => []);
  rows.forEach((row, at) => {
    let column = 0;
    for (const cell of own(row, CELL, ROW).filter(shown) as HTMLTableCellElement[]) {
      while (grid[at]![column]) column += 1;
      const end = Math.min(column + (cell.colSpan || 1), MAX_COLUMNS);
      for (const line of grid.slice(at, at + (cell.rowSpan || 1))) {
        for (let across = column; across < end; across += 1) line[across] = cell;
      }
      column = end;
    }
  });
  return grid;
}

function readTable(table: Element, ranges: readonly Range[], maxRows: number): Table | undefined {
  const all = own(table, ROW, TABLE);
  const touched = new Set(ranges.flatMap((range) => rowsIn(range, all)));
  const filled = [...touched].filter((row) => row.textContent?.trim() && shown(row)).length;
  if (filled > maxRows + HEADING_ROWS) return { rows: [], unread: filled };
  const rows = all.slice(0, all.findLastIndex((row) => touched.has(row)) + 1).filter(shown);
  const picked: TableRow[] = [];
  let selectedCells = 0;
  gridOf(rows).forEach((line, at) => {
    const row = rows[at]!;
    if (!touched.has(row) && picked.length < at) return;
    const inRow = own(row, CELL, ROW);
    const cells = Array.from(line, (cell?: Element) => (cell ? textOf(cell).trim() : ''));
    const heading =
      !!row.closest('thead') || inRow.every((cell) => cell.matches('th, [role=columnheader]') || !cell.textContent);
    const selected = inRow.filter((cell) => ranges.some((range) => covers(range, cell))).length;
    selectedCells += selected;
    // The headings come along even when only some rows are selected, since they hold the units.
    const leading = picked.length === at && (heading || (at === 0 && !/\d/.test(cells.slice(1).join(''))));
    if (selected || leading) picked.push({ cells, heading });
  });
  if (selectedCells < 2) return undefined;
  const caption = (table as HTMLTableElement).caption?.innerText.trim();
  return { rows: picked, caption, language: table.closest('[lang]')?.getAttribute('lang') ?? undefined };
}

/** The selected rows of each table that the selection covers. Tables that only lay out a page are left out. */
export function selectedTables(selection: Selection, maxRows: number): Table[] {
  // Firefox makes a range for each cell when cells are picked with Ctrl.
  const ranges = Array.from({ length: selection.rangeCount }, (_, at) => selection.getRangeAt(at));
  const root = ranges[0]?.commonAncestorContainer.getRootNode() as Document | undefined;
  return [...(root?.querySelectorAll(TABLE) ?? [])]
    .filter((table) => ranges.some((range) => range.intersectsNode(table)))
    .filter((table) => !table.matches('[role=presentation]') && !table.querySelector(TABLE))
    .flatMap((table) => readTable(table, ranges, maxRows) ?? []);
}

export function isWithinTable(selection: Selection): boolean {
  const around = selection.getRangeAt(0).commonAncestorContainer;
  return !!(around.nodeType === Node.ELEMENT_NODE ? (around as Element) : around.parentElement)?.closest(TABLE);
}

/** For the notes, where tabs would not show and a footnote would run into its number. */
export function tableText({ caption, rows }: Table): string {
  const line = ({ cells }: TableRow) =>
    new Set(cells).size === 1 && !/^[\d.,]+$/.test(cells[0]!) ? cells[0]! : cells.join(' | ');
  const lines = rows.map((row) =>
    line(row)
      .replace(/\s+/g, ' ')
      .replace(/[ |]+$/, ''),
  );
  return [caption, ...lines].filter(Boolean).join('\n');
}

/** Lines with tabs in them, as a spreadsheet pastes them into a text field. */
export function tabbedTable(text: string): Table[] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const tabbed = lines.filter((line) => /\S\t/.test(line)).length;
  if (tabbed < 2 || tabbed < lines.length - 1) return [];
  return [{ rows: lines.map((line) => ({ cells: line.split('\t', MAX_COLUMNS).map((cell) => cell.trim()) })) }];
}
