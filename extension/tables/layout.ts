import type { Table, TableRow } from '../page/snapshot.js';
import { readCell } from './cell.js';
import { isUnit, splitUnit } from './units.js';

/** `aside` holds numbers that are not results, such as a target range. `other` holds none. */
export type Role = 'label' | 'unit' | 'value' | 'aside' | 'other';

export interface Column {
  readonly role: Role;
  readonly label: string;
  readonly unit?: string;
}

export interface Layout {
  readonly title?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
}

const UNIT_HEADING = /^(?:units?|uom|einheit|unidad(?:es)?|unités?)\b/i;
const NAME_HEADING =
  /^(?:#|(?:no|nr|id|date|day|week|month|year|time|hour|datum|tag|woche|monat|jahr|fecha|día|mes|año)\.?|(?:sample|probe|muestra|plot|field|bed|block|row|lot|animal|cow|ewe|paddock|lab|ear tag)(?: (?:no|nr|number|id|#)\.?)?)$/i;
const ASIDE_HEADING =
  /optim|óptim|target|range|reference|referen[cz]|ideal|desired|limit|method|\b(?:lo[dq]|mdl|rl)\b|richtwert|soll|rango|método/i;

const filled = (cells: readonly string[]) => cells.filter(Boolean);
const isNumeric = (cell: string) => /^(?:ambiguous|limit|)$/.test(readCell(cell).doubt ?? '');
const isYear = (cell: string) => /^(?:19|20)\d\d$/.test(cell);
/** What labs and weather stations write where they have no number. */
const isGap = (cell: string) => /^(?:n\.? ?[/.]? ?[adbn]\.?|[-–—?]+|bdl|trace|none|t|m)$/i.test(cell);

/** One text across the whole width: a title or the name of a section. */
function isBanner({ cells }: TableRow, width: number): boolean {
  const texts = new Set(filled(cells));
  return width > 1 && texts.size === 1 && !!cells[0] && !isNumeric(cells[0]);
}

function isHeading({ cells, heading }: TableRow, first: boolean): boolean {
  const rest = filled(cells.slice(1));
  if (heading || (first && rest.length > 1 && rest.every(isYear))) return true;
  if (cells.some((cell) => isNumeric(cell) || isGap(cell))) return false;
  return first || rest.every((cell) => splitUnit(cell).label === '');
}

function describe(headings: readonly string[], cells: readonly string[]): Column {
  const parts = [...new Set(filled(headings))].map(splitUnit);
  const label = filled(parts.map((part) => part.label)).join(' ');
  const unit = parts.findLast((part) => part.unit)?.unit;
  const texts = filled(cells);
  const numeric = texts.some((cell) => isNumeric(cell));
  if (UNIT_HEADING.test(label) && !numeric) return { role: 'unit', label };
  if (!label && texts.length && texts.filter(isUnit).length * 2 > texts.length) return { role: 'unit', label };
  if (NAME_HEADING.test(label) && !unit) return { role: 'label', label };
  if (ASIDE_HEADING.test(label)) return { role: 'aside', label, unit };
  return { role: numeric || unit || (texts.length && texts.every(isGap)) ? 'value' : 'other', label, unit };
}

/** Works out which rows are titles and headings, and what each column is for. */
export function layOut(table: Table): Layout {
  const width = table.rows.reduce((widest, row) => Math.max(widest, row.cells.length), 0);
  const used = Array.from({ length: width }, (_, at) => at).filter((at) => table.rows.some((row) => row.cells[at]));
  const all = table.rows
    .map((row) => ({ ...row, cells: used.map((at) => row.cells[at]?.trim() ?? '') }))
    .filter((row) => filled(row.cells).length);
  const banner = all[0] && isBanner(all[0], used.length) ? all[0].cells[0] : undefined;
  const rest = all.filter((row) => !isBanner(row, used.length));
  const found = rest.findIndex((row, at) => !isHeading(row, at === 0));
  const start = found < 0 ? rest.length : found;
  const headings = rest.slice(0, start).map((row) => row.cells);
  // Long tables repeat their headings further down.
  const repeated = new Set(headings.map(String));
  const rows = rest.slice(start).flatMap(({ cells }) => (repeated.has(String(cells)) ? [] : [cells]));
  const down = (lines: readonly string[][], at: number) => lines.map((line) => line[at]!);
  const columns = used.map((_, at) => describe(down(headings, at), down(rows, at)));

  const first = columns[0];
  const names = down(rows, 0);
  if (first && columns.length > 1 && (!names.some(isNumeric) || (!first.label && !first.unit && headings.length))) {
    if (first.role !== 'value' || !names.every(isGap)) columns[0] = { ...first, role: 'label' };
  }
  const firstValue = columns.findIndex((column) => column.role === 'value');
  return {
    title: table.caption || banner,
    rows,
    columns: columns.map((column, at) =>
      column.role === 'other' && at < Math.min(firstValue, 2) ? { ...column, role: 'label' } : column,
    ),
  };
}
