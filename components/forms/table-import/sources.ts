// Opens a source, and says where it came from.
import { msg, str } from '@lit/localize';
import type { Farm, ReadTablesOptions, Ref } from '../../../core/index.js';
import { openTables, type TableSheet } from '../../../core/tables/reader.js';
import { figure } from '../../base/amounts.js';
import { wordsOf } from '../../base/records.js';
import type { ImportHost } from './host.js';
import type { Choices } from '../../../core/imports/plan/choices.js';
import type { Origin } from '../../../core/imports/saving/log-props.js';

export type Source = NonNullable<ImportHost['source']>;

export interface OpenSource {
  readonly sheets: readonly TableSheet[];
  readonly origin: Origin;
  readonly defaults: Choices;
}

function originOf(source: Source): Origin {
  if (typeof source === 'string') return { name: msg('Pasted table'), url: '' };
  if (source instanceof File) return { name: source.name, url: '' };
  const page = 'nodeType' in source ? (source.ownerDocument ?? source) : undefined;
  const url =
    page && /^https?:/.test(page.URL) ? Object.assign(new URL(page.URL), { username: '', password: '' }).href : '';
  return { name: page?.title || url || msg('Table'), url };
}

export const readingOptions = ({ language, timeZone }: ImportHost): ReadTablesOptions => ({
  language: language || undefined,
  timeZone: timeZone || undefined,
});

export async function openSource(
  host: ImportHost,
  farm: Farm,
  source: Source,
  signal: AbortSignal,
): Promise<OpenSource> {
  const found = await openTables(source, { signal });
  // The address and the footer of a report would crowd its tables out of the list.
  const tables = found.filter(({ aside, placed }) => !(aside && placed));
  const sheets = tables.length ? tables : found;
  const assets = await Promise.all(wordsOf(host.asset).map((id) => farm.asset.get(id)));
  const asset = assets.flatMap((found): Ref[] => (found ? [{ type: found.type, id: found.id }] : []));
  // What the site says of its own source is not true of a file that the user chose instead.
  const named = source === host.source && (host.sourceName || host.sourceUrl);
  const origin = named ? { name: host.sourceName || host.sourceUrl, url: host.sourceUrl } : originOf(source);
  return { sheets, origin, defaults: { ...(host.type && { type: host.type }), ...(asset.length && { asset }) } };
}

/** A page's small tables are mostly its menus and legends, so the one with the most figures is shown first. */
export function likeliest(sheets: readonly TableSheet[]): number {
  const weights = sheets.map(({ rows, body: [first, end] }) => {
    const sample = rows.slice(first, Math.min(end, first + 20));
    const figures = sample.flat().filter((cell) => /^\W*\d/.test(String(cell))).length;
    return (figures / (sample.length || 1)) * (end - first);
  });
  return weights.indexOf(Math.max(...weights));
}

export function sheetName({ title, rows, headings, body: [first, end] }: TableSheet, at: number): string {
  const name = title || rows[headings[0] ?? first]?.filter(Boolean).slice(0, 3).join(', ') || msg('Table');
  const size = end - first === 1 ? msg('1 row') : msg(str`${figure(end - first)} rows`);
  return `${at + 1}. ${name.length > 50 ? `${name.slice(0, 50)}…` : name} (${size})`;
}
