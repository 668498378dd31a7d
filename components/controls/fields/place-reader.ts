import { msg, str } from '@lit/localize';
import { gpx, kml } from '@tmcw/togeojson';
import { geoJSONToWkt, wktToGeoJSON } from 'betterknown';
import type { GeoJSON, Geometry, Position } from 'geojson';
import { LIMITS } from '../../../core/index.js';
import { fileText } from '../../base/file-text.js';
import { readCoordinates } from './coordinates.js';
import { inertDocument } from './inert-document.js';

export interface Place {
  readonly wkt: string;
  /** What was understood, in words. */
  readonly summary: string;
}

type Shape = Exclude<Geometry, { type: 'GeometryCollection' }>;

/** How many lists lie around each position. */
const DEPTHS = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 };

class PlaceError extends Error {}

const unreadable = () =>
  new PlaceError(
    msg('This is not a place. Give latitude and longitude, like 41.15, -73.05, or WKT, GeoJSON, KML or GPX.'),
  );
const notDegrees = () =>
  new PlaceError(msg('These are not degrees of latitude (-90 to 90) and longitude (-180 to 180) in WGS 84.'));

function fromXml(text: string): GeoJSON {
  const xml = inertDocument(text, 'text/xml');
  if (xml.querySelector('parsererror')) throw new PlaceError(msg('This KML or GPX is broken or cut short.'));
  return (xml.documentElement.localName === 'gpx' ? gpx(xml) : kml(xml)) as GeoJSON;
}

function fromWkt(text: string): Geometry | null {
  const [, srid = '4326', wkt = ''] = /^(?:SRID=(\d+); *)?([^]*)$/i.exec(text) ?? [];
  if (srid !== '4326') throw notDegrees();
  // The parser stops at the first geometry's end, and would drop what follows it.
  let depth = 0;
  for (const { 0: bracket, index } of wkt.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (!depth && index < wkt.length - 1) throw unreadable();
  }
  if (depth) throw unreadable();
  return wktToGeoJSON(wkt.toUpperCase().replace(/\s+/g, ' '));
}

function parse(text: string): GeoJSON | null {
  if (text.startsWith('<')) return fromXml(text);
  if (text.startsWith('{')) {
    const json = JSON.parse(text);
    const system = json.crs?.properties?.name;
    if (system && !/CRS84|4326/.test(system)) throw notDegrees();
    return json;
  }
  // "41,15" is one number to half the world.
  if (/^[+-]?\d+,\d+(,\d+)?$/.test(text)) throw unreadable();
  const coordinates = readCoordinates(text);
  return coordinates ? { type: 'Point', coordinates } : fromWkt(text);
}

function shapesIn(json: GeoJSON | null): Shape[] {
  if (!json) return [];
  if (json.type === 'FeatureCollection') return json.features.flatMap(shapesIn);
  if (json.type === 'Feature') return shapesIn(json.geometry);
  if (json.type === 'GeometryCollection') return json.geometries.flatMap(shapesIn);
  return json.coordinates.length ? [json] : [];
}

/** The shape without heights, which farmOS drops, and with its rings closed. */
function cleaned({ type, coordinates }: Shape, count: () => void): Shape {
  const clean = (list: unknown[], depth: number): unknown[] => {
    if (!depth) {
      // Exports from spreadsheets put the figures in quotes.
      const [lon, lat] = list.map((it) => (typeof it === 'string' && /^-?[\d.]+$/.test(it) ? Number(it) : it));
      if (typeof lon !== 'number' || typeof lat !== 'number') throw new TypeError('A position is two numbers.');
      if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) throw notDegrees();
      count();
      // Next to zero a number would be written with an exponent.
      return [lon, lat].map((degrees) => (Math.abs(degrees) < 1e-6 ? 0 : degrees));
    }
    const items = list.map((item) => clean(item as unknown[], depth - 1)) as Position[];
    if (depth > 1 || type === 'MultiPoint') return items;
    const isRing = type.endsWith('Polygon');
    if (isRing && `${items[0]}` !== `${items.at(-1)}`) items.push(items[0] as Position);
    if (items.length < (isRing ? 4 : 2)) throw new PlaceError(msg('A line needs two points, and an area three.'));
    return items;
  };
  if (!Object.hasOwn(DEPTHS, type)) throw new TypeError('No such kind of geometry.');
  return { type, coordinates: clean(coordinates, DEPTHS[type]) } as Shape;
}

function summarize([first, ...others]: Shape[], points: number): string {
  if (first?.type === 'Point' && !others.length) {
    const [lon = 0, lat = 0] = first.coordinates;
    const angle = (degrees: number, sides: string) => `${+Math.abs(degrees).toFixed(5)}° ${sides[+(degrees < 0)]}`;
    return `${angle(lat, 'NS')}, ${angle(lon, 'EW')}`;
  }
  if (others.length || first?.type.startsWith('Multi')) return msg(str`Shapes with ${points} points`);
  return first?.type === 'Polygon' ? msg('An area') : msg(str`A line of ${points} points`);
}

/** Reads WKT, GeoJSON, KML, GPX or `lat, lon`. Throws an error that says what is wrong. */
export function readPlace(text: string): Place {
  let points = 0;
  const count = () => {
    if (++points > LIMITS.geometryPoints) {
      throw new PlaceError(msg('A geometry may have at most 100,000 points. Simplify this one.'));
    }
  };
  try {
    const geometries = shapesIn(parse(text.trim())).map((shape) => cleaned(shape, count));
    const [first, second] = geometries;
    if (!first) throw new PlaceError(msg('There is no point, line or area in this.'));
    const wkt = geoJSONToWkt(second ? { type: 'GeometryCollection', geometries } : first);
    return { wkt, summary: summarize(geometries, points) };
  } catch (error) {
    // The parsers' own errors mean nothing to a farmer.
    if (error instanceof PlaceError) throw error;
    throw /^\s*\{/.test(text) ? new PlaceError(msg('This GeoJSON is broken or cut short.')) : unreadable();
  }
}

export async function readPlaceFile(file: Blob): Promise<Place> {
  if (file.size > LIMITS.attachmentBytes) throw new PlaceError(msg('A file may be at most 100 MB.'));
  // Only names and descriptions depend on a legacy code page, and those are not kept.
  const { text } = await fileText(file);
  if (text.startsWith('PK')) throw new PlaceError(msg('This is a zip file, such as KMZ. Unpack it, and open the KML.'));
  return readPlace(text);
}
