import { now, type Row } from '../records/store.js';
import type { State } from '../state.js';
import { insert } from './records.js';

const CROPS = ['Tomato', 'Kale', 'Carrot', 'Garlic', 'Squash', 'Lettuce', 'Bean'];
const LOG_TYPES = ['activity', 'observation', 'harvest', 'input', 'maintenance'];

export interface Counts {
  assets?: number;
  logs?: number;
  /** How far back the logs go. Default: one every half hour. */
  days?: number;
  /** Make every third log move its asset to one of a hundred beds. */
  moves?: boolean;
  /** Give every harvest and observation a weight. */
  amounts?: boolean;
}

/** Adds records in bulk: a tenth of the assets are beds, a tenth equipment, three tenths animals and half plantings. */
export function populate(state: State, { assets = 0, logs = 0, days = logs / 48, moves, amounts }: Counts) {
  const term = (vocabulary: string, name: string): Row =>
    state.store.all(`taxonomy_term--${vocabulary}`).find(({ values }) => values.name === name) ??
    insert(state, `taxonomy_term--${vocabulary}`, { name });
  const first = state.store.all('asset').length + 1;
  for (let n = first; n < first + assets; n++) {
    const crop = CROPS[n % CROPS.length] ?? '';
    if (n % 10 === 1) insert(state, 'asset--land', { name: `Bed ${n}`, land_type: 'bed' });
    else if (n % 10 === 2) insert(state, 'asset--equipment', { name: `Tool ${n}` });
    else if (n % 10 > 6) {
      const id_tag = [{ id: `TAG-${String(n).padStart(5, '0')}`, type: 'ear_tag' }];
      insert(state, 'asset--animal', { name: `Ewe ${n}`, animal_type: term('animal_type', 'Sheep'), id_tag });
    } else insert(state, 'asset--plant', { name: `${crop} planting ${n}`, plant_type: term('plant_type', crop) });
  }
  const all = state.store.all('asset');
  const beds = state.store.all('asset--land').slice(0, 100);
  const start = now();
  const weight = (n: number) =>
    insert(state, 'quantity--standard', { value: 1 + (n % 400) / 10, measure: 'weight', units: term('unit', 'kg') });
  for (let n = 1; n <= logs; n++) {
    const bundle = LOG_TYPES[n % LOG_TYPES.length] ?? '';
    const asset = all[(n * 7919) % all.length];
    insert(state, `log--${bundle}`, {
      name: `${state.catalog.get(`log--${bundle}`).label} ${n}`,
      timestamp: start - Math.round(((logs - n + 1) * days * 86_400) / logs),
      status: n % 20 ? 'done' : 'pending',
      asset,
      ...(amounts && /harvest|observation/.test(bundle) && { quantity: weight(n) }),
      ...(moves && n % 3 === 0 && { is_movement: true, location: beds[n % beds.length] }),
    });
  }
}
