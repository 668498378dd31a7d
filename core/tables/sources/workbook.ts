import type { CellValue, Sheet as Worksheet } from 'hucre/xlsx';
import { FarmError } from '../../model/errors.js';
import { readUnit } from '../cells/heading.js';
import { checkSize } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Cell, Sheet } from '../sheet.js';
import { unreadable } from '../unreadable.js';
import { unzip } from './unpack.js';
import { PARTS, SlicedWorkbook } from './workbook-slices.js';

/** A workbook keeps 15 digits. What follows them is noise from its own arithmetic. */
const exact = (number: number) => Number(number.toPrecision(15));

function dateText(date: Date, format: string): string {
  const [day = '', time = ''] = new Date(Math.round(date.getTime() / 1000) * 1000)
    .toISOString()
    .slice(0, 19)
    .split('T');
  const timeOfDay = time.replace(/:00$/, '');
  // A time with no date is kept as one on the calendar's first day.
  if (date.getUTCFullYear() < 1905) return timeOfDay;
  return timeOfDay === '00:00' && !/h/i.test(format) ? day : `${day} ${timeOfDay}`;
}

function cellOf(value: CellValue, format = ''): Cell {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : dateText(value, format);
  if (typeof value !== 'number') return String(value ?? '').trim();
  const [positive = ''] = format.split(';');
  if (positive.replace(/"[^"]*"|\\./g, '').includes('%')) return `${exact(value * 100)}%`;
  if (/^00+$/.test(positive)) return String(value).padStart(positive.length, '0');
  // A format such as `0.0 "kg"` is the only place that says the unit.
  const unit = /"\s*([^"]+?)\s*"|\[\$([^\]-]+)|([$€£])(?![^[]*\])/.exec(positive)?.slice(1).find(Boolean);
  const text = String(exact(value));
  // With its unit the value becomes text, where 1.125 might be read as 1125. Written 1.1250, it has one reading.
  return unit && readUnit(unit) ? `${/\.\d{3}$/.test(text) ? `${text}0` : text} ${unit}` : exact(value);
}

async function sheetOf(book: SlicedWorkbook, outline: Worksheet, index: number): Promise<Sheet> {
  const isShown = (column: number) => !outline.columns?.[column]?.hidden;
  const rows: Cell[][] = [];
  const rowIndexes = new Map<number, number>();
  let [last, width] = [-1, 0];
  for await (const { slice, numbers } of book.slices(outline, index))
    slice.rows.forEach((values, at) => {
      if (slice.rowDefs?.get(at)?.hidden) return;
      const cells = values.map((value, column) =>
        value === null || !isShown(column) ? '' : cellOf(value, slice.cells?.get(`${at},${column}`)?.style?.numFmt),
      );
      cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
      if (numbers[at]! > last + 1 && rows.length) rows.push([]);
      rowIndexes.set((last = numbers[at]!), rows.push(cells) - 1);
      checkSize(rowIndexes.size, (width = Math.max(width, cells.length)));
    });
  const spans = (outline.merges ?? []).flatMap(({ startRow, startCol, endRow, endCol }) => {
    const row = rowIndexes.get(startRow);
    let end = Math.min(endRow, last);
    while (row !== undefined && !rowIndexes.has(end)) end--;
    return row === undefined
      ? []
      : { row, column: startCol, rows: rowIndexes.get(end)! - row + 1, columns: endCol - startCol + 1 };
  });
  return {
    rows,
    spans,
    ...(!/^(?:sheet|tabelle|hoja|feuil|blad) ?\d*$/i.test(outline.name) && { title: outline.name }),
  };
}

/** The visible sheets of an .xlsx file, with their stored values. */
export async function readWorkbook(bytes: Uint8Array, pace: Pace): Promise<Sheet[]> {
  try {
    const parts = await unzip(bytes, PARTS, pace);
    if (![...parts.keys()].some((name) => /^xl\/workbook/i.test(name))) throw unreadable('other-archive');
    const book = await SlicedWorkbook.of(parts, pace);
    const sheets: Sheet[] = [];
    for (const [index, outline] of (await book.outlines()).entries())
      if (!outline.hidden && !outline.veryHidden) sheets.push(await sheetOf(book, outline, index));
    return sheets;
  } catch (error) {
    pace.stopIfAsked();
    throw error instanceof FarmError ? error : unreadable('damaged');
  }
}
