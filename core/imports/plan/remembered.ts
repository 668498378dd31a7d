// Keeps a person's choices under a table's headings: for that page, for that site, or for any file.
import type { Destination } from '../destination.js';
import type { ReadTable } from '../../tables/reading.js';
import type { Choices } from './choices.js';
import { shortHash } from '../../model/hash.js';

/** The page comes first, since one site may show the same table for each of a farm's stations. */
function keysFor({ signature }: ReadTable, url: string): string[] {
  const page = /^https?:/.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  const scopes = page ? [page.host + page.pathname + page.search, page.host] : [''];
  return scopes.map((scope) => `table-import:choices:${shortHash(`${scope} ${signature}`)}`);
}

/** Accepting one of these doubts says that this file's values are right, and nothing about the next file's. */
const isOfOneCopy = (code: string) => /^(date-|decimal-mark|column-unclear)/.test(code);

export async function remember(farm: Destination, reading: ReadTable, url: string, choices: Choices): Promise<void> {
  const { linesOff, cells, changed, partDays, corrections: { rows, date, ...corrections } = {}, ...rest } = choices;
  const series = Object.entries(rest.series ?? {}).map(([id, choice]) => [
    id,
    { ...choice, accepted: choice.accepted?.filter((code) => !isOfOneCopy(code)) },
  ]);
  // `create` is not remembered. The asset is found by its name next time, unless someone has deleted it on purpose.
  const subjects = Object.entries(rest.subjects ?? {}).filter(([, choice]) => choice !== 'create');
  const kept = { ...rest, corrections, series: Object.fromEntries(series), subjects: Object.fromEntries(subjects) };
  for (const key of keysFor(reading, url)) await farm.drafts.set(key, kept);
}

/** `reading` is the table with no corrections. */
export async function recall(farm: Destination, reading: ReadTable, url: string): Promise<Choices | undefined> {
  const kept = (await Promise.all(keysFor(reading, url).map((key) => farm.drafts.get<Choices>(key)))).find(Boolean);
  if (!kept) return undefined;
  const isOpen = (code: string) =>
    reading.records.some(({ quantities }) => quantities.some(({ doubts }) => doubts?.some((it) => it.code === code)));
  // A file that settles its own date order or decimal mark may have been exported with other settings, so it wins.
  const { dateOrder, decimalMark, ...others } = kept.corrections ?? {};
  const corrections = {
    ...others,
    ...(dateOrder && (kept.as === 'assets' || isOpen('date-order')) && { dateOrder }),
    ...(decimalMark && isOpen('decimal-mark') && { decimalMark }),
  };
  const held = await Promise.all((kept.asset ?? []).map(({ id }) => farm.asset.get(id)));
  return { ...kept, corrections, ...(kept.asset && { asset: kept.asset.filter((_, at) => held[at]) }) };
}
