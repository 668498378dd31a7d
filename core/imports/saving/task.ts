import type { SaveStep } from '../../store/steps.js';
import type { Entity } from '../../model/types.js';
import type { Destination, RecordCalls } from '../destination.js';
import type { ImportWorkOptions } from '../types.js';
import { chunks } from '../../model/chunks.js';

/** A save that is under way. */
export interface Task extends ImportWorkOptions {
  readonly farm: Destination;
}

/** How many records one step holds. It has to be over within a frame or two. */
const STEP = 150;

/** Makes the records of each item only when its step has come, and never parts them. */
export function* inSteps<Item>(
  items: readonly Item[],
  { progress }: Task,
  recordsOf: (item: Item) => readonly Entity[],
): Generator<SaveStep> {
  let save: Entity[] = [];
  for (const [at, item] of items.entries()) {
    if (save.push(...recordsOf(item)) < STEP && at < items.length - 1) continue;
    // Another device may have saved the same rows, and worded these in its own language and after its own file.
    yield { save, yielding: ['name', 'notes', 'data', 'timestamp', 'status', 'label', 'measure'] };
    save = [];
    progress?.((at + 1) / items.length);
  }
}

/** Those of the records that the device has. */
export async function loadFor(records: RecordCalls, ids: readonly string[]): Promise<Entity[]> {
  const found: Entity[] = [];
  for (const id of chunks(ids, 200)) found.push(...(await records.load({ filter: { id } })));
  return found;
}
