// What the logs that are older than the device keeps add up to.
import { byTime } from '../../model/asset-state.js';
import { chunks } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { stockAfter, type Stock } from '../../model/stock.js';
import { toSeconds } from '../../model/time.js';
import { serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { allOf, where } from '../../remote/filter-query.js';
import { adjustmentOf, idsIn } from '../../store/assets/effects.js';
import type { OpeningAsk } from '../adapter.js';
import { typesOf, type Pull } from './cursors.js';
import { presentLocation } from './present-location.js';
import { together, type Reader } from './reader.js';
import { scan } from './scan.js';

async function* listAll(types: string[], filters: Parameters<typeof allOf>, fields: string[]): Reader<Flat[]> {
  const all: Flat[] = [];
  const take = async (records: Flat[]) => void all.push(...records);
  yield* together(
    types.flatMap((type) => filters.map((filter) => scan({ type, filter, fields, key: serialField(type) }, take))),
  );
  return all;
}

/** An asset's stock from the logs that are older than the device keeps. */
async function* olderStock(pull: Pull, asset: string, recent: readonly string[]): Reader<Stock[]> {
  const fields = ['measure', 'value', 'units', 'inventory_adjustment'];
  const all = yield* listAll(typesOf(pull, 'quantity'), [where('inventory_asset.id', '=', asset)], fields);
  const older = new Map<string, Fields>(
    all.flatMap(({ id, fields }) => (recent.includes(id) ? [] : [[id, fields] as const])),
  );
  const isOld = allOf(where('timestamp', '<', pull.since), where('status', '=', 'done'));
  const filters = chunks([...older.keys()], 20).map((ids) => allOf(isOld, where('quantity.id', 'IN', ...ids)));
  const logs = yield* listAll(typesOf(pull, 'log'), filters, ['timestamp', 'quantity']);
  const units = await pull.store.db.records.bulkGet([...new Set(idsIn([...older.values()], 'units'))]);
  const nameOf = (id: string) => units.find((row) => row?.id === id)?.server?.name;
  const inOrder = [...new Map(logs.map((log) => [log.id, log])).values()]
    .map(({ type, fields }) => ({
      fields,
      time: toSeconds(fields.timestamp) ?? 0,
      serial: Number(fields[serialField(type)]),
    }))
    .sort(byTime);
  const quantities = idsIn(
    inOrder.map(({ fields }) => fields),
    'quantity',
  )
    .map((id) => older.get(id))
    .filter((it) => it !== undefined);
  return stockAfter(
    [],
    quantities.map((quantity) => adjustmentOf(quantity, nameOf)),
  );
}

export function readOpenings(pull: Pull, asks: readonly OpeningAsk[]): Reader {
  async function* read({ asset, wantsPlace, counted, take }: OpeningAsk): Reader {
    const location = wantsPlace ? yield* presentLocation(asset) : undefined;
    await take({ location, stock: counted && (yield* olderStock(pull, asset.id, counted)) });
  }
  return together(asks.map(read), pull.fail);
}
