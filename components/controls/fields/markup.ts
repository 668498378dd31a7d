// A note with markup is edited as the text that it shows. Each edit is carried into the HTML, and the tags stay.
import { htmlToText, textToHtml } from '../../../core/index.js';
import { isTyped, type Typed } from './field.js';
import { inertDocument } from './inert-document.js';

/** A stretch of HTML and the text that it shows. With no text it is a tag; with no HTML, a gap between paragraphs. */
type Piece = readonly [html: string, text: string];

export interface Markup {
  readonly pieces: readonly Piece[];
  readonly format: string;
}

const TAG = /<!--[^]*?-->|<\/?[a-z](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/iy;
const ENTITY = /&(?:#x[\da-f]+|#\d+|[a-z]\w*);/iy;
const PLAIN = /\r\n?|[^][^<&\r]*/y;
const SPACE = /\s*/y;
const BLOCK = /^<\/?(p|div|h\d|blockquote|pre|ul|ol|dl|table|li|dt|dd|tr|t[dh]|t(?:head|body|foot)|hr)\b/i;
/** Tags that go with the line break that they show, leaving the rest well formed. */
const PURE_BREAK = /^(?:<br\s*\/?>|<\/(p|li)>\s*<\1>)\s*$/i;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

/** The parser knows every named entity. It is handed one entity alone, never markup. */
const decode = (entity: string): string =>
  htmlToText(`.${entity}.`)
    .slice(1, -1)
    .replace(/^&\w+;$/, namedEntity);

function namedEntity(entity: string): string {
  try {
    return inertDocument(entity, 'text/html').body.textContent || entity;
  } catch {
    // The page's Trusted Types leave the parser out. The entity is still saved as it was.
    return entity;
  }
}

/** Block tags that follow each other, with the space between them. */
function blocksAt(html: string, start: number): { run: string; gap: string } {
  let at = start;
  let gap = '';
  for (let tag; BLOCK.test((tag = matchAt(TAG, html, at)));) {
    at += tag.length;
    at += matchAt(SPACE, html, at).length;
    const own = /^<\/?t[dh]\b/i.test(tag) ? '\t' : /^<\/?(li|tr|d[td])\b/i.test(tag) ? '\n' : '\n\n';
    if (own.length > gap.length || (gap === '\t' && own !== gap)) gap = own;
  }
  return { run: html.slice(start, at), gap };
}

function split(html: string): Piece[] {
  const pieces: Piece[] = [];
  let begun = false;
  for (let at = 0; at < html.length; at += pieces.at(-1)?.[0].length ?? 1) {
    const tag = matchAt(TAG, html, at);
    const entity = matchAt(ENTITY, html, at);
    if (BLOCK.test(tag)) {
      const { run, gap } = blocksAt(html, at);
      const between = begun && at + run.length < html.length;
      if (between && gap.length > 1) pieces.push(['', '\n']);
      pieces.push([run, between ? gap.charAt(0) : '']);
    } else if (/^<br\b/i.test(tag)) pieces.push([tag + matchAt(/\r?\n/y, html, at + tag.length), '\n']);
    else if (tag) pieces.push([tag, '']);
    else {
      const plain = matchAt(PLAIN, html, at);
      pieces.push(entity ? [entity, decode(entity)] : [plain, plain.startsWith('\r') ? '\n' : plain]);
      begun = true;
    }
  }
  return pieces;
}

export function piecesOf(value: unknown): Markup {
  if (isTyped(value)) return value as Typed & Markup;
  const { value: html = '', format } = value as { value?: string; format?: string | null };
  // In this format the server shows every character as it is.
  if (format === 'plain_text') {
    const text = html.replace(/\r\n?/g, '\n');
    return { pieces: [[text, text]], format };
  }
  return { pieces: split(html ?? ''), format: format ?? 'default' };
}

export const shownText = ({ pieces }: Markup): string => pieces.map(([, text]) => text).join('');

/** The pieces on either side of a place in the text. Tags at that very place go after it. */
function cut(pieces: readonly Piece[], place: number): [Piece[], Piece[]] {
  let index = 0;
  for (const [html, text] of pieces) {
    if (!place) break;
    if (place < text.length) {
      const half = (part: string): Piece => [html === text ? part : textToHtml(part), part];
      return [
        [...pieces.slice(0, index), half(text.slice(0, place))],
        [half(text.slice(place)), ...pieces.slice(index + 1)],
      ];
    }
    place -= text.length;
    index += 1;
  }
  return [pieces.slice(0, index), pieces.slice(index)];
}

/** The note once its text reads `text`. One keystroke, paste or cut changes one stretch, which is all that moves. */
export function editMarkup(markup: Markup, text: string): Typed & Markup {
  const { format } = markup;
  const old = shownText(markup);
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start += 1;
  while (end < most - start && old.at(-1 - end) === text.at(-1 - end)) end += 1;
  const [before, rest] = cut(markup.pieces, start);
  const [removed, after] = cut(rest, old.length - start - end);
  const tags = removed.flatMap(([html, shows]): Piece[] =>
    html !== shows && html.startsWith('<') && !(shows && PURE_BREAK.test(html)) ? [[html, '']] : [],
  );
  const added = text.slice(start, text.length - end);
  if (added) {
    const following = [...tags, ...after];
    // Text belongs inside the paragraph that opens here, and outside the link that ends here.
    const steps = following.findIndex(([html, shows]) => shows || !(start ? /^<\/a>/i : /^<[^/]/).test(html));
    const last = before.at(-1);
    if (last && !last[0]) before[before.length - 1] = ['\n', '\n'];
    before.push(...following.splice(0, steps < 0 ? following.length : steps));
    before.push([format === 'plain_text' ? added : textToHtml(added), added]);
    return finished(text, joined(before.concat(following), format), format);
  }
  return finished(text, joined(before.concat(tags, after), format), format);
}

/** Joins plain stretches, so that typing does not leave a piece for each letter. */
function joined(pieces: readonly Piece[], format: string): Piece[] {
  const result: Piece[] = [];
  for (const [html, text] of pieces) {
    // A bare < or & of the old note must not become a tag or an entity with what is now next to it.
    const safe = html === text && format !== 'plain_text' ? textToHtml(text) : html;
    const last = result.at(-1);
    if (last && last[0] === last[1] && safe === text) result[result.length - 1] = [last[0] + text, last[0] + text];
    else if (safe || text) result.push([safe, text]);
  }
  return result;
}

function finished(typed: string, pieces: Piece[], format: string): Typed & Markup {
  const value = pieces.map(([html]) => html).join('');
  return { typed, pieces, format, means: typed.trim() || /<img\b/i.test(value) ? { value, format } : null };
}
