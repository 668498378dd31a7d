import { isWhole, type Content } from '../cells/content.js';
import { compactDate, fullYear, isYear, parseDate, type DateParts } from '../cells/date.js';
import { DATE, DATE_PARTS, dateRank, isId, plain, subjectRank } from '../cells/words.js';
import { DAY_MS, zoneIn } from '../cells/zone.js';
import type { ColumnRole } from '../reading.js';
import type { Column, DatePart } from './column.js';
import { share } from './grid.js';

const WHOLE_DATES: readonly (DatePart | undefined)[] = ['date', 'compact', 'ordinal', 'serial', 'epoch'];
const isTimeOnly = ({ date }: Content) => date && !date.month && !date.figures;
const between = (low: number, high: number) => (cell: Content) =>
  Number.isInteger(cell.value) && cell.value! >= low && cell.value! <= high;

function countsYears(cells: readonly Content[]): boolean {
  const years = cells.flatMap(({ value }) => value ?? []);
  const isPast = (year: number) => isYear(year) && year > 1900 && year <= new Date().getFullYear();
  return years.length > 3 && years.every((year, at) => isPast(year) && (!at || Math.abs(year - years[at - 1]!) === 1));
}

/** Whether "Record" heads a record high or low, with its year in the next column. Otherwise it numbers a logger's rows. */
export const namesRecord = (all: readonly Column[], at: number): boolean =>
  at > 1 && /^record\b/.test(all[at]!.head.name) && all[at + 1]?.head.name === 'year';

/** What part of a date a column gives, if any. */
export function datePartOf({ at, head, cells }: Column, all: readonly Column[], chosen: boolean): DatePart | undefined {
  // Where two heading rows name the same part of a date, as "YY" over "yr", the first is used.
  const isPart = (part: string) => Object.values(DATE_PARTS).some((pattern) => pattern.test(part.replace('# ', '')));
  const isRepeated = head.parts.length > 1 && head.parts.every(isPart);
  const name = isRepeated ? head.parts[0]!.replace('# ', '') : plain(head.heading.replace(/\(.*\)/, '')) || head.name;
  const most = (passes: (cell: Content) => unknown) => share(cells, passes) >= (chosen ? 0.3 : 0.6);
  const saysDate = chosen || DATE.test(name);
  if (head.date) return undefined;
  if (most((cell) => cell.kind === 'date' || (saysDate && cell.date))) return most(isTimeOnly) ? 'time' : 'date';
  if (most(({ text }) => /^[A-Z]{3,4}$/.test(text) && zoneIn(text) !== undefined) && all[at - 1]?.part) return 'zone';
  const isCompact = ({ text }: Content) => /^(?:18|19|20)\d{6,12}$/.test(text) && compactDate(text);
  if (
    saysDate
      ? most(isCompact)
      : cells.length > 1 && !head.unit && !/\b(?:id|no|nr|tag|#)\b/.test(name) && cells.every(isCompact)
  )
    return 'compact';
  if ((/^date$|doy|julian|ddd/.test(name) || chosen) && cells.length && cells.every(({ text }) => ordinalDate(text)))
    return 'ordinal';
  const beside = (part: DatePart) => all.slice(Math.max(0, at - 2), at).some((other) => other.part === part);
  const next = all[at + 1]?.head.name ?? '';
  if (
    DATE_PARTS.year.test(name) &&
    !namesRecord(all, at - 1) &&
    most((cell) => isYear(cell.value!) || (DATE_PARTS.month.test(next) && between(0, 99)(cell)))
  )
    return 'year';
  const isFirst = all.slice(0, at).every((other) => other.cells.length < cells.length / 2);
  if (isFirst && !head.unit && !isId(name) && subjectRank(name) < 0 && countsYears(cells)) return 'year';
  if (DATE_PARTS.minute.test(name) && beside('hour') && most(between(0, 59))) return 'minute';
  if (
    DATE_PARTS.month.test(name) &&
    most(between(1, 12)) &&
    (name !== 'mm' || beside('year') || DATE_PARTS.day.test(next))
  )
    return 'month';
  const afterYear = all[at - 1]?.part === 'year' && !all.some((other) => DATE_PARTS.month.test(other.head.name));
  if ((DATE_PARTS.dayOfYear.test(name) || (afterYear && name === 'day')) && most(between(1, 366))) return 'dayOfYear';
  const isDayName = DATE_PARTS.day.test(name) && (name !== 'dd' || beside('month') || DATE_PARTS.month.test(next));
  // "Tag" is German for "day". It is taken for an ear tag unless the other columns or its figures suggest days.
  const isTag =
    name === 'tag' &&
    !beside('month') &&
    !(cells.length > 9 && cells.every(between(1, 31)) && !all.some((other) => /weight|wt|date/.test(other.head.name)));
  if (isDayName && !isTag && most(({ text }) => dayIn(text))) return 'day';
  if (
    (DATE_PARTS.hour.test(name) || (/^\w{3,4}$/.test(name) && zoneIn(head.heading) !== undefined)) &&
    (at === 0 || all[at - 1]?.part) &&
    most(isWhole) &&
    (isRepeated || !head.unit)
  ) {
    // Hours would start again each day. A "time" that rises by one value for each day numbers the visits instead.
    const days = new Set(all[at - 1]?.cells.map(({ text }) => text)).size;
    const rises = cells.every(({ value }, row) => !row || value! >= cells[row - 1]!.value!);
    if (name === 'time' && days > 3 && rises && new Set(cells.map(({ value }) => value)).size === days)
      return undefined;
    if (cells.every(({ value = 0, text }) => value <= 24 && !/^\d{3}/.test(text))) return 'hour';
    if (most(({ value = -1 }) => value >= 0 && value <= 2400 && value % 100 < 60)) return 'hhmm';
  }
  if (!saysDate && !/epoch|unix|^ts$/.test(name)) return undefined;
  if (most(({ value = 0 }) => (value > 6e8 && value < 4e9) || (value > 6e11 && value < 4e12))) return 'epoch';
  if (/^(?:\w+ )?(?:date|datum|fecha)\b/.test(name) && most(({ value = 0 }) => value > 25_000 && value < 70_000))
    return 'serial';
  if (most(({ text }) => /^\d\d?\.\d\d?$/.test(text) && parseDate(text)) && /^(?:date|datum|fecha)$/.test(name))
    return 'date';
  if (most(({ value }) => isYear(value!)) && /^(?:date|datum|fecha)$/.test(name)) return 'year';
  // Dates in a spelling that we cannot read make every value a doubt, rather than leave it undated.
  if (
    /^(?:date|datum|fecha|time|timestamp|date time)$/.test(name) &&
    most(({ kind, text }) =>
      kind === 'number' ? /^d|^f/.test(name) && /^\d{5,}$/.test(text) : /\d.*\d.*\d/.test(text),
    )
  )
    return 'date';
  return chosen ? (most(between(1, 31)) ? 'day' : most(({ value }) => isYear(value!)) ? 'year' : 'date') : undefined;
}

/** `17`, `17.`, `17th` or `Mon 17`. */
function dayIn(text: string): number | undefined {
  const day = Number(/^(?:\p{L}{2,9}\.?,? )?(\d\d?)(?:\.|st|nd|rd|th)?(?: \p{L}{2,3})?$/u.exec(text)?.[1]);
  return day >= 1 && day <= 31 ? day : undefined;
}

/** A year and its day: `2024-138`, `2024138`, or `24138` where that is no spreadsheet's count of days. */
function ordinalDate(text: string) {
  const [, year, day] = /^((?:19|20)\d\d|[017-9]\d|2[0-4])[-/]?([0-3]\d\d)$/.exec(text) ?? [];
  return Number(day) >= 1 && Number(day) <= 366 && { year: fullYear(Number(year)), dayOfYear: Number(day) };
}

function partsAt(instant: number): DateParts {
  const date = new Date(Math.round(instant / 1000) * 1000);
  const seconds = (date.getTime() % DAY_MS) / 1000;
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), seconds };
}

