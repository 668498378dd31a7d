import { serialField, type Catalog } from '../types/catalog.js';

/** One item of a reference field. The target may have been deleted since. */
export class Link {
  constructor(
    readonly row: Row,
    readonly meta?: Record<string, unknown>,
  ) {}
}

/** An empty field is absent. Times are Unix seconds, geometry is WKT, and every reference field is a `Link[]`. */
export type Values = Record<string, unknown>;

export interface Row {
  readonly type: string;
  readonly entity: string;
  readonly bundle: string;
  readonly id: string;
  values: Values;

  /** Earlier revisions. */
  history?: Values[];
  /** The records that refer to this asset, term, quantity or file. */
  referrers?: Set<Row>;
  deleted?: boolean;
  /** Nobody may read it. */
  hidden?: boolean;
  bytes?: Uint8Array;
}

export const now = () => Math.floor(Date.now() / 1000);
export const serialOf = (row: Row) => row.values[serialField(row.entity)] as number;
export const linksIn = (values: Values, name: string) => (values[name] as Link[] | undefined) ?? [];
export const targetsIn = (values: Values, name: string) =>
  linksIn(values, name)
    .map(({ row }) => row)
    .filter((row) => !row.deleted);

function* referredTo(values: Values) {
  for (const value of Object.values(values)) {
    if (!Array.isArray(value)) continue;
    for (const item of value) if (item instanceof Link && item.row.entity !== 'user') yield item.row;
  }
}

/** The tables: records by id and by type, with the counters that each entity shares among its bundles. */
export class Store {
  /** Sorted query results, good until the next write. */
  readonly results = new Map<string, Row[]>();
  readonly #byEntity = new Map<string, Map<string, Row>>();
  readonly #byType = new Map<string, Row[]>();
  readonly #counters = new Map<string, number>();

  constructor(readonly catalog: Catalog) {}

  next(counter: string): number {
    const value = (this.#counters.get(counter) ?? 0) + 1;
    this.#counters.set(counter, value);
    return value;
  }

  /** An id is unique only within its entity. */
  find(entity: string, id: string): Row | undefined {
    return this.#byEntity.get(entity)?.get(id);
  }

  findAnywhere(id: string): Row {
    for (const rows of this.#byEntity.values()) {
      const row = rows.get(id);
      if (row) return row;
    }
    throw new Error(`The stand-in holds no record with the id ${id}.`);
  }

  /** The records of a type or of a whole entity, oldest first. */
  all(typeOrEntity: string): readonly Row[] {
    return this.#byType.get(typeOrEntity) ?? [...(this.#byEntity.get(typeOrEntity)?.values() ?? [])];
  }

  insert(type: string, id: string, values: Values): Row {
    const { entity, bundle } = this.catalog.get(type);
    const row: Row = { type, entity, bundle, id, values: {} };
    if (!this.#byEntity.has(entity)) this.#byEntity.set(entity, new Map());
    if (!this.#byType.has(type)) this.#byType.set(type, []);
    this.#byEntity.get(entity)?.set(id, row);
    this.#byType.get(type)?.push(row);
    this.replace(row, values);
    return row;
  }

  replace(row: Row, values: Values) {
    for (const target of referredTo(row.values)) target.referrers?.delete(row);
    row.values = values;
    for (const target of referredTo(values)) (target.referrers ??= new Set()).add(row);
    if (this.results.size) this.results.clear();
  }

  delete(row: Row) {
    for (const target of referredTo(row.values)) target.referrers?.delete(row);
    const siblings = this.#byType.get(row.type) ?? [];
    siblings.splice(siblings.indexOf(row), 1);
    this.#byEntity.get(row.entity)?.delete(row.id);
    row.deleted = true;
    this.results.clear();
  }
}
