import { isResult } from '../cells/content.js';
import { splitUnit } from '../cells/heading.js';
import { isMeasured, plain, POSITION, HEIGHT_OF_PLACE } from '../cells/words.js';
import type { Pace } from '../pace.js';
import type { CellPosition, Sheet } from '../sheet.js';
import { Grid, share } from './grid.js';
import { findHeader, isBlank, isDataRow, soundsLikeHeading } from './heading-rows.js';

/** A sheet that holds one table, perhaps with titles above and notes below. `headings` are all its heading rows. */
export interface TableSheet extends Sheet {
  readonly headings: readonly number[];
  /** The first row below the header, and the one after the last row of data. */
  readonly body: readonly [number, number];
}

interface Band {
  start: number;
  header: number[];
  /** Headings further down: the header again, or a second heading of a list. */
  later: number[];
  first: number;
  last: number;
}

const MOST_AROUND = 200;

function repeats(grid: Grid, row: number, header: readonly number[]): boolean {
  const known = (column: number) =>
    header.some((other) => plain(grid.seen(other, column).text) === plain(grid.at(row, column).text));
  const filled = grid.where(row);
  return share(filled, known) >= (filled.length > 8 ? 0.9 : 1);
}

const shapeOf = (grid: Grid, row: number) =>
  `${grid.where(row, isResult)}/${grid.where(row, ({ kind }) => kind === 'date')}`;

/** What rows of words between two rows of data are: nothing special, a heading within the table, or a new table's header. */
function breakAt(grid: Grid, band: Band, header: number[], first: number, marked: ReadonlySet<number>) {
  if (!header.length) return undefined;
  if (header.every((row) => repeats(grid, row, band.header))) return 'within';
  const results = grid.where(first, isResult);
  const over = header
    .flatMap((row) => results.map((column) => grid.seen(row, column)))
    .filter((cell) => cell.text && cell.kind !== 'missing');
  if (over.length < results.length / 2 || !over.length) return undefined;
  const sameShape = shapeOf(grid, first) === shapeOf(grid, band.last);
  const apart = header[0]! > band.last + 1;
  const sounds =
    header.some((row) => marked.has(row)) || over.some((cell) => soundsLikeHeading(cell) || cell.kind === 'date');
  if (
    !sounds &&
    !(over.length > 1 && (apart || new Set(over.map(({ text }) => text)).size > 2)) &&
    (sameShape || band.header.length)
  )
    return undefined;
  const isList = grid.at(first, 0).kind === 'text' && grid.at(band.last, 0).kind === 'text' && results.length === 1;
  return isList && sameShape && header.length === 1 && !over.some(({ date }) => date) && holdsValues(grid, band, 1)
    ? 'within'
    : 'new';
}

/** Whether rows with no header are a list of measurements, as against a block about the station or the customer. */
function holdsValues(grid: Grid, { header, first, last }: Band, least = 2): boolean {
  const heads = header.flatMap((row) => grid.rows[row]!);
  if (first === last && heads.some(({ text }) => POSITION.test(plain(text)))) return false;
  if (last - first > 40 || (header.length && (last - first > 2 || heads.length > 2 || heads.some(soundsLikeHeading))))
    return true;
  let count = 0;
  for (let row = first; row <= last; row++) {
    const [key, value] = grid.where(row).map((column) => grid.at(row, column));
    if (!key || !value || !isResult(value)) continue;
    const name = plain(key.text);
    if (POSITION.test(name) || HEIGHT_OF_PLACE.test(name)) continue;
    if (key.kind === 'date' || isMeasured(name) || splitUnit(key.text).unit || value.beside) count++;
  }
  return count >= least;
}

/** A short block with no header, above a long table, holds that table's settings. */
const isAbout = (band: Band, next: Band) =>
  !band.header.length && next.last - next.first > Math.max(20, 2 * (band.last - band.first));

async function findBands(grid: Grid, sheet: Sheet, pace: Pace): Promise<Band[]> {
  // Some pages set every cell as a heading.
  const marked = new Set((sheet.headings?.length ?? 0) < grid.rows.length ? sheet.headings : []);
  const bands: Band[] = [];
  let afterData = false;
  await pace.each(grid.rows.keys(), (row) => {
    const band = bands.at(-1);
    if (isBlank(grid, row)) return;
    afterData = !(marked.has(row) && !afterData) && isDataRow(grid, row, afterData && !!band?.header.length);
    if (!afterData) return;
    const start = band ? band.last + 1 : 0;
    const header = sheet.placed && !band && marked.size ? [...marked] : start < row ? findHeader(grid, start, row) : [];
    const kind = band ? breakAt(grid, band, header, row, marked) : 'new';
    if (kind === 'new') bands.push({ start, header, later: [], first: row, last: row });
    else if (band) {
      if (kind) band.later.push(...header);
      band.last = row;
    }
  });
  return bands;
}

/** A sheet of names alone, such as a list of animals: its header is its first full row. */
function bandOfWords(grid: Grid, { separator }: Sheet): Band[] {
  // On a page, one column of words is a menu.
  if (grid.width < 2 && !separator) return [];
  const counts = grid.rows.slice(0, 20).map((_, row) => grid.where(row).length);
  const top = counts.findIndex((count) => count > Math.max(...counts) / 2);
  return top < 0 || top === grid.rows.length - 1
    ? []
    : [{ start: 0, header: [top], later: [], first: top + 1, last: top + 1 }];
}

/** Rows of words that follow the last figures with no gap still belong to the table. */
function endOf(grid: Grid, { last, header }: Band, limit: number): number {
  let end = last + 1;
  while (
    end < limit &&
    !isBlank(grid, end) &&
    !repeats(grid, end, header) &&
    grid.where(end).length >= Math.min(2, grid.width)
  )
    end++;
  return end;
}

/** Cuts a sheet into its tables. Each keeps the text of the others' titles and notes around it. */
export async function splitSheet(sheet: Sheet, pace: Pace): Promise<TableSheet[]> {
  const grid = await Grid.of(sheet, pace);
  const all = await findBands(grid, sheet, pace);
  const bands = all.length
    ? all.filter((band, at) => at === all.length - 1 || (holdsValues(grid, band) && !isAbout(band, all[at + 1]!)))
    : bandOfWords(grid, sheet);
  const starts = bands.map((_, at) => (at ? bands[at - 1]!.last + 1 : 0));
  const preamble = Array.from(
    { length: Math.min(bands[0]?.header[0] ?? bands[0]?.first ?? 0, MOST_AROUND) },
    (_, row) => grid.line(row),
  );
  // A small table at the top usually gives the customer and the date, so its lines count as text around the others.
  if (bands[0] && bands[0].last - bands[0].first < 12)
    for (let row = preamble.length; row <= bands[0].last; row++)
      if (!grid.rows[row]![0]?.date) preamble.push(grid.line(row));
  return pace.map(bands, (band, at): TableSheet => {
    const [from, to] = [starts[at]!, starts[at + 1] ?? grid.rows.length];
    const within = <T extends CellPosition>(cells: readonly T[] = []) =>
      cells.filter(({ row }) => row >= from && row < to).map((cell) => ({ ...cell, row: cell.row - from }));
    return {
      ...sheet,
      around: [...(at ? preamble.filter(Boolean) : []), ...(sheet.around ?? [])],
      rows: sheet.rows.slice(from, to),
      spans: within(sheet.spans),
      astray: within(sheet.astray),
      headings: [...band.header, ...band.later].map((row) => row - from),
      body: [(band.header.length ? band.header.at(-1)! + 1 : band.first) - from, endOf(grid, band, to) - from],
    };
  });
}
