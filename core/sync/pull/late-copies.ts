import type { Flat } from '../../model/entity.js';
import { lookAlike } from '../../model/file-names.js';
import { refsIn } from '../../model/same.js';
import { absorb } from '../../store/records/absorb.js';
import { viewOf } from '../../store/row.js';
import { STATE } from '../../store/state/keys.js';
import type { RecentUpload } from '../../store/state/values.js';
import type { Round } from '../round.js';

/** No request is under way for longer. */
const WATCH_MS = 3_600_000;

async function removeCopiesOf({ store, adapter }: Round, upload: RecentUpload): Promise<RecentUpload> {
  const { record, field, file, others } = upload;
  const refs = refsIn((await store.db.records.get(record.id))?.server?.[field]);
  const added = refs.map(({ id }) => id).filter((id) => !others.includes(id));
  const held: Flat[] = (await store.db.records.bulkGet(added)).flatMap((row) => (row ? viewOf(row) : []));
  const ours = held.find(({ id }) => id === file);
  const alike = held.filter((other) => ours && lookAlike(ours, other)).map(({ id }) => id);
  if (alike.length < 2) return upload;
  const copies = await adapter.removeCopies(upload, alike);
  const fields = { [field]: refs.filter(({ id }) => !copies.includes(id)) };
  await store.write((ledger) => absorb(ledger, [{ ...record, fields }], { extent: 'list' }));
  return { ...upload, others: [...others, ...alike.filter((id) => id !== file)] };
}

/** An upload that was sent twice may land the second time after its answer. Once a pull shows that copy, it is removed. */
export async function removeLateCopies(round: Round): Promise<void> {
  const { store } = round;
  const uploads = (await store.state(STATE.uploads)) ?? [];
  const watched: RecentUpload[] = [];
  for (const upload of uploads) {
    const { pulled = Date.now(), ...checked } = await removeCopiesOf(round, upload).catch((error: unknown) => {
      round.fail(error);
      return upload;
    });
    if (Math.abs(Date.now() - pulled) < WATCH_MS) watched.push({ ...checked, pulled });
  }
  await (watched.length ? store.setState(STATE.uploads, watched) : store.db.state.delete(STATE.uploads));
}
