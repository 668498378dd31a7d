import { ValidationError } from '../model/errors.js';

const CAUSES = {
  'not-a-place':
    'This is not a place. Give latitude and longitude, like 41.15, -73.05, or WKT, GeoJSON, KML, GPX or a zipped shapefile.',
  'no-shapes': 'There is no point, line or area in this.',
  'not-degrees': 'These are not degrees of latitude (-90 to 90) and longitude (-180 to 180) in WGS 84.',
  'too-few-points': 'A line needs two points, and an area three.',
  'broken-xml': 'This KML or GPX is broken or cut short.',
  'broken-json': 'This GeoJSON is broken or cut short.',
  'bad-coordinates': 'Some coordinates are not a longitude and a latitude.',
  'decimal-commas':
    'The coordinates have decimal commas, which cannot be told from the commas between them. Export the file with decimal points.',
  'only-a-link': 'This KML only links to another file. Download that file, and open it here.',
  damaged: 'This file is damaged or cut short. Download or export it again.',
  'no-projection': 'This shapefile does not say where on earth it is. Open a zip that has its .prj file too.',
  'unknown-projection': 'This coordinate system cannot be converted exactly. Export the file in WGS 84 (EPSG:4326).',
};

export type PlaceFault = keyof typeof CAUSES;

/**
 * The error's issue has the cause as its field, so that a form can word it in its own language. The message
 * ends with the detail in square brackets: the place, link or coordinate system that it is about.
 */
export function unreadable(cause: PlaceFault, detail?: string): ValidationError {
  const message = detail ? `${CAUSES[cause]} [${detail.slice(0, 200)}]` : CAUSES[cause];
  return new ValidationError(message, [{ field: cause, message }]);
}
