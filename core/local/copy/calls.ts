import type { Remote } from '../../remote/remote.js';
import { STATE } from '../../store/state/keys.js';
import type { CopyMark } from '../../store/state/values.js';
import type { Store } from '../../store/store.js';
import { readFarm } from '../contents.js';
import type { CopyOptions, CopyPlan } from '../types.js';
import { markKey, takeMarks, type Account } from './marks.js';
import { marksLearnt, marksQueued } from './next-marks.js';
import { findWork, type Work } from './plan.js';
import { queueWork } from './queue.js';

export type Target = Account & { readonly remote: Remote };

/** The two databases share no transaction. A copy whose marks were cut off is found on the farm by the next one. */
async function remember(local: Store, { known }: Work, { store, host }: Target, marks: readonly CopyMark[]) {
  if (!marks.length && !known.discarded.length) return;
  await local.write(async (ledger) => {
    await ledger.tables.state.bulkDelete(known.discarded.map((id) => markKey({ host, id })));
    await takeMarks(ledger, marks);
  });
  const keys = known.released.map(({ id }) => STATE.copied(id));
  await store.write(async ({ tables: { state } }) => {
    const held = await state.bulkGet(keys);
    const left = keys.filter((_, at) => held[at]);
    await state.bulkPut(
      left.map(() => true),
      left,
    );
  });
}

/** An older backup knows nothing of this copy. */
const noteBackupLacks = (local: Store) =>
  local.write(async (ledger) => {
    const report = await ledger.state(STATE.report);
    const backup = { lackingSince: Date.now(), ...report?.backup };
    ledger.setState(STATE.report, { ...report, online: true, backup });
  });

export async function planCopy(local: Store, target: Target): Promise<CopyPlan> {
  const work = await findWork(await readFarm(local), target);
  await remember(local, work, target, marksLearnt(work, target));
  return work.plan;
}

export async function copy(local: Store, target: Target, { signal, putBack }: CopyOptions): Promise<CopyPlan> {
  const from = await readFarm(local);
  const work = await findWork(from, target, putBack);
  const inConflict = await queueWork(target.store, from, work, signal);
  const queued = marksQueued(work, target, inConflict);
  await remember(local, work, target, [...marksLearnt(work, target), ...queued]);
  if (queued.length) await noteBackupLacks(local);
  return work.plan;
}
