import { childrenOf, isGone, isInline, type Look, type Looks } from './look.js';

export interface PageCell {
  readonly element: Element;
  readonly rows: number;
  readonly columns: number;
  /** Its index, where ARIA states it. */
  readonly column?: number;
}

export interface PageRow {
  /** Its own element, or else its first cell. */
  readonly element: Element;
  readonly cells: () => PageCell[];
}

const TABLE = 'table, [role=table], [role=grid], [role=treegrid]';
const ROW = 'tr, [role=row]';
const CELL = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
const LONGEST_CELL = 200;

const elementsIn = (parent: Element) => [...childrenOf(parent)].filter((node): node is Element => node.nodeType === 1);
const countOf = (element: Element, name: string) =>
  parseInt(element.getAttribute(name) ?? element.getAttribute(`aria-${name}`) ?? '');

/** The elements below one that match, and are not hidden with a group that they are in. */
function find(parent: Element, selector: string, looks: Looks): Element[] {
  return elementsIn(parent).flatMap((child) => {
    if (child.matches(selector)) return child;
    return child.matches('[role=table], [role=grid]') || isGone(child, looks(child))
      ? []
      : find(child, selector, looks);
  });
}

const shown = (elements: Element[], looks: Looks): Element[] =>
  elements.flatMap((element) => {
    const look = looks(element);
    return isGone(element, look)
      ? []
      : look('display') === 'contents' && !element.matches(CELL)
        ? shown(elementsIn(element), looks)
        : element;
  });

function rowOf(element: Element, cells: () => Element[]): PageRow {
  const cellOf = (cell: Element): PageCell => ({
    element: cell,
    // A row span of 0 runs to the end.
    rows: countOf(cell, 'rowspan') === 0 ? Infinity : Math.max(1, countOf(cell, 'rowspan') || 1),
    columns: Math.max(1, countOf(cell, 'colspan') || 1),
    column: countOf(cell, 'colindex') - 1 || undefined,
  });
  return { element, cells: () => cells().map(cellOf) };
}

/** A table that holds a real table or a `<pre>` only lays the page out. */
const isLayout = (table: Element) =>
  table.matches('[role=presentation], [role=none]') ||
  (table.localName === 'table' &&
    [...table.querySelectorAll('table, pre, [role=table], [role=grid]')].some(
      (inner) => inner.localName !== 'table' || (inner as HTMLTableElement).rows.length > 1,
    ));

function markedRows(table: Element, looks: Looks): PageRow[] {
  const rows = find(table, ROW, looks);
  const index = (row: Element) =>
    countOf(row, 'rowindex') || ({ thead: -1, tfoot: 1 }[row.parentElement?.localName ?? ''] ?? 0);
  const isSorted = rows.every((row) => row.hasAttribute('aria-rowindex')) || table.querySelector(':scope > tfoot + *');
  return (isSorted ? rows.toSorted((a, b) => index(a) - index(b)) : rows).map((row) =>
    rowOf(row, () => shown(find(row, CELL, looks), looks)),
  );
}

function trackCount(template: string): number {
  const flat = template
    .replace(/\[[^\]]*\]|(?<=minmax|calc|fit-content)\([^()]*\)/g, '')
    .replace(/repeat\((\d{1,3}),([^()]*)\)/g, (_, times, tracks) => `${tracks} `.repeat(times));
  return /repeat|none|subgrid/.test(flat) ? 0 : flat.split(/\s+/).filter(Boolean).length;
}

function cssGridRows(items: Element[], width: number, looks: Looks): PageRow[] {
  const rows: PageCell[][] = [];
  let used = width;
  for (const element of items) {
    const look = looks(element);
    const [start, end] = [look('grid-column-start'), look('grid-column-end')];
    const line = (text: string) => (Number(text) < 0 ? width + 2 + Number(text) : Number(text));
    const columns = Math.min(
      width,
      Number(/span (\d+)/.exec(start + end)?.[1]) || (start && end && line(end) - line(start)) || 1,
    );
    const column = line(start) ? line(start) - 1 : undefined;
    if ((column ?? used) + columns > width || (column ?? used) < used) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)!.push({ element, rows: 1, columns, column });
    used = (column ?? used) + columns;
  }
  return rows.map((cells) => ({ element: cells[0]!.element, cells: () => cells }));
}

const isSmall = (cell: Element) =>
  cell.childElementCount < 5 &&
  (cell.textContent?.replace(/\s+/g, ' ').length ?? 0) < LONGEST_CELL &&
  !cell.querySelector(TABLE);

/** Rows that only CSS makes: siblings that each set the same number of small cells side by side. */
function styledRows(parent: Element, looks: Looks): PageRow[] | undefined {
  const isGroup = (element: Element) => /^table-\w+-group$/.test(looks(element)('display'));
  const rows = shown(elementsIn(parent), looks).flatMap((child) =>
    isGroup(child) ? shown(elementsIn(child), looks) : child,
  );
  const cellsOf = (row: Element) => shown(elementsIn(row), looks);
  const widthOf = (row: Element) => {
    const look = looks(row);
    const cells = row.childElementCount > 1 ? cellsOf(row) : [];
    const isAcross =
      /table-row|grid/.test(look('display')) ||
      (/flex/.test(look('display')) && !/column/.test(look('flex-direction')));
    const floats = () =>
      cells.every((cell) => /left|right/.test(looks(cell)('float')) || looks(cell)('display') === 'inline-block');
    return cells.length > 1 && (isAcross || floats()) && cells.every(isSmall) ? cells.length : 0;
  };
  const widths = rows.slice(0, 8).map(widthOf);
  const width = widths.findLast(Boolean);
  const alike = widths.filter((one) => one === width).length;
  if (!width || alike < 2 || alike <= widths.length / 2) return undefined;
  return rows.map((row) =>
    rowOf(row, () => (row.childElementCount > 1 && !isInline(looks(row)) ? cellsOf(row) : [row])),
  );
}

/** The rows of an element that is a table in any of the ways that pages make one. */
export function rowsOf(element: Element, look: Look, looks: Looks): PageRow[] | undefined {
  if (element.matches(TABLE)) return isLayout(element) ? undefined : markedRows(element, looks);
  if (element.childElementCount < 2 || element.matches('tbody, thead, tfoot, tr, nav, select')) return undefined;
  if (element.localName === 'dl')
    return find(element, 'dt', looks).map((term) =>
      rowOf(term, () => shown([term, term.nextElementSibling ?? []].flat(), looks)),
    );
  const styled = styledRows(element, looks);
  const width = /grid/.test(look('display')) ? trackCount(look('grid-template-columns')) : 0;
  if (styled || width < 2) return styled;
  const items = shown(elementsIn(element), looks);
  return items.length >= width * 2 && items.slice(0, 100).every(isSmall) ? cssGridRows(items, width, looks) : undefined;
}
