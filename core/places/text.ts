import { wktToGeoJSON } from 'betterknown';
import type { Feature, GeoJSON } from 'geojson';
import { FarmError } from '../model/errors.js';
import { readCoordinates } from './coordinates.js';
import { namedFeatures } from './features.js';
import { toPlace } from './geometry.js';
import type { Found, Place } from './types.js';
import { unreadable } from './unreadable.js';
import { fromXml } from './xml.js';

/**
 * The EPSG codes of degrees that lie within about two metres of WGS 84: its own, and those of NAD83, ETRS89, GDA, NZGD2000,
 * SIRGAS, RGF93, SWEREF99, JGD, Hartebeesthoek94 and CGCS2000.
 */
const LIKE_WGS84 =
  /(^|\D)(4326|4979|4269|4617|6318|4258|4283|7844|4167|4674|4171|4619|4612|6668|4148|4490)$|CRS:?8[34]h?$/i;

function checkSystem(system: unknown): void {
  if (system && !LIKE_WGS84.test(String(system))) throw unreadable('not-degrees', String(system));
}

function featuresIn(json: GeoJSON | GeoJSON[]): Pick<Feature, 'geometry' | 'properties'>[] {
  if (Array.isArray(json)) return json.flatMap(featuresIn);
  const { crs } = json as { crs?: { properties?: { name?: string; code?: number } } };
  checkSystem(crs?.properties?.name ?? crs?.properties?.code);
  if (!json.type) throw unreadable('not-a-place');
  if (json.type === 'FeatureCollection') return featuresIn(json.features);
  return [json.type === 'Feature' ? json : { geometry: json, properties: null }];
}

/** Takes out heights and measures, which many programs write without saying so. */
function flatWkt(wkt: string): string {
  return wkt
    .replace(/ ?(?:ZM|Z|M) ?(?=\()/g, '')
    .replace(/\(([^()]*)\)/g, (_, list: string, at: number, all: string) => {
      const positions = list.split(',').map((position) => position.trim().split(' '));
      const size = positions[0]!.length;
      const isOdd =
        size < 2 || size > 4 || positions.some((it) => it.length !== size || it.some((n) => Number.isNaN(+n)));
      if (isOdd || (positions.length > 1 && /\bPOINT ?$/.test(all.slice(Math.max(0, at - 7), at)))) {
        throw unreadable('not-a-place');
      }
      return `(${positions.map(([x, y]) => `${x} ${y}`)})`;
    });
}

function fromWkt(text: string): Found {
  const [, srid, wkt = ''] = /^(?:SRID=(\d+); *)?([^]*)$/i.exec(text) ?? [];
  checkSystem(srid);
  // The parser stops at the first geometry's end, and would drop what follows it.
  let depth = 0;
  for (const { 0: bracket, index } of wkt.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (!depth && index < wkt.length - 1) throw unreadable('not-a-place');
  }
  if (depth) throw unreadable('not-a-place');
  return { geometry: wktToGeoJSON(flatWkt(wkt.toUpperCase().replace(/\s+/g, ' '))) };
}

const isJson = (text: string) => /^(\[\s*)?\{/.test(text);

function parse(text: string): Found[] {
  if (text.startsWith('<')) return fromXml(text);
  if (isJson(text)) return namedFeatures(featuresIn(JSON.parse(text)));
  // "41,15" is one number to half the world.
  if (/^[+-]?\d+,\d+(,\d+)?$/.test(text)) throw unreadable('not-a-place');
  const coordinates = readCoordinates(text);
  return [coordinates ? { geometry: { type: 'Point', coordinates } } : fromWkt(text)];
}

/** The places in WKT, GeoJSON, KML, GPX or `lat, lon`. There may be none. */
export function placesInText(given: string): Place[] {
  const text = given.trim();
  try {
    return text ? parse(text).flatMap(toPlace) : [];
  } catch (error) {
    // The parsers' own errors mean nothing to a farmer.
    if (error instanceof FarmError) throw error;
    throw unreadable(isJson(text) ? 'broken-json' : text.startsWith('<') ? 'broken-xml' : 'not-a-place');
  }
}
