// The seam of sync. The engine decides what to send, merges, and writes the device's records. An adapter talks to the farm.
import type { Flat } from '../model/entity.js';
import type { FarmError } from '../model/errors.js';
import type { Find } from '../model/lookups.js';
import type { Stock } from '../model/stock.js';
import type { Ref } from '../model/types.js';
import type { FileField, Upload } from '../remote/files.js';
import type { Attached, Attempt } from '../remote/find-upload.js';
import type { Outcome, Write } from '../remote/write.js';
import type { LoadOptions } from '../store/load.js';
import type { Extent } from '../store/records/absorb.js';
import type { Cursor } from '../store/state/values.js';

export type { Attached, Attempt, Outcome, Write };

/** Some of what has changed on the farm. The engine stores it in one transaction. */
export interface Changes {
  readonly copies?: readonly Flat[];
  /** How much of its record each copy holds. Default: `whole`. */
  readonly extent?: Extent;
  /** The quantities and files that came with the copies. */
  readonly parts?: readonly Flat[];
  /**
   * Why the copies were read. A `listing` tells nothing new of where assets are. `news` may be of records that the device
   * does not keep, such as old logs. What was `asked` for stays on the device for a while, however old.
   */
  readonly cause?: 'listing' | 'news' | 'asked';
  /** The ids of records that the farm has confirmed to be gone. */
  readonly deleted?: readonly string[];
  /** The ids of records that this user may no longer see. */
  readonly hidden?: readonly string[];
  /** The ids of records that are to be read again. */
  readonly outdated?: readonly string[];
  /** The ids of assets whose opening place is to be read again. */
  readonly outdatedOpenings?: readonly string[];
  /** By type, how far the changes have been seen once these are stored. */
  readonly cursors?: Readonly<Record<string, Cursor>>;
}

/** What the farm said of one record: its copy, or the reason why there is none. */
export type Reading =
  | { readonly copy: Flat; readonly gone?: undefined }
  | { readonly copy?: undefined; readonly gone: boolean; readonly error: FarmError };

export type ReadRecords = (records: readonly Ref[]) => Promise<Reading[]>;

/** The engine's side, which an adapter calls. */
export interface Inbox {
  take(changes: Changes): Promise<void>;
  /** No read is open just now, so what has been saved during a long pull can go out. */
  pause(): Promise<void>;
  /** The farm has gone back to a backup. The engine finds out what was lost, and drops every cursor. */
  farmRestored(read: ReadRecords): Promise<void>;
}

/** What the logs that are older than the device keeps add up to, for one asset. */
export interface OpeningAsk {
  readonly asset: Ref;
  readonly wantsPlace: boolean;
  /** Given if the stock is wanted: the quantities that the device counts itself. */
  readonly counted?: readonly string[];
  take(opening: { location?: Ref[]; stock?: Stock[] }): Promise<void>;
}

/** One way of talking to a farm, for the length of one round. It may read the store, and keep notes of its own in it. */
export interface Adapter {
  readonly host: string;

  /** Hands the inbox all changes since the cursors, and done logs from `since` on. Gives the farm's time, if it shows. */
  pullChanges(since: number): Promise<number | undefined>;
  /** Hands it all that a form needs of each record that is marked as outdated. */
  pullOutdated(): Promise<void>;
  /** Hands it what matches, however old. */
  pullMatching(entity: string, options: LoadOptions): Promise<void>;
  pullOpenings(asks: readonly OpeningAsk[], since: number): Promise<void>;

  /** Comes before the first write of a push. */
  beginWrites(): Promise<void>;
  /** Applies the writes in their order, with an outcome for each. It throws when the outcome of all is unknown. */
  write(writes: readonly Write[]): Promise<Outcome[]>;
  /** Reads whole records. The first read of a round also makes sure that the farm has not been restored. */
  read: ReadRecords;
  lookUp(find: Find): Promise<Flat[]>;
  logsHolding(quantityIds: readonly string[]): Promise<Flat[]>;
  /** Rejects unless the farm answers a small request. */
  ping(): Promise<void>;

  listFiles(field: FileField): Promise<Flat[]>;
  /** Finds an earlier try of an upload among the `listed` files, and leaves one copy of it. */
  findUpload(upload: Upload, attempt: Attempt, listed?: Flat[]): Promise<Attached | undefined>;
  /** `onArrival` is called once the farm has said that it took the file. */
  upload(upload: Upload, attempt: Attempt, onArrival: () => Promise<unknown>): Promise<Attached>;
  /** Takes off the record each of these files that is a copy of an earlier one. Gives their ids. */
  removeCopies(field: FileField, ids: readonly string[]): Promise<string[]>;
}
