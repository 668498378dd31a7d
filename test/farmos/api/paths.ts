import { Refusal } from '../exchange.js';
import { Link, serialOf, type Row, type Values } from '../records/store.js';
import { fieldOf, type Catalog, type RecordType } from '../types/catalog.js';
import type { Field } from '../types/field.js';
import { PROPERTIES } from '../types/schema.js';

/** What a database column holds. */
export type Cell = string | number | null;

/** A filter or sort path, resolved: the fields to join one after the other, and the column to read at the end. */
export interface Path {
  joins: string[];
  /** Reads the column from an item of the last joined field. */
  read(item: unknown): Cell;
  numeric: boolean;
  /** The greatest whole number that the column holds, where it holds no others. */
  most?: number;
  /** Letter case counts, as it does in choices and in the properties of an object. */
  exact?: boolean;
  /** The column is one for ASCII. */
  ascii?: boolean;
}

const NUMERIC = ['integer', 'number', 'decimal', 'boolean', 'time', 'fraction'];

const MOST: Partial<Record<Field['kind'], number>> = { integer: 2 ** 31 - 1, time: 2 ** 31 - 1, boolean: 2 ** 15 - 1 };

function toCell(value: unknown): Cell {
  if (value == null) return null;
  return typeof value === 'string' ? value : Number(value);
}

function column(field: Field, rest: string[], invalid: (why: string) => Refusal): Omit<Path, 'joins'> {
  const numeric = NUMERIC.includes(field.kind);
  const properties = Object.keys(PROPERTIES[field.kind] ?? {});
  const [property] = rest;
  if (!properties.length && !property) {
    const ascii = Boolean(field.options && !field.many);
    return {
      numeric,
      most: MOST[field.kind],
      exact: Boolean(field.options) || field.kind.startsWith('date'),
      ascii,
      read: toCell,
    };
  }
  if (property === 'decimal' && field.kind === 'fraction') throw new Refusal(500, "'decimal' is not a column");
  if (!property)
    throw invalid(`is incomplete, it must end with one of the following specifiers: \`${properties.join('`, `')}\``);
  if (!properties.includes(property)) throw invalid(`has no property \`${property}\``);
  return {
    numeric,
    exact: true,
    read: (item) => toCell(typeof item === 'object' ? (item as Values | null)?.[property] : item),
  };
}

export function resolvePath(catalog: Catalog, start: RecordType, path: string, testsNull = false): Path {
  const joins: string[] = [];
  const parts = path.split('.');
  for (let types = [start]; ;) {
    const name = parts.shift() ?? '';
    const invalid = (why: string) =>
      new Refusal(400, `Invalid nested filtering. The field \`${name}\`, given in the path \`${path}\`, ${why}.`);
    joins.push(name);
    if (name === 'id') return { joins, numeric: false, ascii: true, read: toCell };
    const fields = types.flatMap((type) => fieldOf(type, name) ?? []);
    const [field] = fields;
    if (!field) throw invalid('does not exist');
    if (field.computed) throw new Refusal(500, `'${name}' not found`);
    if (field.kind !== 'reference') return { joins, ...column(field, parts, invalid) };
    types = fields.flatMap(({ target = '' }) => catalog.matching(target));
    if (!parts.length && testsNull) return { joins, numeric: true, read: (item) => (item ? 1 : null) };
    if (!parts.length)
      throw invalid(
        'is incomplete, it must end with one of the following specifiers: `id`, `meta.drupal_internal__target_id`',
      );
    if (parts[0] !== 'meta' && types[0]?.config) throw invalid('leads to a config entity');
    if (parts[0] !== 'meta') continue;
    const [, property = ''] = parts;
    const read = (link: Link) =>
      property === 'drupal_internal__target_id' ? serialOf(link.row) : link.meta?.[property];
    return {
      joins,
      numeric: property.endsWith('_id') && !types[0]?.config,
      read: (item) => (item instanceof Link ? toCell(read(item)) : null),
    };
  }
}

const NO_MATCH = [null];

/** A left join: one row for each item of the field, or a single row of nulls. */
export function join(row: Row | undefined, name: string): readonly unknown[] {
  const value = name === 'id' ? row?.id : row?.values[name];
  if (Array.isArray(value)) return value.length ? value : NO_MATCH;
  return value == null ? NO_MATCH : [value];
}

export const follow = (item: unknown) => (item instanceof Link && !item.row.deleted ? item.row : undefined);

/** Every value that the path reaches from a record. */
export function cellsOf(row: Row | undefined, path: Path, depth = 0): Cell[] {
  const items = join(row, path.joins[depth] ?? '');
  return depth === path.joins.length - 1
    ? items.map(path.read)
    : items.flatMap((item) => cellsOf(follow(item), path, depth + 1));
}

/** Leaves out letter case, but only in ASCII, as SQLite does. */
export const fold = (cell: Cell) =>
  typeof cell === 'string' ? cell.replace(/[A-Z]+/g, (text) => text.toLowerCase()) : cell;

/** SQLite's order: null, then numbers, then text. */
export function compare(a: Cell, b: Cell): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : 1;
}
