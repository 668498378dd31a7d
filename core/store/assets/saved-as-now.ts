// A move that is saved as "now" must be in force at once, whatever the device's clock says. A slow clock is made up for as
// the log is saved. A fast one shows when the log arrives, which is then its time.
import { formatTime, nowSeconds, toSeconds } from '../../model/time.js';
import { farmTime, readTimeCheck } from '../farm-time.js';
import type { Ledger } from '../ledger.js';
import { edit } from '../records/changes.js';
import { viewOf, type Row } from '../row.js';
import { STATE } from '../state/keys.js';
import { idsIn, isLog, movesAssets } from './effects.js';

/** A time that is typed has no seconds, and a form takes a while to fill. */
const RECENT_SECONDS = 120;

/** By the device's clock, in seconds. */
export const isJustNow = (time: number, now = nowSeconds()): boolean => time <= now && time > now - RECENT_SECONDS;

export const isSavedAsNow = (row: Row): boolean =>
  row.savedAsNow !== undefined && row.savedAsNow === viewOf(row).fields.timestamp;

/** Takes the rows of one save, once its quantities are in the ledger too. */
export async function noteSavedAsNow(ledger: Ledger, rows: readonly Row[]): Promise<void> {
  const now = nowSeconds();
  for (const row of rows.filter(isLog)) {
    const log = viewOf(row).fields;
    const time = toSeconds(row.changes.timestamp?.value) ?? NaN;
    if (isSavedAsNow(row) || log.status !== 'done' || !isJustNow(time, now)) continue;
    const quantities = (await ledger.getAll(idsIn([log], 'quantity'))).map((it) => viewOf(it).fields);
    if (!movesAssets(log) && !idsIn(quantities, 'inventory_asset').length) continue;
    const behind = farmTime(await readTimeCheck(ledger.tables)) - now;
    if (behind > 0) {
      // The difference is measured anew at each sync, and a second less must not turn two saves round.
      const shifted = Math.max(time + behind, (await ledger.state(STATE.lastShifted)) ?? 0);
      ledger.setState(STATE.lastShifted, Math.min(shifted, now + behind));
      edit(row, 'timestamp', log.timestamp, formatTime(shifted));
    }
    row.savedAsNow = viewOf(row).fields.timestamp as string;
  }
}

/** Takes a row whose server copy has just come. Where that shows the device's clock to be fast, the time is mended. */
export function dateByArrival(row: Row): void {
  const { timestamp, changed } = row.server ?? {};
  if (!row.savedAsNow || !changed || row.changes.timestamp) return;
  if (timestamp === row.savedAsNow && String(timestamp) > String(changed)) {
    edit(row, 'timestamp', timestamp, changed);
    row.savedAsNow = String(changed);
  } else row.savedAsNow = undefined;
}
