import { escapeHtml } from '../exchange.js';
import type { Field } from '../types/field.js';
import { COMPUTED } from './computed.js';
import { fileUrl } from './files.js';
import { toDecimal, type Fraction } from './fraction.js';
import { describeWkt } from './geometry.js';
import { serialOf, type Link, type Row } from './store.js';

/** Roughly what the text formats make of a value: `default` drops what looks like a tag, the others escape it. */
export function processText({ value, format }: { value: string; format: string | null }) {
  const kept = /^<\/?(a|em|strong|cite|blockquote|code|ul|ol|li|dl|dt|dd|h[2-6]|p|br)\b/i;
  const filter = (piece: string) =>
    /^<[a-z/!].*>$/is.test(piece)
      ? (kept.exec(piece)?.[0].concat('>') ?? '')
      : escapeHtml(piece).replace(/&amp;(#?\w+;)/g, '&$1');
  const safe =
    format === 'default'
      ? value
          .split(/(<[a-z/!][^<>]*>)/i)
          .map(filter)
          .join('')
      : escapeHtml(value);
  return safe
    .replace(/https?:\/\/[^\s<]+/g, '<a href="$&">$&</a>')
    .split(/\n\s*\n/)
    .map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br />\n')}</p>\n`)
    .join('');
}

function presentItem({ kind }: Field, item: unknown, basePath: string): unknown {
  switch (kind) {
    case 'time':
      return new Date((item as number) * 1000).toISOString().replace('.000Z', '+00:00');
    // In the user's zone, which is New York's. Its summer time is left out.
    case 'date-and-time':
      return `${new Date(Date.parse(`${item}Z`) - 5 * 3_600_000).toISOString().slice(0, 19)}-05:00`;
    // As PostgreSQL and MariaDB pad it.
    case 'decimal':
      return Number(item).toFixed(2);
    case 'formatted': {
      const text = item as { value: string; format: string | null };
      return { ...text, processed: processText(text) };
    }
    case 'geometry':
      return describeWkt(item as string);
    case 'fraction': {
      const fraction = item as Fraction;
      return {
        numerator: Number(fraction.numerator),
        denominator: Number(fraction.denominator),
        decimal: toDecimal(fraction),
      };
    }
    case 'file-uri':
      return { value: item, url: fileUrl(basePath, item as string) };
    case 'reference': {
      const { row, meta } = item as Link;
      if (row.deleted) return { type: 'unknown', id: 'missing', meta: {} };
      return { type: row.type, id: row.id, meta: { ...meta, drupal_internal__target_id: serialOf(row) } };
    }
    default:
      return item;
  }
}

export const valueOf = (row: Row, name: string, field: Field) =>
  field.computed ? COMPUTED[name]?.(row) : row.values[name];

/** Turns a stored value into the form in which farmOS answers it. */
export function present(field: Field, value: unknown, basePath: string): unknown {
  if (field.many) return ((value ?? []) as unknown[]).map((item) => presentItem(field, item, basePath));
  const item: unknown = field.kind === 'reference' ? (value as Link[] | undefined)?.[0] : value;
  return item == null ? null : presentItem(field, item, basePath);
}
