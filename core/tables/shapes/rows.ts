import { isResult } from '../cells/content.js';
import { splitUnit } from '../cells/heading.js';
import * as words from '../cells/words.js';
import type { Pace } from '../pace.js';
import type { Corrections, ReadRow } from '../reading.js';
import type { CellPosition } from '../sheet.js';
import type { Column } from './column.js';
import { addPart } from './date-columns.js';
import { sample, share, type Grid } from './grid.js';
import { isBlank } from './heading-rows.js';
import type { TableSheet } from './split.js';

const ROWS = {
  data: { role: 'data' },
  heading: { role: 'heading' },
  section: { role: 'section' },
  note: { role: 'note' },
  empty: { role: 'ignored', why: 'empty' },
  summary: { role: 'ignored', why: 'summary' },
  reference: { role: 'ignored', why: 'reference' },
  position: { role: 'ignored', why: 'position' },
  id: { role: 'ignored', why: 'id' },
  ignored: { role: 'ignored', why: 'chosen' },
} as const satisfies Record<string, ReadRow>;

/** The roles that a row's position and shape give it, before the columns are known. */
export function placeRows(
  grid: Grid,
  { headings, body }: TableSheet,
  { rows: chosen }: Corrections,
  pace: Pace,
): Promise<ReadRow[]> {
  const isHeading = new Set(headings);
  return pace.map(grid.rows.keys(), (row): ReadRow => {
    if (chosen?.[row]) return ROWS[chosen[row]];
    if (isBlank(grid, row)) return ROWS.empty;
    if (isHeading.has(row)) return ROWS.heading;
    if (row < body[0] || row >= body[1]) return ROWS.note;
    const [first = 0, second] = grid.where(row);
    const { kind, text } = grid.at(row, first);
    const isAlone = second === undefined && grid.width > 1 && !grid.rows[row]!.some(isResult) && kind !== 'missing';
    if (!isAlone || (grid.spanAt(row, 0)?.row ?? row) < row) return ROWS.data;
    return text.length > 60 || /^[(*#]|\b(?:page|seite|p[aá]gina|continued)\b/i.test(text) ? ROWS.note : ROWS.section;
  });
}

/** Why a label in a list names no measurement, if it does not. */
export function omissionOf(label: string): 'summary' | 'id' | 'position' | 'reference' | undefined {
  const name = words.plain(splitUnit(label).label);
  if (words.SUMMARY.test(name) || /^since |^\w+ to date$/.test(name)) return 'summary';
  if (/^(?:normal|optimum|target|reference|ideal|desired)\b/.test(name) && !/\bet/.test(name)) return 'reference';
  if (words.POSITION.test(name) || /^(?:station )?(?:elev\w*|alt\w*)$/.test(name)) return 'position';
  const isKey =
    (words.isId(name) && !words.isMeasured(name)) ||
    words.subjectRank(name) >= 0 ||
    words.DATE_PARTS.year.test(name) ||
    (words.PLACE_ID.test(name) && name !== 'n');
  return isKey || /^(?:\w+ )?(?:date|datum|fecha|time)\b|^(?:client|customer|grower|address|report|lab)$/.test(name)
    ? 'id'
    : undefined;
}

/** Whether a row's numbers are the sums or the means of those in the rows above. */
function sumsUp(grid: Grid, row: number, above: readonly number[], values: readonly Column[]): boolean {
  const verdicts = values.flatMap(({ at }) => {
    const { value, text } = grid.at(row, at);
    const others = above.flatMap((other) => grid.at(other, at).value ?? []);
    const sum = others.reduce((total, one) => total + one, 0);
    if (!value || others.filter(Boolean).length < 2) return [];
    const isNear = (figure: number) =>
      Math.abs(figure - value) <= 0.51 * 10 ** -(/[.,](\d+)/.exec(text)?.[1]!.length ?? 0);
    return [isNear(sum) ? 'sum' : isNear(sum / others.length) && new Set(others).size > 2 ? 'mean' : 'no'];
  });
  const fitting = verdicts.filter((verdict) => verdict !== 'no').length;
  return fitting > verdicts.length * 0.7 && (fitting > 2 || (verdicts.includes('sum') && above.length > 2));
}

/** Takes totals, means and footers out of the rows of data. Gives the rows that may be such, and are kept as doubts. */
export async function dropSummaries(
  grid: Grid,
  rows: ReadRow[],
  columns: readonly Column[],
  { rows: chosen }: Corrections,
  pace: Pace,
): Promise<Set<number>> {
  const having = (...roles: string[]) => columns.filter(({ role }) => roles.includes(role));
  const [dates, labels, values, subjects] = [having('date'), having('label'), having('value'), having('subject')];
  const leading = columns.filter(
    ({ at, role }) => at < (values[0]?.at ?? Infinity) && role !== 'label' && role !== 'unit',
  );
  const isDated = (row: number) =>
    dates.some(({ at, part }) => part !== 'zone' && addPart({}, part ?? 'date', grid.seen(row, at)));
  const lastDated = rows.findLastIndex(({ role }, row) => role === 'data' && dates.length && isDated(row));
  const data = [...rows.keys()].filter((row) => rows[row]!.role === 'data');
  // A row with no date looks like a total only in a table whose other rows mostly have one.
  const isMostlyDated = share(sample(data, 200), isDated) >= 0.5 || data.length < 6;
  const kept: number[] = [];
  await pace.each(rows.keys(), (row) => {
    if (rows[row]!.role !== 'data' || chosen?.[row]) return;
    const dated = dates.length > 0 && isDated(row);
    const names = leading
      .map(({ at }) => grid.seen(row, at))
      .filter(({ kind }) => kind === 'text')
      .map(({ text }) => words.plain(text));
    const isSummary = (name: string) => (dated || labels.length ? words.SUMMARY : words.LOOSE_SUMMARY).test(name);
    const omitted = labels.length === 1 ? omissionOf(grid.seen(row, labels[0]!.at).text) : undefined;
    if (names.some(isSummary)) rows[row] = ROWS.summary;
    else if (!dated && names.some((name) => words.REFERENCE.test(name) && !/\d/.test(name))) rows[row] = ROWS.reference;
    else if (!dated && names.some((name) => /^(?:latitude|longitude|altitude|elevation)$/.test(name)))
      rows[row] = ROWS.position;
    else if (omitted) rows[row] = ROWS[omitted];
    else if (
      row > lastDated &&
      lastDated >= 0 &&
      (isMostlyDated || dates.some(({ at }) => grid.at(row, at).text)) &&
      !subjects.some(({ at }) => grid.at(row, at).text && !dates.some((date) => grid.at(row, date.at).text)) &&
      !dates.some(({ at }) => /^\d+\D\d+\D\d+$/.test(grid.at(row, at).text))
    )
      rows[row] = values.some(({ at }) => isResult(grid.at(row, at))) ? ROWS.summary : ROWS.note;
    else kept.push(row);
  });
  const suspects = new Set<number>();
  const last = kept.at(-1);
  for (let row = (last ?? rows.length) + 1; row < rows.length; row++)
    if (rows[row]!.role === 'section') rows[row] = ROWS.note;
  if (last === undefined || isDated(last)) return suspects;
  const keys = [...subjects, ...labels];
  const isNamed = (row: number) => keys.some(({ at }) => grid.seen(row, at).text);
  if (
    sumsUp(grid, last, kept.slice(-2000, -1), values) ||
    (keys.length && !isNamed(last) && kept.slice(0, -1).every(isNamed))
  )
    suspects.add(last);
  return suspects;
}

/** The cells of the few rows that run past the header, where a stray separator may have pushed the values along. */
export async function overfullRows(
  grid: Grid,
  rows: readonly number[],
  columns: readonly Column[],
  pace: Pace,
): Promise<CellPosition[]> {
  const last = columns.findLast(({ head }) => head.heading);
  if (!last || last.at === grid.width - 1) return [];
  const overfull: number[] = [];
  await pace.each(rows, (row) => {
    const beyond = grid.at(row, last.at + 1);
    if (isResult(beyond) || (beyond.text && last.role !== 'value' && isResult(grid.at(row, last.at))))
      overfull.push(row);
  });
  return overfull.length > rows.length * 0.9
    ? []
    : overfull.flatMap((row) => columns.map(({ at }) => ({ row, column: at })));
}
