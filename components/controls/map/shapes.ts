import { msg, str } from '@lit/localize';
import { wktToGeoJSON } from 'betterknown';
import type { Geometry as GeoJson, Position } from 'geojson';
import type Geometry from 'ol/geom/Geometry.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import { fromLonLat, toLonLat } from 'ol/proj.js';
import { LIMITS } from '../../../core/index.js';
import { getLocale } from '../../base/locale.js';

/** Takes a geometry apart into single points, lines and areas on the map's plane. It throws an error for users. */
export function readShapes(wkt: string): Geometry[] {
  const unreadable = () => new Error(msg('This geometry cannot be shown: it is not WKT in longitude and latitude.'));
  let points = 0;
  const place = ([x = NaN, y = NaN]: Position) => {
    if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90)) throw unreadable();
    if (++points <= LIMITS.geometryPoints) return fromLonLat([x, y]);
    throw new Error(msg(str`A geometry can have at most ${LIMITS.geometryPoints.toLocaleString(getLocale())} points.`));
  };
  const point = (position: Position) => new Point(place(position));
  const line = (positions: Position[]) => new LineString(positions.map(place));
  const area = (rings: Position[][]) => new Polygon(rings.map((ring) => ring.map(place)));
  const split = (geometry: GeoJson | null): Geometry[] => {
    switch (geometry?.type) {
      case undefined:
        return [];
      case 'GeometryCollection':
        return geometry.geometries.flatMap(split);
      case 'Point':
        return [point(geometry.coordinates)];
      case 'MultiPoint':
        return geometry.coordinates.map(point);
      case 'LineString':
        return [line(geometry.coordinates)];
      case 'MultiLineString':
        return geometry.coordinates.map(line);
      case 'Polygon':
        return [area(geometry.coordinates)];
      case 'MultiPolygon':
        return geometry.coordinates.map(area);
    }
  };
  let parsed: GeoJson | null;
  try {
    parsed = wkt.trim() ? wktToGeoJSON(wkt.trim()) : null;
  } catch {
    throw unreadable();
  }
  if (!parsed && wkt.trim() && !/EMPTY\s*$/i.test(wkt)) throw unreadable();
  return split(parsed);
}

/** Eight decimals are a millimetre. Several shapes make a collection, as they do on farmOS's own map. */
export function writeShapes(shapes: readonly Geometry[]): string {
  const figure = (value: number) =>
    value
      .toFixed(8)
      .replace(/\.?0+$/, '')
      .replace(/^-0$/, '0');
  const list = (points: number[][]) => `(${points.map((at) => toLonLat(at).map(figure).join(' ')).join(', ')})`;
  const parts = shapes.map((shape) => {
    if (shape instanceof Point) return `POINT ${list([shape.getCoordinates()])}`;
    if (shape instanceof LineString) return `LINESTRING ${list(shape.getCoordinates())}`;
    return `POLYGON (${(shape as Polygon).getCoordinates().map(list).join(', ')})`;
  });
  return parts.length > 1 ? `GEOMETRYCOLLECTION (${parts.join(', ')})` : (parts[0] ?? '');
}

/** Copies of a shape's corners, by line or ring. A ring's closing corner is not repeated. */
export function cornersOf(shape: unknown): number[][][] {
  if (shape instanceof Polygon) return shape.getCoordinates().map((ring) => ring.slice(0, -1));
  if (shape instanceof LineString) return [shape.getCoordinates()];
  return shape instanceof Point ? [[shape.getCoordinates()]] : [];
}
