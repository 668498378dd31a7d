import { fullYear, isDay, type DateParts } from '../cells/date.js';
import { DAY_MS, type ZoneWriter, type Zone } from '../cells/zone.js';
import type { Doubt } from '../doubts.js';
import type { Pace } from '../pace.js';
import type { DateOrder } from '../reading.js';
import type { TableRecord } from '../types.js';
import type { Dated, Surroundings } from './surroundings.js';

export type Parts = DateParts & { dayOfYear?: number };

export interface Moment {
  readonly timestamp?: string;
  readonly period?: TableRecord['period'];
  readonly timed: boolean;
  readonly doubts: readonly Doubt[];
}

export interface CalendarSettings {
  readonly around: Surroundings;
  readonly zoneWriter: ZoneWriter;
  readonly now: number;
  /** The source is known to be current, so rows that end just before `now` take its month and year with no doubt. */
  readonly current: boolean;
  readonly language?: string;
  readonly zone?: Zone;
  /** From a correction, or from a heading such as "dd/mm/yyyy". */
  readonly order?: DateOrder;
  /** From a correction. */
  readonly date?: DateParts;
}

const NOON = 12 * 3600;
const wallOf = ({ year = 2000, month = 1, day = 1, seconds = 0 }: DateParts) =>
  Date.UTC(year, month - 1, day, 0, 0, seconds);
const dayText = (parts: DateParts) => new Date(wallOf({ ...parts, seconds: 0 })).toISOString().slice(0, 10);

function inOrder(parts: Parts, order: DateOrder): Parts {
  if (!parts.figures) return parts;
  const [a = 0, b = 0, c] = parts.figures;
  const rest = { ...parts, figures: undefined };
  if (order === 'ymd' && c !== undefined) return { ...rest, year: fullYear(a), month: b, day: c };
  return {
    ...rest,
    ...(c !== undefined && { year: fullYear(c) }),
    ...(order === 'dmy' ? { day: a, month: b } : { day: b, month: a }),
  };
}

/** The orders that the table's dates allow, the likeliest first. More than one is a doubt. */
async function findOrders(
  all: readonly Parts[],
  { around, language = '', order }: CalendarSettings,
  pace: Pace,
): Promise<DateOrder[]> {
  if (order) return [order];
  const distinct = new Map<string, Parts>();
  await pace.each(all, (parts) => parts.figures && distinct.set(`${parts.figures}/${parts.year}`, parts));
  const own = [...distinct.values()];
  const pool = own.length ? own : around.dates.map(({ date }) => date).filter(({ figures }) => figures);
  if (!pool.length) return [];
  const stats = await pace.map(['dmy', 'mdy', 'ymd'] as const, (one) => {
    const days = pool
      .slice(0, 5000)
      .map((parts) => inOrder(parts, one))
      .filter(isDay)
      .map((parts) => wallOf({ ...parts, seconds: 0 }));
    return { order: one, valid: days.length, span: Math.max(...days) - Math.min(...days) };
  });
  const most = Math.max(...stats.map(({ valid }) => valid));
  let open = stats.filter(({ valid }) => valid === most);
  const narrow = (passes: (one: (typeof stats)[number]) => unknown) =>
    (open = open.some(passes) ? open.filter(passes) : open);
  // A date such as 24/05/17 is read year first only if each other order spreads the rows over 20 times as long.
  const isYearFirst =
    pool.every(({ figures }) => figures!.length === 3) &&
    open.every((one) => one.order === 'ymd' || one.span > 20 * stats[2]!.span) &&
    stats[2]!.span > 0;
  if (isYearFirst && pool.length > 3) narrow((one) => one.order === 'ymd');
  else narrow((one) => one.order !== 'ymd');
  if (pool.every(({ dotted }) => dotted)) narrow((one) => one.order === 'dmy');
  const stated = around.dates.map(({ date }) => date);
  narrow((one) => stated.every((date) => !date.figures || isDay(inOrder(date, one.order))));
  const months = stated.filter((date) => !date.figures);
  narrow((one) =>
    pool.every((parts) =>
      months.some(
        ({ year, month }) =>
          month === inOrder(parts, one.order).month && year === (inOrder(parts, one.order).year ?? year),
      ),
    ),
  );
  // A logger with many readings a day leaves no day out, so the right order is the one that makes the days consecutive.
  if (all.length > 4 * own.length && new Set(all.slice(0, 50).map(({ seconds }) => seconds)).size > 3)
    narrow((one) => one.span === (own.length - 1) * DAY_MS);
  const monthFirst = /^en(?:-(?:US|CA|PH))?$|^$/i.test(language);
  return open.map((one) => one.order).sort((a, b) => (monthFirst ? -1 : 1) * a.localeCompare(b));
}

