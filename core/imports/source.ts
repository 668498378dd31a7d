// Finds a source's tables, and says where they came from.
import { openTables, type TableSheet } from '../tables/reader.js';
import type { Snapshot } from '../tables/sheet.js';
import type { TableSource } from '../tables/types.js';
import type { ImportWords } from './words.js';

export type Source = TableSource | Snapshot;

/** Where a table came from. The address is empty for a file or a text. */
export interface Origin {
  readonly name: string;
  readonly url: string;
}

export function originOf(source: Source, words: ImportWords): Origin {
  if (typeof source === 'string') return { name: words.unnamed('text'), url: '' };
  if ('arrayBuffer' in source) return { name: source.name || words.unnamed('page'), url: '' };
  const page = 'nodeType' in source ? (source.ownerDocument ?? source) : undefined;
  const url =
    page && /^https?:/.test(page.URL) ? Object.assign(new URL(page.URL), { username: '', password: '' }).href : '';
  return { name: page?.title || url || words.unnamed('page'), url };
}

/** The tables to offer. A report's address and footer are left out, since they would crowd its tables out of the list. */
export async function tablesToOffer(source: Source, signal?: AbortSignal): Promise<TableSheet[]> {
  const found = await openTables(source, { signal });
  const tables = found.filter(({ aside, placed }) => !(aside && placed));
  return tables.length ? tables : found;
}

/** The index of the table with the most figures. A page's small tables are mostly its menus and legends. */
export function likeliest(sheets: readonly TableSheet[]): number {
  const weights = sheets.map(({ rows, body: [first, end] }) => {
    const sample = rows.slice(first, Math.min(end, first + 20));
    const figures = sample.flat().filter((cell) => /^\W*\d/.test(String(cell))).length;
    return (figures / (sample.length || 1)) * (end - first);
  });
  return weights.indexOf(Math.max(...weights));
}

/** A table's title, or else its first headings. It may be empty. */
export const titleOf = ({ title, rows, headings, body: [first] }: TableSheet): string =>
  title || (rows[headings[0] ?? first]?.filter(Boolean).slice(0, 3).join(', ') ?? '');
