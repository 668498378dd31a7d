import { msg, str } from '@lit/localize';
import type { ErrorInfo } from '../../../core/index.js';
import type { PlaceFault } from '../../../core/places/index.js';
import { errorText } from '../../base/locale.js';

const FAULTS: Record<PlaceFault | 'readBytes', () => string> = {
  'not-a-place': () =>
    msg(
      'This is not a place. Give latitude and longitude, like 41.15, -73.05, or WKT, GeoJSON, KML, GPX or a zipped shapefile.',
    ),
  'no-shapes': () => msg('There is no point, line or area in this.'),
  'not-degrees': () => msg('These are not degrees of latitude (-90 to 90) and longitude (-180 to 180) in WGS 84.'),
  'too-few-points': () => msg('A line needs two points, and an area three.'),
  'broken-xml': () => msg('This KML or GPX is broken or cut short.'),
  'broken-json': () => msg('This GeoJSON is broken or cut short.'),
  'bad-coordinates': () => msg('Some coordinates are not a longitude and a latitude.'),
  'decimal-commas': () =>
    msg(
      'The coordinates have decimal commas, which cannot be told from the commas between them. Export the file with decimal points.',
    ),
  'only-a-link': () => msg('This KML only links to another file. Download that file, and open it here.'),
  damaged: () => msg('This file is damaged or cut short. Download or export it again.'),
  'no-projection': () =>
    msg('This shapefile does not say where on earth it is. Open a zip that has its .prj file too.'),
  'unknown-projection': () =>
    msg('This coordinate system cannot be converted exactly. Export the file in WGS 84 (EPSG:4326).'),
  readBytes: () => msg('A file may be at most 100 MB.'),
};

/** Why a source has no places, in the user's language. */
export function faultText(error: unknown): string {
  const [{ field = '', message = '' } = {}] = (error as Partial<ErrorInfo>).issues ?? [];
  const words = FAULTS[field as PlaceFault]?.();
  return words ? words + (/ \[[^]*\]$/.exec(message)?.[0] ?? '') : errorText(error);
}

export const countPoints = (wkt: string): number => wkt.split(',').length;

/** What a geometry is, in words. */
export function summarize(wkt: string): string {
  const points = countPoints(wkt);
  const [, lon, lat] = /^POINT \((\S+) (\S+)\)$/.exec(wkt) ?? [];
  if (lon && lat) {
    const angle = (degrees: number, sides: string) => `${+Math.abs(degrees).toFixed(5)}° ${sides[+(degrees < 0)]}`;
    return `${angle(+lat, 'NS')}, ${angle(+lon, 'EW')}`;
  }
  if (wkt.startsWith('POLYGON')) return msg('An area');
  return wkt.startsWith('LINESTRING') ? msg(str`A line of ${points} points`) : msg(str`Shapes with ${points} points`);
}
