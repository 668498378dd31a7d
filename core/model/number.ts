export type ParsedNumber =
  | { readonly kind: 'empty' }
  | { readonly kind: 'invalid'; readonly message: string }
  | { readonly kind: 'ambiguous'; readonly choices: readonly string[]; readonly unit?: string }
  | { readonly kind: 'number'; readonly value: string; readonly unit?: string };

/** The sign, the figure with its separators, and a unit that starts like no number does. */
const SHAPE = /^([+-]?) ?([\d.,][\d.,'’ /]*?)(?:e([+-]?\d{1,2}))? ?((?:[\p{L}%‰°µ$€£#"]|\/\p{L}).*)?$/iu;
/** Thousands in threes, or in the Indian way. */
const GROUPED = /^[1-9]\d{0,2}(?:(?:_\d{3})+|(?:_\d{2})+_\d{3})$/;
/** "3 to 5" and "2 x 4" are no number with a unit, though "5 m2" and "3 kg/100 l" are. */
const SECOND_NUMBER = /^(?:x\d|[^\d/]+ \d[\d.,]*(?: |$))/i;

export const decimalMark = (locale?: string): string => (/,/.test((1.5).toLocaleString(locale)) ? ',' : '.');

function canonical(whole: string, part = '', exponent = 0): string {
  const point = whole.length + exponent;
  const digits = ('0'.repeat(Math.max(0, -point)) + whole + part).padEnd(point, '0');
  const at = Math.max(0, point);
  const decimals = digits.slice(at).replace(/0+$/, '');
  return (digits.slice(0, at).replace(/^0+/, '') || '0') + (decimals && `.${decimals}`);
}

/** The figure as read with one decimal mark, every other separator being for thousands. */
function readWith(figure: string, mark: string, exponent: number): string | undefined {
  const [whole = '', part = '', ...more] = figure.split(mark);
  if (more.length || !/^\d*$/.test(part) || !(whole + part) || new Set(whole.match(/\D/g)).size > 1) return undefined;
  if (/\D/.test(whole) && !GROUPED.test(whole.replace(/\D/g, '_'))) return undefined;
  return canonical(whole.replace(/\D/g, ''), part, exponent);
}

function readings(figure: string, exponent: number, locale?: string): string[] {
  const fraction = /^(?:(\d+) )?(\d+) ?\/ ?(\d+)$/.exec(figure);
  if (fraction) {
    const [whole = 0n, above = 0n, below = 0n] = fraction.slice(1).map((digits) => BigInt(digits ?? 0));
    return below && !exponent ? [`${whole * below + above}/${below}`] : [];
  }
  const own = decimalMark(locale);
  const [local, foreign] = [own, own === '.' ? ',' : '.'].map((mark) => readWith(figure, mark, exponent));
  // "1.200" is plain where the point is the decimal mark. "1,200" may come from a keypad that has only a comma.
  if (local && figure.includes(own)) return [local];
  return [...new Set([local, foreign])].filter((reading) => reading !== undefined);
}

/**
 * Reads a number as people type it: `12,5`, `1 200,5`, `1 1/2`, `½`, `−3`, `12 kg`. The value is exact, and written as
 * `12.5` or `1/3`. A number with two readings in the locale gives both.
 */
export function parseNumber(text: string, locale?: string): ParsedNumber {
  const invalid = {
    kind: 'invalid',
    message: `“${text.slice(0, 40)}” is not a number. Write it like 12.5 or 1/2.`,
  } as const;
  if (text.length > 300) return invalid;
  const clean = text
    .replace(/[¼-¾⅐-⅞]/g, (sign) => ` ${sign.normalize('NFKC')}`)
    .replace(/[！-～]/g, (sign) => sign.normalize('NFKC'))
    .replace(/⁄/g, '/')
    .replace(/[−–]/g, '-')
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!clean) return { kind: 'empty' };
  const [, sign, figure = '', exponent = 0, unit] = SHAPE.exec(clean) ?? [];
  if (unit && SECOND_NUMBER.test(unit)) return invalid;
  const choices = readings(figure.trim(), Number(exponent), locale).map((value) =>
    sign === '-' && !/^0(\/|$)/.test(value) ? `-${value}` : value,
  );
  const [value] = choices;
  if (value === undefined) return invalid;
  return {
    ...(choices.length > 1 ? { kind: 'ambiguous', choices } : { kind: 'number', value }),
    ...(unit && { unit }),
  };
}
