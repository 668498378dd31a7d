import { contentOf } from '../../cells/content.js';
import { DATE, dateRank, plain } from '../../cells/words.js';
import type { Pace } from '../../pace.js';
import type { CellPosition, Sheet, Span } from '../../sheet.js';
import { findBlocks, isAbout, lineText, type Block } from './blocks.js';
import { cellsOf, columnOf, findColumns } from './columns.js';
import { headerLines, placeHeadings } from './header.js';
import { joined, overlap, PAIR, phrasesOf, textOf, type Line } from './lines.js';

const MOST_AROUND = 150;
const phraseCells = ({ pieces }: Line) => phrasesOf(pieces).map(textOf);

/** For cells that are separated by single spaces and do not line up: the nth of each line goes to the nth column. */
function raggedGrid(lines: readonly Line[], block: Block, start: number) {
  const [first = 0] = block.data;
  const width = lines[first]!.pieces.length;
  let top = first;
  while (top > start && (lines[top - 1]!.pieces.length === width || lines[top - 1]!.kind === 'rule')) top--;
  const rows = lines.slice(top, block.data.at(-1)! + 1).map(({ pieces }) => pieces.map(({ text }) => text));
  const astray = rows.flatMap((cells, row) =>
    cells.length === width ? [] : cells.map((_, column) => ({ row, column })),
  );
  return {
    top,
    rows,
    astray,
    spans: [],
    headings: [...rows.keys()].filter((row) => row < first - top && rows[row]!.length),
  };
}

async function alignedGrid(lines: readonly Line[], block: Block, start: number, pace: Pace) {
  const [first = 0] = block.data;
  const { figures, columns } = await findColumns(block, lines, pace);
  const header = isAbout(lines[first]!) ? [] : headerLines(lines, start, first, columns, figures);
  const ofData = columns.map((column) => ({ ...column, column }));
  const placed = placeHeadings(
    header.map((at) => lines[at]!),
    columns,
  );
  const indexes = ofData.map(({ column }) => columns.indexOf(column));
  const [rows, spans, astray]: [string[][], Span[], CellPosition[]] = [[], [], []];
  const put = (cells: string[], column: number, text: string) => (cells[column] = `${cells[column]} ${text}`.trim());
  for (const [row, headings] of placed.entries()) {
    rows.push(columns.map(() => ''));
    for (const { text, columns: over } of headings) {
      const column = columns.indexOf(over[0]!);
      put(rows[row]!, column, text);
      if (over.length > 1) spans.push({ row, column, rows: 1, columns: columns.indexOf(over.at(-1)!) - column + 1 });
    }
  }
  const isData = new Set(block.data);
  const isNamed = first > start && lines[first - 1]!.kind === 'words' && phraseCells(lines[first - 1]!).length === 1;
  const top = header.length ? header.at(-1)! + 1 : first - Number(isNamed);
  await pace.each(lines.slice(top, block.data.at(-1)! + 1), (line, offset) => {
    const cells = columns.map(() => '');
    const phrases = phraseCells(line);
    const isRow = isData.has(top + offset) || (phrases.length > 1 && !isAbout(line) && line.kind !== 'prose');
    if (!isRow) cells[0] = phrases.join(' ');
    for (const cell of isRow ? cellsOf(line, figures) : []) {
      const isName = /\p{L}{3}/u.test(cell.text);
      const met = ofData.filter((column) => overlap(column, cell) > 0);
      if (!met.length && !isData.has(top + offset) && cell.from > ofData[0]!.to) continue;
      const column = indexes[isName && met[0] ? ofData.indexOf(met[0]) : columnOf(cell, ofData)]!;
      if (!isName && met.length !== 1) astray.push({ row: rows.length, column });
      put(cells, column, cell.text);
    }
    rows.push(cells);
  });
  return { top: header[0] ?? top, rows, spans, astray, headings: [...placed.keys()] };
}

/** A form sets "Date received" above its date. This gives each such pair as one line. */
function stackedDates(lines: readonly Line[], from: number, to: number): string[] {
  const datesOf = (line?: Line) =>
    phrasesOf(line?.pieces ?? [])
      .map(joined)
      .filter(({ text }) => /\d{4}|\d\D\d+\D\d/.test(text) && contentOf(text).kind === 'date');
  return lines.slice(from, to).flatMap((line, offset) => {
    const at = from + offset;
    const over = lines[at - 1]?.kind === 'words' && !datesOf(lines[at + 1]).length ? lines[at - 1]!.pieces : [];
    return phrasesOf(over)
      .map(joined)
      .filter(({ text }) => text.length < 30 && DATE.test(plain(text)) && dateRank(plain(text)) !== 1)
      .flatMap((label) =>
        datesOf(line).flatMap((date) => (overlap(label, date) > 0 ? `${label.text}: ${date.text}` : [])),
      );
  });
}

/** The grids of text that is lined up by position, in a font of fixed width or on the pages of a PDF. */
export async function alignedSheets(lines: readonly Line[], pace: Pace): Promise<Sheet[]> {
  const blocks = await findBlocks(lines, pace);
  if (!blocks.length)
    return [{ rows: await pace.map(lines, (line) => PAIR.exec(lineText(line))?.slice(1) ?? [lineText(line)]) }].filter(
      ({ rows }) => rows.some((cells) => cells.length > 1),
    );
  const sheets: Sheet[] = [];
  const above: string[] = [];
  let start = 0;
  let formDates: string[] = [];
  for (const [at, block] of blocks.entries()) {
    const { top, ...grid } =
      block.ragged > block.data.length / 5
        ? raggedGrid(lines, block, start)
        : await alignedGrid(lines, block, start, pace);
    const end = block.data.at(-1)! + 1;
    const notes = (from: number, to: number) =>
      lines
        .slice(from, to)
        .filter(({ pieces }) => pieces.length)
        .map(lineText);
    const own = notes(Math.max(start, top - MOST_AROUND), top);
    above.push(...own);
    const stacked = stackedDates(lines, Math.max(start, top - MOST_AROUND), Math.min(end, block.data[0]! + 3));
    if (stacked.length) formDates = stacked;
    const isTitle = (text: string) =>
      text.length <= 80 && /^\p{L}.*\p{L}{3}/u.test(text) && !/[:=]|\(.*,.*\(|\d{5}|\.$/.test(text);
    const title = own.map((line) => line.split('  ')[0]!).findLast(isTitle);
    const below = notes(end, Math.min(blocks[at + 1]?.data[0] ?? lines.length, end + MOST_AROUND));
    const aside = blocks.length > 1 && block.data.length < 3 && !grid.headings.length && block.ragged === 0;
    sheets.push({
      ...grid,
      title,
      placed: true,
      aside,
      around: [
        ...above.slice(-MOST_AROUND).reverse(),
        ...above.slice(0, Math.min(20, above.length - MOST_AROUND)),
        ...formDates,
        ...below,
      ],
    });
    // A few lines with no header are mostly about the station or the customer, and may date the tables below.
    if (!grid.headings.length && block.data.length < 12)
      above.push(...notes(top, end).filter((line) => !/^\d/.test(line)));
    start = end;
    if (pace.due) await pace.rest();
  }
  return sheets;
}
