// What has changed since a bundle's cursor.
import type { Flat } from '../../model/entity.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, REVISION, serialField, USER_TYPE } from '../../model/type-name.js';
import { where } from '../../remote/filter-query.js';
import { pathOf, readDocument } from '../../remote/resource.js';
import { absorb } from '../../store/records/absorb.js';
import { startingWith } from '../../store/database.js';
import { inWindow } from '../../store/ledger.js';
import { pruneRows } from '../../store/records/prune.js';
import { confirm } from './confirm.js';
import { cursorKey, saveCursor, type Cursor, type Pull } from './cursors.js';
import { detailFields, listFields } from './fields.js';
import type { Reader } from './reader.js';
import { scan, STRIDE } from './scan.js';

/** A save that began before a poll may commit after it. */
const OVERLAP_SECONDS = 60;

/** Takes what has a newer revision than `after`, which is at or a little before the cursor. */
export async function* pollRevisions(pull: Pull, type: string, cursor: Cursor, after: number): Reader {
  const { store, since } = pull;
  const entity = entityOf(type);
  const seen = cursor.revision ?? 0;
  const isWanted = ({ fields }: Flat) => entity === 'asset' || (entity === 'log' && inWindow(fields, since));
  yield* scan({ type, filter: true, fields: listFields(type), key: REVISION, after }, async (records, reached = 0) => {
    const held = await store.db.records.bulkGet(records.map(({ id }) => id));
    const news = records.filter((record, at) =>
      held[at]
        ? held[at].server?.[REVISION] !== record.fields[REVISION]
        : isWanted(record) || Number(record.fields[REVISION]) > seen,
    );
    if (!news.length && reached <= seen) return;
    await store.write(async (ledger) => {
      const had = new Set((await ledger.getAll(news.map(({ id }) => id))).map(({ id }) => id));
      // What is not kept is absorbed all the same, for the assets that it moves or counts.
      await absorb(ledger, news, { extent: 'list' });
      for (const record of news) if (!had.has(record.id) && !isWanted(record)) ledger.delete(record.id);
      await pruneRows(ledger, await ledger.getAll([...had]), since);
      await ledger.tables.state.put({ ...cursor, revision: Math.max(seen, reached) }, cursorKey(type));
    });
  });
}

export async function* pollTerms(pull: Pull, type: string, cursor: Cursor = {}): Reader {
  const { store } = pull;
  const filter = cursor.changed === undefined || where('changed', '>=', cursor.changed);
  const fields = detailFields(store.catalog, type) ?? listFields(type);
  const times: number[] = [];
  yield* scan(
    { type, filter, fields, key: serialField(type), first: { pages: cursor.pages ?? 1, weight: 1 } },
    async (records) => {
      if (records.length) await store.write((ledger) => absorb(ledger, records, { extent: 'detail' }));
      for (const record of records) times.push(toSeconds(record.fields.changed) ?? 0);
    },
  );
  const latest = times.reduce((a, b) => Math.max(a, b), 0);
  // Without the server's clock, the latest change stands in for it, with more room for edits made while paging.
  const changed = pull.serverTime
    ? pull.serverTime - OVERLAP_SECONDS
    : Math.max(latest - 10 * OVERLAP_SECONDS, cursor.changed ?? 0);
  const pages = Math.min(20, Math.ceil(times.filter((time) => time >= changed).length / STRIDE) || 1);
  if (times.length || cursor.changed === undefined || pages !== cursor.pages)
    await saveCursor(pull, type, { changed, pages });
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
  await store.write((ledger) => absorb(ledger, users, { extent: 'detail' }));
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
