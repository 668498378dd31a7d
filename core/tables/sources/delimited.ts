import Papa from 'papaparse';
import { checkSize } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Sheet } from '../sheet.js';

const SLICE = 1 << 16;

/** How many lines of a sample the separator cuts into the same number of cells, most of which are no prose. */
function agreement(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n' });
  const lines = new Map<number, number>();
  for (const cells of data) if (cells.length > 1) lines.set(cells.length, (lines.get(cells.length) ?? 0) + 1);
  const [width = 0] = [...lines].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  // Hand-kept files leave out the empty cells at the end of a row.
  const rows = data.filter((cells) => cells.length > 1 && cells.length >= width / 2);
  if (delimiter !== ',') return rows.length;
  // Decimal commas in columns that spaces line up leave pieces such as "5   23".
  const pieces = rows.filter((cells) =>
    cells.some((cell) => /^\s*-?\d+\s{2,}\S|\S\s{2,}-?\d+$/.test(cell) && !/\d:\d\d ?[AP]M|- +\d/i.test(cell)),
  );
  return pieces.length > rows.length / 2 ? 0 : rows.length * 0.8;
}

/** The separator of a text's cells, with the number of lines that bear it out. Commas also stand in numbers and prose. */
export function findSeparator(sample: string): { separator: string; lines: number } | undefined {
  const stated = /^"?sep=(.)"?\n/.exec(sample)?.[1];
  if (stated) return { separator: stated, lines: Infinity };
  return ['\t', ';', '|', ',']
    .map((separator) => ({ separator, lines: agreement(sample, separator) }))
    .filter(({ lines }) => lines > 0)
    .sort((a, b) => b.lines - a.lines)[0];
}

/** Spreadsheets write ="007" or '007 to keep a text a text, and some devices put a space before a quote. */
const unwrap = (cell: string) =>
  cell
    .trim()
    .replace(/^=?"(.*)"$|^'(?=[\d-][^']*$|\s*[=+@])(.*)$/s, '$1$2')
    .trim();

export async function readDelimited(text: string, separator: string, pace: Pace): Promise<Sheet> {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const rows: string[][] = [];
  let [filled, width] = [0, 0];
  for (let at = /^"?sep=."?\n/.exec(text)?.[0].length ?? 0, size = SLICE; at < text.length;) {
    const more = at + size < text.length;
    const { data, meta } = parser.parse(text.slice(at, at + size), 0, more) as Papa.ParseResult<string[]>;
    for (const cells of data) {
      const row = cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1);
      width = Math.max(width, row.length);
      if (row.length) checkSize(++filled, width);
      if (row.length || rows.at(-1)?.length) rows.push(row.map(unwrap));
    }
    if (!more) break;
    // A row that is longer than the slice is read again from a larger one.
    size = meta.cursor ? SLICE : size * 4;
    at += meta.cursor;
    if (pace.due) await pace.rest();
  }
  return { rows, separator };
}
