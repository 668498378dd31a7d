import { checkBytes } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Sheet, Snapshot } from '../sheet.js';
import type { TableSource } from '../types.js';
import { unreadable } from '../unreadable.js';
import { decode } from './decode.js';
import { readText } from './text.js';

/** The grids of a source, as it shows them. */
export async function sheetsOf(source: TableSource | Snapshot, pace: Pace): Promise<readonly Sheet[]> {
  if (typeof source === 'string') return readText(source, pace);
  if ('sheets' in source) return source.sheets;
  if (!('arrayBuffer' in source)) throw unreadable('not-a-source');
  checkBytes(source.size);
  return readText(await decode(new Uint8Array(await source.arrayBuffer()), pace), pace);
}
