import type { ShopView } from './snapshot.js';
import { tidy, visibleTexts } from './visible-text.js';

const CURRENCY = String.raw`(?:(?:US|CA?|AU?|NZ|R|MX)?\$|[€£¥₹]|\b(?:EUR|USD|GBP|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|kr)\b|zł|Kč)`;
const FIGURE = String.raw`\d+(?:[.,'’ ]\d{3})*(?:[.,]\d\d?)?`;
const PRICE = new RegExp(`${CURRENCY} ?${FIGURE}|${FIGURE} ?${CURRENCY}`);
const RANGE = new RegExp(`\\d ?${CURRENCY}? ?(?:[-–—]|to|bis) ?${CURRENCY}? ?\\d`);
/** What stands with an amount that is not the price of the thing. */
const OTHER_AMOUNT =
  /\b(save|was|rrp|uvp|statt|over|from|ab|desde|shipping|delivery|versand|envío|month)\b|\/ ?(kg|l|mo)\b/i;
const CHOSEN =
  'select, :checked:is([type=radio]), [role=radio][aria-checked=true], [aria-selected=true], [aria-pressed=true]';

function isStruck(element: Element | null, depth = 4): boolean {
  if (!element || !depth) return false;
  return (
    getComputedStyle(element).textDecorationLine.includes('line-through') || isStruck(element.parentElement, depth - 1)
  );
}

/** Shops set the cents in small raised figures, with no point before them. */
const textIn = (element: Element): string =>
  visibleTexts(element, 20)
    .filter(({ parentElement }) => !isStruck(parentElement))
    .map(({ data }) => tidy(data))
    .reduce(
      (text, part) =>
        text +
        (/\d$/.test(text) && /^\d/.test(part)
          ? /^\d\d$/.test(part)
            ? '.'
            : ' '
          : /[\p{L}:]$/u.test(text) || /^\p{L}/u.test(part)
            ? ' '
            : '') +
        part,
      '',
    );

function priceAt({ parentElement }: Text) {
  if (!parentElement || isStruck(parentElement)) return [];
  let element = parentElement;
  const isOnePrice = (text: string) => text.length < 30 && (text.match(RegExp(CURRENCY, 'g'))?.length ?? 0) < 2;
  while (element.parentElement && isOnePrice(textIn(element.parentElement))) element = element.parentElement;
  const [text, around] = [textIn(element), textIn(element.parentElement ?? element)];
  const [price] = PRICE.exec(text) ?? [];
  if (!price || OTHER_AMOUNT.test(text) || RANGE.test(around.length < 40 ? around : text)) return [];
  const isMarked = !!parentElement.closest('[class*=price i], [id*=price i], [itemprop=price], [class*=preis i]');
  return { price, isMarked, size: parseFloat(getComputedStyle(parentElement).fontSize) };
}

function labelOf(control: Element): string {
  if (control instanceof HTMLSelectElement) return tidy(control.selectedOptions[0]?.text);
  if (control instanceof HTMLInputElement) return tidy(control.labels?.[0]?.textContent) || control.value;
  return tidy(control.textContent);
}

/** What the user has chosen and sees, in the smallest part of the page that has the heading and a price. */
export function readShop(name: string): ShopView {
  const headings = [...document.querySelectorAll('h1, h2')].filter((heading) => heading.checkVisibility());
  const heading = headings.find((one) => tidy(one.textContent).includes(name)) ?? headings[0];
  for (let part = heading?.parentElement; part; part = part.parentElement) {
    const figures = visibleTexts(part, 600).filter(({ data }) => /\d/.test(data));
    const prices = figures.slice(0, 100).flatMap(priceAt).slice(0, 12);
    if (!prices.length && part !== document.body) continue;
    const largest = Math.max(...prices.map(({ size }) => size));
    // The choices may stand beside that part.
    const controls = [...(part.parentElement ?? part).querySelectorAll(CHOSEN)].slice(0, 20);
    return {
      prices: prices.filter(({ size }) => size === largest).map(({ price, isMarked }) => ({ price, isMarked })),
      chosen: controls.map((control) => labelOf(control).slice(0, 200)).filter(Boolean),
    };
  }
  return { prices: [], chosen: [] };
}
