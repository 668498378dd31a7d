import type { Content } from '../cells/content.js';
import { isPlainUnit, readUnit, type Named } from '../cells/heading.js';
import { knownUnit, measureOf, unitKey } from '../../model/units.js';
import { isMeasured, plain, topicOf } from '../cells/words.js';
import type { Doubt } from '../doubts.js';
import type { Marking } from './decimal-mark.js';
import type { Column } from './column.js';
import type { Grid } from './grid.js';
import type { Entry } from './legend.js';

/** All that is known of a value before its cell is looked at. */
export interface Expected extends Named {
  readonly marking: Marking;
  /** A sample of the cells that it stands among. */
  readonly peers: readonly Content[];
  readonly codes?: Entry['codes'];
  readonly missing: ReadonlySet<number>;
}

export interface Value {
  readonly value?: number;
  readonly unit?: string;
  readonly doubts: readonly Doubt[];
}

const RATING = /^\(?(?:V?[LH]|M|O|VS|(?:very )?(?:low|high)|medium|opt(?:imum|imal)?)\)?$/i;
/** Ratings such as VH for "very high". L for "low" is not among them, since it also stands for litres. */
const ONLY_RATING = /^(?:V[LH]|[HM])$/;
const NO_VALUE = /^-(?:9{3,}(?:[.,][09]*)?|99[.,]9+|[6-8]999(?:[.,]0*)?|8888|32768)$/;
const MAYBE_NO_VALUE =
  /^-?(?:9{2,}(?:[.,](?:9+0*|0+))?|[6-8]999|888+(?:[.,]8+)?|3276[78]|6553[45]|6553[.,]5|3276[.,]7)$/;
const NONE: readonly Doubt[] = [];

const ranges = new WeakMap<readonly Content[], readonly [number, number] | undefined>();

/** The lowest and the highest of the plain figures among the cells. */
function rangeOf(peers: readonly Content[]) {
  if (!ranges.has(peers)) {
    const values = peers.flatMap(({ value, text }) =>
      value === undefined || NO_VALUE.test(text) || MAYBE_NO_VALUE.test(text) || (value <= -900 && value > -1000)
        ? []
        : value,
    );
    ranges.set(peers, values.length ? [Math.min(...values), Math.max(...values)] : undefined);
  }
  return ranges.get(peers);
}

/** Whether a column's only negative figure is one whole number that repeats, which suggests a code for "missing". */
function isOnlyNegative(value: number, peers: readonly Content[]): boolean {
  if (!Number.isInteger(value) || rangeOf(peers)?.[0] !== value) return false;
  const negative = peers.filter((peer) => peer.value! < 0);
  const hasDecimals = peers.some((peer) => peer.value! % 1);
  return hasDecimals && negative.length > 2 && negative.every((peer) => peer.value === value);
}

/** Devices write a figure such as 999.9 where they have no value. It is suspected where it lies far from the others. */
function mayBeMissing({ text, value = 0 }: Content, { peers, label, unit }: Expected): boolean {
  if (value < 0 && topicOf(plain(label)) === 'rain' && !/dep|diff|anom|change/i.test(label)) return true;
  if (value < 0 && isOnlyNegative(value, peers) && topicOf(plain(label)) !== 'temperature') return true;
  if (!MAYBE_NO_VALUE.test(text) && !(value <= -900 && value > -1000)) return false;
  const range = rangeOf(peers);
  if (value < 0) return !range || value < range[0] * 2 - 20;
  if (value < 100 && (unit === '%' || /^99(?:[.,]0+)?$/.test(text)))
    return !!range && unit !== '%' && value > 4 * range[1] && (peers.length > 9 || text !== '99');
  if (value < 1000 && (topicOf(plain(label)) === 'pressure' || (unit && measureOf(unit) === 'pressure')))
    return !!range && value > 2 * range[1];
  return range ? value > 1.5 * range[1] : peers.length > 1 || value > 9000;
}

