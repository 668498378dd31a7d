// The backup, version 1: a zip of farm.json and the files that it lists. docs/local-farm.md describes it for readers.
import type { CopyMark } from '../../store/state/values.js';
import type { KeptRecord } from '../contents.js';

export const FORMAT = 'farm-elements-backup';
export const VERSION = 1;
export const MANIFEST = 'farm.json';

export interface BackedUpFile {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  /** Where it is in the zip, from the folder of farm.json. */
  readonly path: string;
}

export interface Manifest {
  readonly format: string;
  readonly version: number;
  /** The farm's name, and when the backup was made. Both are for people. */
  readonly farm: string;
  readonly made: string;
  readonly records: readonly KeptRecord[];
  readonly files: readonly BackedUpFile[];
  /** What has been copied, to any farm. */
  readonly copies?: readonly CopyMark[];
  /** The ids of the logs and assets that have been deleted, so that a later copy deletes them too. */
  readonly deleted?: readonly string[];
}