/**
 * Counts, for each row, how many months or years the dates have passed since the first, and says whether they run
 * forward (1) or back (-1). Each of `shares` says how far into its month or year a date is, from 0 to 1. If the text
 * names the period (`isNamed`), dates that only rise or only fall are taken to stay within it.
 */
function turnsOf(shares: readonly number[], isNamed: boolean): { forward: number; turns: number[] } {
  const steps = shares.slice(1).map((share, at) => share - shares[at]!);
  const isSteady = isNamed && (steps.every((step) => step >= 0) || steps.every((step) => step <= 0));
  const votes = steps.map((step) => Math.sign(Math.abs(step) > 0.85 && !isSteady ? -step : step));
  const forward = votes.reduce((sum, vote) => sum + vote, 0) >= 0 ? 1 : -1;
  let turn = 0;
  return { forward, turns: [0, ...steps.map((step) => (turn += -step * forward > 0.5 ? forward : 0))] };
}

/** Settles a table's dates: the order of their figures, and the parts that only the text around it gives. */
export class Calendar {
  private constructor(
    private readonly settings: CalendarSettings,
    private readonly orders: readonly DateOrder[],
  ) {}

  static async of(all: readonly Parts[], settings: CalendarSettings, pace: Pace): Promise<Calendar> {
    return new Calendar(settings, await findOrders(all, settings, pace));
  }

  get order(): DateOrder | undefined {
    return this.orders[0];
  }

  private settle(parts: Parts): { parts: Parts; other?: Parts } {
    const [first, second] = this.orders.map((order) => inOrder(parts, order));
    if (!first || !parts.figures) return { parts };
    return { parts: first, other: second && isDay(second) && wallOf(second) !== wallOf(first) ? second : undefined };
  }

  /** The dates in the text around the table that have the wanted parts, the likeliest first. */
  private stated(has: (date: DateParts) => unknown): (Dated & { other?: Parts })[] {
    if (this.settings.date && has(this.settings.date))
      return [{ date: this.settings.date, rank: 0, meant: true, inTitle: true }];
    return this.settings.around.dates
      .map((dated) => {
        const { parts, other } = this.settle(dated.date);
        return {
          ...dated,
          date: parts.figures ? inOrder(parts, isDay(inOrder(parts, 'mdy')) ? 'mdy' : 'dmy') : parts,
          other,
        };
      })
      .filter(({ date, rank }) => rank < Infinity && isDay(date) && has(date))
      .sort((a, b) => Number(b.meant) - Number(a.meant) || a.rank - b.rank);
  }

  /** The day of a table whose rows have none. */
  private dayOfTable() {
    const all = this.stated(({ day }) => day);
    const [best] = all.filter(({ meant }) => meant);
    const month = this.stated(({ month, year }) => month && year).find(({ inTitle }) => inTitle);
    if (month && !month.date.day && best?.rank !== 0) return { date: month.date, other: undefined, sure: true };
    if (this.settings.around.isOfYesterday && !this.settings.date && !best?.inTitle) {
      const day = new Date((all[0] ? wallOf(all[0].date) : this.settings.now) - DAY_MS);
      const date: DateParts = { year: day.getUTCFullYear(), month: day.getUTCMonth() + 1, day: day.getUTCDate() };
      return { date, other: undefined, sure: false };
    }
    if (!best) return undefined;
    const otherDays = all.filter(({ rank, date }) => rank === best.rank && dayText(date) !== dayText(best.date));
    const isContested = best.inTitle
      ? otherDays.some(({ inTitle }) => inTitle)
      : otherDays.length > 1 || otherDays.some(({ meant }) => meant);
    return { date: best.date, other: best.other, sure: !isContested };
  }

