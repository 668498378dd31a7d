import type { BundleSchema, Entity } from '../../model/types.js';
import type { Destination } from '../destination.js';
import type { ImportWords } from '../words.js';
import type { AssetIndex } from './asset-index.js';
import type { Earlier } from './earlier.js';
import { fold, idFor } from '../../model/hash.js';

/** What the farm holds that bears on a table. */
export interface Facts {
  readonly farm: Destination;
  /** The source's language, for reading its numbers. */
  readonly language: string;
  readonly words: ImportWords;
  readonly terms: readonly Entity[];
  /** All of the farm's assets where the table names any, and otherwise only those that were chosen. */
  readonly assets: AssetIndex;
  /** The logs that earlier imports made, by id. */
  readonly earlier: ReadonlyMap<string, Earlier>;
  /** The ids of the records that wait to be deleted on the farm. */
  readonly deleting: ReadonlySet<string>;
}

/** The type that was chosen if the farm has it, or else the usual one. */
export function schemaFor(farm: Destination, entity: 'log' | 'asset', chosen?: string): BundleSchema {
  const all = farm.schema.list(entity);
  const named = (name?: string) => all.find(({ type, bundle }) => name === type || name === bundle);
  return named(chosen) ?? named(entity === 'log' ? 'observation' : 'animal') ?? all[0]!;
}

/** The id for a new asset. It is the same on every device, so that two who import one table make each asset once. */
export function newAssetId({ assets, deleting }: Facts, type: string, name: string): string {
  for (let slot = 0; ; slot++) {
    const id = idFor('asset', type, fold(name), slot);
    if (!assets.get(id) && !deleting.has(id)) return id;
  }
}
