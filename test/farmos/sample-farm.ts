import type { Row, Values } from './records/store.js';
import { inDays, makers } from './sample-makers.js';
import { addSeason } from './sample-season.js';
import type { State } from './state.js';

/** A rectangle, in metres east and north of the farmyard's corner. */
function plot(east: number, north: number, width: number, height: number) {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x = 0, y = 0]) => {
    const [lon, lat] = [-72.61 + (east + x * width) / 82_000, 42.42 + (north + y * height) / 111_000];
    return `${Number(lon.toFixed(6))} ${Number(lat.toFixed(6))}`;
  });
  return `POLYGON ((${corners.join(', ')}))`;
}

/** A small mixed farm, with a season that ends about today. */
export function addSampleFarm(state: State, withSeason = false) {
  const make = makers(state);
  const { term, asset, log, amount } = make;
  const land = (name: string, land_type: string, intrinsic_geometry: string, parent?: Row) =>
    asset('land', name, { land_type, intrinsic_geometry, parent });

  const north = land('North field', 'field', plot(0, 60, 80, 50));
  const south = land('South field', 'field', plot(0, -70, 80, 50));
  const bed = (field: Row, number: number) =>
    land(`Bed ${number}`, 'bed', plot(5, (field === north ? 60 : -70) + number * 6, 70, 3), field);
  const beds = [bed(north, 1), bed(north, 2), bed(north, 3), bed(south, 1), bed(south, 2)];
  const river = land('River paddock', 'paddock', plot(100, -70, 110, 85));
  const hill = land('Hill paddock', 'paddock', plot(100, 25, 110, 85));
  const greenhouse = asset('structure', 'Greenhouse', {
    structure_type: 'greenhouse',
    intrinsic_geometry: plot(5, 20, 30, 9),
  });
  const barn = asset('structure', 'Barn', { structure_type: 'building', intrinsic_geometry: plot(50, 5, 20, 12) });
  asset('water', 'Pond', { intrinsic_geometry: plot(-40, 0, 25, 20) });

  const tractor = asset('equipment', 'Tractor', { model: '35 hp compact', serial_number: 'T-20417' });
  const seeder = asset('equipment', 'Push seeder');
  const pump = asset('equipment', 'Irrigation pump');
  asset('equipment', 'Old rototiller', state.version === 3 ? { status: 'archived' } : { archived: true });
  asset('sensor', 'Greenhouse thermometer');
  const compost = asset('compost', 'Compost windrow');
  const hay = asset('material', 'Hay', { material_type: term('material_type', 'Feed') });
  log('activity', -200, 'Park equipment in the barn', { asset: [tractor, seeder], location: barn, is_movement: true });

  const season = term('season', String(new Date().getFullYear()));
  const crops = [
    ['Tomatoes', 'Tomato', 18.5],
    ['Kale', 'Kale', 6],
    ['Carrots', 'Carrot', 24],
    ['Lettuce', 'Lettuce', 4.5],
    ['Winter squash', 'Squash', 41],
  ] as const;
  const plantings = crops.map(([name, crop, weight], index) => {
    const planting = asset('plant', name, { plant_type: term('plant_type', crop), season });
    const location = beds[index];
    const direct = crop === 'Carrot';
    const sown = { asset: planting, location: direct ? location : greenhouse, equipment: direct ? seeder : [] };
    log('seeding', -150 + index * 9, `Sow ${name.toLowerCase()}`, {
      ...sown,
      quantity: amount(direct ? 2000 : 144, 'seeds', 'count'),
    });
    if (!direct)
      log('transplanting', -115 + index * 9, `Plant out ${name.toLowerCase()}`, { asset: planting, location });
    [0.6, 1, 0.8].forEach((share, pick) => {
      const quantity = amount(Number((weight * share).toFixed(1)), 'kg', 'weight');
      log('harvest', -40 + pick * 17 + index, `Harvest ${name.toLowerCase()}`, { asset: planting, location, quantity });
    });
    return planting;
  });

  const [tomatoes, kale, carrots] = plantings;

  const sheep = (name: string, tag: number, more: Values) =>
    asset('animal', name, {
      animal_type: term('animal_type', 'Sheep'),
      id_tag: [{ id: `US 0${tag}`, type: 'ear_tag', location: 'Left ear' }],
      ...more,
    });
  const ewes = ['Clover', 'Bramble', 'Thistle', 'Sorrel'].map((name, index) =>
    sheep(name, 412 + index, { sex: 'F', birthdate: inDays(-900 - index * 170) }),
  );
  const lamb = sheep('Burdock', 431, { sex: 'M' });
  const hens = asset('animal', 'Laying hens', { animal_type: term('animal_type', 'Chicken'), sex: 'F' });
  const flock = asset('group', 'Sheep flock');
  log('birth', -170, 'Clover lambed', {
    asset: lamb,
    mother: ewes[0],
    quantity: amount(4.2, 'kg', 'weight', { label: 'Birth weight' }),
  });
  log('activity', -165, 'Make up the flock', { asset: [...ewes, lamb], group: flock, is_group_assignment: true });
  log('activity', -60, 'Move the flock to the river paddock', { asset: flock, location: river, is_movement: true });
  log('activity', -12, 'Move the flock to the hill paddock', { asset: flock, location: hill, is_movement: true });
  log('medical', -30, 'Treat Bramble for foot scald', {
    asset: ewes[1],
    flag: ['monitor'],
    notes: 'Front left. Foot bath, then dry ground for a week.',
  });
  for (const day of [-3, -2, -1])
    log('harvest', day, 'Collect eggs', { asset: hens, quantity: amount(21 + day, 'eggs', 'count') });

  const stock = (value: number, inventory_adjustment: string) =>
    amount(value, 'bales', 'count', { inventory_adjustment, inventory_asset: hay });
  log('observation', -45, 'Count hay', { asset: hay, quantity: stock(120, 'reset') });
  log('activity', -6, 'Feed hay', { asset: flock, quantity: stock(8, 'decrement') });
  const spread = amount(1.5, 't', 'weight', { material_type: term('material_type', 'Compost') }, 'material');
  log('input', -160, 'Spread compost', {
    asset: compost,
    location: north,
    equipment: tractor,
    method: 'Broadcast',
    quantity: spread,
  });
  log('lab_test', -175, 'Soil test, north field', {
    location: north,
    lab_test_type: 'soil',
    quantity: amount(6.4, 'pH', 'value', { label: 'Acidity' }, 'test'),
  });
  log('maintenance', -75, 'Change the tractor oil', {
    asset: tractor,
    quantity: amount(1240, 'hours', 'time', { label: 'Engine hours' }),
  });
  log('observation', -9, 'Aphids on the kale', {
    asset: kale,
    category: term('log_category', 'Pests'),
    flag: ['monitor'],
    notes: 'Mostly at the east end.\nLadybirds are about.',
  });
  log('observation', -4, 'Blight on the lower leaves', {
    asset: tomatoes,
    category: term('log_category', 'Disease'),
    flag: ['review'],
  });

  log('maintenance', -5, 'Mend the river paddock fence', { location: river, status: 'pending', flag: ['priority'] });
  log('activity', -2, 'Weed the carrots', { asset: carrots, status: 'pending' });
  log('activity', 1, 'Turn the compost', { asset: compost, equipment: tractor });
  log('maintenance', 4, 'Service the irrigation pump', { asset: pump });
  log('activity', 9, 'Move the flock to the river paddock', { asset: flock, location: river, is_movement: true });
  if (withSeason) addSeason(make, { fields: [north, south], plantings, ewes, lamb, hens, flock, tractor, barn, hay });
}
