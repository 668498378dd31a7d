import { chunks, groupBy } from '../../model/chunks.js';
import { entityOf, REVISION, serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { PAGE_SIZE, filterParams, queryString, where } from '../../remote/filter-query.js';
import { pathOf, readDocument } from '../../remote/resource.js';
import type { Row } from '../../store/row.js';
import { KeptIndex, WORTH_KEEPING } from '../../store/search/kept-index.js';
import { confirm } from './confirm.js';
import { detailParams, listFields } from './fields.js';
import { paced } from './pace.js';
import { readOne, together, type Reader } from './reader.js';
import type { Context } from './context.js';
import { unusedReferences } from './unused.js';

const ROWS_A_STEP = 1000;

/** Below this many logs of a bundle, finding the fields that none uses costs more than it saves. */
const WORTH_ASKING = 100;

interface Stale extends Pick<Row, 'id' | 'type' | 'partial'> {
  readonly time: number;
  readonly serial: number;
  readonly revision: unknown;
}

const isAsset = ({ type }: Stale) => entityOf(type) === 'asset';
const isListedLog = ({ type, partial }: Stale) => partial && entityOf(type) === 'log';

/** `unused` are the fields that were empty in all of the bundle's listed logs. */
async function* readPage(context: Context, type: string, rows: readonly Stale[], unused: Fields = {}): Reader {
  const onlyRest = rows.every(isListedLog);
  const known = onlyRest ? [...listFields(type), ...Object.keys(unused)] : [];
  const params = [
    ...filterParams(where('id', 'IN', ...rows.map(({ id }) => id))),
    ...detailParams(context.remote, type, known),
  ];
  const answer = yield* readOne(`${pathOf(type)}?${queryString(params)}`, 1 + rows.length * 0.6);
  const { data, included } = readDocument(answer);
  // What is known holds only for the revision that was listed. A later one is read again, on its own.
  const copies = data.flatMap((copy) => {
    if (!onlyRest) return copy;
    const fits = rows.some(({ id, revision }) => id === copy.id && revision === copy.fields[REVISION]);
    return fits ? { ...copy, fields: { ...unused, ...copy.fields } } : [];
  });
  await context.inbox.take({ copies, extent: 'detail', parts: included });
  yield* confirm(
    context,
    rows.filter(({ id }) => !copies.some((copy) => copy.id === id)),
  );
}

async function staleRows({ store }: Context): Promise<Stale[]> {
  const stale: Stale[] = [];
  // Chromium keeps an index's old entries, and steps over them at each read, until one is made where it may write.
  // After a first pull there is one for every record.
  const marked = await store.write(async ({ tables }) => await tables.records.where('stale').equals(1).primaryKeys());
  for (const ids of chunks(marked, 2000)) {
    for (const row of await store.db.records.bulkGet(ids)) {
      if (!row?.server) continue;
      const { id, type, partial, order, server } = row;
      const [serial, revision] = [Number(server[serialField(type)]), server[REVISION]];
      stale.push({ id, type, partial, serial, revision, time: Number(order?.[1]) || 0 });
    }
  }
  return stale.sort((a, b) => a.time - b.time);
}

/** Reads all that a form needs of each record that is marked for it, the newest logs first. */
export async function* pullDetails(context: Context): Reader {
  const unused = new Map<string, Fields>();
  let done = 0;
  async function* findUnused(type: string, rows: readonly Stale[]): Reader {
    const oldest = rows.reduce((least, { serial }) => Math.min(least, serial), Infinity);
    if (rows.length >= WORTH_ASKING) unused.set(type, yield* unusedReferences(context.store.catalog, type, oldest));
  }
  async function* read(rows: readonly Stale[], total: number): Reader {
    for (let at = 0; at < rows.length;) {
      const step = rows.slice(at, (at += paced(context, ROWS_A_STEP)));
      // Five pages make a batch. Where not even one fits, the pages are shorter.
      const size = Math.min(PAGE_SIZE, paced(context, 5 * PAGE_SIZE));
      context.report({ step: 'details', done, total });
      const pages = [...groupBy(step, ({ type }) => type)].flatMap(([type, some]) =>
        chunks(some, size).map((page) => readPage(context, type, page, unused.get(type))),
      );
      yield* together(pages, context.fail);
      done += step.length;
    }
  }
  const stale = await staleRows(context);
  if (!stale.length) return;
  context.report({ step: 'details', done, total: stale.length });
  yield* together([...groupBy(stale.filter(isListedLog), ({ type }) => type)].map((each) => findUnused(...each)));
  yield* read(
    stale.filter((row) => isAsset(row) && row.partial),
    stale.length,
  );
  yield* read(
    stale.filter((row) => !isAsset(row)),
    stale.length,
  );
  // Last, since reading a log can show that an asset has moved.
  const assets = (await staleRows(context)).filter(isAsset);
  yield* read(assets, done + assets.length);
  // The first search would otherwise take them all in, under the user's fingers.
  if (stale.filter(isAsset).length >= WORTH_KEEPING) await new KeptIndex(context.store, 'asset').update();
}
