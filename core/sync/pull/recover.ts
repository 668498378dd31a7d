// The farm has been put back to a backup. What it lost is kept for the user to decide on, and all else is listed anew.
import { chunks, groupBy } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { logEvent } from '../../model/logger.js';
import { entityOf } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import type { Ledger } from '../../store/ledger.js';
import { keepLostEdits, keepLostRecord } from '../../store/outbox/lost.js';
import { absorbDeletion } from '../../store/records/absorb.js';
import { toLandmark } from '../../store/records/landmarks.js';
import { isMember, releaseLostMembers } from '../../store/records/members.js';
import { isLost } from '../../store/row.js';
import { STATE } from '../../store/state/keys.js';
import type { Landmark } from '../../store/state/values.js';
import type { Store } from '../../store/store.js';
import type { ReadRecords } from '../adapter.js';

interface Held extends Landmark {
  readonly created: unknown;
  readonly changed: unknown;
  /** It may have been created after the restore. */
  readonly isUnchecked: boolean;
}

interface Compared extends Held {
  /** The farm's copy, unless it is gone. */
  readonly copy?: Flat;
}

async function heldRecords(store: Store): Promise<Held[]> {
  const held: Held[] = [];
  const checked = (await store.state(STATE.unchecked)) ?? Infinity;
  await store.db.records.each(({ id, type, server, gone, stamp }) => {
    const mark = server && !gone && !/^(user|file)--/.test(type) && toLandmark({ id, type, fields: server });
    if (mark)
      held.push({
        ...mark,
        created: server.created,
        changed: server.changed,
        isUnchecked: (stamp?.[1] ?? 0) > checked,
      });
  });
  return held.sort((a, b) => b.version - a.version);
}

/** Records that are hidden from this user are left out. */
async function compare(read: ReadRecords, held: readonly Held[]): Promise<Compared[]> {
  return (held.length ? await read(held) : []).flatMap((reading, at) => {
    if (!reading.copy && isPassing(reading.error)) throw reading.error;
    return reading.copy || reading.gone ? { ...(held[at] as Held), copy: reading.copy } : [];
  });
}

/** The backup had this record. One that another device has sent again since was created later, which for a term shows only as a change. */
const wasInBackup = ({ copy, serial, created, changed, isUnchecked }: Compared) =>
  !isUnchecked &&
  copy &&
  toLandmark(copy)?.serial === serial &&
  (created ? copy.fields.created === created : copy.fields.changed === changed);

const isIntact = (record: Compared) => {
  const now = record.copy && toLandmark(record.copy);
  const sameTime = record.made && now?.made ? record.made === now.made : record.changed === record.copy?.fields.changed;
  return wasInBackup(record) && now?.version === record.version && sameTime;
};

/** Reads an entity's records from the newest down, as far as one that the farm has as it was. No older one is lost. */
async function findLosses(readRecords: ReadRecords, held: readonly Held[], uploadedTo: readonly string[]) {
  const read: Compared[] = [];
  let safe = 0;
  for (const some of chunks(held, 50)) {
    if ((some[0]?.version ?? 0) < safe) break;
    read.push(...(await compare(readRecords, some)));
    safe = read.find(isIntact)?.version ?? 0;
  }
  // An upload makes a revision of which the device learns only later.
  read.push(
    ...(await compare(
      readRecords,
      held.filter(({ id }) => uploadedTo.includes(id) && !read.some((it) => it.id === id)),
    )),
  );
  const lastKept = read.filter(wasInBackup).reduce((last, { serial }) => Math.max(last, serial), 0);
  return {
    edited: read.filter(({ copy, version, id }) => copy && (version > safe || uploadedTo.includes(id))),
    lost: read.filter(({ copy, serial }) => !copy && serial > lastKept).sort((a, b) => a.serial - b.serial),
    deleted: read.filter(({ copy, serial }) => !copy && serial <= lastKept),
  };
}

/** Work that was sent before the restore was noticed may have been refused for naming a record that is lost. */
async function unblockWaiting(ledger: Ledger): Promise<void> {
  const waiting = (await ledger.flagged('unsent')).filter((row) => !isLost(row));
  for (const row of waiting)
    if (row.fault?.error.code === 'not-found') ledger.put(Object.assign(row, { fault: undefined }));
  await releaseLostMembers(
    ledger,
    waiting.filter((row) => !row.server && !isMember(row)),
  );
}

export async function recover(store: Store, read: ReadRecords): Promise<void> {
  await store.setState(STATE.rewound, true);
  const uploadedTo = (await store.state(STATE.uploads))?.map(({ record }) => record.id) ?? [];
  const losses: Awaited<ReturnType<typeof findLosses>>[] = [];
  for (const held of groupBy(await heldRecords(store), ({ type }) => entityOf(type)).values())
    losses.push(await findLosses(read, held, uploadedTo));
  const [edited, lost, deleted] = (['edited', 'lost', 'deleted'] as const).map((kind) =>
    losses.flatMap((it) => it[kind]),
  ) as [Compared[], Compared[], Compared[]];
  logEvent('The farm has gone back to a backup', { lost: lost.length, edited: edited.length });
  // One transaction, since rows that have taken the farm's copy would look intact to a second try.
  await store.write(async (ledger) => {
    const isQuantity = ({ type }: Held) => entityOf(type) === 'quantity';
    for (const { id } of deleted.filter((record) => !isQuantity(record))) await absorbDeletion(ledger, id);
    for (const { id, copy } of edited) {
      const row = await ledger.get(id);
      if (row?.server && copy) await keepLostEdits(ledger, row, copy);
    }
    for (const record of lost) {
      const row = await ledger.get(record.id);
      if (row && isQuantity(record) && !(await ledger.referrers(row.id)).length) ledger.delete(row.id);
      else if (row?.server) await keepLostRecord(ledger, row);
    }
    await unblockWaiting(ledger);
    await ledger.tables.state.where(':id').startsWith(STATE.cursor('')).delete();
    await ledger.tables.state.bulkDelete([STATE.rewound, STATE.uploads]);
    ledger.setState(STATE.landmarks, [[]]);
  });
}
