import { groupBy } from '../../model/chunks.js';
import type { Pace } from '../../tables/pace.js';
import type { ReadTable, ReadRecord, Series } from '../../tables/reading.js';
import { own, type Choices, type RollUp } from './choices.js';
import { decimalOf, type Entry, type Value } from './entries.js';

/**
 * How a series is rolled up by default: the first pattern that fits its label. A rate or a running total is not summed.
 */
const USUAL: [RegExp, RollUp][] = [
  [/\b(?:max|high|gust|höchst|böe|máx|racha)/i, 'max'],
  [/\b(?:min(?:imum|\b)|low|tiefst|mín)/i, 'min'],
  [/accum|cumul|acumul|kumul|to date|since|direction|richtung|dirección|\bdir\b/i, 'last'],
  [/\b(?:rate|intensi)/i, 'mean'],
  [
    /\brain|precip|niederschlag|regen|lluvia|yield|harvest|ernte|cosecha|milk|milch|leche|\beggs?\b|eier|huevos/i,
    'sum',
  ],
];

export const rollUpFor = (choices: Choices, { id, label, unit }: Series): RollUp =>
  own(choices.series, id)?.rollUp ??
  // The mean of 350° and 10° is not 180°.
  (unit === '°' ? 'last' : (USUAL.find(([words]) => words.test(label))?.[1] ?? 'mean'));

const dayKey = ({ timestamp = '', subject = '' }: Pick<ReadRecord, 'timestamp' | 'subject'>) =>
  `${timestamp.slice(0, 10)} ${subject}`;

/** Some day has several rows with a time, for one subject. */
export function isFinerThanDays({ records }: ReadTable): boolean {
  const days = new Set<string>();
  return records.some((record) => record.timed && days.size === days.add(dayKey(record)).size);
}

/** `values` are one series', oldest first. */
function combine(values: readonly Value[], rollUp: RollUp): Value {
  const numbers = values.flatMap(({ number }) => number ?? []);
  const last = values.at(-1)!;
  if (!numbers.length || rollUp === 'last') return { ...last, rollUp };
  const figures = numbers.map(Number);
  const decimals = numbers.reduce((most, number) => Math.max(most, number.split('.')[1]?.length ?? 0), 0);
  const sum = figures.reduce((a, b) => a + b);
  // Rounding to the decimals that went in takes out what binary fractions added: 0.1 and 0.2 make 0.3.
  const result =
    rollUp === 'sum' ? sum : rollUp === 'mean' ? sum / figures.length : figures.reduce((a, b) => Math[rollUp](a, b));
  const number = decimalOf(Math.abs(result) < 1e-9 ? 0 : result, decimals + (rollUp === 'mean' ? 2 : 0));
  return { series: last.series, number, text: String(result), rollUp };
}

/** The first and last days that a logger's rows cover only in part. Their sums would look like a whole day's. */
async function partDays({ records }: ReadTable, pace: Pace): Promise<Set<string>> {
  const minutes = new Map<string, number[]>();
  await pace.each(records, (record) => {
    if (!record.timestamp) return;
    const minute = Number(record.timestamp.slice(11, 13)) * 60 + Number(record.timestamp.slice(14, 16));
    if (!minutes.get(dayKey(record))?.push(minute)) minutes.set(dayKey(record), [minute]);
  });
  const cover = (key: string) => new Set(minutes.get(key)!.map((minute) => Math.floor(minute / 60))).size;
  const parts = new Set<string>();
  for (const days of groupBy([...minutes.keys()].sort(), (key) => key.slice(11)).values()) {
    const hours = await pace.map(days, cover);
    const usual = hours.toSorted((a, b) => a - b)[hours.length > 4 ? hours.length >> 1 : hours.length - 1]!;
    // Rows in fewer hours than this are events, such as milkings, and a day with fewer of them is still complete.
    if (usual < 4) continue;
    for (const at of [0, days.length - 1]) if (hours[at]! < usual) parts.add(days[at]!);
  }
  return parts;
}

/** One entry for each day and subject. Those of days that are covered in part are also in `partial`. */
export async function rollUpByDay(reading: ReadTable, entries: readonly Entry[], choices: Choices, pace: Pace) {
  const parts = await partDays(reading, pace);
  const partial = new Set<Entry>();
  const days = await pace.map(groupBy(entries, dayKey), ([key, rows]): Entry => {
    rows.sort((a, b) => Date.parse(a.timestamp) - Date.parse(b.timestamp));
    const last = rows.at(-1)!;
    const bySeries = groupBy(
      rows.flatMap(({ values }) => values),
      ({ series }) => series.id,
    );
    const when = last.timestamp.slice(0, 10);
    const day = {
      ...last,
      records: rows.flatMap(({ records }) => records),
      timestamp: `${when}T12:00:00${last.timestamp.slice(19)}`,
      when,
      texts: [],
      values: reading.series.flatMap((series) => {
        const values = bySeries.get(series.id);
        return values ? combine(values, rollUpFor(choices, series)) : [];
      }),
    };
    if (parts.has(key)) partial.add(day);
    return day;
  });
  return { days, partial };
}
