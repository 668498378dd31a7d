import { Catalog } from '../model/catalog.js';
import type { Flat } from '../model/entity.js';
import { logged } from '../model/logger.js';
import { isBookkeeping } from '../model/schema.js';
import { Signal } from '../model/signal.js';
import { entityOf } from '../model/type-name.js';
import type { BundleSchema, FarmInfo } from '../model/types.js';
import { groupMoveRule } from '../model/versions.js';
import type { Remote, RemoteOptions } from '../remote/remote.js';
import { fetchSchemas, holdsRecords } from '../remote/schemas.js';
import { STATE } from '../store/state/keys.js';
import type { KeptSchemas } from '../store/state/values.js';
import type { Store } from '../store/store.js';

const FRESH_MS = 86_400_000;
const RETRY_MS = 600_000;

const shapeOf = (info: FarmInfo | undefined) => JSON.stringify([info?.version, info?.types]);

/** Keeps the catalog in step with the server and with the device's copy. */
export class SchemaKeeper {
  readonly catalog = new Catalog();
  readonly changes = new Signal<BundleSchema[]>([]);
  readonly facts: RemoteOptions['facts'] = {};
  private stored?: KeptSchemas;
  private isOutdated = false;
  private readonly differences = new Set<string>();
  private ensuring?: Promise<unknown>;

  /** Takes up the device's copy, which another tab may have renewed. */
  async load(store: Store): Promise<void> {
    if ((await store.state(STATE.schemasDue)) === this.stored?.due) return;
    const stored = await store.state(STATE.schemas);
    if (stored) this.take(stored);
    else if (this.stored) await this.keep(store, this.stored);
  }

  async fetch(remote: Remote, store: Store | undefined) {
    const info = await remote.fetchInfo();
    const { schemas, rejected } = await fetchSchemas(remote, info.types.filter(holdsRecords));
    if (rejected[0] && !schemas.length) throw rejected[0].reason;
    const fetched = new Set(schemas.map(({ type }) => type));
    const older = rejected.flatMap(({ type }) => (fetched.has(type) ? [] : (this.catalog.get(type) ?? [])));
    // A schema that has failed twice is not expected back within minutes.
    const mayMend = rejected.some(({ type }) => !this.catalog.get(type)?.incomplete);
    const all = [...schemas, ...older].sort((a, b) => info.types.indexOf(a.type) - info.types.indexOf(b.type));
    const stored = { info, schemas: all, due: Date.now() + (mayMend ? RETRY_MS : FRESH_MS) };
    this.take(stored);
    this.isOutdated = false;
    // They are of use for this page even where the device cannot keep them.
    if (store) await this.keep(store, stored).catch(logged('Keeping the schemas'));
    return { fulfilled: schemas.flatMap(({ type, incomplete }) => (incomplete ? [] : type)), rejected };
  }

  /** The server calls need the schemas to tell relationships, times and computed fields apart. */
  async ensure(remote: Remote, store: Store | undefined): Promise<void> {
    if (this.stored) return;
    await (this.ensuring ??= this.fetch(remote, store).finally(() => (this.ensuring = undefined)));
  }

  /** Notes where a whole copy from the server has a field that its schema lacks, or lacks one that was `edited`. */
  compare({ type, fields }: Flat, edited: readonly string[]): void {
    const known = this.catalog.get(type)?.fields;
    for (const name of known ? [...Object.keys(fields), ...edited] : []) {
      const differs = name in fields !== Boolean(known?.[name]) && !isBookkeeping(entityOf(type), name);
      // Each is noted once, since some differences outlive a new fetch.
      if (!differs || this.differences.has(`${type} ${name}`)) continue;
      this.differences.add(`${type} ${name}`);
      this.isOutdated = true;
    }
  }

  /** Fetches them again when they are a day old, or the server has shown that they changed. */
  async refresh(remote: Remote, store: Store): Promise<void> {
    const left = (this.stored?.due ?? 0) - Date.now();
    if (this.isOutdated || left <= 0 || left > FRESH_MS || shapeOf(this.facts.info) !== shapeOf(this.stored?.info))
      await this.fetch(remote, store);
  }

  get isEmpty(): boolean {
    return !this.stored;
  }

  private keep({ db }: Store, stored: KeptSchemas): Promise<unknown> {
    return db.state.bulkPut([stored, stored.due], [STATE.schemas, STATE.schemasDue]);
  }

  private take(stored: KeptSchemas): void {
    const changed = JSON.stringify(stored.schemas) !== JSON.stringify(this.stored?.schemas);
    this.stored = stored;
    this.facts.info = stored.info;
    this.catalog.groupMoveRule = groupMoveRule(stored.info.version, stored.schemas);
    if (!changed) return;
    this.catalog.replace(stored.schemas);
    this.changes.set(stored.schemas);
  }
}
