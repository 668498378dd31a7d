// Opens a source with what the element's attributes say of it.
import { msg, str } from '@lit/localize';
import type { Farm, ReadTablesOptions, Ref } from '../../../core/index.js';
import {
  originOf,
  tablesToOffer,
  titleOf,
  type Choices,
  type Origin,
  type Source,
} from '../../../core/imports/index.js';
import type { TableSheet } from '../../../core/tables/index.js';
import { figure } from '../../base/amounts.js';
import { wordsOf } from '../../base/records.js';
import type { ImportHost } from './host.js';
import { importWords } from './words.js';

export interface OpenSource {
  readonly sheets: readonly TableSheet[];
  readonly origin: Origin;
  readonly defaults: Choices;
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
  const sheets = await tablesToOffer(source, signal);
  const assets = await Promise.all(wordsOf(host.asset).map((id) => farm.asset.get(id)));
  const asset = assets.flatMap((found): Ref[] => (found ? [{ type: found.type, id: found.id }] : []));
  // What the site says of its own source is not true of a file that the user chose instead.
  const named = source === host.source && (host.sourceName || host.sourceUrl);
  const origin = named
    ? { name: host.sourceName || host.sourceUrl, url: host.sourceUrl }
    : originOf(source, importWords);
  return { sheets, origin, defaults: { ...(host.type && { type: host.type }), ...(asset.length && { asset }) } };
}

export function sheetName(sheet: TableSheet, at: number): string {
  const [first, end] = sheet.body;
  const name = titleOf(sheet) || msg('Table');
  const size = end - first === 1 ? msg('1 row') : msg(str`${figure(end - first)} rows`);
  return `${at + 1}. ${name.length > 50 ? `${name.slice(0, 50)}…` : name} (${size})`;
}
