import type { Part } from '../model/idle-loading.js';

/** What a page fetches ahead of reading places. The projections are large, and wait for a shapefile. */
export const PLACE_PARTS: readonly Part[] = [() => import('./reader.js')];
