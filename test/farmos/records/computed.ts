import { add, toDecimal, type Fraction } from './fraction.js';
import { linksIn, now, serialOf, targetsIn, type Row } from './store.js';

const refers = (from: Row, name: string, to: Row) => linksIn(from.values, name).some(({ row }) => row === to);
const timeOf = (log: Row) => log.values.timestamp as number;
const inOrder = (a: Row, b: Row) => timeOf(a) - timeOf(b) || serialOf(a) - serialOf(b);
const hasHappened = (log: Row) => log.entity === 'log' && log.values.status === 'done' && timeOf(log) <= now();

function latest(asset: Row, flag: string): Row | undefined {
  let found: Row | undefined;
  for (const log of asset.referrers ?? []) {
    if (log.values[flag] && hasHappened(log) && refers(log, 'asset', asset) && (!found || inOrder(log, found) > 0))
      found = log;
  }
  return found;
}

export const groupsOf = (asset: Row) => linksIn(latest(asset, 'is_group_assignment')?.values ?? {}, 'group');

/** A member goes where its own group went, if that move was the later one. The group of its group does not count. */
function movementOf(asset: Row): Row | undefined {
  let found = latest(asset, 'is_movement');
  for (const { row } of groupsOf(asset)) {
    const move = latest(row, 'is_movement');
    if (!move) continue;
    const isLater = (other: Row) =>
      inOrder(move, other) > 0 && (asset.catalog.laterDateWins || serialOf(move) > serialOf(other));
    if (!found || isLater(found)) found = move;
  }
  return found;
}

export const geometryOf = (asset: Row) =>
  (asset.values.is_fixed ? asset.values.intrinsic_geometry : movementOf(asset)?.values.geometry) as string | undefined;

function inventoryOf(asset: Row) {
  const stocks = new Map<string, { measure: unknown; units: unknown; steps: { log: Row; quantity: Row }[] }>();
  for (const quantity of asset.referrers ?? []) {
    if (quantity.entity !== 'quantity' || !refers(quantity, 'inventory_asset', asset)) continue;
    const [unit] = targetsIn(quantity.values, 'units');
    const measure = quantity.values.measure ?? '';
    const key = `${String(measure)} ${unit?.id}`;
    const stock = stocks.get(key) ?? { measure, units: unit?.values.name ?? '', steps: [] };
    stocks.set(key, stock);
    for (const log of quantity.referrers ?? []) if (hasHappened(log)) stock.steps.push({ log, quantity });
  }
  const zero: Fraction = { numerator: 0n, denominator: 1n };
  return [...stocks.values()].map(({ measure, units, steps }) => {
    let total = zero;
    for (const { quantity } of steps.sort((a, b) => inOrder(a.log, b.log))) {
      const value = (quantity.values.value as Fraction | undefined) ?? zero;
      const how = quantity.values.inventory_adjustment;
      if (how) total = how === 'reset' ? value : add(total, value, how === 'increment' ? 1n : -1n);
    }
    return { measure, value: toDecimal(total), units };
  });
}

/** The fields that are worked out on reading. They change without the record's revision moving. */
export const COMPUTED: Record<string, (row: Row) => unknown> = {
  location: (asset) => (asset.values.is_fixed ? [] : linksIn(movementOf(asset)?.values ?? {}, 'location')),
  geometry: geometryOf,
  group: groupsOf,
  inventory: inventoryOf,
  display_name: (user) => user.values.name ?? 'Anonymous',
};
