import { readTables } from '../../../core/index.js';
import { openTables, readSheet } from '../../../core/tables/reader.js';

export const OPTIONS = { timeZone: 'UTC' };

/** In a test's table, ` / ` ends a row. */
export const lines = (table: string) => table.replaceAll(' / ', '\n');

const short = (timestamp?: string) => timestamp?.replace(/T12:00:00\+00:00$|:00\+00:00$/, '').replace('T', ' ');

/** A record as `date [subject] label=value unit; …`, with `?` and its codes after a value that is not sure. */
export function summary({ timestamp, subject, quantities }: any): string {
  const values = quantities.map(({ label, text, value, unit, sure, doubts }) =>
    [`${label}=${value ?? `"${text}"`}`, unit, !sure && `?${doubts?.map(({ code }) => code) ?? ''}`]
      .filter(Boolean)
      .join(' '),
  );
  return [short(timestamp), subject && `[${subject}]`, values.join('; ')].filter(Boolean).join(' ');
}

/** Every record of a source, as a review has it. */
export async function read(source: any, options = {}, corrections = {}): Promise<string[]> {
  const sheets = await openTables(typeof source === 'string' ? lines(source) : source);
  const readings = await Promise.all(sheets.map((sheet) => readSheet(sheet, { ...OPTIONS, ...options }, corrections)));
  return readings.flatMap(({ records }) => records.map(summary));
}

export const fileOf = (content: BlobPart, name = 'table') => new File([content], name);

/** The code of the error that a source is refused with, and the limit or cause that it names. */
export const refusal = (source: any): Promise<string> =>
  readTables(source).then(
    () => 'read',
    (error) => `${error.code} ${error.issues?.[0].field ?? error.message}`,
  );
