import { readShop } from './shop.js';
import type { Snapshot } from './snapshot.js';
import { tidy, visibleTexts } from './visible-text.js';

const MAX_JSON = 500_000;

function parsed(script: Element | null): unknown {
  try {
    const text = script?.textContent ?? '';
    // Sites often leave raw line breaks inside their strings.
    return text.length > MAX_JSON ? undefined : JSON.parse(text.replace(/[\n\r\t]/g, ' '));
  } catch {
    // Broken metadata is common, and a capture does without it.
    return undefined;
  }
}

function microdata(scope: Element): Record<string, unknown> {
  const thing: Record<string, unknown> = { '@type': scope.getAttribute('itemtype') };
  for (const element of scope.querySelectorAll('[itemprop]')) {
    if (element.parentElement?.closest('[itemscope]') !== scope) continue;
    thing[element.getAttribute('itemprop')!] ??= element.hasAttribute('itemscope')
      ? microdata(element)
      : (element.getAttribute('content') ?? element.getAttribute('datetime') ?? element.textContent);
  }
  return thing;
}

const metaTags = (): Record<string, string> =>
  Object.fromEntries(
    [...document.querySelectorAll<HTMLMetaElement>('meta[content]')].map((tag) => [
      (tag.name || tag.getAttribute('property') || '').toLowerCase(),
      tag.content.slice(0, 1000),
    ]),
  );

/** A single-page app may leave the first page's metadata in its head long after it has moved on. */
function headIsCurrent(meta: Record<string, string>): boolean {
  const path = (url: string) => URL.canParse(url, location.href) && new URL(url, location.href).pathname;
  const loaded = performance.getEntriesByType('navigation')[0]?.name;
  const claimed = meta['og:url'] ?? document.querySelector<HTMLLinkElement>('link[rel=canonical]')?.href;
  return [loaded, claimed].some((url) => url && path(url) === location.pathname);
}

function namesThisPage(thing: unknown): boolean {
  const { name, '@graph': graph } = (thing ?? {}) as Record<string, unknown>;
  const headings = [document.title, document.querySelector('h1')?.textContent].join('\n');
  const parts = Array.isArray(thing) ? thing : graph;
  return Array.isArray(parts) ? parts.some(namesThisPage) : typeof name === 'string' && headings.includes(name);
}

/** The name of the first product. Its type may come after it, and a brand's name before it. */
function productName(thing: unknown, depth = 0): string | undefined {
  if (typeof thing !== 'object' || !thing || depth > 6) return undefined;
  const { '@type': type, name, '@graph': graph, mainEntity } = thing as Record<string, unknown>;
  if (/Product(?:Group|Model)?"/.test(JSON.stringify(type ?? ''))) return typeof name === 'string' ? tidy(name) : '';
  const parts: unknown[] = Array.isArray(thing) ? thing : [graph, mainEntity];
  return parts.map((part) => productName(part, depth + 1)).find((found) => found !== undefined);
}

function farmosAddress(): string | undefined {
  const script = document.querySelector('script[data-drupal-selector=drupal-settings-json]');
  const ownFiles = document.querySelector('[href*="/profiles/farm/"], [src*="/profiles/farm/"]');
  if (!ownFiles && !/"farm_\w+"/.test(script?.textContent ?? '')) return undefined;
  const base = (parsed(script) as { path?: { baseUrl?: unknown } } | undefined)?.path?.baseUrl;
  return location.origin + (typeof base === 'string' && /^\/[\w./~-]*$/.test(base) ? base.replace(/\/$/, '') : '');
}

export function readMetadata(): Omit<Snapshot, 'url' | 'title' | 'selection'> {
  const meta = metaTags();
  const current = headIsCurrent(meta);
  const blocks = [...document.querySelectorAll('script[type="application/ld+json"]')].slice(0, 20).map(parsed);
  const scopes = [...document.querySelectorAll('[itemscope]:not([itemprop])')].slice(0, 20).map(microdata);
  const things = [...blocks.filter((block) => block && (current || namesThisPage(block))), ...scopes];
  const product = productName(things);
  const texts = document.body ? visibleTexts(document.body, 600) : [];
  // In a list of articles, the first one's time is not the page's.
  const isList = document.querySelectorAll('article:not(article *, [class*=comment] *, aside *)').length > 3;
  const time = isList ? null : document.querySelector('time[pubdate], :is(article, main) time[datetime]');
  return {
    opening: tidy(texts.map(({ data }) => data).join(' ')).slice(0, 10_000),
    time: time?.getAttribute('datetime') ?? undefined,
    language: document.documentElement.lang,
    shop: product === undefined ? undefined : readShop(product),
    meta: current ? meta : {},
    things,
    farmos: farmosAddress(),
  };
}
