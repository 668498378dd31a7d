import type { ReadTablesOptions, Table, TableSource } from './types.js';

/** Reads the tables of a page, a file or pasted text as dated records. The reader is loaded on first use. */
export const readTables = async (source: TableSource, options?: ReadTablesOptions): Promise<Table[]> =>
  (await import('./reader.js')).readAll(source, options);
