import { isMeasure, LENGTH, sizesOf, TIME } from './unit-names.js';

export type ParsedNumber =
  | { readonly kind: 'empty' }
  | { readonly kind: 'invalid'; readonly message: string }
  | { readonly kind: 'ambiguous'; readonly choices: readonly string[]; readonly unit?: string }
  | { readonly kind: 'number'; readonly value: string; readonly unit?: string };

/** The figure with its separators, and a unit that starts like no number does. */
const SHAPE = /^([\d.,][\d.,' /]*?)(?:e([+-]?\d{1,2}))? ?((?:[\p{L}%‰°µ$€£#"]|\/\p{L}).*)?$/iu;
/** Thousands in threes, or in the Indian way. */
const GROUPED = /^[1-9]\d{0,2}(?:(?:_\d{3})+|(?:_\d{2})+_\d{3})$/;
/** The digits that a unit may have: `g/100 ml`, `m3`, `kg ha-1`, `P2O5`. */
const UNIT_DIGITS = /(\/|\b(per|pro|por|je) ) ?[\d.,]+|([mM]|ft|in|yd)\^?[23]\b|[a-z]-[123]\b|[A-WYZ][a-z]?\d\d?/g;
/** One step of `5lb 3oz`. */
const STEP = /(\d[\d.,/ ]*)([\p{L}'"]+\.?|$)(?:,? (?:and |und |y |\+ )?|\+)?/guy;

/** An amount, with each way in which its figure can be read. It has none where it is no amount. */
interface Amount {
  readonly choices: string[];
  readonly unit?: string;
}

type Ratio = [above: bigint, below: bigint];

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

function ratioOf(value: string): Ratio {
  const [above = '', below] = value.split('/');
  return [BigInt(above.replace('.', '')), below ? BigInt(below) : 10n ** BigInt(above.split('.')[1]?.length ?? 0)];
}

/** As a decimal where nine places hold it, and else as a fraction in its lowest terms. */
function written([above, below]: Ratio): string {
  const scaled = above * 10n ** 9n;
  if (!(scaled % below)) return canonical(`${scaled / below}`, '', -9);
  let [divisor, rest] = [above, below];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return `${above / divisor}/${below / divisor}`;
}

/** Works out each reading of one figure with each of another. */
const combine = (ones: string[], others: string[], work: (one: Ratio, other: Ratio) => Ratio): string[] =>
  ones.flatMap((one) => others.map((other) => written(work(ratioOf(one), ratioOf(other)))));

/** `12 kg`. A second number is never part of the unit. */
function single(text: string, locale?: string): Amount | undefined {
  const [, figure = '', exponent = 0, unit] = SHAPE.exec(text) ?? [];
  const [word = ''] = /^\p{L}*/u.exec(unit ?? '') ?? [];
  const rest = unit?.slice(word.length) ?? '';
  // A farm's own unit may be "bag (25 kg)" or "tray72", but "kg (11 lb)", "L5" and "x25" are two amounts.
  const ownDigits = /^x?$/i.test(word) ? '' : /^[\p{L}\d]+|\(.*\)/gu;
  const digits = isMeasure(word) ? word.toLowerCase() + rest : word + rest.replace(ownDigits, '');
  const choices = readings(figure.trim(), Number(exponent), locale);
  return choices.length && !/\d|^(and|und|y) /.test(digits.replace(UNIT_DIGITS, '')) ? { choices, unit } : undefined;
}

/** `5lb 3oz`, `1h30`, `5'6"`: ever smaller units of one kind, given in the first. */
function stepped(text: string, locale?: string): Amount | undefined {
  const steps = [...text.replace(/^(\d+):(\d\d) ?(h\p{L}*|std)$/iu, '$1$3$2').matchAll(STEP)];
  const [[, figure = '', unit = ''] = [], ...others] = steps;
  const ladder = sizesOf(unit).findLastIndex(Boolean);
  const [last] = others.slice(-1);
  if (!last || ladder < 0 || last.index + last[0].length < last.input.length) return undefined;
  const whole = sizesOf(unit)[ladder]!;
  let size = whole;
  let choices = readings(figure.trim(), 0, locale);
  for (const [, digits = '', name] of others) {
    // Only minutes after hours and inches after feet go without saying.
    const unsaid = ladder === TIME ? size === 3600 && /^[0-5]\d$/.test(digits) && 60 : size === 12 && +digits < 12 && 1;
    const next = name ? sizesOf(name)[ladder] : unsaid;
    if (!next || next >= size) return undefined;
    size = next;
    const add = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [
      a * d * BigInt(whole) + c * b * BigInt(next),
      b * d * BigInt(whole),
    ];
    choices = combine(choices, readings(digits.trim(), 0, locale), add);
  }
  return { choices, unit: unit === "'" ? 'ft' : unit };
}

const amount = (text: string, locale?: string) => single(text, locale) ?? stepped(text, locale);

/** `2 x 25kg`, `25 kg x 2`, `3 bags of 25 kg`. `2 x 4` and `2 x 4 m` may be sizes, and are not multiplied. */
function multiplied(text: string, locale?: string): Amount | undefined {
  const sides = text.split(/ ?[×*] ?| (?:of|à|@|de) (?=\d)|(?:(?<=\d)| )x ?(?=[\d.,])/i);
  const [one, other] = sides.map((side) => amount(side, locale));
  if (!one || !other || sides.length > 2) return undefined;
  // "25 kg bags" are kilograms.
  const units = [one, other].flatMap(
    ({ unit }) => unit?.replace(/^(\S+) \p{L}+$/u, (all, first) => (isMeasure(first) ? first : all)) ?? [],
  );
  const [unit, second] = units.length > 1 ? units.filter(isMeasure) : units;
  if (!unit || second || sizesOf(unit).slice(LENGTH).some(Boolean)) return undefined;
  return { choices: combine(one.choices, other.choices, ([a, b], [c, d]) => [a * c, b * d]), unit };
}

/** `1O`, `1O5` and `1Okg`, but not `1oz` or `2l`. */
function hasLetterForDigit(text: string): boolean {
  const [, letters, rest = ''] = /^[\d., ]*\d[.,]?( ?[OoОо]+|I+|l(?=\d))(\p{L}*)/u.exec(text) ?? [];
  return (
    !!letters &&
    (!rest || (!/^ /.test(letters) && [rest, letters.slice(-1) + rest].some(isMeasure) && !isMeasure(letters + rest)))
  );
}

/**
 * Reads an amount as people type it: `12,5`, `1 200,5`, `1 1/2`, `½`, `−3`, `12 kg`, `5lb 3oz`, `1h30`, `2 x 25kg`. The
 * value is exact, and written as `12.5` or `1/3`. A number with two readings in the locale gives both.
 */
export function parseNumber(text: string, locale?: string): ParsedNumber {
  const invalid = (why = 'is not a number. Write it like 12.5 or 1/2.') =>
    ({ kind: 'invalid', message: `“${text.slice(0, 40)}” ${why}` }) as const;
  if (text.length > 300) return invalid();
  const clean = text
    .replace(/[¼-¾⅐-⅞]/g, (sign) => ` ${sign.normalize('NFKC')}`)
    .replace(/[！-～]/g, (sign) => sign.normalize('NFKC'))
    .replace(/⁄/g, '/')
    .replace(/[−–]/g, '-')
    .replace(/[″”]|''/g, '"')
    .replace(/[′’]/g, "'")
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!clean) return { kind: 'empty' };
  const size = clean.replace(/^[+-] ?/, '');
  if (hasLetterForDigit(size)) return invalid('has a letter in place of a digit.');
  const { choices: sizes = [], unit } = amount(size, locale) ?? multiplied(size, locale) ?? {};
  const choices = [...new Set(sizes)].map((value) =>
    clean[0] === '-' && !/^0(\/|$)/.test(value) ? `-${value}` : value,
  );
  const [value] = choices;
  if (value === undefined) {
    return invalid(/^\d.*[^\d.,' /].*\d/.test(size) ? 'is not one amount. Give one number and its unit.' : undefined);
  }
  return {
    ...(choices.length > 1 ? { kind: 'ambiguous', choices } : { kind: 'number', value }),
    ...(unit && { unit }),
  };
}
