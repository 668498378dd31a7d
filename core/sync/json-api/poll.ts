// What has changed since a bundle's cursor.
import type { Flat } from '../../model/entity.js';
import { group } from '../../model/filter.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, REVISION, serialField, USER_TYPE } from '../../model/type-name.js';
import { allOf, where } from '../../remote/filter-query.js';
import { pathOf, readDocument } from '../../remote/resource.js';
import { hasMoved } from '../../store/row.js';
import { startingWith } from '../../store/database.js';
import { inWindow } from '../../store/ledger.js';
import type { Cursor } from '../../store/state/values.js';
import type { Changes } from '../adapter.js';
import { isKept } from '../pull/take-changes.js';
import { confirm } from './confirm.js';
import { recheckAllSoon } from './recheck-assets.js';
import { saveCursor, type Pull } from './cursors.js';
import { detailFields, listFields } from './fields.js';
import type { Reader } from './reader.js';
import { scan, STRIDE } from './scan.js';

/** A save that began before a poll may commit after it. */
const OVERLAP_SECONDS = 60;

/** A term that was edited in a long job bears the time at which that began. So all are listed again once a day. */
const RELIST_TERMS_MS = 86_400_000;

const polledFields = (type: string) => [...listFields(type), 'changed', 'revision_created'];

/** Stores those of the records that the device does not have as they are. `isNew` says so of one that it does not keep. */
async function takeNews(
  pull: Pull,
  records: readonly Flat[],
  isNew: (record: Flat) => boolean,
  cursors?: Changes['cursors'],
) {
  const { store, since } = pull;
  const held = records.length ? await store.db.records.bulkGet(records.map(({ id }) => id)) : [];
  const news = records.filter((record, at) =>
    held[at] ? hasMoved(held[at].server, record.fields) : isKept(record, since) || isNew(record),
  );
  if (!news.length && !cursors) return;
  await pull.inbox.take({ copies: news, extent: 'list', cause: 'news', cursors });
  const had = new Set(held.map((row) => row?.id));
  // One that has been redated was not on the device either, though it is now.
  const isUnseenLog = ({ id, type, fields }: Flat) =>
    entityOf(type) === 'log' && !had.has(id) && (!inWindow(fields, since) || fields.created !== fields.changed);
  if (news.some(isUnseenLog)) await recheckAllSoon(pull);
}

/** Takes what has a newer revision than `after`, which is at or a little before the cursor. */
export function pollRevisions(pull: Pull, type: string, cursor: Cursor, after: number): Reader {
  const seen = cursor.revision ?? 0;
  const fields = [...polledFields(type), 'created'];
  return scan({ type, filter: true, fields, key: REVISION, after }, (records, reached = 0) =>
    takeNews(
      pull,
      records,
      (record) => Number(record.fields[REVISION]) > seen,
      reached > seen ? { [type]: { ...cursor, revision: reached } } : undefined,
    ),
  );
}

/** Takes what has been edited since the farm's clock showed `last`, without getting a new revision. */
export function pollEditsInPlace(pull: Pull, type: string, last: number): Reader {
  const editedAfter = (time: number) => allOf(where('changed', '>', time), where('revision_created', '<=', time));
  const filter = group('OR', [editedAfter(last - 1), editedAfter(last), editedAfter(last - OVERLAP_SECONDS)]);
  const isNew = ({ fields }: Flat) => (toSeconds(fields.changed) ?? 0) >= last;
  return scan({ type, filter, fields: polledFields(type), key: serialField(type) }, (records) =>
    takeNews(pull, records, isNew),
  );
}

export async function* pollTerms(pull: Pull, type: string, given: Cursor = {}): Reader {
  const { store } = pull;
  const key = serialField(type);
  const cursor = Math.abs(Date.now() - (given.started ?? 0)) > RELIST_TERMS_MS ? {} : given;
  const filter =
    cursor.changed === undefined ||
    group('OR', [where('changed', '>=', cursor.changed), where(key, '>', cursor.serial ?? 0)]);
  const fields = detailFields(store.catalog, type) ?? listFields(type);
  const times: number[] = [];
  let { serial = 0 } = cursor;
  yield* scan(
    { type, filter, fields, key, first: { pages: cursor.pages ?? 1, weight: 1 } },
    async (records, reached = 0) => {
      if (records.length) await pull.inbox.take({ copies: records, extent: 'detail' });
      for (const record of records) times.push(toSeconds(record.fields.changed) ?? 0);
      serial = Math.max(serial, reached);
    },
  );
  const latest = times.reduce((a, b) => Math.max(a, b), 0);
  // Without the server's clock, the latest change stands in for it, with more room for edits made while paging.
  const changed = pull.serverTime
    ? pull.serverTime - OVERLAP_SECONDS
    : Math.max(latest - 10 * OVERLAP_SECONDS, cursor.changed ?? 0);
  const pages = Math.min(20, Math.ceil(times.filter((time) => time >= changed).length / STRIDE) || 1);
  if (times.length || cursor.changed === undefined || pages !== cursor.pages)
    await saveCursor(pull, type, { changed, pages, serial, started: cursor.started ?? Date.now() });
}

/** Users are few, and a worker may not filter them, so all are read each time. */
export async function* pollUsers(pull: Pull, cursor: Cursor = {}): Reader {
  const { store } = pull;
  const users: Flat[] = [];
  let pages = 0;
  for (let more = true, ask = cursor.pages ?? 1; more; ask = 4) {
    const answers = yield Array.from({ length: ask }, (_, at) => ({
      path: `${pathOf(USER_TYPE)}?fields[${USER_TYPE}]=${listFields(USER_TYPE)}&page[offset]=${(pages + at) * 50}`,
      weight: 1,
    }));
    for (const { data, links } of (await Promise.all(answers)).map(readDocument)) {
      if (!more) break;
      // The anonymous user shows nothing but a display name.
      users.push(...data.filter(({ fields }) => fields.name));
      more = Boolean(links.next);
      pages++;
    }
  }
  const seen = JSON.stringify(users);
  if (seen === cursor.seen) return;
  await pull.inbox.take({ copies: users, extent: 'detail' });
  const held = await store.db.records
    .where('order')
    .between(...startingWith('user'))
    .toArray();
  yield* confirm(
    pull,
    held.filter(({ id, server }) => server && !users.some((user) => user.id === id)),
  );
  await saveCursor(pull, USER_TYPE, { pages, seen });
}
