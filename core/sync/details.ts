import { chunks, groupBy } from '../model/chunks.js';
import { entityOf } from '../model/type-name.js';
import { filterParams, queryString, where } from '../remote/filter-query.js';
import { PAGE_SIZE } from '../remote/query-plan.js';
import { pathOf, readDocument } from '../remote/resource.js';
import { absorb } from '../store/absorb.js';
import type { Row } from '../store/row.js';
import { confirm } from './confirm.js';
import { detailParams } from './fields.js';
import { together, type Reading } from './reading.js';
import type { Round } from './round.js';

const ROWS_A_STEP = 500;

type Stale = Pick<Row, 'id' | 'type' | 'partial'>;

async function* readPage(round: Round, type: string, rows: readonly Stale[]): Reading {
  const { store } = round;
  const params = [
    ...filterParams(where('id', 'IN', ...rows.map(({ id }) => id))),
    ...detailParams(store.catalog, type),
  ];
  const answers = yield [{ path: `${pathOf(type)}?${queryString(params)}`, weight: 1 + rows.length * 0.6 }];
  const [{ data, included } = { data: [], included: [] }] = answers.map(readDocument);
  await store.write(async (ledger) => {
    await absorb(ledger, included, { extent: 'included', settled: true });
    await absorb(ledger, data, { extent: 'detail' });
  });
  yield* confirm(
    round,
    rows.filter(({ id }) => !data.some((record) => record.id === id)),
  );
}

async function staleRows({ store }: Round): Promise<Stale[]> {
  const stale: (Stale & { time: number })[] = [];
  for (const ids of chunks(await store.db.records.where('stale').equals(1).primaryKeys(), 2000)) {
    for (const row of await store.db.records.bulkGet(ids)) {
      if (row) stale.push({ id: row.id, type: row.type, partial: row.partial, time: Number(row.order?.[1]) || 0 });
    }
  }
  return stale.sort((a, b) => a.time - b.time);
}

/** Reads all that a form needs of each record that is marked for it, the newest logs first. */
export async function* pullDetails(round: Round): Reading {
  const isAsset = ({ type }: Stale) => entityOf(type) === 'asset';
  let done = 0;
  async function* read(rows: readonly Stale[], total: number): Reading {
    for (const step of chunks(rows, ROWS_A_STEP)) {
      round.report({ step: 'details', done, total });
      const pages = [...groupBy(step, ({ type }) => type)].flatMap(([type, some]) =>
        chunks(some, PAGE_SIZE).map((page) => readPage(round, type, page)),
      );
      yield* together(pages, round.fail);
      done += step.length;
    }
  }
  const stale = await staleRows(round);
  if (!stale.length) return;
  yield* read(
    stale.filter((row) => isAsset(row) && row.partial),
    stale.length,
  );
  yield* read(
    stale.filter((row) => !isAsset(row)),
    stale.length,
  );
  // Last, since reading a log can show that an asset has moved.
  const assets = (await staleRows(round)).filter(isAsset);
  yield* read(assets, done + assets.length);
}