  /**
   * Gives each date the month or the year that it lacks. Dates run on from row to row, so a fall from 31 to 1 is the next
   * month. The run is then placed by the text around the table, or else so that it ends before now.
   */
  private async fill(all: Parts[], field: 'month' | 'year', pace: Pace): Promise<boolean> {
    const size = field === 'month' ? 1 : 12;
    const within = (parts: DateParts) =>
      field === 'month' ? parts.day! / 31 : (parts.month! - 1 + (parts.day ?? 1) / 32) / 12;
    const stated = this.stated(({ month, year }) => year && (field === 'year' || month));
    const years = field === 'year' && !this.settings.date ? this.settings.around.years : [];
    const isNamed =
      years.length > 0 || stated.some(({ meant, date }) => meant && !(field === 'month' ? date.day : date.month));
    const { forward, turns } = turnsOf(all.map(within), isNamed);
    const turn = turns.at(-1)!;
    const [low, high] = forward > 0 ? [0, turn] : [turn, 0];
    const [start, end] = forward > 0 ? [all[0]!, all.at(-1)!] : [all.at(-1)!, all[0]!];
    const periodOf = ({ year = 0, month = 1 }: DateParts) => Math.floor((year * 12 + month - 1) / size);
    const slack = field === 'month' ? 1 / 31 : 1 / 12;
    const bases = stated
      .filter(({ meant }) => meant)
      .flatMap(({ date }) => {
        if (field === 'month' ? !date.day : !date.month) return low === high ? [periodOf(date)] : [];
        const fitting = [low, high].filter(
          (one) =>
            one + within(date) >= low + within(start) - slack && one + within(date) <= high + within(end) + slack,
        );
        return fitting.map((one) => periodOf(date) - one);
      });
    if (!bases.length && (low === high || new Set(years).size > 1))
      bases.push(
        ...new Set(years.map((year) => (low === high ? year : year - (year === Math.min(...years) ? low : high)))),
      );
    const today = new Date(this.settings.now + DAY_MS);
    const present = { year: today.getUTCFullYear(), month: today.getUTCMonth() + 1, day: today.getUTCDate() };
    const lag = ((within(present) - within(end) + 1) % 1) * (field === 'month' ? 31 : 372);
    if (!bases.length && !this.settings.date && this.settings.current && lag < (field === 'month' ? 2.5 : 15))
      bases.push(periodOf(present) - high - Number(within(end) > within(present)));
    const latest =
      stated.find(({ meant }) => meant)?.date ?? (years[0] ? { year: years[0], month: 12, day: 31 } : present);
    const corrected = this.settings.date && stated[0]?.date === this.settings.date;
    const base = bases[0] ?? periodOf(latest) - high - Number(!corrected && within(end) > within(latest));
    await pace.each(all, (parts, at) => {
      const months = (base + turns[at]!) * size;
      Object.assign(parts, { year: Math.floor(months / 12), ...(field === 'month' && { month: (months % 12) + 1 }) });
    });
    return !!corrected || new Set(bases).size === 1;
  }

  /** One moment for each of the dates, which are in the order of the table. */
  async moments(written: readonly Parts[], pace: Pace): Promise<Moment[]> {
    const settled = await pace.map(written, (parts) => this.settle({ ...parts }));
    const all = settled.map(({ parts }) => parts);
    const guessed = new Set<Parts>();
    const corrected = this.settings.date?.year;
    const years = new Set(
      corrected
        ? [corrected]
        : [
            ...this.settings.around.years,
            ...this.stated(({ year }) => year)
              .filter(({ meant }) => meant)
              .map(({ date }) => date.year!),
          ],
    );
    await pace.each(all, (parts) => {
      if (!parts.dayOfYear) return;
      if (!parts.year && years.size !== 1) guessed.add(parts);
      const date = new Date(
        Date.UTC(parts.year ?? [...years][0] ?? new Date(this.settings.now).getUTCFullYear(), 0, parts.dayOfYear),
      );
      Object.assign(parts, { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() });
    });
    const lacking = {
      month: all.filter(({ day, month, year }) => day && !month && !year),
      // Months alone, with no year anywhere, are no dates.
      year: all.filter(
        ({ day, month, year }) =>
          month && !year && (day || corrected || (years.size === 1 && this.settings.around.years.length)),
      ),
    };
    for (const field of ['month', 'year'] as const)
      if (lacking[field].length && !(await this.fill(lacking[field], field, pace)))
        for (const parts of lacking[field]) guessed.add(parts);
    const undated = all.filter(({ day, month, year }) => !day && !month && !year);
    const table = undated.length ? this.dayOfTable() : undefined;
    const times = undated.flatMap(({ seconds }) => seconds ?? []);
    const passesMidnight =
      new Set(
        times
          .slice(1)
          .map((time, at) => Math.sign(time - times[at]!))
          .filter(Boolean),
      ).size > 1;
    return pace.map(settled, ({ parts, other }): Moment => {
      const fromTable = table && !parts.day && !parts.month && !parts.year;
      const date = fromTable ? { ...table.date, ...parts } : parts;
      if (!date.year) return { timed: false, doubts: [] };
      if (!isDay(date) || (date.day && !date.month))
        return {
          timed: false,
          doubts: [{ code: 'date-unread', text: `${date.year}-${date.month ?? '?'}-${date.day}` }],
        };
      const doubts: Doubt[] = [];
      const otherDay = fromTable ? table.other : other;
      if (otherDay)
        doubts.push({
          code: 'date-order',
          date: dayText(date),
          other: dayText({ ...otherDay, year: otherDay.year ?? date.year }),
        });
      if (fromTable ? !table.sure || passesMidnight : guessed.has(parts))
        doubts.push({ code: 'date-guessed', date: dayText(date) });
      const timed = date.seconds !== undefined;
      const zone = timed ? (date.zone ?? this.settings.zone) : undefined;
      return {
        timestamp: this.settings.zoneWriter.write(wallOf({ ...date, seconds: date.seconds ?? NOON }), zone),
        ...(!date.day && { period: date.month ? 'month' : 'year' }),
        timed,
        doubts,
      };
    });
  }
}
