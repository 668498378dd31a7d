import type { AssetState, HistoryOptions } from '../history/index.js';
import type { Totals, TotalsOptions } from '../model/totals.js';
import type { BundleSchema, Entity, FarmUser, Issue, Props } from '../model/types.js';
import type { LoadOptions } from '../store/load.js';

interface RecordCalls {
  create(props: Props): Entity;
  update(entity: Entity, props: Props): Entity;
  validate(entity: Entity): Issue[];
  get(id: string): Promise<Entity | undefined>;
  load(options?: LoadOptions): Promise<Entity[]>;
  sync(options?: LoadOptions): Promise<Entity[]>;
}

/** The public calls of a farm that jobs are made of. */
export interface JobFarm {
  readonly schema: { get(type: string): BundleSchema | undefined; list(entity?: string): BundleSchema[] };
  readonly asset: { stateAt(asset: string, time?: number, options?: HistoryOptions): Promise<AssetState> };
  readonly log: { totals(options: TotalsOptions): Promise<Totals> };
  readonly auth: { readonly user: FarmUser | undefined };
  entity(name: string): RecordCalls;
  save(entities: readonly Entity[]): Promise<Entity[]>;
}

export const nameOf = (record: Entity | undefined): string => String(record?.attributes.name ?? '');

/** Somebody is waiting to save, so on a poor connection the device's own answer has to do. */
const PATIENCE_MS = 15_000;

/** Gives undefined if the farm's answer takes too long. */
export async function unlessSlow<T>(answer: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, undefined)));
  return Promise.race([answer, late]).finally(() => clearTimeout(timer));
}
