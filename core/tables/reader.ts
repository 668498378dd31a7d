// The whole reader, for `readTables` and for a review. Both load it on demand.
import { Pace } from './pace.js';
import { readSheet } from './read-sheet.js';
import { partSides } from './shapes/sides.js';
import { splitSheet, type TableSheet } from './shapes/split.js';
import type { Snapshot } from './sheet.js';
import { sheetsOf } from './sources/open.js';
import type { ReadTablesOptions, Table, TableSource } from './types.js';

export { readSheet, type TableSheet };

/** Finds the tables of a source, also those with no numbers. Each is plain JSON, and goes to `readSheet`. */
export async function openTables(
  source: TableSource | Snapshot,
  { signal }: ReadTablesOptions = {},
): Promise<TableSheet[]> {
  const pace = new Pace(signal);
  const tables: TableSheet[][] = [];
  for (const sheet of await sheetsOf(source, pace, signal))
    for (const part of await partSides(sheet, pace)) tables.push(await splitSheet(part, pace));
  return tables.flat();
}

/** The tables that hold values, with no more than `readTables` promises. */
export async function readAll(source: TableSource, options: ReadTablesOptions = {}): Promise<Table[]> {
  const pace = new Pace(options.signal);
  const tables: Table[] = [];
  for (const sheet of await openTables(source, options)) {
    const { title, records } = await readSheet(sheet, options);
    const plain = await pace.map(records, ({ subjects, timed, row, quantities, ...record }) => ({
      ...record,
      quantities: quantities.map(({ series, row, column, doubts, ...quantity }) => quantity),
    }));
    if (plain.length) tables.push({ ...(title && { title }), records: plain });
  }
  return tables;
}
