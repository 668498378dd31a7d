import { formatValue } from '../../core/index.js';
import { getLocale } from './locale.js';

const decimalMark = (locale?: string): string => formatValue({ numerator: 1, denominator: 2 }, locale).charAt(1);

/** `1.2` as the locale writes it, with no grouping, so that it has only one reading. */
export const localNumber = (exact: unknown, locale = getLocale()): string =>
  String(exact ?? '').replace(/^(-?\d*)\.(?=\d+$)/, `$1${decimalMark(locale)}`);
