// The server announces no deletion and gives no totals. But if it holds just the N records that the device does, then
// the one at offset N - 1 is the device's last, and one tiny read shows it.
import { chunks, groupBy } from '../../model/chunks.js';
import { serialField } from '../../model/type-name.js';
import { PAGE_SIZE, allOf, where, type Params } from '../../remote/filter-query.js';
import { readDocument } from '../../remote/resource.js';
import { startingWith } from '../../store/database.js';
import { STATE } from '../../store/state/keys.js';
import type { SerialRange } from '../../store/state/values.js';
import { confirm } from './confirm.js';
import { scopeOf, type Pull } from './cursors.js';
import { listFields } from './fields.js';
import { readOne, together, type Reader } from './reader.js';
import { listPath, scan } from './scan.js';

const BRANCHES = 12;
const OUTSIDE_A_ROUND = 200;

const within = ({ since }: Pull, type: string, { after, last }: SerialRange) =>
  allOf(scopeOf(type, since), where(serialField(type), 'BETWEEN', after + 1, last));

const held = ({ store }: Pull, type: string, { after, last }: SerialRange) =>
  store.db.records.where('place').between([type, after], [type, last], false, true);

async function* listRange(pull: Pull, type: string, range: SerialRange): Reader {
  const listed = new Set<string>();
  const options = { type, filter: within(pull, type, range), fields: listFields(type), key: serialField(type) };
  yield* scan({ ...options, first: { pages: 1, weight: 10 } }, async (records) => {
    await pull.inbox.take({ copies: records, extent: 'list' });
    for (const { id } of records) listed.add(id);
  });
  const ids = await held(pull, type, range).primaryKeys();
  yield* confirm(
    pull,
    ids.flatMap((id) => (listed.has(id) ? [] : { id, type })),
  );
}

async function* check(pull: Pull, type: string, range: SerialRange): Reader {
  const serial = serialField(type);
  const paging: Params = [
    ['sort', serial],
    ['page[offset]', String(range.count - 1)],
    ['page[limit]', '2'],
  ];
  const { data } = readDocument(yield* readOne(listPath(type, within(pull, type, range), [serial], paging), 1));
  if (data.map(({ fields }) => fields[serial]).join() === String(range.last)) return;
  const serials = ((await held(pull, type, range).keys()) as unknown as [string, number][]).map(([, number]) => number);
  if (serials.length < PAGE_SIZE) return yield* listRange(pull, type, range);
  const parts = chunks(serials, Math.ceil(serials.length / BRANCHES));
  yield* together(
    parts.map((part, at) =>
      check(pull, type, { after: parts[at - 1]?.at(-1) ?? range.after, last: part.at(-1) ?? 0, count: part.length }),
    ),
  );
}

/** Counting takes time that grows with the farm, so a count is kept until a write changes it. */
async function wholeRange({ store }: Pull, type: string): Promise<SerialRange> {
  const kept = await store.state(STATE.count(type));
  return (
    kept ??
    store.write(async ({ tables: { records, state } }) => {
      const all = () => records.where('place').between(...startingWith(type));
      const counted = { after: 0, count: await all().count(), last: (await all().last())?.place?.[1] ?? 0 };
      await state.put(counted, STATE.count(type));
      return counted;
    })
  );
}

/** Finds what was deleted from a bundle, by narrowing down where the counts differ. It shares its steps with the poll. */
export async function* findDeletions(pull: Pull, type: string, poll: Reader): Reader {
  const before = await wholeRange(pull, type);
  if (!before.count) return yield* poll;
  yield* together([poll, check(pull, type, before)]);
  // A record that the poll has brought from within the range may have made up for a deleted one.
  const after = await wholeRange(pull, type);
  if (after.count <= before.count) return;
  const newer = await held(pull, type, { ...after, after: before.last }).count();
  if (after.count - newer > before.count) yield* check(pull, type, after);
}

/** Records that were pulled on demand are asked for by id, a share of them each round. */
export async function* findDeletionsOutsideWindow(pull: Pull): Reader {
  const { records } = pull.store.db;
  const ids = await records.where('outside').equals(1).primaryKeys();
  if (!ids.length) return;
  const shares = chunks(ids, OUTSIDE_A_ROUND);
  const rows = (await records.bulkGet(shares[Math.floor(Math.random() * shares.length)] ?? [])).filter(
    (row) => row !== undefined,
  );
  async function* ask(type: string, some: typeof rows): Reader {
    const answer = yield* readOne(
      listPath(type, where('id', 'IN', ...some.map(({ id }) => id)), [serialField(type)]),
      2,
    );
    const listed = answer.status === 404 ? [] : readDocument(answer).data;
    yield* confirm(
      pull,
      some.filter(({ id }) => !listed.some((record) => record.id === id)),
    );
  }
  yield* together(
    [...groupBy(rows, ({ type }) => type)].flatMap(([type, some]) =>
      chunks(some, PAGE_SIZE).map((page) => ask(type, page)),
    ),
  );
}
