import type { Pace } from '../../pace.js';
import type { Looks, Pseudo } from './look.js';

/** All that `look.ts` and `grids.ts` ask about. */
const PROPERTIES =
  `display visibility opacity color font-size content position left top margin-left text-indent clip clip-path
  transform overflow-x width height max-width max-height text-decoration-line vertical-align white-space-collapse
  grid-template-columns grid-column-start grid-column-end flex-direction float`.split(/\s+/);

/** What a browser's own style sheet says of them. */
const DEFAULTS = `address,article,aside,blockquote,body,caption,center,dd,details,div,dl,dt,fieldset,figcaption,figure,footer,form,
  h1,h2,h3,h4,h5,h6,header,hr,legend,li,main,nav,ol,p,pre,section,summary,ul{display:block} table{display:table}
  thead,tbody,tfoot{display:table-row-group} tr{display:table-row} td,th{display:table-cell}
  [hidden],dialog:not([open]){display:none} s,del,strike{text-decoration-line:line-through} sup{vertical-align:super}`;

interface Declared {
  readonly value: string;
  readonly weight: number;
}
type Declarations = Map<string, Declared>;

function rulesOf(css: string): CSSStyleRule[] {
  // A sheet that is made this way loads nothing, not even its imports.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const flat = (rules: CSSRuleList): CSSStyleRule[] =>
    [...rules].flatMap((rule) => {
      if (rule instanceof CSSStyleRule) return rule;
      // The page is read as on a wide screen.
      if (rule instanceof CSSMediaRule && !isForWideScreen(rule.conditionText)) return [];
      return rule instanceof CSSGroupingRule ? flat(rule.cssRules) : [];
    });
  return flat(sheet.cssRules);
}

const isForWideScreen = (media: string) =>
  media.split(',').some((query) => !/print|speech|max-(?:device-)?width|width <|prefers-|forced-/.test(query));

function specificity(selector: string): number {
  const count = (pattern: RegExp) => selector.match(pattern)?.length ?? 0;
  return count(/#/g) * 1e4 + count(/\.|\[|(?<!:):(?!not|is|where|:)/g) * 100 + count(/(?:^|[\s>+~(])[a-z]/gi);
}

function declare(into: Declarations, style: CSSStyleDeclaration, weight: number): void {
  for (const property of PROPERTIES) {
    const value = style.getPropertyValue(property);
    const own = weight + (style.getPropertyPriority(property) ? 1e8 : 0);
    if (value && own >= (into.get(property)?.weight ?? -Infinity)) into.set(property, { value, weight: own });
  }
}

/** The looks of a page that is not on screen, from its own `<style>` elements and attributes. */
export async function savedLooks(root: Document | Element, pace: Pace): Promise<Looks> {
  const declared = {
    '': new Map<Element, Declarations>(),
    '::before': new Map<Element, Declarations>(),
    '::after': new Map<Element, Declarations>(),
  };
  const of = (element: Element, pseudo: Pseudo | '' = '') =>
    declared[pseudo].get(element) ?? declared[pseudo].set(element, new Map()).get(element)!;
  const defaults = rulesOf(DEFAULTS);
  const byTag = new Map(
    defaults.flatMap(({ selectorText, style }) => selectorText.split(', ').map((tag) => [tag, style] as const)),
  );
  const sheets = [...root.querySelectorAll('style')].filter(({ media }) => isForWideScreen(media));
  const own = (await pace.map(sheets, ({ textContent }) => rulesOf(textContent ?? ''))).flat();
  for (const rule of [...defaults.filter(({ selectorText }) => selectorText.includes('[')), ...own]) {
    if (!PROPERTIES.some((property) => rule.style.getPropertyValue(property))) continue;
    for (const selector of rule.selectorText.split(/,(?![^(]*\))/)) {
      const [, base = '', pseudo = ''] = /^(.*?)(::before|::after)?$/s.exec(selector.trim()) ?? [];
      let matched: Iterable<Element> = [];
      try {
        matched = root.querySelectorAll(base || '*');
      } catch {
        // A selector that only a style sheet can hold matches nothing.
      }
      const weight = defaults.includes(rule) ? -1 : specificity(base);
      await pace.each(matched, (element) => declare(of(element, pseudo as Pseudo), rule.style, weight));
    }
    if (pace.due) await pace.rest();
  }
  // The attribute is parsed here, since a strict page's policy keeps the browser from doing so.
  const inline = new Map<string, CSSStyleDeclaration | undefined>();
  await pace.each(root.querySelectorAll('[style]'), (element) => {
    const text = element.getAttribute('style')!;
    if (!inline.has(text)) inline.set(text, rulesOf(`a{${text}}`)[0]?.style);
    if (inline.get(text)) declare(of(element), inline.get(text)!, 1e7);
  });
  const inherited = (element: Element | null, property: string): string =>
    element ? (declared[''].get(element)?.get(property)?.value ?? inherited(element.parentElement, property)) : '';
  return (element, pseudo) => (property) =>
    declared[pseudo ?? ''].get(element)?.get(property)?.value ??
    (pseudo
      ? ''
      : /^(?:visibility|color|font-size)$/.test(property)
        ? inherited(element, property)
        : (byTag.get(element.localName)?.getPropertyValue(property) ?? ''));
}
