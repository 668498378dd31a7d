import { groupBy } from '../../../model/chunks.js';
import { Pace } from '../../pace.js';
import type { Sheet, Snapshot } from '../../sheet.js';
import { savedLooks } from './cascade.js';
import { gridSheet } from './grid-sheet.js';
import { rowsOf } from './grids.js';
import {
  childrenOf,
  isGone,
  isInline,
  isOutOfSight,
  liveLooks,
  oneLine,
  showsText,
  textOf,
  type Looks,
} from './look.js';

export interface SnapshotOptions {
  /** A selection's ranges. Only the rows that they touch are taken, with their headings. */
  readonly ranges?: readonly Range[];
  readonly signal?: AbortSignal;
}

const MOST_AROUND = 60;
/** A table this short may give the customer or the date of the others. */
const SHORT = 12;

/** Goes through a page in the order that it is read, and keeps its tables with the lines of text between them. */
class Walk {
  readonly lines: string[] = [];
  readonly found: { sheet: Sheet; from: number; to: number }[] = [];
  private line = '';
  private heading?: string;

  constructor(
    private readonly root: Node,
    private readonly looks: Looks,
    private readonly pace: Pace,
    private readonly ranges?: readonly Range[],
  ) {}

  endLine(): void {
    const line = oneLine(this.line).slice(0, 1000);
    // "Sampled:" and its date often stand in two boxes.
    if (line && this.lines.at(-1)?.endsWith(':')) this.lines[this.lines.length - 1] += ` ${line}`;
    else if (line) this.lines.push(line);
    this.line = '';
  }

  private add(element: Element, sheet: Sheet, wanted: boolean): void {
    this.endLine();
    const caption = element.querySelector(':scope > caption');
    const title =
      (caption && oneLine(textOf(caption, this.looks))) || element.getAttribute('aria-label') || this.heading;
    const language = element.closest('[lang]')?.getAttribute('lang');
    const from = this.lines.length;
    if (sheet.rows.length <= SHORT)
      this.lines.push(
        ...sheet.rows
          .map((cells) => cells.filter(Boolean).join('  '))
          .filter((line) => /^\D/.test(line))
          .reverse(),
      );
    // Boxes side by side with no figure in them are a menu.
    if (
      !wanted ||
      !(sheet.text || element.matches('table, [role]') || sheet.rows.some((cells) => /\d/.test(cells.join())))
    )
      return;
    // A grid that scrolls has its header in a table of its own.
    const last = this.found.at(-1);
    const header =
      last?.to === from &&
      last.sheet.rows.length < 4 &&
      last.sheet.headings?.length === last.sheet.rows.length &&
      !sheet.headings?.length
        ? last
        : undefined;
    if (header?.sheet.rows.length && sheet.rows.length) {
      const below = sheet.spans?.map((span) => ({ ...span, row: span.row + header.sheet.rows.length })) ?? [];
      header.sheet = {
        ...header.sheet,
        rows: [...header.sheet.rows, ...sheet.rows],
        spans: [...(header.sheet.spans ?? []), ...below],
      };
      header.to = this.lines.length;
    } else
      this.found.push({
        sheet: { ...sheet, ...(title && { title }), ...(language && { language }) },
        from,
        to: this.lines.length,
      });
    if (sheet.rows.length > 1) this.heading = undefined;
  }

