// An imported log says in its `data` field, which farmOS keeps for programs, what row it came from. That is how any
// device knows the row again, whatever has been renamed or edited since. This form is stored: it can only be added to.
import type { Fields, QuantityValue } from '../../model/types.js';
import { isObject, refsIn } from '../../model/same.js';
import { unitKey } from '../../model/units.js';
import type { Series } from '../../tables/reading.js';
import type { Entry } from './entries.js';
import { fold, shortHash } from '../../model/hash.js';

export const MARK = 'farm_elements_table';

export interface Mark {
  /** The import that made the log. */
  readonly import: string;
  readonly when: string;
  /** A hash of the subject. */
  readonly subject: string;
  /** A hash of the whole table, where that has no dates to know it by. */
  readonly copy?: string;
  /** What the source said, such as `12.5 kg`, by a hash of the series. */
  readonly values: Readonly<Record<string, string>>;
  /** A hash of each text cell, by a hash of its heading. */
  readonly texts: Readonly<Record<string, string>>;
}

export type RowMark = Omit<Mark, 'import'>;

const traits = new WeakMap<Series, { key: string; unit: string }>();

function traitsOf(series: Series) {
  if (!traits.has(series)) traits.set(series, { key: shortHash(series.id), unit: unitKey(series.unit ?? '') });
  return traits.get(series)!;
}

export const seriesKey = (series: Series): string => traitsOf(series).key;

/** The keys of `values` are in the order of the entry's values. */
export function markFor({ when, subject, values, texts }: Entry, copy?: string): RowMark {
  const said: Record<string, string> = {};
  for (const { series, number, text } of values) {
    const { key, unit } = traitsOf(series);
    // JavaScript sorts keys that are all figures first. The letter keeps the values in their order.
    let free = `v${key}`;
    while (free in said) free += '+';
    said[free] = `${number ?? text} ${unit}`.trim();
  }
  const hashed = texts.map(({ heading, text }) => [shortHash(fold(heading)), shortHash(fold(text))]);
  return { when, subject: shortHash(fold(subject)), copy, values: said, texts: Object.fromEntries(hashed) };
}

/**
 * Whether a quantity still holds what a mark says that the source gave, such as `12.5 kg`. A unit that `unitName` does
 * not know is taken to be the same.
 */
export function holdsSaid(quantity: Fields, said: string, unitName: (id: string) => string | undefined): boolean {
  const [first = '', ...rest] = said.split(' ');
  const value = quantity.value as QuantityValue | null | undefined;
  // A value with no number is kept in its label.
  if (!value) return String(quantity.label).includes(`: ${first}`);
  const [unit] = refsIn(quantity.units);
  const name = unit ? unitName(unit.id) : '';
  return (
    value.numerator / value.denominator === Number(first) && (name === undefined || unitKey(name) === rest.join(' '))
  );
}

function dataOf(record: Fields): Record<string, unknown> {
  try {
    const data: unknown = JSON.parse(String(record.data));
    return isObject(data) ? data : {};
  } catch {
    // The field is free for any program's use.
    return {};
  }
}

/** The id of the import that made a record. An asset's mark has nothing else. */
export const importOf = (record: Fields): unknown => (dataOf(record)[MARK] as Partial<Mark> | undefined)?.import;

export function markOf(record: Fields): Mark | undefined {
  const mark = dataOf(record)[MARK];
  return isObject(mark) && isObject(mark.values) && isObject(mark.texts) ? (mark as unknown as Mark) : undefined;
}

/** The `data` for a record, with whatever else it holds there already. */
export const dataWith = (mark: Mark | Pick<Mark, 'import'>, record?: Fields): string =>
  JSON.stringify({ ...(record && dataOf(record)), [MARK]: mark });
