import type { Place } from './types.js';

/**
 * Reads the places in KML, KMZ, GPX, GeoJSON, WKT, a zipped shapefile, a pair of coordinates or a link to a map. The
 * reader is loaded on first use.
 */
export const readPlaces = async (source: Blob | string): Promise<Place[]> =>
  (await import('./reader.js')).readAll(source);
