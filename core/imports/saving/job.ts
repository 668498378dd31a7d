import type { Entity, Farm, Filter, Namespace, SaveStep } from '../../index.js';
import { chunks } from '../../model/chunks.js';

export interface Job {
  readonly farm: Farm;
  readonly signal: AbortSignal;
  /** Is told a share from 0 to 1. */
  progress(share: number): void;
}

/** How many records one step holds. It has to be over within a frame or two. */
const STEP = 150;

/** Makes the records of each item only when its step has come, and never parts them. */
export function* inSteps<Item>(
  items: readonly Item[],
  { progress }: Job,
  recordsOf: (item: Item) => readonly Entity[],
): Generator<SaveStep> {
  let save: Entity[] = [];
  for (const [at, item] of items.entries()) {
    if (save.push(...recordsOf(item)) < STEP && at < items.length - 1) continue;
    // Another device words these in its own language, and after its own file.
    yield { save, yielding: ['name', 'notes', 'data', 'timestamp', 'status', 'label', 'measure'] };
    save = [];
    progress((at + 1) / items.length);
  }
}

/** The records on the device that match, for many ids. */
export async function loadFor(
  records: Namespace,
  ids: readonly string[],
  filterFor: (ids: string[]) => Filter = (id) => ({ id }),
): Promise<Entity[]> {
  const found: Entity[] = [];
  for (const some of chunks(ids, 200)) found.push(...(await records.load({ filter: filterFor(some) })));
  return found;
}
