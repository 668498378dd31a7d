import { ZONE_NAMES, zoneIn, type Zone } from './zone.js';

/** What a text says of a date. Any part may be absent. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  /** Since midnight. */
  seconds?: number;
  zone?: Zone;
  /** Figures whose order is still open: day and month, and a year of two digits. */
  figures?: readonly number[];
  /** The figures are separated by dots, as in 17.05.2024. Dates in that form have the day first. */
  dotted?: boolean;
}

const MONTHS = [
  'january januar janner enero janvier januari gennaio janeiro',
  'february februar febrero fevrier februari febbraio fevereiro',
  'march marz maerz mrz marzo mars maart mrt marco',
  'april abril avril aprile',
  'may mai mayo mei maggio maio',
  'june juni junio juin giugno junho',
  'july juli julio juillet luglio julho',
  'august agosto aout augustus',
  'september septiembre setiembre septembre settembre setembro',
  'october oktober octubre octobre ottobre outubro',
  'november noviembre novembre novembro',
  'december dezember diciembre decembre dicembre dezembro',
];
const MONTH_BY_NAME = new Map(
  MONTHS.flatMap((names, at) =>
    names
      .split(' ')
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)].map((form) => [form, at + 1] as const)),
  ).filter(([form]) => !/^(?:jui|set|out|gen|mag|marc)$/.test(form)),
);
const FILLER =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|mo|di|mi|do|fr|sa|so|lunes|martes|miercoles|jueves|viernes|sabado|domingo|lun|mie|jue|vie|sab|dom|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|st|nd|rd|th|er|of|de|del|at|on|um|a|las|den|t)$/;
const TIME = new RegExp(
  `(?<![\\d:])(\\d\\d?)(?:(?::|h(?=\\d\\d)|\\.(?=\\d\\d ?(?:uhr|[ap]m)))(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?|(?= ?(?:[ap]\\.? ?m\\b|uhr)))` +
    `(?: ?([ap])(?:\\.? ?m\\b\\.?|\\b))?(?: ?(?:uhr|hrs?|h)\\b)?(?: ?\\(?((?:${ZONE_NAMES})\\b(?:[+-][\\d:]+)?|[+-]\\d\\d(?::?\\d\\d)?$|l[sd]t\\b)\\)?)?`,
  'i',
);

export const isYear = (year: number): boolean => Number.isInteger(year) && year >= 1800 && year <= 2100;
export const fullYear = (year: number): number => (year > 99 ? year : year + (year < 60 ? 2000 : 1900));
export const isDay = ({ year = 2000, month = 1, day = 1 }: DateParts): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= new Date(Date.UTC(year, month, 0)).getUTCDate();
const valid = (parts: DateParts) => (isDay(parts) && isYear(parts.year ?? 2000) ? parts : undefined);

/** `20240517`, with or without its hour, minute and second. */
export function compactDate(text: string): DateParts | undefined {
  const [, year, month, day, hour, minute = 0, second = 0] =
    /^(\d{4})(\d\d)(\d\d)(?:[T _:]?(\d\d):?(\d\d)?(\d\d)?)?$/.exec(text) ?? [];
  if (!year || Number(hour) > 24 || Number(minute) > 59) return undefined;
  const time = hour && { seconds: Number(hour) * 3600 + Number(minute) * 60 + Number(second) };
  return valid({ year: Number(year), month: Number(month), day: Number(day), ...time });
}

function inFigures(text: string): DateParts | undefined {
  const [, a = '', joint, b = '', c] =
    /^(\d{1,4}) ?([-/.年]) ?(\d{1,4})(?: ?(?:\2|月) ?(\d{1,4})日?|\.)?\.?$/.exec(text) ?? [];
  if (!joint) return compactDate(text);
  const [first, second, third] = [Number(a), Number(b), Number(c)];
  if (a.length === 4) return b.length > 2 ? undefined : valid({ year: first, month: second, ...(c && { day: third }) });
  if (b.length === 4) return c ? undefined : valid({ year: second, month: first });
  if (a.length > 2 || b.length > 2 || !second || second > 31 || (c && c.length % 2)) return undefined;
  const dotted = joint === '.';
  if (c?.length === 2) return Math.min(first, second) > 12 ? undefined : { figures: [first, second, third], dotted };
  if (!first || first > 31 || Math.min(first, second) > 12 || (c && !isYear(third))) return undefined;
  return { figures: [first, second], dotted, ...(c && { year: third }) };
}

