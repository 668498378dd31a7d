// The converter passes over whatever it cannot read, so each coordinate is checked and tidied before it gets there.
import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import { namedFeatures } from './features.js';
import type { Found } from './types.js';
import { unreadable } from './unreadable.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const FEWEST_POINTS: Record<string, number> = { LineString: 2, LinearRing: 3 };

const all = (root: Document | Element, ...tags: string[]): Element[] =>
  tags.flatMap((tag) => [...root.getElementsByTagName(tag)]);

/** Elements lose their prefixes, and an attribute's prefix needs no declaring. */
function parse(text: string): Document {
  const prefixes = [...text.matchAll(/\s([a-z][\w.-]{0,30}):[\w.-]{1,40}\s?=/gi)].map(([, prefix]) => prefix);
  const xmlns = Object.fromEntries(
    prefixes.filter((it) => !/^xml/.test(it!)).map((prefix) => [prefix, `urn:${prefix}`]),
  );
  // What the parser can get past, such as a bare & in a name, is no reason to refuse the file.
  const parser = new DOMParser({ xmlns, locator: false, onError: () => {} });
  return parser.parseFromString(text.replace(/(<\/?)[\w.-]+:(?=\w)/g, '$1'), 'text/xml');
}

/** KML wants `lon,lat,height` with spaces only between points. Programs and people also put them after the commas. */
function pointsIn(text: string, name?: string): string[][] {
  const split = (list: string) => list.split(/\s+/).map((point) => point.replace(/,$/, '').split(','));
  const fits = (points: string[][]) =>
    points.every((point) => point.length > 1 && point.length < 4 && point.every((figure) => NUMBER.test(figure)));
  const closed = split(text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ','));
  if (fits(closed)) return closed;
  if (!text.includes('.')) {
    throw unreadable(closed.some((point) => point.length > 3) ? 'decimal-commas' : 'bad-coordinates', name);
  }
  // Commas between the points too. Where no space marks those, heights of zero do.
  const byHeights = text.replace(/\s/g, '').replace(/([^,]+,[^,]+,0(?:\.0*)?),(?=.)/gy, '$1 ');
  const points = [text, byHeights].map(split).find(fits);
  if (!points) throw unreadable('bad-coordinates', name);
  return points;
}

function tidyPlacemark(placemark: Element): void {
  const name = all(placemark, 'name')[0]?.textContent?.trim();
  for (const list of all(placemark, 'coordinates')) {
    const text = list.textContent?.trim();
    if (!text) continue;
    const points = pointsIn(text, name);
    const kind = list.parentNode?.nodeName ?? '';
    if (kind === 'Point' && new Set(points.map(String)).size > 1) throw unreadable('bad-coordinates', name);
    const corners = kind === 'LinearRing' && `${points[0]}` === `${points.at(-1)}` ? points.length - 1 : points.length;
    if (corners < (FEWEST_POINTS[kind] ?? 1)) throw unreadable('too-few-points', name);
    list.textContent = (kind === 'Point' ? points.slice(0, 1) : points).join(' ');
  }
  for (const point of all(placemark, 'coord')) {
    const figures = (point.textContent ?? '').trim().split(/\s+/);
    // A track has an empty one where the device had no fix.
    if (!figures[0]) point.parentNode?.removeChild(point);
    else if (figures.length > 1) point.textContent = figures.map((figure) => plain(figure, name)).join(' ');
    else point.textContent = pointsIn(figures[0], name).flat().join(' ');
  }
  // The first ring is taken for the outer one.
  for (const outer of all(placemark, 'outerBoundaryIs')) {
    const { parentNode: polygon } = outer;
    if (polygon && polygon.firstChild !== outer) polygon.insertBefore(outer, polygon.firstChild);
  }
}

/** A figure that stands alone can have a decimal comma and still be read. */
function plain(figure: string, name?: string): string {
  const text = figure.trim().replace(',', '.');
  if (!NUMBER.test(text)) throw unreadable('bad-coordinates', name);
  return text;
}

function fromKml(xml: Document): Found[] {
  all(xml, 'Placemark').forEach(tidyPlacemark);
  // The outline of a picture or of a linked file's region is no place.
  const features = kml(xml as never).features.filter((it) => it.geometry && !it.properties?.['@geometry-type']);
  const [link] = all(xml, 'NetworkLink');
  if (link && !features.length) throw unreadable('only-a-link', all(link, 'href')[0]?.textContent?.trim());
  return namedFeatures(features);
}

function fromGpx(xml: Document): Found[] {
  for (const point of all(xml, 'wpt', 'rtept', 'trkpt')) {
    for (const side of ['lat', 'lon']) point.setAttribute(side, plain(point.getAttribute(side) ?? ''));
  }
  // The converter drops a track or route of one point, which is still a place.
  for (const path of all(xml, 'trk', 'rte')) {
    const [point, second] = all(path, 'trkpt', 'rtept');
    if (!point || second) continue;
    const waypoint = xml.documentElement!.appendChild(xml.createElement('wpt')) as Element;
    for (const side of ['lat', 'lon']) waypoint.setAttribute(side, point.getAttribute(side)!);
    for (const name of all(path, 'name').slice(0, 1)) waypoint.appendChild(name);
  }
  return gpx(xml as never).features.map(({ geometry, properties }) => ({ name: properties?.name?.trim(), geometry }));
}

/** Reads KML and GPX. */
export function fromXml(text: string): Found[] {
  const [root] = /<(?:\w+:)?(?:gpx|kml|Document|Folder|Placemark|NetworkLink|\w+Overlay)\b/.exec(text) ?? [];
  if (!root) throw unreadable('not-a-place');
  const xml = parse(text);
  return root.endsWith('gpx') ? fromGpx(xml) : fromKml(xml);
}
