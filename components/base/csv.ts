// Writes a file that a spreadsheet opens as it was meant, with a double click.
import papa from 'papaparse';
import { TimeCell } from './time-cell.js';

export type Cell = string | number | undefined;

/** Also after spaces, and in the full-width forms that Japanese and Chinese Excel take. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** A tag or a lot number, which Excel would strip of its zeros, round, or take for a date. */
const FIGURES = /^\d[\d .,:/eE-]{0,200}$/;

function protect(cell: Cell, decimalMark: string): string {
  if (typeof cell === 'number')
    return cell.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 }).replace('.', decimalMark);
  if (!cell) return '';
  // Nothing but digits and punctuation stands between these quotes, so the formula can only give them back.
  if (FIGURES.test(cell)) return `="${cell}"`;
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

type CsvRows = readonly (readonly (Cell | TimeCell)[])[];

/** Excel goes by the device's region, and parts cells by semicolons where numbers have a comma. */
export function csvFile(name: string, rows: CsvRows, locale?: string): File {
  const hasComma = (1.5).toLocaleString(locale).includes(',');
  const cells = rows.map((row) =>
    row.map((cell) => (cell instanceof TimeCell ? String(cell) : protect(cell, hasComma ? ',' : '.'))),
  );
  const text = papa.unparse(cells, { delimiter: hasComma ? ';' : ',' });
  const fileName = `${name.replace(/[\\/:*?"<>|]/g, ' ').slice(0, 100)} ${new TimeCell(new Date(), false)}.csv`;
  // Without the byte order mark, Excel does not take the text for UTF-8.
  return new File(['\ufeff', text, '\r\n'], fileName, { type: 'text/csv' });
}