/** Adds what a cell says to what its row has said so far. False where it cannot be read. */
export function addPart(parts: DateParts & { dayOfYear?: number }, part: DatePart, cell: Content): boolean {
  const { value = NaN, text } = cell;
  const add = (more?: typeof parts | false) => !!more && !!Object.assign(parts, more);
  const whole = Number.isInteger(value);
  switch (part) {
    case 'date':
    case 'time':
      return add(cell.date ?? parseDate(text.replace(/[*†]+$/, '')));
    case 'zone':
      return add(zoneIn(text) !== undefined && { zone: zoneIn(text) });
    case 'compact':
      return add(compactDate(text));
    case 'ordinal':
      return add(ordinalDate(text));
    case 'serial':
      return add(
        value > 25_000 &&
          value < 70_000 && { ...partsAt((value - 25_569) * DAY_MS), ...(whole && { seconds: undefined }) },
      );
    case 'epoch':
      return add(value > 6e8 && value < 4e12 && { ...partsAt(value > 4e9 ? value : value * 1000), zone: 0 });
    case 'year':
      return add(whole && isYear(fullYear(value)) && { year: fullYear(value) });
    case 'month':
      return add(cell.date ?? (whole && value >= 1 && value <= 12 && { month: value }));
    case 'day':
      return add(dayIn(text) ? { day: dayIn(text) } : cell.date);
    case 'dayOfYear':
      return add(whole && value >= 1 && value <= 366 && { dayOfYear: value });
    case 'hour':
      return add(whole && value >= 0 && value <= 24 && { seconds: value * 3600 });
    case 'hhmm':
      return add(
        whole && value >= 0 && value <= 2400 && { seconds: Math.floor(value / 100) * 3600 + (value % 100) * 60 },
      );
    case 'minute':
      return add(whole && value >= 0 && value < 60 && { seconds: (parts.seconds ?? 0) + value * 60 });
  }
}

