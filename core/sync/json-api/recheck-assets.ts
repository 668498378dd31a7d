// Location, group and stock can change with no sign in any poll, as when an old move is deleted. So each round also
// compares a few assets with the server's, taking them in turn.
import { chunks, groupBy } from '../../model/chunks.js';
import { sameValue } from '../../model/same.js';
import { sameStock } from '../../model/stock.js';
import { serialField } from '../../model/type-name.js';
import { PAGE_SIZE, where } from '../../remote/filter-query.js';
import { readDocument } from '../../remote/resource.js';
import { STATE } from '../../store/state/keys.js';
import type { AssetPosition } from '../../store/state/values.js';
import type { Context } from './context.js';
import { readOne, together, type Reader } from './reader.js';
import { listPath } from './scan.js';

const [FIRST, LAST]: [AssetPosition, AssetPosition] = [
  ['asset--', 0],
  ['asset-.', 0],
];
const EACH_ROUND = 25;
const IN_HASTE = 500;
const COMPARED = ['location', 'group', 'inventory', 'name', 'changed'];

/** An old log has changed, and the device cannot know which assets it bore on before. */
export async function recheckAllSoon({ store }: Context): Promise<void> {
  const owed = await store.db.records.where('place').between(FIRST, LAST).count();
  await store.setState(STATE.recheck, { ...(await store.state(STATE.recheck)), owed });
}

async function* compare({ store, inbox }: Context, type: string, serials: readonly number[]): Reader {
  const filter = where(serialField(type), 'BETWEEN', serials[0] ?? 0, serials.at(-1) ?? 0);
  const { data } = readDocument(yield* readOne(listPath(type, filter, COMPARED), 1 + serials.length / 2));
  const rows = await store.db.records.bulkGet(data.map(({ id }) => id));
  const differing = data.filter(({ fields }, at) => {
    const { server, stale } = rows[at] ?? {};
    const same = (name: string) => (name === 'inventory' ? sameStock : sameValue)(server?.[name], fields[name]);
    return server && !stale && !COMPARED.every(same);
  });
  if (differing.length) await inbox.take({ outdated: differing.map(({ id }) => id) });
}

/** Marks the assets that differ for another read. With `inHaste` it takes only those that are owed. */
export async function* recheckAssets(context: Context, inHaste = false): Reader {
  const { records, state } = context.store.db;
  const { after = FIRST, owed = 0 } = (await context.store.state(STATE.recheck)) ?? {};
  const count = inHaste ? Math.min(owed, IN_HASTE) : EACH_ROUND;
  if (!count) return;
  const between = async (from: AssetPosition, to: AssetPosition, limit: number) =>
    (await records.where('place').between(from, to, false, true).limit(limit).keys()) as unknown as AssetPosition[];
  const positions = await between(after, LAST, count);
  const fromStart =
    after === FIRST || positions.length === count ? [] : await between(FIRST, after, count - positions.length);
  const readers = [positions, fromStart].flatMap((run) =>
    [...groupBy(run, ([type]) => type)].flatMap(([type, some]) =>
      chunks(some, PAGE_SIZE).map((page) =>
        compare(
          context,
          type,
          page.map(([, serial]) => serial),
        ),
      ),
    ),
  );
  yield* together(readers);
  // A farm so small that all were compared has no turns to keep.
  if (!inHaste && positions.length + fromStart.length < count) return;
  const last = [...positions, ...fromStart].at(-1);
  const left = inHaste ? owed - count : (await context.store.state(STATE.recheck))?.owed;
  await state.put({ after: last, owed: left }, STATE.recheck);
}
