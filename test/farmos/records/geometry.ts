import { wktToGeoJSON } from 'betterknown';
import type { Geometry, Position } from 'geojson';

type Nested = Position | Nested[];

export function parseWkt(wkt: string): Geometry | undefined {
  try {
    return wktToGeoJSON(wkt) ?? undefined;
  } catch {
    return undefined;
  }
}

const isPosition = (nested: Nested): nested is Position => typeof nested[0] === 'number';
const partsOf = (shape: Geometry): Exclude<Geometry, { type: 'GeometryCollection' }>[] =>
  shape.type === 'GeometryCollection' ? shape.geometries.flatMap(partsOf) : [shape];
const positionsOf = (nested: Nested): Position[] => (isPosition(nested) ? [nested] : nested.flatMap(positionsOf));
const spell = (nested: Nested): string => (isPosition(nested) ? nested.join(' ') : `(${nested.map(spell).join(', ')})`);
const toWkt = (type: string, nested: Nested) =>
  `${type.toUpperCase()} ${spell(isPosition(nested) ? [nested] : nested)}`;

/** Joins shapes into one, respelled the way farmOS writes WKT. */
export function combineWkt(shapes: string[]): string | undefined {
  const parts = shapes
    .flatMap((wkt) => parseWkt(wkt) ?? [])
    .flatMap(partsOf)
    .flatMap(({ type, coordinates }) =>
      ((type.startsWith('Multi') ? coordinates : [coordinates]) as Nested[]).map((nested) => ({
        type: type.replace('Multi', ''),
        nested,
      })),
    );
  const spelled = parts.map(({ type, nested }) => toWkt(type, nested));
  return spelled.length > 1 ? `GEOMETRYCOLLECTION (${spelled.join(',')})` : spelled[0];
}

function geohash(lon: number, lat: number, length: number) {
  let hash = '';
  const at = [(lon + 180) / 360, (lat + 90) / 180];
  for (let bit = 0, digit = 0; hash.length < length; bit++) {
    const doubled = (at[bit % 2] ?? 0) * 2;
    const upper = doubled >= 1 ? 1 : 0;
    at[bit % 2] = doubled - upper;
    digit = (digit * 2 + upper) % 32;
    if (bit % 5 === 4) hash += '0123456789bcdefghjkmnpqrstuvwxyz'[digit];
  }
  return hash;
}

/** A geometry field as it is answered. The middle of the bounds stands in for the centroid. */
export function describeWkt(value: string) {
  const shape = parseWkt(value);
  const positions = shape ? partsOf(shape).flatMap(({ coordinates }) => positionsOf(coordinates)) : [];
  const bound = (axis: number, pick: (a: number, b: number) => number) =>
    positions.length ? positions.map((position) => position[axis] ?? 0).reduce((a, b) => pick(a, b)) : 0;
  const [left, right, bottom, top] = [bound(0, Math.min), bound(0, Math.max), bound(1, Math.min), bound(1, Math.max)];
  const [lon, lat] = [(left + right) / 2, (bottom + top) / 2];
  const hash = geohash(lon, lat, shape?.type === 'Point' ? 6 : 3);
  return {
    value,
    geo_type: shape?.type ?? null,
    lat,
    lon,
    left,
    top,
    right,
    bottom,
    geohash: hash,
    latlon: `${lat},${lon}`,
  };
}
