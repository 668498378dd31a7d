// A seeded history of a farm, which may be played on any farm, and the answers that it must give.
import { photo, phonePhoto } from '../pictures.js';
import { idsOf } from '../support.js';
import { refTo } from '../sync/links.js';
import { add, change, measured } from './support.js';

export interface Season {
  readonly assets: any[];
  readonly logs: any[];
}

const START = Date.parse('2024-03-01T08:00:00Z');

/** Logs share few times, so that the order of saving decides often. `name` keeps its terms apart from other runs'. */
export async function playSeason(farm: any, seed: number, name: string, size: Record<string, number>): Promise<Season> {
  const below = (count: number) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * count);
  const pick = (list: any[]) => list[below(list.length)];
  const some = (list: any[]) => [...new Set(Array.from({ length: 1 + below(3) }, () => pick(list)))].map(refTo);
  const many = async (share: number, props: object) => {
    const made = [];
    while (made.length < size.assets * share)
      made.push(await add(farm, 'asset', { name: `${name} ${made.length}`, ...props }));
    return made;
  };
  const breed = await add(farm, 'term', { type: 'animal_type', name: `Sheep ${name}` });
  const places = await many(0.2, { type: 'land', land_type: 'field', is_location: true, is_fixed: true });
  const groups = await many(0.1, { type: 'group' });
  const animals = await many(0.5, { type: 'animal', animal_type: breed });
  const stores = await many(0.2, { type: 'equipment' });
  const when = () => new Date(START + below(Math.ceil(size.logs / 6)) * 3_600_000);
  const usual = () => ({ type: 'activity', name, timestamp: when(), status: below(8) ? 'done' : 'pending' });
  const amount = () => ({
    value: `${below(90)}.${below(10)}`,
    measure: 'weight',
    unit: `${pick(['kg', 'bale'])} ${name}`,
  });
  const makers = [
    () =>
      add(farm, 'log', {
        ...usual(),
        is_movement: true,
        asset: some([...animals, ...groups, ...groups, ...stores]),
        location: below(9) ? some(places) : [],
      }),
    () =>
      add(farm, 'log', {
        ...usual(),
        is_group_assignment: true,
        asset: some(animals),
        group: below(5) ? some(groups) : [],
      }),
    () =>
      measured(farm, usual(), {
        ...amount(),
        inventory_asset: pick(stores),
        inventory_adjustment: pick(['reset', 'increment', 'increment', 'decrement']),
      }),
    () => measured(farm, { ...usual(), type: 'harvest', asset: some(places) }, amount()),
  ];
  const logs: any[] = [];
  while (logs.length < size.logs) {
    logs.push(await pick(makers)());
    const turn = below(20);
    if (turn === 0) await farm.log.remove(logs.splice(below(logs.length), 1)[0].id);
    if (turn === 1) await change(farm, pick(logs), { timestamp: when() });
    if (turn === 2) await change(farm, pick(logs), { status: pick(['done', 'pending']) });
  }
  for (let count = 0; count < (size.photos ?? 0); count++) {
    const image = [count % 2 ? phonePhoto(8 * (count + 1)) : photo(`photo ${count}.png`)];
    await change(farm, pick(count % 5 ? logs : animals), {}, { files: { image } });
  }
  return { assets: [...places, ...groups, ...animals, ...stores], logs };
}

/** For each of the season's assets: its places and groups, by their number in the season, and its stock. */
export function statesOf({ assets }: Season, read: any[]) {
  const numbers = (refs: any) =>
    idsOf(refs)
      .map((id) => assets.findIndex((asset) => asset.id === id))
      .sort();
  return assets.map(({ id }) => {
    const { attributes, relationships } = read.find((asset) => asset.id === id);
    const stock = attributes.inventory.map(({ measure, value, units }: any) => `${measure} ${Number(value)} ${units}`);
    return { location: numbers(relationships.location), group: numbers(relationships.group), stock: stock.sort() };
  });
}

export async function fetchAssets(farm: any, name: string): Promise<any[]> {
  const { data, rejected } = await farm.asset.fetch({ filter: { name: { $startsWith: name } }, limit: Infinity });
  if (rejected.length) throw rejected[0].reason;
  return data;
}
