import { parseNumber } from '../../core/index.js';
import { isUnit } from './units.js';

/**
 * Why a cell was not taken as it stands. `limit`: above or below what could be measured. `ambiguous`: it has two
 * readings. `unsure`: it starts like a number, but may be a date, a range or a footnote. `text`: no number at all.
 */
export type Doubt = 'limit' | 'ambiguous' | 'unsure' | 'text';

export interface Reading {
  readonly value?: string;
  readonly unit?: string;
  readonly doubt?: Doubt;
  readonly choices?: readonly string[];
}

export type DecimalMark = '.' | ',';

const LIMIT = /^(?:[<>≤≥＜＞]=?|less than|more than|greater than|below|above|over|under) ?(?=[-−]?[\d.,])/i;
const CURRENCY = /^([-−]?)([$€£]) ?(.+)/;
/** One separator before exactly three digits: thousands in one country, decimals in the next. */
const TWO_READINGS = /^[-−–+]? ?[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;
/** Digits on two lines are two numbers, and a space parts thousands only before three digits. */
const TWO_NUMBERS = /\d\s*\n\s*[-−+]?[\d.,]/;

/** The mark that the table's own unmistakable numbers use, if they agree. */
export function decimalMarkOf(cells: readonly string[], language = ''): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const bare = cell.replace(LIMIT, '').replace(CURRENCY, '$3');
    const mark = /^[-−–+]?[\d.,' ]*([.,])\d+(?![\d.,])/.exec(bare)?.[1] as DecimalMark | undefined;
    if (!mark || TWO_READINGS.test(bare)) continue;
    const { value } = readCell(bare, mark);
    if (value) marks.add(bare.split(mark).length > 2 ? (mark === '.' ? ',' : '.') : mark);
  }
  // Templates say "en" whatever they hold, so the language may only speak where no comma does.
  if (!marks.size && /^en\b/i.test(language) && !cells.some((cell) => /\d,\d/.test(cell))) return '.';
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Gives a value only where the cell can mean nothing else. */
export function readCell(cell: string, mark?: DecimalMark): Reading {
  if (LIMIT.test(cell)) return { doubt: 'limit', unit: readCell(cell.replace(LIMIT, ''), mark ?? '.').unit };
  const text = cell.replace(CURRENCY, '$1$3 $2');
  if (!/^[-−–+]? ?[.,]?[\d¼-¾]/.test(text)) return { doubt: 'text' };
  const parsed = parseNumber(text, 'en');
  if (parsed.kind === 'invalid' || parsed.kind === 'empty' || TWO_NUMBERS.test(text)) return { doubt: 'unsure' };
  const { unit } = parsed;
  // 3/4 may be a day in March, 007 a sample's name, and "12 May" or "2 million" has no unit.
  if (/^[-−–+]? ?(?:\d+ ?\/|0\d)/.test(text) || (unit && !isUnit(unit))) return { doubt: 'unsure' };
  const [figure] = TWO_READINGS.exec(text) ?? [];
  if (!figure) return parsed.kind === 'number' ? { value: parsed.value, unit } : { doubt: 'unsure', unit };
  const choices = ['.', ''].flatMap((separator) => {
    const reading = parseNumber(text.replace(/[.,]/, separator), 'en');
    return reading.kind === 'number' ? [reading.value] : [];
  });
  return mark ? { value: choices[figure.includes(mark) ? 0 : 1], unit } : { doubt: 'ambiguous', choices, unit };
}
