import { htmlToText } from '../../core/index.js';
import type { Snapshot } from '../page/snapshot.js';
import { pointOf, type Point } from './coordinates.js';
import { offerOnShow, type Offer } from './offers.js';

export type Fact =
  'brand' | 'option' | 'sku' | 'gtin' | 'price' | 'unsurePrice' | 'starts' | 'ends' | 'venue' | 'organizer';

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
export function topics(value: unknown, depth = 0): Thing[] {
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

const gtinOf = (thing: unknown) => text(['', 13, 12, 14, 8].map((length) => at(thing, `gtin${length}`)).find(Boolean));

/** Each size's offer, whether the product lists them itself, under one summary, or as variants. */
function offersOf(product: Thing): Offer[] {
  const list = (value: unknown): Thing[] => [value].flat().filter(isThing).slice(0, 500);
  const variants = list(product.hasVariant);
  return (variants.length ? variants : [undefined]).flatMap((variant) =>
    list(variant?.offers ?? product.offers)
      .flatMap((offer) => (list(offer.offers).length ? list(offer.offers) : [offer]))
      .map((offer) => {
        const item = variant ?? offer.itemOffered;
        const own = (key: string) => text(offer[key]) || text(at(item, key));
        return {
          price: price(offer),
          name: own('name'),
          sku: own('sku'),
          gtin: gtinOf(offer) || gtinOf(item),
          url: own('url'),
        };
      })
      .filter((offer) => offer.price),
  );
}

function describe(thing: Thing, { shop, url = '' }: Partial<Snapshot> = {}): Subject | undefined {
  const name = text(thing.name);
  const subject = (kind: Subject['kind'], facts: Subject['facts']) =>
    name ? { kind, name, facts: Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact)) } : undefined;
  if (isA(thing, /(?:^|[/:])(?:Individual)?Product(?:Group|Model)?$/)) {
    const offers = offersOf(thing);
    const offer = offerOnShow(offers, shop, url);
    // The product's own numbers are often those of its first size.
    const own = (key: 'sku' | 'gtin', number: string) =>
      offer[key] || (offers.length > 1 && offers.some((other) => other[key] === number) ? '' : number);
    return subject('product', {
      brand: text(thing.brand ?? thing.manufacturer),
      option: offers.length > 1 && offer.name !== name ? offer.name : '',
      sku: own('sku', text(thing.sku ?? thing.mpn)),
      gtin: own('gtin', gtinOf(thing)),
      price: offer.price,
      unsurePrice: offer.unsurePrice,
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
export function subjectOf(things: readonly unknown[], title: string, page?: Partial<Snapshot>): Subject | undefined {
  const subjects = topics(things).flatMap((thing) => describe(thing, page) ?? []);
  const alone = new Set(subjects.map(({ name }) => name)).size === 1;
  return alone ? subjects[0] : subjects.find(({ name }) => title.includes(name));
}

/** The place that the page is about. A shop's or publisher's own address, on every page of its site, is not that. */
export function pointInThings(things: readonly unknown[]): Point | undefined {
  const all = topics(things);
  const subjects = all.filter((thing) => describe(thing));
  const places = subjects.length
    ? subjects.map((thing) => thing.location)
    : all.flatMap((thing) => [thing.contentLocation, isA(thing, /Organization$|Store$/) ? undefined : thing]);
  const points = places
    .map((place) => at(place, 'geo') ?? place)
    .flatMap((geo) => pointOf(at(geo, 'latitude'), at(geo, 'longitude')) ?? []);
  return new Set(points.map((point) => JSON.stringify(point))).size === 1 ? points[0] : undefined;
}