/** Of all the columns of dates and times, keeps those that together date a row. The others date something else. */
export function chooseDates(columns: readonly Column[], chosen: (column: Column) => ColumnRole | undefined): void {
  const all = columns.filter(({ part }) => part);
  const rank = (column: Column) => {
    const known = chosen(column) ? -1 : dateRank(column.head.name);
    // A date under an unknown word, such as "Date Rlsd", ranks below the day on which the lab received the sample.
    return known === 1 &&
      column.head.name
        .split(' ')
        .some((word) => /^[a-z]{3}/.test(word) && !DATE.test(word) && !/^(?:utc|gmt|local|start|ts)$/.test(word))
      ? 2.5
      : known;
  };
  const has = (column: Column | undefined, passes: (date: DateParts) => unknown) =>
    !!column && (column.part === 'date' ? share(column.cells, ({ date }) => date && passes(date)) >= 0.5 : true);
  const hasDay = (column?: Column) => has(column, ({ day, figures }) => day || figures);
  // The time of a maximum stands among the values, and dates only that one.
  const isOfOneValue = ({ at, head }: Column) =>
    /\b(?:max|min|high|low|gust|peak|t ?mx|t ?mn|sun\w+)/.test(head.name) && at > 0;
  const [main] = all
    .filter((column) => WHOLE_DATES.includes(column.part) && rank(column) < Infinity && !isOfOneValue(column))
    .filter((column) => !all.some((other) => other.part === 'day' && other.at < column.at - 2))
    .sort(
      (a, b) =>
        Number(hasDay(b)) - Number(hasDay(a)) ||
        rank(a) - rank(b) ||
        Number(a.part === 'epoch') - Number(b.part === 'epoch'),
    );
  const kept = new Set(main ? [main] : []);
  const first = (part: DatePart) => all.find((column) => column.part === part && !isOfOneValue(column));
  const wanted: DatePart[] = hasDay(main) ? [] : ['month', 'day'];
  if (!has(main, ({ year, figures }) => year || figures?.length === 3)) wanted.push('year');
  if (!hasDay(main) && !first('day')) wanted.push('dayOfYear');

  const isNear = (column: Column) => {
    const indexes = [...kept].map(({ at }) => at);
    const [from, to] = [Math.min(column.at, ...indexes), Math.max(column.at, ...indexes)];
    return columns
      .slice(from, to)
      .every(
        (other) =>
          other.part ||
          share(other.cells, ({ kind }) => kind === 'number') < 0.5 ||
          /\b(?:id|no|nr)\b/.test(other.head.name),
      );
  };
  // A day or year among the values may date just one of them, such as the day of a month's highest. So a part of the
  // row's date has to stand near its other parts, or be filled in nearly every row.
  const most = Math.max(...columns.map(({ cells }) => cells.length));
  for (const column of wanted.flatMap((part) => first(part) ?? []).sort((a, b) => a.at - b.at))
    if (
      kept.size
        ? isNear(column) || (column.part === 'year' && column.cells.length === most)
        : column.at < 3 || column.cells.length > most * 0.9
    )
      kept.add(column);
  const timed =
    main &&
    (main.part === 'epoch' ||
      main.cells.some(({ date, text }) => (main.part === 'compact' ? text.length > 8 : date?.seconds)));
  const times = all.filter(
    (column) =>
      ['time', 'hour', 'hhmm'].includes(column.part!) &&
      !isOfOneValue(column) &&
      (kept.size ? isNear(column) : column.at < 2),
  );
  const time = times.find(({ at }) => at > (main?.at ?? -1)) ?? times[0];
  if (time && !timed) kept.add(time);
  for (const column of all)
    if (
      (column.part === 'minute' && time?.part === 'hour' && !timed) ||
      (column.part === 'zone' && kept.has(columns[column.at - 1]!)) ||
      chosen(column)
    )
      kept.add(column);
  // A table that repeats its columns, as in "Day, Rain, Day, Rain", has a column of dates for each repeat.
  for (const column of all)
    if (
      [...kept].some(({ part, head }) => part === column.part && head.heading === column.head.heading) &&
      column.part !== 'time' &&
      columns[column.at + 1]?.head.heading ===
        columns[[...kept].find(({ part }) => part === column.part)!.at + 1]?.head.heading
    )
      kept.add(column);
  for (const column of all) {
    const isNote = rank(column) === Infinity;
    Object.assign(
      column,
      kept.has(column) ? { role: 'date' } : isNote ? { role: 'text' } : { role: 'ignored', why: 'other-date' },
    );
  }
}
