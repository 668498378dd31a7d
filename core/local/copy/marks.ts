// What a farm with no server remembers of its copies. It is kept in that farm and in its backups, since the account
// that made a copy may be signed out and erased, and the next copy made by another.
import { isRef, refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Ref } from '../../model/types.js';
import { type Ledger } from '../../store/ledger.js';
import { STATE } from '../../store/state/keys.js';
import type { CopyMark, ReleasedCopyMark } from '../../store/state/values.js';
import type { Store } from '../../store/store.js';

export const markKey = ({ host, id }: Pick<CopyMark, 'host' | 'id'>) => STATE.copyMark(`${host} ${id}`);

export const laterThan = (mark: CopyMark | undefined): number => Math.max(Date.now(), (mark?.at ?? 0) + 1);

/** Of two marks of one record, the later stays. Of two among `given`, that is the one that comes last. */
export async function takeMarks({ tables: { state } }: Ledger, given: readonly CopyMark[]): Promise<void> {
  const marks = [...new Map(given.map((mark) => [markKey(mark), mark])).values()];
  const own = (await state.bulkGet(marks.map(markKey))) as (CopyMark | undefined)[];
  const later = marks.filter((mark, at) => mark.at > (own[at]?.at ?? 0));
  await state.bulkPut(later, later.map(markKey));
}

function fromReleased(released: ReadonlyMap<string, ReleasedCopyMark>, host: string, by: string): CopyMark[] {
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
  const queued = new Map<string, ReleasedCopyMark | true>();
  await store.db.state
    .where(':id')
    .startsWith(STATE.copied(''))
    .each((value, { primaryKey }) =>
      queued.set(primaryKey.slice(STATE.copied('').length), value as ReleasedCopyMark | true),
    );
  const database = await store.state(STATE.databaseId);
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
