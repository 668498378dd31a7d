export interface RestoreReport {
  /** Logs, assets and terms that the farm lacked. */
  readonly added: number;
  /** Those that it had, and that have taken a later edit or a file from the backup. */
  readonly updated: number;
  /** Those in which a value of the device's stays, because it is later than the backup's, or both replaced one item. */
  readonly newerHere: number;
}

export interface CopyCount {
  /** Such as `log--harvest`. */
  readonly type: string;
  readonly count: number;
}

/** In `count` records of the type, the farm cannot hold this field's value, so it goes into the notes. */
export interface NotedField extends CopyCount {
  readonly field: string;
}

export interface LeftBehind {
  readonly id: string;
  readonly type: string;
  readonly name: string;
  /** The farm has no such `type`, would refuse the record as `invalid`, or does not take such a `file` there. */
  readonly reason: 'type' | 'invalid' | 'file';
  /** What is invalid, or the name of the file's record. */
  readonly detail?: string;
}

/** A record that was copied, and that the farm does not have as it was: it was deleted, lost or discarded there. */
export interface NotOnFarm {
  readonly id: string;
  readonly type: string;
  readonly name: string;
  /** The farm lacks the whole `record`, or an `edit` to it. */
  readonly lacks: 'record' | 'edit';
}

export interface CopyOptions {
  readonly signal?: AbortSignal;
  /** The ids of those in the plan's `missing` that are to be sent again. Default: none. */
  readonly putBack?: readonly string[];
}

/** What a copy queues. What an earlier copy has queued is not counted again. */
export interface CopyPlan {
  /** New records by type, quantities too. A term joins one of its name, if the farm has one. */
  readonly added: readonly CopyCount[];
  readonly files: number;
  /** Records that were changed here since they were copied. */
  readonly changed: number;
  /** Logs and assets that were deleted here since they were copied. The outbox asks about one that others have changed. */
  readonly deleted: number;
  readonly inNotes: readonly NotedField[];
  /** What is not on the farm after the copy. A later copy takes it, if by then it can. */
  readonly leftBehind: readonly LeftBehind[];
  /** What the farm lacks of earlier copies, if anything. Somebody may have removed it on purpose, so it does not go. */
  readonly missing?: readonly NotOnFarm[];
  /** The farm could not be asked. More may be `missing`, and deletions of old logs wait for a later copy. */
  readonly unchecked?: true;
}
