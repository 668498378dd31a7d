import type { ShopView } from '../page/snapshot.js';

/** One size or kind of a product, as the page's metadata describes it. */
export interface Offer {
  /** With its currency, or a range. */
  readonly price: string;
  readonly name: string;
  readonly sku: string;
  readonly gtin: string;
  readonly url: string;
}

interface OnShow extends Partial<Offer> {
  /** Takes the place of `price` where the page and its metadata disagree: what each of them says. */
  readonly unsurePrice?: string;
}

/** `1.234,50 €` and `$1,234.5` are both 1234.5. */
function amountOf(text: string): number {
  const [, whole = '', cents = ''] = /(\d+(?:[.,'’ ]\d{3}(?!\d))*)(?:[.,](\d+))?/.exec(text) ?? [];
  return whole ? Number(`${whole.replace(/\D/g, '')}.${cents}`) : NaN;
}

const wordsOf = (text: string): string =>
  ` ${text
    .toLowerCase()
    .match(/\p{L}+|\d+(?:[.,]\d+)?/gu)
    ?.join(' ')} `;

/** The offer's address names its variant, as `?variant=7` does, and the page's has the same. */
function isAt({ url }: Offer, page: string): boolean {
  if (!URL.canParse(url, page)) return false;
  const wanted = [...new URL(url, page).searchParams];
  return wanted.length > 0 && wanted.every(([name, value]) => new URL(page).searchParams.get(name) === value);
}

/** The one offer that the address or the chosen options name. */
function named(offers: readonly Offer[], chosen: readonly string[], page: string): Offer | undefined {
  const fit = ({ name }: Offer) =>
    name
      ? chosen
          .map(wordsOf)
          .filter((label) => wordsOf(name).includes(label) || label.startsWith(wordsOf(name)))
          .join('').length
      : 0;
  const best = Math.max(1, ...offers.map(fit));
  const matches = [offers.filter((offer) => fit(offer) === best), offers.filter((offer) => isAt(offer, page))];
  return matches.find(({ length }) => length === 1)?.[0];
}

function rangeOf(offers: readonly Offer[]): string | undefined {
  const [low, ...others] = [...new Set(offers.map(({ price }) => price))].sort((a, b) => parseFloat(a) - parseFloat(b));
  return others.length ? `${low?.split(/[ –]/)[0]}–${others.at(-1)?.replace(/.*–/, '')}` : low;
}

/**
 * The offer that the user is looking at. A shop writes its metadata once, for every size or for the first, and after
 * that changes only what it shows. Where nothing tells the sizes apart, it gives the range of their prices.
 */
export function offerOnShow(offers: readonly Offer[], view: ShopView | undefined, page: string): OnShow {
  const { prices = [], chosen = [] } = view ?? {};
  const costing = (text: string) =>
    offers.filter(({ price }) => !price.includes('–') && parseFloat(price) === amountOf(text));
  const marked = prices.filter(({ isMarked }) => isMarked);
  const likely = marked.length ? marked : prices;
  const [shown] = new Set(likely.map(({ price }) => amountOf(price))).size === 1 ? likely : [];
  const same = shown ? costing(shown.price) : [];
  if (same.length) return same.length > 1 ? (named(same, chosen, page) ?? { price: same[0]?.price }) : same[0]!;
  const picked = named(offers, chosen, page);
  const stated = picked ?? (offers.length < 2 ? offers[0] : undefined);
  const either = ({ price }: { price: string }): OnShow => ({
    ...stated,
    price: undefined,
    unsurePrice: [price, stated?.price ?? rangeOf(offers)].filter(Boolean).join(' / '),
  });
  if (shown?.isMarked) {
    // Beside other amounts, it may be that of an accessory or an instalment.
    const isAlone = prices.every(({ price }) => amountOf(price) === amountOf(shown.price));
    return isAlone ? { ...picked, price: shown.price } : either(shown);
  }
  if (stated) {
    // Metadata often has the list price, and the page the reduced one before it.
    const backing = picked ? prices : likely.slice(0, 1);
    const isBacked = stated.price.includes('–') || backing.some(({ price }) => costing(price).includes(stated));
    return likely[0] && !isBacked ? either(likely[0]) : stated;
  }
  // A list of sizes, each with its price.
  const inLabel = prices.find(({ price }) =>
    chosen.some((label) => label.replace(/\s/g, '').includes(price.replace(/\s/g, ''))),
  );
  if (inLabel) return { price: costing(inLabel.price)[0]?.price ?? inLabel.price };
  return { price: rangeOf(offers) };
}
