/** A computed style, or as much of one as the style sheets of a saved page give. */
export type Look = (property: string) => string;
export type Pseudo = '::before' | '::after';
export type Looks = (element: Element, pseudo?: Pseudo) => Look;

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const UNSEEN = /^(?:script|style|template|noscript|head|svg|canvas|object|video|audio|datalist|map)$/;

export const liveLooks: Looks = (element, pseudo) => {
  const style = element.ownerDocument.defaultView!.getComputedStyle(element, pseudo);
  return (property) => style.getPropertyValue(property);
};

/** Whether it takes up no room at all, so that its neighbours close up. */
export const isGone = (element: Element, look: Look): boolean =>
  look('display') === 'none' ||
  UNSEEN.test(element.localName) ||
  (element.localName !== 'summary' && !!element.parentElement?.matches('details:not([open])'));

/** The usual ways to keep text for screen readers, for sorting or against copying, and out of sight. */
export function isOutOfSight(look: Look): boolean {
  const size = (property: string) => parseFloat(look(property)) * (/em$/.test(look(property)) ? 16 : 1);
  if (
    size('opacity') === 0 ||
    size('text-indent') < -500 ||
    /^(?:matrix\(0, 0, 0, 0|scale\(0\))/.test(look('transform'))
  )
    return true;
  if (/^rect\((?:[01](?:px)?,? ?){4}\)/.test(look('clip')) || /^inset\((?:50|100)%/.test(look('clip-path')))
    return true;
  const isPlaced = /absolute|fixed|relative/.test(look('position'));
  if (isPlaced && ['left', 'top', 'margin-left'].some((side) => size(side) < -500)) return true;
  const isCut =
    /hidden|clip/.test(look('overflow-x')) &&
    (/absolute|fixed/.test(look('position')) || !/^(?:inline|table.*)?$/.test(look('display')));
  return (
    isCut && ['width', 'height', 'max-width', 'max-height'].some((side) => !look(side).endsWith('%') && size(side) <= 1)
  );
}

/** These are inherited, and a child may undo them, so they count for an element's own text alone. */
export const showsText = (look: Look): boolean =>
  !/hidden|collapse/.test(look('visibility')) &&
  parseFloat(look('font-size')) !== 0 &&
  !/^(?:transparent|rgba\(.*, 0\))$/.test(look('color'));

export const isInline = (look: Look): boolean => /^(?:inline|contents|ruby|$)/.test(look('display'));

/** The nodes that are drawn in an element, through shadow roots and slots. */
export function childrenOf(element: Element): Iterable<Node> {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length ? assigned : (element.shadowRoot ?? element).childNodes;
}

/** What CSS writes before or after an element. A label that a narrow layout puts before each cell is no part of it. */
function drawnBy(element: Element, pseudo: Pseudo, looks: Looks): string {
  const look = looks(element, pseudo);
  const content = look('content');
  if (
    !/["(]/.test(content) ||
    /url\(|gradient\(/.test(content) ||
    look('display') === 'none' ||
    isOutOfSight(look) ||
    !showsText(look)
  )
    return '';
  const parts = content.split(/ \/ (?=")/)[0]!.matchAll(/"((?:[^"\\]|\\.)*)"|attr\(([\w-]+)\)/g);
  const text = Array.from(
    parts,
    ([, quoted, name]) => quoted?.replace(/\\a ?/g, ' ').replace(/\\(.)/g, '$1') ?? element.getAttribute(name!) ?? '',
  ).join('');
  return pseudo === '::before' && /\p{L}{3}|: ?$/u.test(text) ? '' : text.replace(/\p{Co}/gu, '');
}

function fieldText(field: HTMLInputElement | HTMLSelectElement): string {
  if ('selectedOptions' in field) return field.selectedOptions[0]?.text ?? '';
  return /^(?:password|checkbox|radio|hidden|submit|button|image|file)$/.test(field.type) ? '' : field.value;
}

/** An element's text as the eye has it: 6.5 with footnote 1 is not 6.51, and a struck price is none. Lines are kept. */
export function textOf(element: Element, looks: Looks, look = looks(element)): string {
  if (element.localName === 'br') return '\n';
  if (isGone(element, look) || isOutOfSight(look) || look('text-decoration-line').includes('line-through')) return '';
  if (/^(?:input|select|textarea)$/.test(element.localName)) return fieldText(element as HTMLInputElement);
  const isPre = look('white-space-collapse') === 'preserve' || element.localName === 'pre' || !!element.closest('pre');
  let text = drawnBy(element, '::before', looks);
  for (const child of childrenOf(element)) {
    if (child.nodeType === 1) text += textOf(child as Element, looks);
    else if (child.nodeType === 3 && showsText(look))
      text += isPre ? child.nodeValue : child.nodeValue!.replace(/\s+/g, ' ');
  }
  text += drawnBy(element, '::after', looks);
  if (look('vertical-align') === 'super')
    return /^[0o]$/.test(text) ? '°' : text.replace(/[\d-]/g, (sign) => RAISED[Number(sign)] ?? '⁻');
  return isInline(look) ? text : `\n${text}\n`;
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
