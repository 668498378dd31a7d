// Reads the quantities that a total is made of.
import { chunks } from '../../model/chunks.js';
import { readValue } from '../../model/decimal.js';
import type { Flat } from '../../model/entity.js';
import type { Clause, Condition } from '../../model/filter.js';
import { byTime } from '../../model/asset-state.js';
import { dayKey, isPeriod, periodKey, periodStart } from '../../model/periods.js';
import { ratioOf } from '../../model/ratio.js';
import { refsIn } from '../../model/same.js';
import { partsOf, timeSpanOf } from '../../model/time-span.js';
import { toSeconds } from '../../model/time.js';
import type { Counted, RowName, TotalsOptions } from '../../model/totals.js';
import { entityOf, serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { startingWith } from '../database.js';
import { isShown, matching, narrow } from '../load.js';
import { turnOf, viewOf, type Row } from '../row.js';
import type { Store } from '../store.js';

/** So many rows are read in one go, which leaves the page's thread free in between. */
const AT_A_TIME = 1000;
const NO_ROW: RowName = { key: '', label: '' };

const idsIn = (records: readonly (Fields | undefined)[], ...names: string[]): string[] => [
  ...new Set(records.flatMap((fields) => names.flatMap((name) => refsIn(fields?.[name]).map(({ id }) => id)))),
];

/** The ids of the logs of the types that a filter names, if it does, among some others. */
async function ofTypes({ db: { records } }: Store, clause: Clause): Promise<string[] | undefined> {
  const named = partsOf(clause).find(
    (part) =>
      typeof part === 'object' && 'path' in part && part.path.join() === 'type' && /^(=|IN)$/.test(part.operator),
  );
  if (!named) return undefined;
  const lists = (named as Condition).values.map((type) =>
    records.where('place').between(...startingWith(String(type))),
  );
  // Only the logs that the regular pull covers are indexed by their type.
  lists.push(records.where('outside').equals(1), records.where('unsent').equals(1));
  return (await Promise.all(lists.map((list) => list.primaryKeys()))).flat();
}

/** The rows among which are all that match, some at a time. */
async function* candidates(store: Store, clause: Clause): AsyncGenerator<(Row | undefined)[]> {
  const { records } = store.db;
  const { from, to } = timeSpanOf(clause);
  if (from > to) return;
  const after = (start: unknown) => records.where('order').between(start, ['log', -from, []], false);
  let ids = (await narrow(store, 'log', clause)) ?? (await ofTypes(store, clause));
  if (ids && ids.length > AT_A_TIME) {
    const inSpan = new Set(await after(['log', -to]).primaryKeys());
    ids = ids.filter((id) => inSpan.has(id));
    // Reading a range is several times quicker than reading its rows one by one.
    if (ids.length > inSpan.size / 2) ids = undefined;
  }
  if (ids) for (const some of chunks([...new Set(ids)], AT_A_TIME)) yield records.bulkGet(some);
  for (let start: unknown = !ids && ['log', -to]; start;) {
    const rows = await after(start).limit(AT_A_TIME).toArray();
    yield rows;
    start = rows.length === AT_A_TIME && rows.at(-1)?.order;
  }
}

/** Oldest first. An unsent log comes after those of its time that the farm has. */
async function readLogs(store: Store, clause: Clause): Promise<{ row: Row; view: Flat; time: number }[]> {
  const logs = [];
  const query = { clause, moves: new Map(), known: new Map<string, Flat>() };
  for await (const some of candidates(store, clause)) {
    const rows = some.filter((row) => row && entityOf(row.type) === 'log');
    for (const { row, view } of await matching(store, rows, query)) {
      const serial = Number(row.server?.[serialField(row.type)] ?? turnOf(row));
      logs.push({ row, view, serial, time: toSeconds(view.fields.timestamp) ?? 0 });
    }
  }
  return logs.sort(byTime);
}

function rowsOf(by: TotalsOptions['by'], log: Fields, time: Date, known: ReadonlyMap<string, Fields>): RowName[] {
  if (isPeriod(by)) {
    const key = periodKey(by, time);
    return [{ key, label: key, start: dayKey(periodStart(by, time)) }];
  }
  const assets = idsIn([log], 'asset');
  const ids = {
    asset: () => assets,
    location: () => [...idsIn([log], 'location'), ...assets.filter((id) => known.get(id)?.is_location)],
    crop: () =>
      idsIn(
        assets.map((id) => known.get(id)),
        'plant_type',
        'animal_type',
      ),
    label: () => [],
  }[by ?? 'label']();
  return ids.length ? [...new Set(ids)].map((key) => ({ key, label: String(known.get(key)?.name ?? '') })) : [NO_ROW];
}

/** `isWhole` is false where a log's quantities, or their units, have not been pulled yet. */
export async function readValues(store: Store, clause: Clause, { by, eachLabel, own }: TotalsOptions) {
  const isOwn = ({ type, fields }: Flat) => type === 'log--observation' && refsIn(fields.asset).length === 1;
  const logs = (await readLogs(store, clause)).filter(({ view }) => !own || isOwn(view));
  const known = new Map<string, Fields>();
  let isWhole = !logs.some(({ row }) => row.partial);
  async function read(ids: readonly string[], isNeeded = true): Promise<(Fields | undefined)[]> {
    for (const some of chunks(ids, AT_A_TIME)) {
      for (const row of await store.db.records.bulkGet(some)) {
        if (isShown(row)) known.set(row.id, viewOf(row).fields);
        if (isNeeded && (!row || (row.partial && entityOf(row.type) === 'quantity'))) isWhole = false;
      }
    }
    return ids.map((id) => known.get(id));
  }
  const withAmounts = logs.map(({ view }) => view.fields).filter((log) => refsIn(log.quantity).length);
  await read(idsIn(await read(idsIn(withAmounts, 'quantity')), 'units', 'material_type'));
  if (by === 'asset' || by === 'crop' || by === 'location') {
    const assets = await read(idsIn(withAmounts, 'asset', 'location'), false);
    if (by === 'crop') await read(idsIn(assets, 'plant_type', 'animal_type'), false);
  }
  const namesIn = (fields: Fields, name: string) =>
    idsIn([fields], name)
      .map((id) => String(known.get(id)?.name ?? '').trim())
      .join(', ');
  const values = logs.flatMap(({ view, time }) => {
    const quantities = idsIn([view.fields], 'quantity')
      .map((id) => known.get(id))
      .filter((it) => it !== undefined);
    const rows = quantities.length ? rowsOf(by, view.fields, new Date(time * 1000), known) : [];
    return quantities.flatMap((quantity): Counted[] => {
      const value = readValue(quantity.value);
      const hasUnit = idsIn([quantity], 'units').every((id) => known.has(id));
      if (!value || typeof value === 'string' || !hasUnit || (own && quantity.inventory_asset)) return [];
      const label = String(quantity.label ?? '').trim() || namesIn(quantity, 'material_type');
      return [
        {
          value: ratioOf(value),
          measure: String(quantity.measure ?? ''),
          unit: namesIn(quantity, 'units'),
          quantityLabel: eachLabel ? label : undefined,
          rows: by === 'label' ? [{ key: label, label }] : rows,
        },
      ];
    });
  });
  return { values, isWhole };
}
