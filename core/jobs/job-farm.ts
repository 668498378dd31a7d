import type { AssetState, HistoryOptions } from '../history/index.js';
import { refsIn } from '../model/same.js';
import { entityOf } from '../model/type-name.js';
import type { BundleSchema, Entity, Issue, Props, Ref } from '../model/types.js';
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
  entity(name: string): RecordCalls;
  save(entities: readonly Entity[]): Promise<Entity[]>;
}

/** The records that a field refers to, as far as they are `among` those of a save or on the device. */
export async function referred(farm: JobFarm, field: unknown, among: readonly Entity[]): Promise<Entity[]> {
  const find = ({ type, id }: Ref) => among.find((record) => record.id === id) ?? farm.entity(entityOf(type)).get(id);
  return (await Promise.all(refsIn(field).map(async (ref) => find(ref)))).filter((record) => record !== undefined);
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
