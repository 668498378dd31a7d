// What a farm with no server remembers of its copies. It is kept in that farm and in its backups, since the account
// that made a copy may be signed out and erased, and the next copy made by another.
import { isRef, refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Fields, Ref } from '../../model/types.js';
import { copiedKey, type Ledger } from '../../store/ledger.js';
import type { Store } from '../../store/store.js';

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

export const MARKS_PREFIX = 'copy:';
export const markKey = ({ host, id }: Pick<CopyMark, 'host' | 'id'>) => `${MARKS_PREFIX}${host} ${id}`;

export const laterThan = (mark: CopyMark | undefined): number => Math.max(Date.now(), (mark?.at ?? 0) + 1);

/** Of two marks of one record, the later stays. Of two among `given`, that is the one that comes last. */
export async function takeMarks({ tables: { state } }: Ledger, given: readonly CopyMark[]): Promise<void> {
  const marks = [...new Map(given.map((mark) => [markKey(mark), mark])).values()];
  const own = (await state.bulkGet(marks.map(markKey))) as (CopyMark | undefined)[];
  const later = marks.filter((mark, at) => mark.at > (own[at]?.at ?? 0));
  await state.bulkPut(later, later.map(markKey));
}

/** Release 0.2.0 kept these in the account's database, under the key that now only says that a record was queued. */
type ReleasedMark = Pick<CopyMark, 'type' | 'fields' | 'edited'>;

function fromReleased(released: ReadonlyMap<string, ReleasedMark>, host: string, by: string): CopyMark[] {
  const named = (item: unknown): unknown => {
    if (Array.isArray(item)) return item.map(named);
    return isRef(item) && entityOf(item.type) === TERM ? { ...item, name: released.get(item.id)?.fields.name } : item;
  };
  return [...released].map(([id, { type, fields, edited }]) => ({
    host,
    id,
    type,
    at: 1,
    by,
    fields: Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, named(value)])),
    edited,
  }));
}

export interface Account {
  readonly store: Store;
  readonly host: string;
  readonly userId: string;
}

interface OwnRecords {
  readonly records: readonly Ref[];
  readonly deleted: readonly string[];
  readonly marks: readonly CopyMark[];
}

export interface KnownMarks {
  /** By record, without those whose creation was discarded from this account's outbox. */
  readonly marks: Map<string, CopyMark>;
  /** The ids of the discarded ones. */
  readonly discarded: string[];
  /** Those that release 0.2.0 left with this account, which the farm with no server has yet to keep. */
  readonly released: CopyMark[];
  /** Tells this account's database from any other, and from itself before it was erased. */
  readonly database?: string;
}

export async function readMarks(from: OwnRecords, { store, host, userId }: Account): Promise<KnownMarks> {
  const queued = new Map<string, ReleasedMark | true>();
  await store.db.state
    .where(':id')
    .startsWith(copiedKey(''))
    .each((value, { primaryKey }) => queued.set(primaryKey.slice(copiedKey('').length), value as ReleasedMark | true));
  const database = await store.state<string>('mark');
  const old = new Map([...queued].flatMap(([id, value]) => (value === true ? [] : [[id, value] as const])));
  // Several farms with no server may have been copied through this account.
  const own = [...from.records.map(({ id }) => id), ...from.deleted];
  const isOwn = new Set([...own, ...own.flatMap((id) => refsIn(old.get(id)?.fields.quantity).map((ref) => ref.id))]);
  const released = fromReleased(old, host, userId).flatMap((mark) =>
    isOwn.has(mark.id) ? { ...mark, queuedIn: database } : [],
  );
  const marks = new Map(
    [...released, ...from.marks.filter((mark) => mark.host === host)].map((mark) => [mark.id, mark]),
  );
  const discarded = [...marks.values()].flatMap(({ id, queuedIn }) =>
    queuedIn && queuedIn === database && !queued.has(id) ? id : [],
  );
  for (const id of discarded) marks.delete(id);
  return { marks, discarded, released, database };
}
