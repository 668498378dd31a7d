import { groupBy } from './chunks.js';
import type { Period } from './periods.js';
import { isLess, over, plus, toNumber, type Ratio } from './ratio.js';
import type { Filter } from './types.js';

export interface TotalsOptions {
  /** Which logs, as `load` takes it. Only those that are done count. */
  readonly filter?: Filter;
  /**
   * What a row stands for. `crop` is the plant or animal type of a log's assets, and `location` its locations and
   * those of its assets that are places. Default: one row for each measure and unit.
   */
  readonly by?: 'asset' | 'crop' | 'location' | 'label' | Period;
  /** Converts the values that can be converted to this unit. The others keep rows of their own. */
  readonly unit?: string;
  /** Gives quantities with different labels rows of their own, as a day's high and its low need. Default: false. */
  readonly eachLabel?: boolean;
  /**
   * Counts only what was measured on an asset itself: the quantities of observations that have one asset, without
   * stock changes. So no harvest or dose is taken for an animal's weight. Default: false.
   */
  readonly own?: boolean;
  /** Asks the farm for nothing. Default: false. */
  readonly deviceOnly?: boolean;
}

export interface TotalsRow {
  /** An id, a quantity's label, or a period such as `2026-05` or `2026-W20`. It is empty for logs that have none. */
  readonly key: string;
  /** The name of the record that `key` is the id of, and otherwise the same as `key`. */
  readonly label: string;
  /** A period's first day, as `YYYY-MM-DD`. */
  readonly start?: string;
  /** With `eachLabel`: the quantities' label, or else the name of their material. */
  readonly quantityLabel?: string;
  readonly measure: string;
  /** The term's name. */
  readonly unit: string;
  /** How many values there are. */
  readonly count: number;
  readonly sum: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly last: number;
  /** Some of its values count in other rows too, so the rows must not be added up. */
  readonly shared: boolean;
}

export interface Totals {
  readonly rows: TotalsRow[];
  /** The device holds every log that the filter asks for, as the farm had them when it was last reached. */
  readonly complete: boolean;
}

export type RowName = Pick<TotalsRow, 'key' | 'label' | 'start'>;

/** One quantity of one log. */
export interface Counted extends Pick<TotalsRow, 'measure' | 'unit' | 'quantityLabel'> {
  readonly value: Ratio;
  /** The rows that it counts in. */
  readonly rows: readonly RowName[];
}

/** Forms often leave the measure out. Such a value joins the others of its unit, if those agree on one. */
function withMeasures(values: readonly Counted[]): Counted[] {
  const measures = new Map<string, Set<string>>();
  for (const { unit, measure } of values)
    if (unit && measure) measures.set(unit, (measures.get(unit) ?? new Set<string>()).add(measure));
  return values.map((value) => {
    const [measure, other] = value.measure ? [] : (measures.get(value.unit) ?? []);
    return measure && !other ? { ...value, measure } : value;
  });
}

/** `values` are oldest first. */
export function addUp(values: readonly Counted[]): TotalsRow[] {
  const pairs = withMeasures(values).flatMap((counted) => counted.rows.map((name) => ({ name, counted })));
  const groups = groupBy(pairs, ({ name, counted: { measure, unit, quantityLabel } }) =>
    JSON.stringify([name.key, measure, unit, quantityLabel]),
  );
  const rows = [...groups.values()].map((group): TotalsRow => {
    const { name, counted } = group.at(-1) as (typeof pairs)[number];
    const { measure, unit, quantityLabel } = counted;
    const all = group.map((pair) => pair.counted.value);
    const sum = all.reduce(plus);
    return {
      ...name,
      ...(quantityLabel !== undefined && { quantityLabel }),
      measure,
      unit,
      count: all.length,
      sum: toNumber(sum),
      min: toNumber(all.reduce((least, value) => (isLess(value, least) ? value : least))),
      max: toNumber(all.reduce((most, value) => (isLess(most, value) ? value : most))),
      mean: toNumber(over(sum, [BigInt(all.length), 1n])),
      last: toNumber(counted.value),
      shared: group.some((pair) => pair.counted.rows.length > 1),
    };
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  const order = (row: TotalsRow) => [row.label, row.key, row.quantityLabel ?? '', row.measure, row.unit];
  return rows.sort((a, b) => order(a).reduce((found, part, at) => found || compare(part, order(b)[at] ?? ''), 0));
}