  async visit(element: Element, inRoot: boolean): Promise<void> {
    const { looks, pace, ranges } = this;
    if (pace.due) await pace.rest();
    const look = looks(element);
    if (isGone(element, look) || isOutOfSight(look)) return;
    const isInside = inRoot || element === this.root;
    const wanted = isInside && (!ranges || ranges.some((range) => range.intersectsNode(element)));
    const holdsRoot = !isInside && element.contains(this.root);
    const rows =
      holdsRoot && !/^(?:tbody|tr)$/.test((this.root as Element).localName) ? undefined : rowsOf(element, look, looks);
    if (rows) {
      const range = holdsRoot ? element.ownerDocument.createRange() : undefined;
      range?.selectNodeContents(this.root);
      if (wanted || range || rows.length <= SHORT)
        this.add(
          element,
          await gridSheet(rows, looks, pace, range ? [range] : wanted ? ranges : undefined),
          wanted || !!range,
        );
    } else if (element.matches('pre, textarea') && !holdsRoot) {
      if (wanted) this.add(element, { rows: [], text: selectedLines(textOf(element, looks, look), ranges) }, true);
    } else if (element.matches('h1, h2, h3, h4, h5, h6, [role=heading]')) {
      this.endLine();
      this.heading = this.line = oneLine(textOf(element, looks, look));
      this.endLine();
    } else if (element.matches('input, select')) this.line += ` ${textOf(element, looks, look)} `;
    else {
      const breaks = element.localName === 'br' || !isInline(look);
      const framed = looks === liveLooks && !ranges && (element as HTMLIFrameElement).contentDocument?.body;
      if (breaks) this.endLine();
      for (const child of framed ? [framed] : childrenOf(element)) {
        if (child.nodeType === 1) await this.visit(child as Element, isInside);
        else if (child.nodeType === 3 && showsText(look)) this.line += child.nodeValue;
      }
      if (breaks) this.endLine();
    }
  }
}

const topOf = ({ rows, text }: Sheet) => text ?? String(rows[0]);

/** Of a `<pre>`, the selected lines, and all above its first line of figures. */
function selectedLines(text: string, ranges?: readonly Range[]): string {
  const selected = ranges?.join('').trim().split('\n');
  const lines = text.split('\n');
  const start = selected
    ? lines.findIndex(
        (line, at) => line.includes(selected[0]!.trim()) && (lines[at + 1] ?? '').includes(selected[1]?.trim() ?? ''),
      )
    : -1;
  if (start < 0) return text;
  const first = lines.findIndex((line) => /^\s*\d\S*(?:\s+\S+)*?\s+-?\d/.test(line.slice(0, 200)));
  return [...lines.slice(0, Math.max(0, Math.min(first, start))), ...lines.slice(start, start + selected!.length)].join(
    '\n',
  );
}

/** The tables of a page or of a part of it, as they are shown now. The result is plain JSON, and goes to `openTables`. */
export async function snapshotTables(
  source: Document | Element,
  { ranges, signal }: SnapshotOptions = {},
): Promise<Snapshot> {
  const pace = new Pace(signal);
  const page = source.ownerDocument ?? (source as Document);
  const root = source === page ? page.documentElement : (source as Element);
  const tree = root.getRootNode();
  const top = tree === page ? page.documentElement : root;
  const looks = page.defaultView && root.isConnected ? liveLooks : await savedLooks(tree as Document, pace);
  const walk = new Walk(root, looks, pace, ranges);
  await walk.visit(top, false);
  walk.endLine();
  const { lines, found } = walk;
  const byHeader = groupBy(found, ({ sheet }) => topOf(sheet));
  const sheets = await pace.map(found, ({ sheet, from, to }) => {
    const above = lines.slice(Math.max(0, from - MOST_AROUND), from).reverse();
    const around = [
      ...above.slice(0, 10),
      tree === page ? page.title : '',
      ...above.slice(10),
      ...lines.slice(to, to + MOST_AROUND),
    ];
    // Untitled tables that share a header each take the line above them as a title, to tell them apart.
    const isTwin = !sheet.title && byHeader.get(topOf(sheet))!.length > 1;
    const title = isTwin && /^\p{L}[^:.]{1,40}$/u.test(above[0] ?? '') && { title: above[0] };
    return { ...sheet, ...title, around: around.filter(Boolean), live: looks === liveLooks };
  });
  return { sheets: sheets.filter(({ rows, text }) => text || rows.length) };
}
