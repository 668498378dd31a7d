import { Readability } from '@mozilla/readability';
import { isHidden } from './visible-text.js';

const BLOCK = /^(p|div|section|article|h\d|ul|ol|dl|table|blockquote|pre|figure|header)$/;
const LINE = /^(br|tr|dt|dd|figcaption|caption)$/;
/** What Readability finds on an order or a report can be one sentence of small print. */
const SHORTEST = 400;

function textOf(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return (node.nodeValue ?? '').replace(/\s+/g, ' ');
  const name = (node as Element).localName ?? '';
  const inner = name === 'pre' ? (node.textContent ?? '') : [...node.childNodes].map(textOf).join('');
  if (name === 'li') return `\n- ${inner.trim()}`;
  if (name === 'td' || name === 'th') return `${inner.trim()}\t`;
  return BLOCK.test(name) ? `\n\n${inner}\n\n` : LINE.test(name) ? `\n${inner.trim()}` : inner;
}

function article(): string {
  const copy = document.cloneNode(true) as Document;
  const copies = [...copy.body.querySelectorAll('*')];
  // Readability sees no style sheets. A line break has no box that could be seen.
  document.body.querySelectorAll('*').forEach((element, at) => {
    if (element.localName !== 'br' && isHidden(element)) copies[at]?.remove();
  });
  try {
    return new Readability(copy, { serializer: textOf }).parse()?.content ?? '';
  } catch {
    // It fails on some pages, such as those that forbid HTML from strings. All that they show is taken instead.
    return '';
  }
}

/** The page's main text, without its menus and advertisements. */
export function readMainText(): string {
  const found = article();
  const main = document.querySelector<HTMLElement>('main, [role=main]');
  const text = found.trim().length < SHORTEST ? main?.innerText.trim() || document.body.innerText : found;
  return text
    .replace(/[^\S\n]+$|^ /gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
