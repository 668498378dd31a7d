// What is stored for each record. A tab of an earlier release may write these rows too, so a property can be added only
// if a row without it is still right. Any other change needs an upgrade in database.ts.
import type { Flat } from '../model/entity.js';
import type { Find } from '../model/lookups.js';
import { listOf, refsIn } from '../model/same.js';
import type { Stock } from '../model/stock.js';
import { FILE_TYPE, REVISION } from '../model/type-name.js';
import type { ErrorInfo, Fields, Loss, Ref } from '../model/types.js';

/** One field's unsent edit. */
export interface Change {
  /** The value that the edit was made to. */
  base: unknown;
  value: unknown;
  /** Stored before a push and removed once its outcome is known. While it is here, the server may hold it. */
  sent?: { value: unknown };
  /** Other people's or tabs' values that this one displaced, and that now exist only here. Each is a conflict. */
  rivals?: unknown[];
}

/** What the user has done to a log's quantities since its list last reached the server. Each is named by its id. */
export interface AmountEdits {
  /** Those that the log already had when the user edited it. Any other that they did not add is somebody else's. */
  readonly seen: readonly string[];
  readonly added: readonly string[];
  readonly edited: readonly string[];
  /** For each that was removed, the fingerprints of what its remover knew it to hold. */
  readonly removed: Readonly<Record<string, readonly string[]>>;
}

/** With `tries`, the fault may pass and the work is tried again. Without, it waits for the user. */
export interface Fault {
  readonly error: ErrorInfo;
  readonly tries?: number;
  /** The farm has lost the record or edits to it, and the user is to say whether they are sent again. */
  readonly loss?: Loss;
}

/** What the logs on the device start from, for an asset whose copy does not show them all. */
export interface Basis {
  /** What it was learnt from the server for. Without this, it is worked out from the asset's copy. */
  readonly of?: string;
  /** The stock from older logs. */
  readonly stock?: readonly Stock[];
  /** Where the server said that the asset is, which holds as long as the same logs on the device bear on that. */
  readonly place?: { readonly location: readonly Ref[]; readonly rivals: string };
}

/** An attachment that has yet to be uploaded. Its bytes are in the `blobs` table under the same id. */
export interface PendingFile {
  readonly id: string;
  readonly field: string;
  readonly name: string;
  /** The field holds one file, not a list. */
  readonly single?: boolean;
  /** The field's files before an upload whose outcome is not known. */
  known?: string[];
  /** How often it has been sent, and whether the server has said that it took it. */
  sent?: number;
  arrived?: boolean;
  /** Taken off again after such an upload, which must be looked for and undone. */
  removed?: boolean;
  fault?: Fault;
}

export interface Row extends Ref {
  /** The last copy seen from the server. Without it, the server is not known to hold the record. */
  server?: Record<string, unknown>;
  changes: Record<string, Change>;
  files: PendingFile[];
  /** A request to create it has gone out, so the server may hold it after all. */
  attempted?: boolean;
  /** One of its quantities has been edited, so the server must be told of them again. */
  relink?: boolean;
  amounts?: AmountEdits;
  deleting?: boolean;
  /** It is hidden by a deletion that can still be undone. `isOutdated`: someone else has edited it since. */
  removal?: { readonly mark: string; isOutdated?: true };
  /** Deleted on the server while it had unsent work. */
  gone?: boolean;
  fault?: Fault;
  /** Values of fields that the server no longer has. */
  kept?: Record<string, unknown>;
  /** Before it is created, look for a record like this to use in its place. */
  find?: Find;
  /** Relationships whose targets were not on the device, to be looked for on the server. */
  lookups?: Record<string, Find>;
  /** Another device may create this record too. If it has, the server's value stands in these fields. */
  yielding?: string[];
  /** The ids that it had on this device before it was first sent. Each has an alias that leads here. */
  formerIds?: string[];
  /** Only the list fields have ever been pulled. */
  partial?: boolean;
  /** When someone last saved or asked for it, in milliseconds. It keeps an old log on the device for a while. */
  used?: number;
  /** Its place in the order of saves, while it has unsent work. It is near the time in milliseconds, but only grows. */
  turn?: number;
  /** The timestamp of a move, group assignment or stock change that was saved as happening just then. */
  savedAsNow?: string;
  basis?: Basis;
  /** It was saved with many others, as by an import, so a person's later save may go first. */
  bulk?: true;
  /** It is copied from a farm with no server. Such records are created in the order in which they were made there. */
  inTurn?: true;
  /** Fields that follow once it is created, since the records that they refer to cannot be created before it. */
  later?: string[];
  /** On a farm with no server: for each field that was changed after the record was made, the turn of that change. */
  edited?: Record<string, number>;

