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
  /** That of the server which holds it. */
  readonly catalog: Catalog;
  values: Values;

  /** Earlier revisions. */
  history?: Values[];
  /** The records that refer to this asset, term, quantity or file. */
  referrers?: Set<Row>;
  deleted?: boolean;
  /** Nobody may read it. */
  hidden?: boolean;
  bytes?: Uint8Array;
  /** An asset's computed fields, as they were last answered. */
  cache?: Values;
}

/** A test in which a device's clock is wrong puts the true time here. */
export const clock = { read: () => Date.now() };
export const now = () => Math.floor(clock.read() / 1000);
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
  /** The bundles whose setting for new revisions is off. */
  readonly editedInPlace = new Set<string>();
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
    return this.#add({ type, entity, bundle, id, catalog: this.catalog, values: {} }, values);
  }

  #add(row: Row, values: Values): Row {
    const { type, entity, id } = row;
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

  /** Gives the function that puts the tables and their counters back as they are now. */
  backUp(): () => void {
    const everyRow = () => [...this.#byEntity.values()].flatMap((rows) => [...rows.values()]);
    const kept = everyRow().map((row) => ({ row, ...row, history: row.history?.slice() }));
    const counters = [...this.#counters];
    return () => {
      for (const row of everyRow()) row.deleted = true;
      for (const table of [this.#byEntity, this.#byType, this.#counters, this.results]) table.clear();
      for (const [name, value] of counters) this.#counters.set(name, value);
      for (const { row, history, hidden } of kept)
        Object.assign(row, {
          history: history?.slice(),
          hidden,
          deleted: false,
          referrers: undefined,
          cache: undefined,
        });
      for (const { row, values } of kept) this.#add(row, values);
    };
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
