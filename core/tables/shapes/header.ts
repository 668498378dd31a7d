import type { Content } from '../cells/content.js';
import { datesIn, isYear, type DateParts } from '../cells/date.js';
import { isPlainUnit, readUnit, splitUnit, type Named } from '../cells/heading.js';
import { knownUnit } from '../../model/units.js';
import { DATE, dateRank, isId, plain, STATISTIC, subjectRank, UNITS } from '../cells/words.js';
import { share, type Grid } from './grid.js';

/** What the header says of one column. */
export interface Head extends Named {
  /** All of it, as one line. */
  readonly heading: string;
  /** The label as plain words. */
  readonly name: string;
  /** What each of its rows says, as plain words. */
  readonly parts: readonly string[];
  /** Where the heading is a date, a month or a year, and the label is what else it says. */
  readonly date?: DateParts;
  readonly dateText?: string;
  /** It names a time from one date to another. */
  readonly period: boolean;
}

const isUnitLike = (text: string) => !!readUnit(text) || /^[([]?[CF][)\]]?$/.test(text);

/** A row of units, in which even `in`, `F` and units that we do not know are units. */
function isUnitRow(grid: Grid, row: number): boolean {
  const texts = grid
    .where(row)
    .map((column) => grid.at(row, column).text)
    .filter((text) => /[^-\s]/.test(text));
  if (texts.length > 1 && UNITS.test(plain(texts[0]!))) return true;
  return share(texts, isUnitLike) >= 0.6 || (share(texts, isUnitLike) >= 0.5 && texts.some(isPlainUnit));
}

/** Text files cannot merge cells, so "Temperature" stands over "Max" alone, and is meant for "Min" too. */
function groupOver(grid: Grid, header: readonly number[], row: number, column: number): Content | undefined {
  const lower = header[header.indexOf(row) + 1];
  if (lower === undefined || !grid.at(lower, column).text) return undefined;
  let from = column;
  while (from > 0 && !grid.seen(row, from).text) from--;
  if (!from || grid.spanAt(row, from) || !grid.at(lower, from).text) return undefined;
  const names = grid.rows[lower]!.map(({ text }) => plain(text));
  const needsGroup = (name: string) =>
    STATISTIC.test(name) || names.indexOf(name) !== names.lastIndexOf(name) || /^\d+$/.test(name);
  const under = names.slice(from, column + 1);
  const isGroup = under.every(needsGroup) && new Set(under).size === under.length;
  return isGroup ? grid.at(row, from) : undefined;
}

function dateOf(cell: Content): DateParts | undefined {
  if (cell.kind === 'date') return cell.date;
  return /^\d{4}$/.test(cell.text) && isYear(cell.value!) && cell.value! > 1900 ? { year: cell.value } : undefined;
}

function readHead(grid: Grid, header: readonly number[], unitRows: readonly number[], column: number) {
  const [written, labels, spare] = [[], [], []] as [string[], string[], string[]];
  let stated: Omit<Named, 'label'> = {};
  let dated: { date: DateParts; dateText: string; rank: number } | undefined;
  let previous: Content | undefined;
  let period = false;
  for (const row of header) {
    const own = grid.seen(row, column);
    const cell = own.text
      ? own
      : unitRows.includes(row) || grid.placed
        ? undefined
        : groupOver(grid, header, row, column);
    if (
      !cell ||
      cell === previous ||
      (!column && labels.length && UNITS.test(plain(cell.text))) ||
      /^[-–—_= ]+$/.test(cell.text)
    )
      continue;
    previous = cell;
    let text = cell.text.replace(/^#\s*(?=\p{L})/u, column ? '$&' : '');
    written.push(text);
    // Where columns are samples, the first cell of each heading row says what that row gives.
    const key = column ? plain(grid.seen(row, grid.where(row)[0] ?? 0).text) : '';
    const mentions = column && cell.kind === 'text' ? datesIn(text) : [];
    const date = column ? (dateOf(cell) ?? (mentions.length === 1 ? mentions[0]!.date : undefined)) : undefined;
    period ||= mentions.length > 1;
    if (date) {
      const rank = DATE.test(key) ? dateRank(key) : 1;
      if (rank <= (dated?.rank ?? 9))
        dated = { date: { ...(rank === dated?.rank && dated.date), ...date }, dateText: text, rank };
      text = mentions.length
        ? text
            .replace(mentions[0]!.text, '')
            .replace(/\b(?:on|am|day|date|w\/e)\b\W*$|\( ?\)/i, '')
            .trim()
        : '';
      if (!text) continue;
    }
    if (
      header.length > 1 &&
      cell.kind !== 'missing' &&
      /^lab\b/.test(key) &&
      isId(key) &&
      /\d{3}/.test(text) &&
      subjectRank(key) < 0
    )
      continue;
    const { label, ...unit } = splitUnit(text, labels.join(' '));
    const bare = text.replace(/^[([](.*)[)\]]$/, '$1');
    if (unit.unit && !(stated.unit && label && unitRows.length)) stated = unit;
    if (unitRows.includes(row) && labels.length && !unit.unit) {
      const found = readUnit(text, /^[CF]$/.test(bare) ? 'temperature' : labels.join(' '));
      const isOwn =
        own === grid.at(row, column) &&
        !/^(?:TS|RN|none|unitless|text|index|\d.*|n\/?a|pH)$/i.test(bare) &&
        !UNITS.test(plain(bare));
      if (found) stated = found;
      else if (isOwn && /^\p{Ll}[^ ]*$|\//u.test(bare) && !/^[ymdh/:. -]{4,}$/i.test(bare)) stated = { unit: bare };
      else if (isOwn || /^ph$/i.test(bare)) labels.push(text);
    } else if (
      labels.length &&
      !stated.unit &&
      knownUnit(text) &&
      /^(?:in|m|g|t|l|mb|deg\w*|h(?:ou)?rs)\.?$/.test(text)
    )
      stated = { unit: text };
    else if (label)
      (labels.length && unitRows.length && row > unitRows.at(-1)! && grid.where(row).length > grid.width * 0.7
        ? spare
        : labels
      ).push(label);
  }
  const label = labels.reduce(
    (joined, part) => (part.startsWith('-') ? joined + part : joined === part ? part : `${joined} ${part}`.trim()),
    '',
  );
  return {
    heading: written.join(' '),
    parts: written.map(plain),
    label,
    ...stated,
    date: dated?.date,
    dateText: dated?.dateText,
    period,
    spare: spare.join(' '),
  };
}

/** One head for each column. What stands below a row of units joins a label only where it tells two apart. */
export function readHeader(grid: Grid, header: readonly number[]): Head[] {
  const unitRows = header.filter((row, at) => at > 0 && isUnitRow(grid, row));
  const heads = grid.columns.map((column) => readHead(grid, header, unitRows, column));
  return heads.map(({ spare, ...head }) => {
    const isShared = heads.filter(({ label, unit }) => label === head.label && unit === head.unit).length > 1;
    const label = isShared && spare ? `${head.label} ${spare}` : head.label;
    return { ...head, label, name: plain(label) };
  });
}
