// What the keys of the `state` table hold. A value may have been written by any release, so a new property is optional.
import type { BundleSchema, ErrorInfo, FarmInfo, Fields, Ref } from '../../model/types.js';
import type { Row } from '../row.js';

/**
 * The stamp of the last write that noted this, and that of the last one which deleted an asset. An earlier release
 * notes nothing, so any write of its counts as a deletion.
 */
export type AssetDeletion = readonly [noted: number, deleted: number];

/** The index as the device keeps it, so that a popup need not read every record before its first search. */
export interface SearchSnapshot {
  /** A snapshot of another version is passed over. Raise it when the index's words or form change. */
  readonly version: number;
  /** It holds every write up to this one. */
  readonly stamp: number;
  readonly text: string;
}

export interface KeptSchemas {
  readonly info: FarmInfo;
  readonly schemas: BundleSchema[];
  /** When they should be fetched again, in milliseconds. */
  readonly due: number;
}

/** Times are in milliseconds. */
export interface BackupStatus {
  /** When the last backup was made. */
  readonly last?: number;
  /** When the first change was made that no backup holds. */
  readonly lackingSince?: number;
}

/** What is stored of the last round. */
export interface Report {
  readonly lastSync?: number;
  readonly error?: ErrorInfo;
  readonly online: boolean;
  readonly backup?: BackupStatus;
}

/** The farm's time and the device's at one moment, in seconds. */
export interface TimeCheck {
  readonly farm: number;
  readonly device: number;
}

/** How far one bundle has been pulled. Every value but `started` is the server's own. */
export interface Cursor {
  /** Every change up to this revision has been seen. */
  readonly revision?: number;
  /** For terms, whose revision does not move: every change before this time has been seen. */
  readonly changed?: number;
  /** For terms: the highest serial that has been seen. */
  readonly serial?: number;
  /** How many pages the last poll had, so that the next asks for them at once. */
  readonly pages?: number;
  /** For users: the whole of the last answer. */
  readonly seen?: string;
  /** The first listing is under way, newest first, and has come down to this serial. */
  readonly filling?: { readonly below?: number };
  /** The time of the oldest done log that was listed. */
  readonly since?: number;
  readonly started?: number;
}

/** Older logs that were fetched. */
export interface FetchedLogs {
  /** The filter, without its times. */
  readonly rest: string;
  readonly from: number;
  readonly to: number;
  /** When, in milliseconds. They stay on the device for a week from then. */
  readonly at: number;
  /** Every change to them up to this revision has been seen. */
  readonly revision: number;
}

/** The device's records of a bundle with serials above `after`, up to `last`. */
export interface SerialRange {
  readonly after: number;
  readonly last: number;
  readonly count: number;
}

export type AssetPosition = [type: string, serial: number];

export interface Recheck {
  /** The last asset that was compared. */
  readonly after?: AssetPosition;
  /** How many are to be compared in haste. */
  readonly owed?: number;
}

/** A record whose unsent work has all reached the farm. */
export interface SentEntry extends Ref {
  readonly name: string;
  readonly action: 'created' | 'changed' | 'deleted';
  /** When, in milliseconds by the device's clock. */
  readonly at: number;
  /** Its page in farmOS. A deleted record has none. */
  readonly url?: string;
}

/** An upload is remembered for a while, since a second copy may land after the first has been answered. */
export interface RecentUpload {
  readonly record: Ref;
  readonly field: string;
  readonly file: string;
  /** The field's other files, which are no copies of it. */
  readonly others: readonly string[];
  /** When a pull first ended after it, in milliseconds. Until then no landmark shows that it took place. */
  readonly pulled?: number;
}

/** All that it takes to bring a conflict back, since the choice may be on the farm a moment later. */
export interface Choice {
  readonly id: string;
  readonly field: string;
  readonly local: unknown;
  readonly remote: unknown;
  readonly chosen: unknown;
  /** The quantities that it left out, as they were. */
  readonly leftOut: readonly Row[];
  /** The measure that went with this device's unit. */
  readonly measure?: unknown;
}

export interface WaitingRemoval {
  readonly id: string;
  /** The row has the same mark for as long as nothing has called this deletion off. */
  readonly mark: string;
  /** The time in which it can be undone, in milliseconds by this device's clock. */
  readonly from: number;
  readonly until: number;
}

export interface Landmark extends Ref {
  readonly serial: number;
  /** The revision. A term's never moves, so there it is the time of its last change. */
  readonly version: number;
  /** When that revision was made. */
  readonly made?: unknown;
}

/**
 * Records that are created before the farm has been checked start a list of their own. They could otherwise crowd out
 * the very landmarks that would show a restore.
 */
export type Landmarks = readonly (readonly Landmark[])[];

/** Stored before it is created, so that it is deleted whatever cuts the round short. */
export interface Trial extends Ref {
  /** This user may not delete it, and so makes no other. */
  readonly stuck?: boolean;
}

/** One record as it was last copied to one farm. docs/local-farm.md describes it as a part of the backup. */
export interface CopyMark {
  readonly host: string;
  readonly id: string;
  /** Its type on that farm. */
  readonly type: string;
  /** Grows each time that the mark changes, so that a restore can tell the later of two. */
  readonly at: number;
  /** The account that stands for "Me" in it. */
  readonly by: string;
  /** With this farm's ids. A reference to a term also has the `name` that the term had then. */
  readonly fields: Fields;
  readonly edited?: Readonly<Record<string, number>>;
  /** Values that were copied before those in `fields`. A farm that has one of them lacks the later edit. */
  readonly earlier?: Readonly<Record<string, readonly unknown[]>>;
  /** The farm's version of the record when edits were last queued. As long as it has that, they have not arrived. */
  readonly version?: string;
  /** The ids that the farm gave to its files. */
  readonly files?: Readonly<Record<string, string>>;
  /** Until it has been seen on the farm: the database in whose outbox it was put. */
  readonly queuedIn?: string;
  /** Its deletion has been copied. */
  readonly deleted?: true;
}

/** Release 0.2.0 kept these in the account's database, under the key that now only says that a record was queued. */
export type ReleasedCopyMark = Pick<CopyMark, 'type' | 'fields' | 'edited'>;
