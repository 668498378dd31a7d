import { datesIn, isYear, parseDate, type DateParts } from '../cells/date.js';
import { dateRank, DATE, OTHER_DATE, plain, subjectRank } from '../cells/words.js';
import { zoneIn, type Zone } from '../cells/zone.js';

export interface Dated {
  readonly date: DateParts;
  /** As `dateRank` gives it. */
  readonly rank: number;
  /** It is in the title or has a label, so it is meant for the table. */
  readonly meant: boolean;
  readonly inTitle?: boolean;
}

/** How many lines, from the nearest, may date a table with no word that says so. */
const NEAR = 9;

/** The text around a table, and what it says of the table's date and subject. */
export class Surroundings {
  readonly dates: Dated[] = [];
  /** Years that stand alone in the nearest lines. */
  readonly years: number[] = [];

  /** `lines` start with the nearest. `below` are the table's own notes, which may hold a legend but seldom its date. */
  constructor(
    readonly lines: readonly string[],
    readonly below: readonly string[],
    title?: string,
  ) {
    const all = [...lines, ...below];
    all.forEach((line, at) => {
      const near = at < Math.min(NEAR, lines.length);
      const mentions = datesIn(line);
      for (const { date, before } of mentions) {
        const name = plain(before.split(/ {2}|[;|]/).findLast((part) => part.trim()) ?? '')
          .split(' ')
          .slice(-4)
          .join(' ');
        const stale =
          /©|\(c\)|copyright|prepared|printed|generated|last (?:modified|updated)|stored until/i.test(
            line.slice(0, line.indexOf(before) + before.length),
          ) && !/sampl/.test(name);
        const rank = stale ? Infinity : dateRank(name);
        this.dates.push({
          date,
          rank,
          inTitle: line === title,
          meant: rank < Infinity && (near || rank !== 1 || DATE.test(name) || /as of$/.test(name)),
        });
      }
      if (
        near &&
        !mentions.length &&
        !OTHER_DATE.test(plain(line)) &&
        !/©|\b(?:id|no|station|elev\w*|box)\b.{0,3}\d{4}/i.test(line)
      )
        this.years.push(
          ...(line.match(/(?<![\w.,/-])(?:19[5-9]|20\d)\d(?![\w/-]|[.,]\d)/g) ?? []).map(Number).filter(isYear),
        );
    });
    const month = this.valueOf(/^(?:month|monat|mes|mois|maand)$/);
    const named = month
      ? (parseDate(month)?.month ?? Number(month))
      : lines
          .slice(0, 3)
          .map((line) => parseDate(line))
          .find((date) => date?.month && !date.day)?.month;
    if (named && named <= 12 && new Set(this.years).size === 1)
      this.dates.unshift({ date: { year: this.years[0], month: named }, rank: 1, meant: true });
  }

  /** The value of the nearest "Name: value" whose name fits. */
  private valueOf(fits: RegExp | ((name: string) => boolean)): string | undefined {
    for (const line of this.lines) {
      const cells = line
        .slice(0, 500)
        .split(/ {2,}|\t|(?<=:) ?/)
        .filter((cell) => cell.trim());
      const at = cells.findIndex(
        (cell, at) =>
          (cell.endsWith(':') || (!at && cells.length === 2)) &&
          (fits instanceof RegExp ? fits.test(plain(cell)) : fits(plain(cell))),
      );
      if (at >= 0 && cells[at + 1] && !cells[at + 1]!.endsWith(':')) return cells[at + 1]!.trim();
    }
    return undefined;
  }

  /** The sample, field or animal that the whole table is about. */
  get subject(): string | undefined {
    const found = [0, 1].map((rank) => this.valueOf((name) => subjectRank(name) === rank)).find(Boolean);
    return found && found.length <= 60 ? found : undefined;
  }

  /** Whether a heading says that the values are yesterday's. "Yesterday" alone does not count, since menus have it too. */
  get isOfYesterday(): boolean {
    return this.lines.slice(0, 5).some((line) => line.length < 40 && /^(?:yesterday|gestern|ayer)\b.{3}/i.test(line));
  }

  get zone(): Zone | undefined {
    const line = [...this.lines, ...this.below].find((one) =>
      /\btime ?zone|zeitzone|\b(?:times?|dates?|hours?|zeit\w*) (?:are |is |shown |given )*(?:in|=|:) /i.test(one),
    );
    return line === undefined ? undefined : zoneIn(line.slice(0, 300));
  }
}
