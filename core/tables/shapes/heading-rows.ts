import { isResult, isWhole, type Content } from '../cells/content.js';
import { isYear } from '../cells/date.js';
import { splitUnit } from '../cells/heading.js';
import { DATE, isId, isMeasured, plain, POSITION, RESULT, subjectRank } from '../cells/words.js';
import { share, type Grid } from './grid.js';

const MOST_HEADING_ROWS = 8;
const isText = ({ kind }: Content) => kind === 'text';
const isFigure = (cell: Content) => isResult(cell) || cell.kind === 'date';

/** Empty, or a rule that is drawn with dashes. */
export const isBlank = (grid: Grid, row: number): boolean =>
  grid.rows[row]!.every(({ text }) => /^(?:[-=_+:*#─═ ]{3,}|#|)$/.test(text));
const hasFigures = (grid: Grid, row: number) => grid.rows[row]!.some(isFigure);

/** Whether a cell speaks as a heading does: of a unit, a result or something measured. */
export const soundsLikeHeading = ({ text }: Content): boolean =>
  !!splitUnit(text).unit ||
  RESULT.test(plain(text)) ||
  (text.length > 1 && isMeasured(plain(text)) && !/^(?:sand|silt|clay)/i.test(text));

function nextWithResults(grid: Grid, row: number): number | undefined {
  for (let next = row + 1; next < Math.min(grid.rows.length, row + MOST_HEADING_ROWS); next++)
    if (grid.rows[next]!.some(isResult)) return next;
  return undefined;
}

/** Years, days or sample numbers that count up or down. */
function countsOn(cells: readonly Content[]): boolean {
  const steps = cells.slice(1).map((cell, at) => cell.value! - cells[at]!.value!);
  if (!cells.length || !cells.every(isWhole)) return false;
  if (cells.every(({ value }) => isYear(value!) && value! > 1950))
    return steps.length > 0 && share(steps, (step) => step && Math.abs(step) <= 5) > 0.6;
  return (
    cells.length >= 3 &&
    cells[0]!.value! <= 1 &&
    steps.every((step, at) => step === 1 || (at > 1 && cells[at + 1]!.value === 1))
  );
}

/** Whether a row that holds figures is a heading all the same. */
function headsFigures(grid: Grid, row: number, afterData: boolean): boolean {
  const cells = grid.rows[row]!;
  const below = nextWithResults(grid, row);
  if (below === undefined) return false;
  const over = grid.where(below, isResult).map((column) => grid.at(row, column));
  const [texts, results, dates] = [
    over.filter(isText),
    over.filter(isResult),
    over.filter(({ kind }) => kind === 'date'),
  ];
  if (dates.length > Math.max(1, results.length)) return true;
  if (texts.length > Math.max(1, results.length) && !(cells[0]!.kind === 'date' && grid.at(below, 0).kind === 'date'))
    return !afterData || texts.some(soundsLikeHeading);
  const first = cells.find(({ text }) => text)!;
  const key = isText(first) ? plain(first.text) : '';
  if (dates.length && !results.length && !afterData) return !DATE.test(key) && !first.text.endsWith(':');
  const numbers = cells.filter(isResult);
  // "North, 1, 2, 3" under a heading for each of them is data that happens to count up.
  const isHeaded =
    !!key &&
    !DATE.test(key) &&
    !isId(key) &&
    subjectRank(key) < 0 &&
    !isYear(numbers[0]?.value ?? 0) &&
    grid.where(row).every((column) => grid.at(row - 1, column).text);
  if (!isHeaded && countsOn(numbers) && !countsOn(grid.rows[below]!.filter(isResult)) && first.kind !== 'date')
    return !afterData || (isYear(numbers[0]!.value!) && !key);
  if (afterData || numbers.length < 2 || !/\p{L}/u.test(grid.rows[below]!.find(({ text }) => text)!.text)) return false;
  // Figures are headings where they number samples, as in "Sample, 101, 102", or are depths such as "0-6, 6-24".
  const named = (subjectRank(key) >= 0 || isId(key)) && cells.filter(isText).length === 1;
  return (
    (named && numbers.every(isWhole)) ||
    (numbers.every(({ text }) => /^\d+ ?- ?\d+/.test(text)) &&
      grid.where(below, ({ kind }) => kind === 'number').length > 1)
  );
}

export function isDataRow(grid: Grid, row: number, afterData: boolean): boolean {
  // Prose that holds commas falls into cells, some of which look like figures.
  if (!hasFigures(grid, row) || (!afterData && /^\S+ += .{15}/.test(grid.at(row, 0).text))) return false;
  const filled = grid.where(row);
  // A date alone on its line is a title or a section, unless it is a day on which nothing was written down.
  if (filled.length === 1 && !grid.rows[row]!.some(isResult)) return false;
  return !headsFigures(grid, row, afterData);
}

/** A line such as "Station, Elm Farm" or a logger's own, which stands above the header and is not part of it. */
function isPreamble(grid: Grid, row: number, width: number): boolean {
  const filled = grid.where(row);
  const texts = filled.map((column) => grid.at(row, column).text);
  if (texts.some((text) => text.endsWith(':')) || (texts[0]!.startsWith('#') && filled.length < width)) return true;
  // Some livestock scales begin a file with a line of field names and lengths, each like `EID(16)`.
  if (texts.every((text) => /^\w+\(\d*\)\w*$/.test(text))) return true;
  if (share(texts, (text) => /^[^:]{2,25}: \S/.test(text)) >= 0.5) return true;
  if (filled.some((column) => column && grid.spanAt(row, column))) return false;
  const fromLeft = filled.every((column, at) => column === at);
  const key = plain(texts[0]!);
  if (
    fromLeft &&
    filled.length === 2 &&
    (subjectRank(key) >= 0 || isId(key) || POSITION.test(key) || /^(?:farm|client|grower|source|title)/.test(key))
  )
    return true;
  return fromLeft && filled.length < width * 0.6;
}

/** Whether a row has nothing in the columns of results, and names no other column: an animal not yet weighed, say. */
function lacksValues(grid: Grid, row: number, results: readonly number[]): boolean {
  const namesColumn = ({ text }: Content) =>
    (DATE.test(plain(text)) && text.length < 16) ||
    subjectRank(plain(text)) >= 0 ||
    (isId(plain(text)) && !/\d/.test(text) && text.length < 16) ||
    text.startsWith('(');
  const isOver = (column: number) => isText(grid.seen(row, column)) || isFigure(grid.seen(row, column));
  return (
    results.length > 0 &&
    !results.some((column) => isOver(column) && (column || results.length < 3)) &&
    !grid.rows[row]!.some(namesColumn)
  );
}

/** The rows from `start` on that head the data which begins at `first`. */
export function findHeader(grid: Grid, start: number, first: number): number[] {
  const body = new Set<number>();
  for (let row = first; row < first + 5; row++) for (const column of grid.where(row)) body.add(column);
  const [left, right] = [Math.min(...body), Math.max(...body)];
  const results = grid.where(first, isResult);
  const header: number[] = [];
  const isCovered = (column: number) =>
    header.some(
      (row) =>
        grid.seen(row, column).text && (grid.spanAt(row, column)?.columns ?? 1) < Math.max(5, results.length * 0.8),
    );
  let gap = false;
  for (let row = first - 1; row >= start && header.length < MOST_HEADING_ROWS; row--) {
    const filled = grid.where(row);
    const named = header.length > 0 && share(results, isCovered) >= 0.5;
    if (isBlank(grid, row)) {
      gap = true;
      continue;
    }
    const onlyUnits =
      header.length === 1 &&
      share(grid.where(header[0]!), (column) => !splitUnit(grid.at(header[0]!, column).text).label) >= 0.5;
    if (gap && named && !onlyUnits) break;
    gap = false;
    // A comment that holds commas falls into cells, but not into one for each column.
    if (grid.at(row, 0).text.startsWith('# ') && filled.length > 1 && filled.length < body.size * 0.9) break;
    // An address, a remark or a row of limits may stand between the header and the data.
    const isTagged =
      filled.length <= 2 &&
      !!grid.at(row, 0).text &&
      [row - 1, row + 1].some((other) => grid.at(other, 0).text === grid.at(row, 0).text);
    const isRemark =
      isTagged ||
      lacksValues(grid, row, results) ||
      (filled.length <= 2 && /^[^:]{2,25}: \S/.test(grid.at(row, filled.at(-1)!).text));
    const isLimits =
      grid.where(row, ({ kind, text }) => kind === 'vague' && /^[<>]/.test(text)).length > results.length / 3;
    if (
      !named &&
      results.length > 1 &&
      (header.length ? isRemark && filled.length <= 2 && results.length > 4 : isRemark || isLimits)
    ) {
      header.length = 0;
      continue;
    }
    if (filled.length === 1 && body.size > 1) {
      const [column = 0] = filled;
      const span = grid.spanAt(row, column);
      const isTitle = column <= left || grid.at(row, column).text.length > 40 || (span && span.columns > right - left);
      const isCorner = span && span.rows > 1 && span.columns === 1;
      if (isTitle && !isCorner && header.length) break;
      if (isTitle && !isCorner) continue;
    } else if (named && !onlyUnits && isPreamble(grid, row, right + 1)) break;
    else if (
      !header.length &&
      filled.length > 1 &&
      /:$/.test(grid.at(row, filled[0]!).text) &&
      !grid.rows[row]!.slice(filled[1]).some(soundsLikeHeading)
    )
      break;
    header.unshift(row);
    if (body.size === 1) break;
  }
  while (header.length > 1 && lacksValues(grid, header.at(-1)!, results)) header.pop();
  // "Field, North" above "pH, 6.5" is the first pair of a list of labels and values, and not a header.
  const below = Array.from({ length: 10 }, (_, at) => grid.at(first + at, left));
  const isPair =
    header.length > 0 &&
    body.size === 2 &&
    isPreamble(grid, header.at(-1)!, 2) &&
    !soundsLikeHeading(grid.at(header.at(-1)!, right));
  return isPair && below.filter(soundsLikeHeading).length > 1 ? [] : header;
}
