export interface Point {
  readonly latitude: number;
  readonly longitude: number;
}

const DEGREES = String.raw`([-+]?\d{1,3}(?:\.\d+)?)`;
const PAIR = new RegExp(String.raw`^(?:loc:)?\s*${DEGREES}\s*[,;~ ]\s*${DEGREES}(?![\d.°])`);

function degrees(value: unknown): number {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  return /^[-+]?\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** 0, 0 is what a site prints when nobody filled the place in. */
export function pointOf(north: unknown, east: unknown): Point | undefined {
  const [latitude, longitude] = [degrees(north), degrees(east)];
  const valid = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude || longitude);
  return valid ? { latitude, longitude } : undefined;
}

function matched(text: string | null | undefined, pattern: string | RegExp = PAIR): Point | undefined {
  const [, north, east] = new RegExp(pattern).exec(text ?? '') ?? [];
  return pointOf(north, east);
}

const swapped = (pair: string | null): Point | undefined => matched(pair?.split(',').reverse().join(','));

/** The place that a map's address shows. A pin comes before the middle of the view. */
export function pointInAddress(address: string): Point | undefined {
  if (!URL.canParse(address)) return undefined;
  const { protocol, hostname, pathname, hash, searchParams } = new URL(address);
  const path = pathname.replace(/%2C/gi, ',').replace(/\+|%20/g, '');
  const param = (name: string) => searchParams.get(name);
  if (protocol === 'geo:') return matched(path) ?? matched(param('q'));
  if (/(^|\.)yandex\./.test(hostname)) return swapped(param('pt') ?? param('ll'));
  const named =
    pointOf(param('mlat'), param('mlon')) ??
    pointOf(param('lat') ?? param('latitude'), param('lon') ?? param('lng') ?? param('longitude')) ??
    matched(hash, `map=[\\d.]+/${DEGREES}/${DEGREES}`);
  // Elsewhere two numbers in a search or a path can be anything.
  const known = /(^|\.)(google\.[a-z.]+|apple\.com|bing\.com|openstreetmap\.org|waze\.com|here\.com)$/.test(hostname);
  if (named || !known || !/map|earth|waze|wego/.test(hostname + pathname)) return named;
  return (
    matched(path, `!3d${DEGREES}!4d${DEGREES}`) ??
    ['coordinate', 'q', 'query', 'destination'].map((name) => matched(param(name))).find(Boolean) ??
    matched(path, `/(?:place|search)/${DEGREES},${DEGREES}`) ??
    matched(path, `/@${DEGREES},${DEGREES}`) ??
    ['ll', 'center', 'cp', 'map'].map((name) => matched(param(name))).find(Boolean)
  );
}

export const pointInMeta = (meta: Readonly<Record<string, string>>): Point | undefined =>
  matched(meta['geo.position']) ??
  matched(meta.icbm) ??
  pointOf(meta['place:location:latitude'], meta['place:location:longitude']) ??
  pointOf(meta['og:latitude'], meta['og:longitude']);

const fixed = (value: number) => value.toFixed(7).replace(/\.?0+$/, '');

export const toWkt = ({ latitude, longitude }: Point): string => `POINT (${fixed(longitude)} ${fixed(latitude)})`;
