import { geoJSONToWkt } from 'betterknown';
import type { Geometry, Position } from 'geojson';
import { LimitError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import type { Found, Place } from './types.js';
import { unreadable } from './unreadable.js';

export type Shape = Exclude<Geometry, { type: 'GeometryCollection' }>;

/** How many lists lie around each position. */
const DEPTHS = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 };

export const tooManyPoints = (): LimitError =>
  new LimitError('A geometry may have at most 100,000 points. Simplify this one.', 'geometryPoints');

export function shapesIn(geometry: Geometry | null | undefined): Shape[] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(shapesIn);
  return geometry && geometry.coordinates.length ? [geometry] : [];
}

/** The shape with each position changed. */
export function moved({ type, coordinates }: Shape, move: (position: Position) => Position): Shape {
  const walk = (list: unknown[], depth: number): unknown[] =>
    depth ? list.map((item) => walk(item as unknown[], depth - 1)) : move(list as Position);
  if (!Object.hasOwn(DEPTHS, type)) throw new TypeError('No such kind of geometry.');
  return { type, coordinates: walk(coordinates, DEPTHS[type]) } as Shape;
}

/** Closes the shape's rings, and refuses a line or ring with too few points. */
function closePaths({ type, coordinates }: Shape, name?: string): void {
  if (type.endsWith('Point')) return;
  const isRing = type.endsWith('Polygon');
  for (const path of [coordinates].flat(DEPTHS[type] - 1) as Position[][]) {
    if (isRing && `${path[0]}` !== `${path.at(-1)}`) path.push(path[0] as Position);
    if (path.length < (isRing ? 4 : 2)) throw unreadable('too-few-points', name);
  }
}

/** Checks a place, and writes it without heights, which farmOS drops. One with no shape gives nothing. */
export function toPlace({ name, geometry }: Found): Place[] {
  let points = 0;
  const check = (position: unknown[]): Position => {
    // Exports from spreadsheets put the figures in quotes.
    const [lon, lat] = position.map((it) => (typeof it === 'string' && /^-?[\d.]+$/.test(it) ? Number(it) : it));
    if (typeof lon !== 'number' || typeof lat !== 'number') throw new TypeError('A position is two numbers.');
    if (!(Math.abs(lon) <= 180.0001 && Math.abs(lat) <= 90)) throw unreadable('not-degrees', name);
    if (++points > LIMITS.geometryPoints) throw tooManyPoints();
    // Next to zero a number would be written with an exponent. At the date line, rounding may step over it.
    return [lon, lat].map((degrees) => (Math.abs(degrees) < 1e-6 ? 0 : Math.max(-180, Math.min(180, degrees))));
  };
  const geometries = shapesIn(geometry).map((shape) => moved(shape, check));
  for (const shape of geometries) closePaths(shape, name);
  const [first, second] = geometries;
  if (!first) return [];
  return [{ ...(name && { name }), wkt: geoJSONToWkt(second ? { type: 'GeometryCollection', geometries } : first) }];
}