function withMonthName(text: string): DateParts | undefined {
  const tokens = (text.match(/\p{L}+|\d+/gu) ?? []).filter((token) => !FILLER.test(token));
  const words = tokens.filter((token) => /\D/.test(token));
  const month = words.length === 1 ? MONTH_BY_NAME.get(words[0]!) : undefined;
  const [a, b, more] = tokens.filter((token) => /\d/.test(token));
  if (!month || more) return undefined;
  if (!a) return { month };
  if (b) return valid(a.length === 4 ? { year: +a, month, day: +b } : { year: fullYear(+b), month, day: +a });
  return valid(a.length === 4 || +a > 31 || /'\d/.test(text) ? { year: fullYear(+a), month } : { month, day: +a });
}

/** Reads a whole text as a date, a part of one, a time, or both. */
export function parseDate(written: string): DateParts | undefined {
  if (written.length > 60) return undefined;
  // Of a range such as 2024-05-01/2024-05-31, only the start is read.
  let text = written
    .replace(/^(\d{4}-[^/]{5,})\/\d{4}-.*/, '$1')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‐-–]/g, '-')
    .replace(/\s+/g, ' ');
  if (/^\d{8}[T _:]\d{4}$/.test(text)) return compactDate(text);
  let time: DateParts | undefined;
  const [timeOfDay, hours, minutes = 0, seconds = 0, half, zone] = TIME.exec(text) ?? [];
  if (timeOfDay) {
    if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const stated = zone ? zoneIn(zone.toUpperCase()) : undefined;
    time = {
      seconds: hour * 3600 + Number(minutes) * 60 + Number(seconds),
      ...(stated !== undefined && { zone: stated }),
    };
    text = text.replace(timeOfDay, ' ');
  }
  text = text.toLowerCase();
  const bare = text
    .replace(/\p{L}+\.?/gu, (word) => (FILLER.test(word.replace('.', '')) ? ' ' : word))
    .replace(/^[\s,(-]+|[\s,:@_()-]+$/g, '');
  if (!bare) return time;
  const date = /[a-z]/.test(bare) ? withMonthName(text) : inFigures(bare);
  return date && { ...date, ...time };
}

export interface Mention {
  readonly date: DateParts;
  readonly text: string;
  /** The words between it and the date or cell before. */
  readonly before: string;
}

const TIME_OF_DAY = `(?:(?:,? |T)(?:at |um )?\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]m\\b)?(?: ?(?:${ZONE_NAMES})\\b)?)?`;
const WORD = '\\p{L}{3,10}\\.?';
const MENTIONS = new RegExp(
  `(?<![\\p{L}\\d]|\\d[./-])(?:(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2(?:\\d{4}|\\d\\d)|` +
    `\\d\\d?(?:st|nd|rd|th|\\.)?[ -]?(?:de |of )?${WORD},?[ -]?(?:de )?(?:\\d{4}|(?<=-)\\d\\d)|` +
    `${WORD} \\d\\d?(?:st|nd|rd|th)?(?:, ?| )(?:[\\d:]{8} (?:[A-Z]{3} )?)?\\d{4})${TIME_OF_DAY}|${WORD},?[ /-](?:de |of )?\\d{4}|\\d\\d?/\\d{4}|\\d{4}-\\d\\d)(?![./-]?\\d)`,
  'giu',
);

/** The dates in a line of prose that have at least a month and a year. */
export function datesIn(line: string): Mention[] {
  const text = line.slice(0, 500).replace(/\s+/g, ' ');
  const found: Mention[] = [];
  let end = 0;
  MENTIONS.lastIndex = 0;
  for (let match; (match = MENTIONS.exec(text));) {
    const date = parseDate(match[0]);
    if (date) {
      found.push({ date, text: match[0], before: text.slice(Math.max(end, match.index - 40), match.index) });
      end = MENTIONS.lastIndex;
    } else MENTIONS.lastIndex = match.index + 1;
  }
  return found;
}
