// A capture's tables, as they are stored until they are reviewed.
import type { ErrorInfo } from '../../core/index.js';
import type { Sheet, Snapshot } from '../../core/tables/index.js';
import type { PageTables } from '../page/snapshot.js';

export interface TablesClip {
  readonly kind: 'tables';
  /** With none, the review asks for a file. A string is text with tabs in it. */
  readonly source?: Snapshot | File | string;
  /** Why the page's table was not read. */
  readonly refusal?: ErrorInfo;
  /** The user asked for tables. One that is merely selected is reviewed only if it has values. */
  readonly asked?: boolean;
  /** The user's choices so far. */
  readonly resume?: object;
}

/** A table as version 0.1 stored it. It is still read, and no longer written. */
export interface FirstTableClip {
  readonly kind: 'table';
  readonly table: {
    readonly caption?: string;
    /** A cell that spans columns or rows is repeated in each. */
    readonly rows: readonly { readonly cells: readonly string[]; readonly heading?: boolean }[];
    readonly language?: string;
  };
  /** What the user typed, by the place of a quantity in that version's list. */
  readonly edits?: Readonly<Record<number, { label?: string; value?: string; unit?: string; use?: boolean }>>;
  readonly resume?: object;
}

export function sourceOf(clip: TablesClip | FirstTableClip): TablesClip['source'] {
  if (clip.kind === 'tables') return clip.source;
  const { caption, rows, language } = clip.table;
  const spansRow = (cells: readonly string[]) => new Set(cells).size === 1 && /\p{L}/u.test(cells[0]!);
  const sheet: Sheet = {
    title: caption,
    language,
    rows: rows.map(({ cells }) => (spansRow(cells) ? cells.slice(0, 1) : cells)),
    headings: rows.flatMap(({ heading }, at) => (heading ? at : [])),
  };
  return { sheets: rows.length ? [sheet] : [] };
}

/** Lines with tabs in them, as a spreadsheet pastes them into a text field. */
export function isTabbed(text: string): boolean {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const tabbed = lines.filter((line) => /\S\t/.test(line)).length;
  return tabbed >= 2 && tabbed >= lines.length - 1;
}

/** Tens of thousands of lines in the notes would stall the form. */
const MOST_LINES = 1000;

/** A selection for the notes. Tabs would not show there, and a footnote would run into its number. */
export function quoteOf(selection: string, { sheets, refusal }: PageTables): string {
  const lines = selection.split('\n').filter((line) => line.trim());
  const [sheet, ...others] = sheets;
  const cells = sheet?.rows.reduce((sum, row) => sum + row.filter((cell) => cell !== '').length, 0) ?? 0;
  const squeezed = (text: string) => text.replace(/\s/g, '').length;
  // With prose around the table, the selection is longer than its cells.
  const isOnlyTable =
    cells &&
    !others.length &&
    squeezed(selection) <= squeezed(`${sheet!.title ?? ''}${sheet!.rows.flat().join('')}`) + cells;
  const quoted = isOnlyTable
    ? sheet!.rows
        .map((row) =>
          row
            .join(' | ')
            .replace(/\s+/g, ' ')
            .replace(/[ |]+$/, ''),
        )
        .filter(Boolean)
    : lines;
  if (quoted.length > MOST_LINES && (sheet || refusal)) return [...quoted.slice(0, MOST_LINES), '…'].join('\n');
  if (!isOnlyTable) return selection;
  const isTitled = sheet!.title && selection.includes(sheet!.title) && quoted[0] !== sheet!.title;
  return [...(isTitled ? [sheet!.title] : []), ...quoted].join('\n');
}
