import { refsIn } from '../../model/same.js';
import { isPassing } from '../../remote/failure.js';
import { inBatches } from '../../remote/write-order.js';
import { STATE } from '../../store/state/keys.js';
import type { Round } from '../round.js';

/** Deletes the quantities that arrived ahead of a log which was then withdrawn. One that the farm will not delete stays. */
export async function deleteSpareQuantities(round: Round): Promise<void> {
  const { store, adapter } = round;
  const spare = ((await store.state(STATE.spareQuantities)) ?? []).filter(({ id }) => !round.resting.has(id));
  if (!spare.length) return;
  const ids = spare.map(({ id }) => id);
  const onFarm = (await adapter.logsHolding(ids)).flatMap(({ fields }) => refsIn(fields.quantity));
  const onDevice = await store.db.records.where('refs').anyOf(ids).keys();
  const held = new Set([...onFarm.map(({ id }) => id), ...(onDevice as string[])]);
  const writes = spare.flatMap((ref) => (held.has(ref.id) ? [] : { ...ref, method: 'DELETE' as const, fields: {} }));
  for (const batch of inBatches(writes)) {
    for (const { write, error } of await adapter.write(batch)) {
      if (!isPassing(error)) continue;
      round.resting.add(write.id);
      round.fail(error);
    }
  }
  await store.write(async (ledger) => {
    const done = new Set(ids.filter((id) => !round.resting.has(id)));
    // The answer to its own write may have put it back on the device.
    for (const { id } of await ledger.getAll([...done]))
      if (!held.has(id) && !(await ledger.referrers(id)).length) ledger.delete(id);
    const listed = (await ledger.state(STATE.spareQuantities)) ?? [];
    ledger.setState(
      STATE.spareQuantities,
      listed.filter(({ id }) => !done.has(id)),
    );
  });
}
