import { mapAtMost } from '../model/chunks.js';
import { toEntity, type Flat } from '../model/entity.js';
import { FarmError } from '../model/errors.js';
import { refsIn } from '../model/same.js';
import { comparator } from '../model/sort.js';
import type { Entity, Fields } from '../model/types.js';
import { documentsOf } from './paging.js';
import { planQuery, type BundleQuery, type FetchOptions, type QueryPlan } from './query-plan.js';
import type { Remote } from './remote.js';
import type { Document } from './resource.js';

export interface FetchResult {
  readonly data: Entity[];
  readonly included: Entity[];
  /** The bundles that answered. */
  readonly fulfilled: string[];
  readonly rejected: { type: string; reason: Error }[];
}

/** One JSON:API page of one bundle. It may be short or empty and still be followed by another. */
export interface Page {
  readonly type: string;
  readonly data: Entity[];
  readonly included: Entity[];
  readonly links: Document['links'];
  readonly meta: Fields;
}

/** A record, with the records that came along on its page. */
interface Hit {
  readonly record: Flat;
  readonly others: ReadonlyMap<string, Flat>;
}

async function* hitsOf(remote: Remote, query: BundleQuery): AsyncGenerator<Hit, void> {
  for await (const { data, others } of documentsOf(remote, query)) yield* data.map((record) => ({ record, others }));
}

function hitOrder({ sort }: QueryPlan): (a: Hit, b: Hit) => number {
  const pageOf = new WeakMap<Flat, Hit['others']>();
  const compare = comparator(sort, (record) => (id) => pageOf.get(record)?.get(id));
  return (a, b) => {
    pageOf.set(a.record, a.others).set(b.record, b.others);
    return compare(a.record, b.record);
  };
}

/** The bundles' records in one order. It holds a page of each bundle; without a sort, one page in all. */
async function* merged(
  remote: Remote,
  plan: QueryPlan,
  fail: (type: string, error: unknown) => void,
): AsyncGenerator<Hit, void> {
  const compare = hitOrder(plan);
  const sources = plan.queries.map((query) => ({
    query,
    hits: hitsOf(remote, query),
    head: undefined as Hit | undefined,
  }));
  const advance = async (source: (typeof sources)[number]) => {
    source.head =
      (await source.hits.next().catch((error: unknown) => fail(source.query.type, error)))?.value ?? undefined;
  };
  async function* inOrder(group: typeof sources) {
    await mapAtMost(4, group, advance);
    for (let open = group; (open = open.filter(({ head }) => head)).length;) {
      const first = open.reduce((a, b) => (compare(b.head as Hit, a.head as Hit) < 0 ? b : a));
      yield first.head as Hit;
      await advance(first);
    }
  }
  if (plan.sortsHere) {
    const all: Hit[] = [];
    for await (const hit of inOrder(sources)) all.push(hit);
    yield* all.sort(compare);
  } else for (const group of plan.sort.length ? [sources] : sources.map((source) => [source])) yield* inOrder(group);
}

const plan = async (remote: Remote, entity: string, options: FetchOptions, limit: number) =>
  planQuery(remote.catalog, await remote.info(), entity, { ...options, limit: options.limit ?? limit });

export async function fetchRecords(remote: Remote, entity: string, options: FetchOptions): Promise<FetchResult> {
  const planned = await plan(remote, entity, options, 50);
  const rejected: FetchResult['rejected'] = [];
  const fail = (type: string, reason: unknown) => {
    if (!(reason instanceof FarmError) || /^(sign-in-required|closed)$/.test(reason.code)) throw reason;
    rejected.push({ type, reason });
  };
  const hits: Hit[] = [];
  const included = new Map<string, Entity>();
  const follow = (record: Flat, others: Hit['others']) => {
    for (const { id } of Object.values(record.fields).flatMap(refsIn)) {
      const other = others.get(id);
      if (!other || included.has(id)) continue;
      included.set(id, toEntity(remote.catalog, other));
      follow(other, others);
    }
  };
  // Sorting by type asks all bundles side by side, so that each is known to have answered or failed.
  const sort = planned.sort.length ? planned.sort : [BY_TYPE];
  for await (const hit of merged(remote, { ...planned, sort }, fail)) if (hits.push(hit) >= planned.limit) break;
  // Some databases put all capitals first, which would leave a merge of bundles in no order at all.
  if (planned.queries.length > 1) hits.sort(hitOrder(planned));
  if (options.include) for (const { record, others } of hits) follow(record, others);
  const data = hits.map(({ record }) => toEntity(remote.catalog, record));
  const fulfilled = planned.queries.map(({ type }) => type).filter((type) => !rejected.some((it) => it.type === type));
  if (rejected[0] && !fulfilled.length) throw rejected[0].reason;
  // A cookie that has run out gives empty lists, not an error.
  if (!data.length) await remote.confirmUser();
  return { data, included: [...included.values()], fulfilled, rejected };
}

const BY_TYPE = {
  path: ['type'],
  field: { kind: 'unknown', computed: false },
  computed: false,
  descending: false,
} as const;

/** Throws at the first bundle that fails, since a gap would otherwise go unseen. */
export async function* iterateRecords(
  remote: Remote,
  entity: string,
  options: FetchOptions,
): AsyncGenerator<Entity, void> {
  const planned = await plan(remote, entity, options, Infinity);
  let count = 0;
  const fail = (_: string, error: unknown) => {
    throw error;
  };
  for await (const { record } of merged(remote, planned, fail)) {
    options.signal?.throwIfAborted();
    yield toEntity(remote.catalog, record);
    if (++count >= planned.limit) return;
  }
  await remote.confirmUser();
}

/** Bundle after bundle, each in its own order. */
export async function* iteratePages(remote: Remote, entity: string, options: FetchOptions): AsyncGenerator<Page, void> {
  const { queries, limit } = await plan(remote, entity, options, Infinity);
  const entities = (records: Flat[]) => records.map((record) => toEntity(remote.catalog, record));
  let left = limit;
  for (const query of queries) {
    for await (const { data, included, links, meta } of documentsOf(remote, query)) {
      yield { type: query.type, data: entities(data.slice(0, left)), included: entities(included), links, meta };
      if ((left -= data.length) <= 0) return;
    }
  }
  await remote.confirmUser();
}
