// The ticked values of a table, as one entry for each log that they would make.
import type { Pace } from '../../tables/pace.js';
import type { ReadTable, ReadRecord, Series } from '../../tables/reading.js';
import { cellKey, type Choices, type RollUp } from './choices.js';
import { isTicked } from './ticks.js';

export interface Value {
  readonly series: Series;
  /** As `12.5`. A trace or a limit has none, and keeps its text. */
  readonly number?: string;
  readonly text: string;
  readonly rollUp?: RollUp;
}

export interface Entry {
  readonly records: readonly ReadRecord[];
  /** RFC 3339, with the time as the source shows it. */
  readonly timestamp: string;
  /** The day, or the day and time, on the source's own clock. Devices in different zones agree on it. */
  readonly when: string;
  readonly subject: string;
  readonly subjects: readonly string[];
  /** The cells of the text columns. */
  readonly texts: readonly { readonly column: number; readonly heading: string; readonly text: string }[];
  readonly values: readonly Value[];
}

/**
 * A number as farmOS keeps it, with 15 digits and 9 decimals at most. Undefined if it is too large or too small for
 * that.
 */
export function decimalOf(value: number, decimals = 9): string | undefined {
  if (!(Math.abs(value) < 1e15) || (value && Math.abs(value) < 1e-9)) return undefined;
  const plain = String(value);
  if (plain.length < 11 && decimals === 9 && !plain.includes('e')) return plain;
  const digits = Math.abs(value) < 1 ? 0 : Math.floor(Math.log10(Math.abs(value))) + 1;
  return value
    .toFixed(Math.min(decimals, 9, 15 - digits))
    .replace(/\.0*$|(\.\d*?)0+$/, '$1')
    .replace(/^-0$/, '0');
}

const two = (figure: number) => String(figure).padStart(2, '0');

export const dayOf = (time: Date): string => `${time.getFullYear()}-${two(time.getMonth() + 1)}-${two(time.getDate())}`;

/** `day` is for the records that have no date. */
export async function entriesOf(reading: ReadTable, choices: Choices, day: string, pace: Pace): Promise<Entry[]> {
  const series = new Map(reading.series.map((one) => [one.id, one]));
  const textColumns = reading.columns.flatMap(({ role, heading }, column) =>
    role === 'text' ? { column, heading } : [],
  );
  const entries: Entry[] = [];
  await pace.each(reading.records, (record) => {
    const values: Value[] = [];
    for (const quantity of record.quantities) {
      if (!isTicked(choices, quantity)) continue;
      const { value, text } = quantity;
      const number = choices.cells?.[cellKey(quantity)]?.value ?? (value === undefined ? value : decimalOf(value));
      values.push({ series: series.get(quantity.series)!, number, text });
    }
    if (!values.length) return;
    const { timestamp = `${day}T12:00:00`, timed, row = -1, subject = '', subjects } = record;
    const texts = textColumns.flatMap(({ column, heading }) => {
      const text = reading.grid[row]?.[column]?.trim();
      return text ? { column, heading, text } : [];
    });
    const when = timestamp.slice(0, timed ? 19 : 10);
    entries.push({ records: [record], timestamp, when, subject, subjects, texts, values });
  });
  return entries;
}
