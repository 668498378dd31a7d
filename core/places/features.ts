import type { Feature } from 'geojson';
import type { Found } from './types.js';

/** What farm programs and registers call the column with a field's name, the likeliest first. */
const NAME_COLUMNS = [
  /^(field|paddock|parcel|plot|schlag|feld)_?(name|nm|bez\w*)$/i,
  /^(name|nombre|nom|nome|naam|navn|namn|bezeichnung|title|label)$/i,
  /^(field|paddock|parcel|parcela|plot|schlag|lote)$/i,
  /^(?!icon|style|file|layer).*(name|nombre)/i,
];
/** These tell places apart without naming them. */
const NO_NAME = /^(style|stroke|fill|marker|icon|desc|time|@|_)|guid|uuid|globalid|url|date/i;

const textOf = (value: unknown): string =>
  typeof value === 'string' || Number.isFinite(value)
    ? String(value)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim()
    : '';

/** Without a column that is called a name, the first with a different text for every feature serves as one. */
function nameColumns(rows: readonly Record<string, unknown>[]): string[] {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const named = NAME_COLUMNS.flatMap((pattern) => columns.filter((column) => pattern.test(column)));
  const variety = (column: string) => new Set(rows.map((row) => textOf(row[column]))).size;
  const tellsApart = (column: string) =>
    !NO_NAME.test(column) && rows.every((row) => typeof row[column] === 'string') && variety(column) === rows.length;
  if (rows.length < 2) return named;
  // The farm's name stands in every row, beside the field's.
  const varied = named.filter((column) => variety(column) > 1);
  return varied.length ? varied : [...columns.filter(tellsApart).slice(0, 1), ...named];
}

export function namedFeatures(
  features: readonly Pick<Feature<Found['geometry']>, 'geometry' | 'properties'>[],
): Found[] {
  const columns = nameColumns(features.map(({ properties }) => properties ?? {}));
  return features.map(({ geometry, properties }) => ({
    name: columns.map((column) => textOf(properties?.[column])).find(Boolean),
    geometry,
  }));
}
