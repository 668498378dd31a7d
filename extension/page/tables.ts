import type { Table, TableRow } from './snapshot.js';

const TABLE = 'table, [role=table], [role=grid]';
const ROW = 'tr, [role=row]';
const CELL = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MAX_COLUMNS = 100;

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
  [...parent.querySelectorAll(selector)].filter((child) => child.closest(within) === parent && shown(child));

function readTable(table: Element, isSelected: (cell: Element) => boolean): Table | undefined {
  const rows = own(table, ROW, TABLE);
  const grid: string[][] = rows.map(() => []);
  const picked: TableRow[] = [];
  let selectedCells = 0;
  rows.forEach((row, at) => {
    const cells = own(row, CELL, ROW) as HTMLTableCellElement[];
    let column = 0;
    for (const cell of cells) {
      const text = textOf(cell).trim();
      while (grid[at]![column] !== undefined) column += 1;
      const end = Math.min(column + (cell.colSpan || 1), MAX_COLUMNS);
      for (const line of grid.slice(at, at + (cell.rowSpan || 1))) {
        for (let across = column; across < end; across += 1) line[across] = text;
      }
      column = end;
    }
    const heading =
      !!row.closest('thead') || cells.every((cell) => cell.matches('th, [role=columnheader]') || !cell.textContent);
    const selected = cells.filter(isSelected).length;
    selectedCells += selected;
    // The headings come along even when only some rows are selected, since they hold the units.
    const leading = picked.length === at && (heading || (at === 0 && !/\d/.test(grid[0]!.slice(1).join(''))));
    if (selected || leading) picked.push({ cells: Array.from(grid[at]!, (text = '') => text), heading });
  });
  if (selectedCells < 2) return undefined;
  const caption = (table as HTMLTableElement).caption?.innerText.trim();
  return { rows: picked, caption, language: table.closest('[lang]')?.getAttribute('lang') ?? undefined };
}

/** The selected rows of each table that the selection covers. Tables that only lay out a page are left out. */
export function selectedTables(selection: Selection): Table[] {
  // Firefox makes a range for each cell when cells are picked with Ctrl.
  const ranges = Array.from({ length: selection.rangeCount }, (_, at) => selection.getRangeAt(at));
  const touches = (element: Element) => ranges.some((range) => range.intersectsNode(element));
  const isSelected = (cell: Element) =>
    ranges.some((range) => {
      if (!range.intersectsNode(cell)) return false;
      // A drag often ends at the very start of the next cell, with none of its text.
      const part = cell.ownerDocument.createRange();
      part.selectNodeContents(cell);
      if (cell.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
      if (cell.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
      return !!part.toString().trim() || !!cell.querySelector('input');
    });
  const root = ranges[0]?.commonAncestorContainer.getRootNode() as Document | undefined;
  return [...(root?.querySelectorAll(TABLE) ?? [])]
    .filter((table) => touches(table) && !table.matches('[role=presentation]') && !table.querySelector(TABLE))
    .flatMap((table) => readTable(table, isSelected) ?? []);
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
