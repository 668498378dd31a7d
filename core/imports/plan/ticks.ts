// Which of a table's values are to be saved.
import type { Pace } from '../../tables/pace.js';
import type { ReadTable, ReadQuantity, ReadRecord } from '../../tables/reading.js';
import { cellKey, lineKey, own, withSeries, type Axis, type Choices } from './choices.js';

/** A reading, with its values by row, by column and by series. */
export interface IndexedTable {
  readonly reading: ReadTable;
  readonly row: ReadonlyMap<number, readonly ReadQuantity[]>;
  readonly column: ReadonlyMap<number, readonly ReadQuantity[]>;
  readonly series: ReadonlyMap<string, readonly ReadQuantity[]>;
  readonly doubtful: readonly ReadQuantity[];
  /** The record that starts in each row, or in each column where that is the layout. */
  readonly records: ReadonlyMap<number, ReadRecord>;
}

function add<Key>(map: Map<Key, ReadQuantity[]>, key: Key, quantity: ReadQuantity): void {
  if (!map.get(key)?.push(quantity)) map.set(key, [quantity]);
}

export const recordAxis = ({ layout }: ReadTable): Axis => (layout === 'columns' ? 'column' : 'row');

export async function indexTable(reading: ReadTable, pace: Pace): Promise<IndexedTable> {
  const doubtful: ReadQuantity[] = [];
  const table = { reading, row: new Map(), column: new Map(), series: new Map(), doubtful, records: new Map() };
  const axis = recordAxis(reading);
  await pace.each(reading.records, (record) => {
    for (const quantity of record.quantities) {
      add(table.row, quantity.row, quantity);
      add(table.column, quantity.column, quantity);
      add(table.series, quantity.series, quantity);
      if (!quantity.sure) doubtful.push(quantity);
      if (!table.records.has(quantity[axis])) table.records.set(quantity[axis], record);
    }
  });
  return table;
}

/** Its series, row or column is unticked. */
export const isLeftOut = ({ series, linesOff }: Choices, quantity: ReadQuantity): boolean =>
  Boolean(
    own(series, quantity.series)?.off ||
    (linesOff && (linesOff[lineKey('row', quantity.row)] || linesOff[lineKey('column', quantity.column)])),
  );

export function isTicked(choices: Choices, quantity: ReadQuantity): boolean {
  const chosen = choices.cells?.[cellKey(quantity)]?.on;
  if (chosen !== undefined) return chosen;
  if (isLeftOut(choices, quantity)) return false;
  const accepted = own(choices.series, quantity.series)?.accepted;
  return quantity.sure || Boolean(accepted && quantity.doubts?.every(({ code }) => accepted.includes(code)));
}

export function withCells(choices: Choices, quantities: readonly ReadQuantity[], on: boolean | undefined): Choices {
  if (on === undefined && !choices.cells) return choices;
  const cells = { ...choices.cells };
  for (const key of quantities.map(cellKey)) if (on !== undefined || cells[key]) cells[key] = { ...cells[key], on };
  return { ...choices, cells };
}

/** Ticks the values that have this doubt and no other that is open. */
export function withAccepted(choices: Choices, series: Iterable<string>, code: string): Choices {
  return [...series].reduce(
    (next, id) => withSeries(next, [id], { accepted: [...(own(next.series, id)?.accepted ?? []), code] }),
    choices,
  );
}

/** Ticks or unticks a whole line or series. Its doubtful values stay unticked, unless it has no others. */
function settle(choices: Choices, quantities: readonly ReadQuantity[], on: boolean): Choices {
  const plain = withCells(choices, quantities, undefined);
  if (!on || quantities.some((quantity) => isTicked(plain, quantity))) return plain;
  const wanted = quantities.filter((quantity) => !isLeftOut(plain, quantity));
  return withCells(plain, wanted.length ? wanted : quantities, true);
}

export const tickSeries = (choices: Choices, { series }: IndexedTable, id: string, on: boolean): Choices =>
  settle(withSeries(choices, [id], { off: !on }), series.get(id) ?? [], on);

/**
 * A line that holds whole series is recorded as a choice about those series, which carries over to the next such table.
 */
export function tickLine(choices: Choices, table: IndexedTable, [axis, at]: [Axis, number], on: boolean): Choices {
  const quantities = table[axis].get(at) ?? [];
  const ids = new Set(quantities.map(({ series }) => series));
  const isWhole =
    (axis !== recordAxis(table.reading) || table.reading.layout === 'list') &&
    [...ids].every((id) => table.series.get(id)?.every((quantity) => quantity[axis] === at));
  const next = isWhole
    ? withSeries(choices, ids, { off: !on })
    : { ...choices, linesOff: { ...choices.linesOff, [lineKey(axis, at)]: !on } };
  return settle(next, quantities, on);
}
