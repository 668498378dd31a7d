import type { Position } from 'geojson';
import proj4 from 'proj4';
import { parseDbf, parseShp } from 'shpjs';
import { namedFeatures } from './features.js';
import { moved, shapesIn, toPlace } from './geometry.js';
import type { Place } from './types.js';
import { unreadable } from './unreadable.js';
import { FarmError } from '../model/errors.js';

/** The files of one layer, by their endings. */
export interface Shapefile {
  readonly shp: Uint8Array;
  readonly dbf?: Uint8Array;
  readonly prj?: Uint8Array;
  readonly cpg?: Uint8Array;
}

/** What proj4 knows of a datum. Kinds 1 and 2 come with their shift to WGS 84. */
interface Datum {
  readonly datum_type: number;
  readonly a: number;
}

const WGS84_RADIUS = 6_378_137;

const textOf = (bytes?: Uint8Array) => new TextDecoder().decode(bytes).trim();

/** Gives the way from the layer's coordinates to degrees. */
function projection(wkt: string): (position: Position) => Position {
  const refusal = unreadable('unknown-projection', /"(.*?)"/.exec(wkt)?.[1]);
  try {
    const from = new proj4.Proj(wkt);
    const { datum_type: kind, a: radius } = (from as unknown as { datum: Datum }).datum;
    // An older datum whose shift is unknown would be left as it is, which can be hundreds of metres out.
    if (kind > 2 && Math.abs(radius - WGS84_RADIUS) > 1) throw refusal;
    const { forward } = proj4(from, new proj4.Proj('WGS84'));
    // Eight decimals are a millimetre.
    return ([x = NaN, y = NaN]) => forward([x, y]).map((degrees) => Number(degrees.toFixed(8)));
  } catch {
    // The library's own words for it are for programmers.
    throw refusal;
  }
}

/** Older programs write Windows' code page, and no .cpg to say so. */
function rowsOf({ dbf, cpg }: Shapefile): Record<string, unknown>[] {
  if (!dbf) return [];
  const stated = textOf(cpg).replace(/^8859-?/, 'iso-8859-');
  const rows = parseDbf(dbf, stated);
  return !stated && JSON.stringify(rows).includes('\ufffd') ? parseDbf(dbf, 'windows-1252') : rows;
}

function readLayer(layer: Shapefile): Place[] {
  const { shp, prj } = layer;
  // The parser stops without a word where the bytes do. The header counts in pairs of them.
  if (new DataView(shp.buffer, shp.byteOffset).getUint32(24) * 2 > shp.length) throw unreadable('damaged');
  const toDegrees = textOf(prj) ? projection(textOf(prj)) : undefined;
  const inDegrees = ([x = NaN, y = NaN]: Position) => {
    if (!(Math.abs(x) <= 180.0001 && Math.abs(y) <= 90)) throw unreadable('no-projection');
    return [x, y];
  };
  const rows = rowsOf(layer);
  const features = parseShp(shp).map((geometry, at) => ({
    geometry: shapesIn(geometry).map((shape) => moved(shape, toDegrees ?? inDegrees))[0] ?? null,
    properties: rows[at] ?? null,
  }));
  return namedFeatures(features).flatMap(toPlace);
}

export function placesInShapefile(layer: Shapefile): Place[] {
  try {
    return readLayer(layer);
  } catch (error) {
    throw error instanceof FarmError ? error : unreadable('damaged');
  }
}
