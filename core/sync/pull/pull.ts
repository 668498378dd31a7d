import { nowSeconds } from '../../model/time.js';
import { wasDatedAhead } from '../../store/assets/effects.js';
import { outdateComputed } from '../../store/records/computed.js';
import { moveWindow } from '../../store/records/prune.js';
import { STATE } from '../../store/state/keys.js';
import type { Round } from '../round.js';
import { forgetShownLogs, pullAssetOpenings } from './asset-openings.js';
import { removeLateCopies } from './late-copies.js';

const DAY = 86_400;

/** A log that was dated ahead takes effect when its time comes, without any record changing. */
async function outdateByTime({ store }: Round, serverTime: number | undefined): Promise<void> {
  const [last = 0, now] = [await store.state(STATE.lastPullTime), serverTime ?? nowSeconds()];
  if (last === now) return;
  await store.write(async (ledger) => {
    const { records } = ledger.tables;
    const come =
      last && last < now ? await records.where('order').between(['log', -now], ['log', -last]).primaryKeys() : [];
    for (const row of (await ledger.getAll(come)).filter(({ server }) => wasDatedAhead(server))) {
      ledger.put(Object.assign(row, { moves: 1 }));
      await outdateComputed(ledger, row.type, [row.server]);
    }
    ledger.setState(STATE.lastPullTime, now);
  });
}

/** Brings the device up to date. */
export async function pull(round: Round, logDays: number): Promise<void> {
  const { store, adapter } = round;
  const since = Math.max(-(2 ** 31), (Math.floor(nowSeconds() / DAY) - logDays) * DAY);
  await moveWindow(store, since);
  await outdateByTime(round, await adapter.pullChanges(since));
  await adapter.pullOutdated();
  if (await store.state(STATE.uploads)) await removeLateCopies(round);
  if (!(await store.db.records.where('moves').equals(1).count())) return;
  await pullAssetOpenings(round, since);
  await store.write(forgetShownLogs);
}
