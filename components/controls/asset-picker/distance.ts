import { wktToGeoJSON } from 'betterknown';
import type { Geometry, Position } from 'geojson';
import { logError } from '../../../core/model/index.js';

export interface Fix {
  readonly latitude: number;
  readonly longitude: number;
  /** Metres. */
  readonly accuracy: number;
}

export interface Nearness {
  /** Metres to the nearest edge; 0 inside an area. */
  readonly distance: number;
  /** The length of the outline, by which a bed comes before the field around it. */
  readonly extent: number;
}

type Point = readonly [number, number];

const METRES_PER_DEGREE = 111_195;

function pathsOf(geometry: Geometry): { rings: Position[][]; closed: boolean }[] {
  switch (geometry.type) {
    case 'GeometryCollection':
      return geometry.geometries.flatMap(pathsOf);
    case 'MultiPolygon':
      return geometry.coordinates.map((rings) => ({ rings, closed: true }));
    case 'Polygon':
    case 'MultiLineString':
      return [{ rings: geometry.coordinates, closed: geometry.type === 'Polygon' }];
    case 'LineString':
      return [{ rings: [geometry.coordinates], closed: false }];
    case 'MultiPoint':
      return [{ rings: geometry.coordinates.map((point) => [point]), closed: false }];
    case 'Point':
      return [{ rings: [[geometry.coordinates]], closed: false }];
  }
}

/** How far a geometry is from the user, on a flat map around them. Undefined if it cannot be read. */
export function nearness(wkt: string, { latitude, longitude }: Fix): Nearness | undefined {
  let geometry: Geometry | null;
  try {
    geometry = wktToGeoJSON(wkt);
  } catch (error) {
    logError('Reading an asset’s geometry', error);
    return undefined;
  }
  const project = ([x = NaN, y = NaN]: Position): Point => [
    (((x - longitude + 540) % 360) - 180) * METRES_PER_DEGREE * Math.cos((latitude * Math.PI) / 180),
    (y - latitude) * METRES_PER_DEGREE,
  ];
  let distance = Infinity;
  let extent = 0;
  for (const { rings, closed } of geometry ? pathsOf(geometry) : []) {
    let inside = false;
    for (const ring of rings) {
      ring.map(project).forEach(([x, y], at, points) => {
        const [nextX, nextY] = points[at + 1] ?? [x, y];
        const [dx, dy] = [nextX - x, nextY - y];
        const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)));
        distance = Math.min(distance, Math.hypot(x + along * dx, y + along * dy));
        extent += Math.hypot(dx, dy);
        if (y > 0 !== nextY > 0 && x - (y * dx) / dy > 0) inside = !inside;
      });
    }
    if (closed && inside) distance = 0;
  }
  return Number.isFinite(distance) ? { distance, extent } : undefined;
}

/** How far beyond the fix's own uncertainty something still counts as near. */
const WITHIN_REACH = 100;

/** What may be within reach, nearest first. Of the areas that the user stands in, the smallest comes first. */
export function rankNearby<T>(items: readonly T[], wktOf: (item: T) => string | undefined, fix: Fix) {
  return items
    .flatMap((item) => {
      const wkt = wktOf(item);
      const near = wkt ? nearness(wkt, fix) : undefined;
      return near && near.distance <= fix.accuracy + WITHIN_REACH ? { item, ...near } : [];
    })
    .sort((a, b) => a.distance - b.distance || a.extent - b.extent);
}
