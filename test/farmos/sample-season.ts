import type { Row } from './records/store.js';
import { inDays, type makers } from './sample-makers.js';

type Cast = Record<'lamb' | 'hens' | 'flock' | 'tractor' | 'barn' | 'hay', Row> &
  Record<'fields' | 'plantings' | 'ewes', Row[]>;

const LAMBS = ['Hazel', 'Rowan', 'Teasel', 'Yarrow', 'Juniper'];
/** For each planting: the first day of picking, how many weeks it lasts, and the kilograms at its peak. */
const PICKING = [
  [-105, 9, 22],
  [-118, 11, 8],
  [-84, 6, 30],
  [-125, 8, 6],
  [-56, 3, 55],
];

/** The week-by-week records of the sample farm's season, so that the demo's charts have something to show. All are made up. */
export function addSeason({ term, asset, log, amount }: ReturnType<typeof makers>, cast: Cast) {
  const { fields, plantings, ewes, lamb, hens, flock, tractor, barn, hay } = cast;
  let seed = 7;
  const chance = () => (seed = (seed * 16_807) % 2_147_483_647) / 2_147_483_647;
  const about = (value: number, spread = 0.15) => Number((value * (1 + spread * (2 * chance() - 1))).toFixed(1));

  const gauge = asset('equipment', 'Rain gauge');
  for (let day = -180; day < 0; day += 1 + Math.floor(chance() * 8)) {
    const quantity = amount(about(1 + 26 * chance() ** 2), 'mm', 'length', { label: 'Rain' });
    log('observation', day, 'Rain', { asset: gauge, quantity });
  }

  for (const [index, planting] of plantings.entries()) {
    const [first = 0, weeks = 0, peak = 0] = PICKING[index] ?? [];
    for (let week = 0; week < weeks; week++) {
      const weight = about(peak * Math.sin((Math.PI * (week + 1)) / (weeks + 1)));
      const name = `Harvest ${weight} kg ${String(planting.values.name).toLowerCase()}`;
      log('harvest', first + week * 7, name, { asset: planting, quantity: amount(weight, 'kg', 'weight') });
    }
  }
  for (let day = -172; day < -3; day += 14)
    log('harvest', day, 'Eggs of two weeks', {
      asset: hens,
      quantity: amount(Math.round(about(265)), 'eggs', 'count'),
    });

  const lambs = LAMBS.map((name, index) => {
    const mother = ewes[1 + Math.floor(index / 2)];
    const id_tag = [{ id: `US 0${432 + index}`, type: 'ear_tag' }];
    const own = { animal_type: term('animal_type', 'Sheep'), sex: index % 2 ? 'M' : 'F', id_tag };
    return asset('animal', name, { ...own, parent: mother, birthdate: inDays(-169 + Math.floor(index / 2)) });
  });
  for (const [at, mother] of ewes.slice(1).entries()) {
    const young = lambs.slice(at * 2, at * 2 + 2);
    const name = `Birth: ${young.map(({ values }) => values.name).join(', ')}`;
    log('birth', -169 + at, name, { asset: young, mother, group: flock, is_group_assignment: true });
  }
  const weigh = (animal: Row, day: number, weight: number) =>
    log('observation', day, `Weight of ${animal.values.name} is ${weight} kg`, {
      asset: animal,
      quantity: amount(weight, 'kg', 'weight'),
    });
  for (const young of [lamb, ...lambs]) {
    const grown = about(52, 0.1);
    for (let age = 8; age < 165; age += 30)
      weigh(young, age - 168, about(4.5 + grown * (1 - Math.exp(-age / 150)), 0.02));
  }
  for (const ewe of ewes)
    for (const [day = 0, weight = 0] of [
      [-140, 61],
      [-20, 66],
    ])
      weigh(ewe, day, about(weight, 0.06));

  const sprayer = asset('equipment', 'Boom sprayer');
  const product = (name: string, rate: number, unit: string) =>
    amount(rate, unit, 'rate', { material_type: term('material_type', name) }, 'material');
  for (const [at, day] of [-112, -98, -77, -63, -35].entries()) {
    const location = fields[at % 2];
    const quantity = [
      product('Seaweed extract', 3, 'l/ha'),
      product(at % 2 ? 'Sulphur' : 'Copper hydroxide', 1.5, 'kg/ha'),
    ];
    log('input', day, `Spray ${location?.values.name}`, { location, quantity, equipment: [sprayer, tractor] });
  }

  const pellets = asset('material', 'Layer pellets', { material_type: term('material_type', 'Feed') });
  const bags = (value: number, inventory_adjustment: string) =>
    amount(value, 'bags', 'count', { inventory_adjustment, inventory_asset: pellets });
  log('observation', -70, 'Receive 20 bags of layer pellets', { quantity: bags(20, 'increment') });
  for (let day = -63; day < 0; day += 14)
    log('observation', day, 'Use 3 bags of layer pellets', { quantity: bags(3, 'decrement') });
  log('activity', -70, 'Store the feed', { asset: [hay, pellets, sprayer], location: barn, is_movement: true });
  log('activity', -180, 'Hens to the barn', { asset: hens, location: barn, is_movement: true });
}
