import { htmlToText } from '../../core/index.js';
import { pointOf, type Point } from './coordinates.js';

export type Fact = 'brand' | 'sku' | 'gtin' | 'price' | 'starts' | 'ends' | 'venue' | 'organizer';

/** The product or event that a page is about. */
export interface Subject {
  readonly kind: 'product' | 'event';
  readonly name: string;
  readonly facts: Partial<Record<Fact, string>>;
}

type Thing = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 6;
const isThing = (value: unknown): value is Thing => typeof value === 'object' && value !== null;
const first = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);
const at = (value: unknown, key: string): unknown => (isThing(first(value)) ? (first(value) as Thing)[key] : undefined);

function text(value: unknown): string {
  const plain = isThing(first(value)) ? (at(value, 'name') ?? at(value, '@value')) : first(value);
  if (typeof plain !== 'string' && typeof plain !== 'number') return '';
  return htmlToText(String(plain).slice(0, 1000)).replace(/\s+/g, ' ').slice(0, 255);
}

/** The things that a page says it is about. Related products and list items lie deeper, and are left there. */
function topics(value: unknown, depth = 0): Thing[] {
  if (!isThing(value) || depth > MAX_DEPTH) return [];
  const parts = Array.isArray(value) ? value : [value['@graph'], value.mainEntity];
  return [...(Array.isArray(value) ? [] : [value]), ...parts.flatMap((part) => topics(part, depth + 1))];
}

const isA = (thing: Thing, type: RegExp) => [thing['@type']].flat().some((name) => type.test(text(name)));
const joined = (parts: unknown[], separator: string) => [...new Set(parts.map(text))].filter(Boolean).join(separator);

function price(offer: unknown): string {
  const from = at(offer, 'price') === undefined ? (at(offer, 'priceSpecification') ?? offer) : offer;
  const amount = text(at(from, 'price')) || joined([at(from, 'lowPrice'), at(from, 'highPrice')], '–');
  return amount && joined([amount, at(from, 'priceCurrency')], ' ');
}

function venue(place: unknown): string {
  const address = at(place, 'address');
  return joined([place, address, at(address, 'streetAddress'), at(address, 'addressLocality')], ', ');
}

function describe(thing: Thing): Subject | undefined {
  const name = text(thing.name);
  const subject = (kind: Subject['kind'], facts: Subject['facts']) =>
    name ? { kind, name, facts: Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact)) } : undefined;
  if (isA(thing, /(?:^|[/:])(?:Individual)?Product(?:Group|Model)?$/)) {
    return subject('product', {
      brand: text(thing.brand ?? thing.manufacturer),
      sku: text(thing.sku ?? thing.mpn),
      gtin: text(thing.gtin ?? thing.gtin13 ?? thing.gtin12 ?? thing.gtin14 ?? thing.gtin8),
      price: price(thing.offers),
    });
  }
  if (!isA(thing, /(?:Event|Festival)$/)) return undefined;
  return subject('event', {
    starts: text(thing.startDate),
    ends: text(thing.endDate),
    venue: venue(thing.location),
    organizer: text(thing.organizer),
    price: price(thing.offers),
  });
}

/** A page that lists several products or events is about none of them, unless its title names one. */
export function subjectOf(things: readonly unknown[], title: string): Subject | undefined {
  const subjects = topics(things).flatMap((thing) => describe(thing) ?? []);
  const alone = new Set(subjects.map(({ name }) => name)).size === 1;
  return alone ? subjects[0] : subjects.find(({ name }) => title.includes(name));
}

/** The place that the page is about. A shop's or publisher's own address, on every page of its site, is not that. */
export function pointInThings(things: readonly unknown[]): Point | undefined {
  const all = topics(things);
  const subjects = all.filter(describe);
  const places = subjects.length
    ? subjects.map((thing) => thing.location)
    : all.flatMap((thing) => [thing.contentLocation, isA(thing, /Organization$|Store$/) ? undefined : thing]);
  const points = places
    .map((place) => at(place, 'geo') ?? place)
    .flatMap((geo) => pointOf(at(geo, 'latitude'), at(geo, 'longitude')) ?? []);
  return new Set(points.map((point) => JSON.stringify(point))).size === 1 ? points[0] : undefined;
}
