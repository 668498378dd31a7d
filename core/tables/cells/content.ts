import { parseNumber } from '../../model/number.js';
import type { DecimalMark } from '../reading.js';
import type { Cell } from '../sheet.js';
import { parseDate, type DateParts } from './date.js';
import { knownUnit } from '../../model/units.js';

/** What a cell holds, as far as the cell alone tells. `vague` is a result that is no plain number, such as `<0.5`. */
export interface Content {
  readonly kind: 'empty' | 'missing' | 'number' | 'vague' | 'date' | 'text';
  readonly text: string;
  /** Where it has two readings, this is the one with a decimal point. */
  readonly value?: number;
  /** The reading with a decimal comma, where that differs. */
  readonly withComma?: number;
  /** The decimal mark that this figure can only be read with, as the comma in 12,5. */
  readonly proves?: DecimalMark;
  /** What stands by the figure: a unit, a rating or a flag. */
  readonly beside?: string;
  readonly date?: DateParts;
}

export const EMPTY: Content = { kind: 'empty', text: '' };

const MISSING =
  /^(?:[-–—_.*?/=x ]+|m{1,2}|n\/?a|n\.a\.?|nan|null|none|nil|-?inf|missing|no data|unq|k\.? ?a\.?|s\/d|#[\w/]+[!?]?|n\/?[rt]|-+[.,:]-+ ?\S{0,4})$/i;
const VAGUE =
  /^(?:t|tr\.?|trace|traza|ip|spur(?:en)?|n\.?[dn]\.?(?: ?\(.*\))?|bdl|bql|not detected|calm|(?:[<>≤≥~≈]=?|&?[lg]t;|ca\.|approx\.?) ?(?:[$€£]?-?[\d.,]+.{0,12}|[a-z]{2,3})|[$€£]?-?[\d.,]+ ?%? ?(?:[-–]|to|bis) ?[$€£]?[\d.,]+ ?[^\d\s]{0,8}|\d+['’]\d\d?"?|\d+-\d+|-\d+'\d|[\d.,]+\+|-?\d{1,4}(?:[.,]\d\d?)? -?(?:\d\d?|\d{1,4}[.,]\d\d?)(?<!^-?\d{1,3} \d{3}[.,]\d\d?)|[NESW]{1,3} \d+ G \d+)$/i;
const PLAIN = /^[-+]?(\d+)(?:([.,])(\d+))?$/;
const WIND = /^(?:[NS]?[NESW]?[EW]|[NS]|Vrbl|VRB) (?=\d+(?: ?(?:mph|km\/h|kt))?$)/;
const DRESSED =
  /^(\()?([-+−–]?) ?((?:US|CA?|AU?|NZ|R)?\$|[€£])? ?([-+−–]?(?:\d+ \d+\/\d+|\d* ?[¼-¾]|[.,]?\d(?:[\d.,'’]| (?=\d{3}(?!\d)))*(?:e[-+]?\d\d?(?!\d))?))(-$)? ?(.{0,24}?)(\))?$/i;
/** A rating, a flag, a footnote, or the same figure in a second unit. */
const MARK =
  /^(?:[A-Za-z]{1,2}|[*†‡#!↑↓▲▼⁰¹²³⁴-⁹]+|\(.{1,12}\)|\[.{1,3}\]|(?:very )?(?:low|high)|medium|opt(?:imum|imal)?)$/i;

function readings(figure: string): Pick<Content, 'value' | 'withComma' | 'proves'> | undefined {
  const [, whole, mark, part] = PLAIN.exec(figure) ?? [];
  if (whole && !(part?.length === 3 && /^[1-9]\d{0,2}$/.test(whole)))
    return { value: Number(figure.replace(',', '.')) || 0, proves: mark as DecimalMark | undefined };
  if (whole) {
    const [decimal, grouped] = [Number(figure.replace(',', '.')), Number(figure.replace(mark!, ''))];
    return mark === '.' ? { value: decimal, withComma: grouped } : { value: grouped, withComma: decimal };
  }
  const last = /[.,](?=[^.,]*$)/.exec(figure)?.[0];
  const proves = last && (figure.indexOf(last) === figure.lastIndexOf(last) ? last : last === '.' ? ',' : '.');
  const parsed = parseNumber(figure, proves === ',' ? 'de' : 'en');
  if (parsed.kind !== 'number' || parsed.unit) return undefined;
  const [above, below = 1] = parsed.value.split('/');
  return { value: Number(above) / Number(below), proves: proves as DecimalMark | undefined };
}

function dressedNumber(text: string): Content | undefined {
  const [, open, sign = '', currency = '', figure, minus = '', after = '', close = ''] =
    DRESSED.exec(text.replace(WIND, '')) ?? [];
  if (!figure) return undefined;
  const rest = open ? after : after + close;
  const beside = currency + rest;
  const unit = knownUnit(beside) ?? knownUnit(rest);
  if (
    (open && !close) ||
    (rest && !unit && !MARK.test(rest) && !/^\p{Ll}{3,12}$/u.test(rest) && !knownUnit(rest.split(' ')[0]!))
  )
    return undefined;
  const read = readings((sign + (open && !sign ? '-' : minus) + figure).replace(/[−–]/g, '-'));
  if (!read) return undefined;
  // A figure in brackets is negative in accounts and an estimate elsewhere, so the brackets are kept as a mark.
  if (open) return { kind: 'number', text, ...read, beside: '( )' };
  const percent = rest === '%' && read.withComma !== undefined;
  const sure = percent && {
    value: Math.abs(read.value!) < Math.abs(read.withComma!) ? read.value : read.withComma,
    withComma: undefined,
  };
  return { kind: 'number', text, ...read, ...sure, ...(beside && { beside }) };
}

export function contentOf(cell: Cell): Content {
  if (typeof cell === 'number') return { kind: 'number', text: String(cell), value: cell };
  if (PLAIN.test(cell)) return { kind: 'number', text: cell, ...readings(cell) };
  const text = cell
    .replace(/[！-～]/g, (sign) => sign.normalize('NFKC'))
    .replace(/[\u200b\u200e\u200f\ufeff\u00ad\0]|(?<![\p{L}\p{M}\p{So}])[\u200c\u200d]/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!text) return EMPTY;
  if (text.length > 60) return { kind: 'text', text };
  if (MISSING.test(text)) return { kind: 'missing', text };
  // "12.5 t" and "(4.5)" are numbers, and must not be read as 12 May or 4 May.
  const date = PLAIN.test(text) || /^\W*\d+\.\d+[^\d.]*$/.test(text) ? undefined : parseDate(text);
  // "3-5" and "1/2" are dates only in a column of dates.
  const mayBeOther = /^\d\d? ?[-/] ?\d\d?$/.test(text) && !/^0\d|\D0\d/.test(text);
  if (date && !mayBeOther) return { kind: 'date', text, date };
  if (VAGUE.test(text) || mayBeOther) return { kind: 'vague', text, date };
  return dressedNumber(text) ?? { kind: 'text', text };
}

/** A result of any kind, as against words, a date or nothing. */
export const isResult = ({ kind }: Content): boolean => kind === 'number' || kind === 'vague';
export const isWhole = (cell: Content): boolean => cell.kind === 'number' && /^\d+$/.test(cell.text);