/** What the letters or signs by a figure are: its unit, a rating that changes nothing, or a mark that may. */
function readBeside(beside: string, { unit, label, peers, twoUnits }: Expected): { unit?: string; mark?: string } {
  const [first = '', rating = ''] = beside.split(/ (?=\S+$)/);
  if (RATING.test(rating) && knownUnit(first)) return { unit: first };
  // A trend in brackets or a wind direction after the unit does not change the value.
  if (/^(?:\([-+]?[\d.,]+\)|[NESW]{1,3})$/.test(rating) && isPlainUnit(first)) return { ...readUnit(first) };
  if (unit && unitKey(unit).split('/')[0] === unitKey(beside)) return { unit };
  if (unit && (/^°/.test(unit) ? /^[°º]$/.test(beside) : beside === '$' && /USD|CAD|AUD|NZD/.test(unit)))
    return { unit };
  if (/^\([-\d.,− ]+\)$/.test(beside) && beside !== '( )') return twoUnits ? { unit } : { unit, mark: beside };
  if (RATING.test(beside) && (beside.length > 2 || /^\(?[A-Z]/.test(beside))) {
    const holdsVolume =
      beside === 'L' &&
      (unit ? measureOf(unit) === 'volume' : !peers.some((peer) => ONLY_RATING.test(peer.beside ?? '')));
    if (!holdsVolume) return beside === 'M' && topicOf(plain(label)) ? { unit, mark: beside } : { unit };
    if (!unit && isMeasured(plain(label)) && !/milk|milch|leche|volume|water|amount|quantity|yield|fuel/i.test(label))
      return { mark: beside };
    return { unit: beside };
  }
  const stated = readUnit(beside, label);
  const isLetter = /^\p{L}$/u.test(beside) && !/^°/.test(stated?.unit ?? '');
  if (
    stated &&
    !stated.power &&
    (!isLetter || (unit ? measureOf(unit) === measureOf(beside) && /[a-z]/.test(beside) : /[glmthV]/.test(beside)))
  )
    return stated;
  if (!unit && /^\p{Ll}{3,}$/u.test(beside) && /s$/.test(beside)) return { unit: beside };
  return { unit, mark: beside };
}

const scaled = (value: number, power = 0) => (power ? Number((value * 10 ** power).toPrecision(15)) : value);

/** A cell's value, or nothing where it has none. */
export function readValue(cell: Content, expected: Expected): Value | undefined {
  if (cell.kind === 'vague') return { unit: expected.unit, doubts: [{ code: 'not-a-number' }] };
  if (cell.kind === 'text' && /\d/.test(cell.text) && cell.text.length < 30)
    return { unit: expected.unit, doubts: [{ code: 'not-a-number' }] };
  if (cell.value === undefined || !Number.isFinite(cell.value) || NO_VALUE.test(cell.text)) return undefined;
  const code = expected.codes?.get(cell.value);
  if (expected.missing.has(cell.value) && code !== 'vague') return undefined;
  if (code === 'vague') return { unit: expected.unit, doubts: [{ code: 'not-a-number' }] };
  let doubts = NONE;
  const { unit, mark } = cell.beside ? readBeside(cell.beside, expected) : { unit: expected.unit, mark: undefined };
  const power = unit === expected.unit ? expected.power : 0;
  const [point, comma] = [scaled(cell.value, power), scaled(cell.withComma ?? cell.value, power)];
  const [value, other] = expected.marking.mark === '.' ? [point, comma] : [comma, point];
  if (value !== other && !expected.marking.sure) doubts = [{ code: 'decimal-mark', value, other }];
  if (mark) doubts = [...doubts, { code: 'marked', mark }];
  if ((code && /^-|^9+0?$/.test(cell.text)) || mayBeMissing(cell, expected))
    doubts = [...doubts, { code: 'maybe-missing' }];
  return { value, unit, doubts };
}

/** A flag for a trace, an estimate or a limit, where it has a column of its own beside the value. */
export function flagOf(grid: Grid, columns: readonly Column[], row: number, { at }: Column): readonly Doubt[] {
  const [before, after] = [grid.at(row, at - 1).text, grid.at(row, at + 1).text];
  if (before === '<' || before === '>') return [{ code: 'marked', mark: before }];
  const isFlagged = columns[at + 1]?.why === 'flag' && /^(?:[TEMUJ<>]|ND|trace|est\w*)(?:,|$)/i.test(after);
  return isFlagged ? [{ code: 'marked', mark: after }] : NONE;
}
