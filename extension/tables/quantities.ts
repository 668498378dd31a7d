import type { Table } from '../page/snapshot.js';
import { decimalMarkOf, readCell, type Doubt } from './cell.js';
import { layOut } from './layout.js';
import { splitUnit } from './units.js';

/** One cell, as a quantity for the user to check. */
export interface Candidate {
  readonly label: string;
  /** Empty where the cell is in doubt. */
  readonly value: string;
  readonly unit: string;
  /** The cell as the page has it. */
  readonly text: string;
  readonly use: boolean;
  readonly doubt?: Doubt;
  readonly choices?: readonly string[];
}

export type TableReading =
  | { readonly title?: string; readonly candidates: readonly Candidate[] }
  /** The number of rows, which is over the limit. */
  | { readonly tooLong: number };

const MAX_LABEL = 255;
const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** Reads a table as quantities. A cell that could be misread gets no value, and is left for the user. */
export function readTable(table: Table): TableReading {
  if (table.unread) return { tooLong: table.unread };
  const { title, columns, rows } = layOut(table);
  if (rows.length > 1000) return { tooLong: rows.length };
  const withRole = (...roles: string[]) =>
    columns.flatMap((column, at) => (roles.includes(column.role) ? [{ ...column, at }] : []));
  const results = withRole('value');
  const numbers = rows.flatMap((row) => withRole('value', 'aside').map(({ at }) => row[at]!));
  const mark = decimalMarkOf(numbers, table.language);

  const candidates = rows.flatMap((row) => {
    const names = withRole('label').map(({ at, label }) =>
      // A bare 3 under "Day" is better read as "Day 3".
      splitUnit(/^\d{1,3}$/.test(row[at]!) ? `${label} ${row[at]}` : row[at]!),
    );
    const name = [...new Set(names.map(({ label, unit }) => label || unit))].filter(Boolean).join(' ');
    const rowUnit = withRole('unit').map(({ at }) => row[at]!.replace(/^[-–—]+$/, ''))[0] || names.at(-1)?.unit;
    return withRole('value', 'aside').flatMap((column): Candidate[] => {
      const text = row[column.at]!;
      const { value = '', unit, doubt, choices } = readCell(text, mark);
      const aside = column.role === 'aside';
      if (!text || (aside && doubt)) return [];
      // "Result" adds nothing to "Calcium", but "Rain" adds much to "3 May".
      const telling =
        aside ||
        results.length > 1 ||
        !/^(?:results?|values?|level|wert|ergebnis|resultado|valor)$/i.test(column.label);
      const label = [name, telling || !name ? column.label : ''].filter(Boolean).join(': ') || title || '';
      return [
        {
          label: oneLine(label).slice(0, MAX_LABEL),
          value,
          unit: oneLine(unit || rowUnit || column.unit || ''),
          text: oneLine(text),
          use: !doubt && !aside,
          ...(doubt && { doubt }),
          ...(choices && { choices }),
        },
      ];
    });
  });
  return { title: title && oneLine(title), candidates };
}
