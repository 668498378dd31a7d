// What a log on the device does to assets.
import type { AssetLog } from '../../model/asset-state.js';
import { refsIn } from '../../model/same.js';
import type { Adjustment } from '../../model/stock.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { turnOf, viewOf, type Row } from '../row.js';

export interface Effect extends AssetLog {
  readonly row: Row;
  readonly isDone: boolean;
}

export const isLog = ({ type }: Row): boolean => entityOf(type) === 'log';

export const idsIn = (copies: readonly (Fields | undefined)[], field: string): string[] =>
  copies.flatMap((fields) => refsIn(fields?.[field]).map(({ id }) => id));

/** A row as its user sees it, and as the server has it. */
export const copiesOf = (row: Row): Fields[] => [viewOf(row).fields, row.server ?? {}];

export const movesAssets = (log: Fields | undefined): boolean => Boolean(log?.is_movement || log?.is_group_assignment);

/** The server got this done log before its time had come, and so may go on answering as if it never had. */
export const wasDatedAhead = ({ status, timestamp, changed }: Fields = {}): boolean =>
  status === 'done' && (toSeconds(timestamp) ?? 0) > (toSeconds(changed) ?? Infinity);

export const adjustmentOf = (quantity: Fields, nameOf: (term: string) => unknown): Adjustment => ({
  measure: String(quantity.measure ?? ''),
  units: String(idsIn([quantity], 'units').map(nameOf)[0] ?? ''),
  how: quantity.inventory_adjustment,
  value: quantity.value,
});

/** `rows` holds the log's quantities and their units. With `onServer`, what is unsent is left out. */
export function effectOf(row: Row, rows: ReadonlyMap<string, Row>, onServer = false): Effect {
  const copyOf = (each: Row | undefined): Fields => (each && (onServer ? each.server : viewOf(each).fields)) ?? {};
  const log = copyOf(row);
  const quantities = refsIn(log.quantity).map(({ id }) => copyOf(rows.get(id)));
  return {
    row,
    isDone: log.status === 'done' && !row.gone && (onServer || !row.deleting || Boolean(row.fault)),
    time: toSeconds(log.timestamp) ?? 0,
    // A turn is far above any serial, as the serial of a log that is yet to arrive will be above all of today's.
    serial: Number(row.server?.[serialField(row.type)] ?? turnOf(row)),
    assets: refsIn(log.asset),
    location: log.is_movement ? refsIn(log.location) : undefined,
    group: log.is_group_assignment ? refsIn(log.group) : undefined,
    adjustments: quantities.flatMap((quantity) =>
      idsIn([quantity], 'inventory_asset').map((asset) => ({
        ...adjustmentOf(quantity, (term) => copyOf(rows.get(term)).name),
        asset,
      })),
    ),
  };
}
