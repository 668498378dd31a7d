// farmOS does not say which number it would give a new record. So one is created, and deleted again at once.
import { hasCode } from '../../../model/errors.js';
import { logEvent } from '../../../model/logger.js';
import { entityOf, serialField, TERM } from '../../../model/type-name.js';
import type { Fields } from '../../../model/types.js';
import { uuid } from '../../../model/uuid.js';
import { isPassing } from '../../../remote/failure.js';
import { pathOf, recordIn } from '../../../remote/resource.js';
import { writeBatch } from '../../../remote/write.js';
import { STATE } from '../../../store/state/keys.js';
import type { Context } from '../context.js';

const NAME = 'Farm Elements is checking for a restored backup. This can be deleted.';

/** What keeps it out of lists and pickers while it lasts. */
const OUT_OF_SIGHT: Record<string, Fields> = {
  log: { status: 'done', timestamp: '1980-01-01T00:00:00+00:00' },
  asset: { archived: true },
};

const readTrials = async ({ store }: Context) => (await store.state(STATE.trials)) ?? [];

/** All bundles of an entity share one series of numbers, so any will do that asks for no more than a name. */
function plainBundle({ store }: Context, like: string): string | undefined {
  if (entityOf(like) === TERM) return like;
  const given = ['name', 'status', 'timestamp'];
  return store.catalog
    .list(entityOf(like))
    .find(({ fields }) =>
      Object.values(fields).every((it) => !it.required || it.bookkeeping || given.includes(it.name)),
    )?.type;
}

/** The serial of the next record of this type's entity, or undefined where this user may not make one. */
export async function nextSerial(context: Context, like: string): Promise<number | undefined> {
  const { store, remote } = context;
  const [type, id, trials] = [plainBundle(context, like), uuid(), await readTrials(context)];
  if (!type || trials.some(({ stuck }) => stuck)) return undefined;
  logEvent('Trying which number the farm gives next');
  await store.setState(STATE.trials, [...trials, { type, id }]);
  const fields = { name: NAME, ...OUT_OF_SIGHT[entityOf(type)] };
  const [{ copy, error } = {}] = await writeBatch(remote, [{ method: 'POST', type, id, fields }]);
  if (isPassing(error)) throw error;
  const made = hasCode(error, 'already-exists') ? recordIn(await remote.request({ url: pathOf(type, id) })) : copy;
  return made?.fields[serialField(type)] as number | undefined;
}

export async function endTrials(context: Context): Promise<void> {
  const trials = await readTrials(context);
  const open = trials.filter(({ stuck }) => !stuck);
  if (!open.length) return;
  const outcomes = await writeBatch(
    context.remote,
    open.map(({ type, id }) => ({ method: 'DELETE', type, id, fields: {} })),
  );
  const left = outcomes.flatMap(({ write: { type, id }, error, gone }) =>
    error && !gone ? { type, id, stuck: !isPassing(error) } : [],
  );
  const { state } = context.store.db;
  const rest = [...trials.filter(({ stuck }) => stuck), ...left];
  await (rest.length ? state.put(rest, STATE.trials) : state.delete(STATE.trials));
}