  // Indexes. IndexedDB cannot index a boolean, so flags are 1 or absent.
  /** The server's copy has to be read again. */
  stale?: 1;
  /** A log or quantity whose effect on assets their copies may not show, or an asset with a `basis`. */
  moves?: 1;
  /** The rest are derived on each write. */
  unsent?: 1;
  pending?: 1;
  /** A server copy that the regular pull does not cover. */
  outside?: 1;
  /** Type and serial number of a server copy that it does cover. */
  place?: [string, number];
  /** Entity, then name or time (newest first), then id. */
  order?: [string, string | number, string];
  /** Entity, and the number of the transaction that last wrote the row. */
  stamp?: [string, number];
  refs?: string[];
}

export const newRow = ({ id, type }: Ref): Row => ({ id, type, changes: {}, files: [] });

export const turnOf = ({ turn, used = 0 }: Row): number => turn ?? used;

export const isLost = ({ fault }: Row): boolean => Boolean(fault?.loss);

export const hasKeys = (object: object | undefined): boolean => Object.keys(object ?? {}).length > 0;

export const isUnsent = (row: Row): boolean =>
  Boolean(!row.server || row.relink || row.deleting || row.gone || row.files.length) ||
  [row.changes, row.kept, row.lookups].some(hasKeys);

/** A field's value without the attachments that wait. */
export const valueOf = (row: Row, field: string): unknown =>
  row.changes[field] ? row.changes[field].value : row.server?.[field];

/** A log's quantities, with those that are only on the other side of a conflict. */
export const quantitiesOf = (log: Row): Ref[] =>
  [valueOf(log, 'quantity'), ...(log.changes.quantity?.rivals ?? [])].flatMap(refsIn);

/** The record as its user sees it: the server's copy with everything unsent on top. */
export function viewOf(row: Row): Flat & { fields: Fields } {
  const { id, type } = row;
  if (row.server && !isUnsent(row)) return { id, type, fields: row.server };
  const fields = { ...row.kept, ...row.server };
  for (const [field, { value }] of Object.entries(row.changes)) fields[field] = value;
  for (const file of row.files.filter(({ removed }) => !removed)) {
    const ref = { type: FILE_TYPE, id: file.id };
    fields[file.field] = file.single ? ref : [...listOf(fields[file.field]), ref];
  }
  return { id, type, fields };
}

/** Where a bundle keeps no revisions, only the time shows an edit. */
export const hasMoved = (old: Fields | undefined, fields: Fields): boolean =>
  (REVISION in fields && old?.[REVISION] !== fields[REVISION]) ||
  Boolean(old?.changed && fields.changed && old.changed !== fields.changed);

/** A passing fault is shown once it has come this many times running. */
const TRIES_UNSEEN = 3;

export const shownError = (fault: Fault | undefined): ErrorInfo | undefined =>
  (fault?.tries ?? TRIES_UNSEEN) >= TRIES_UNSEEN ? fault?.error : undefined;

export const isParked = (fault: Fault | undefined): boolean => Boolean(fault && !fault.tries);
