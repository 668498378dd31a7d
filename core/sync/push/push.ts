import { logged } from '../../model/logger.js';
import { noteSent } from '../../store/outbox/history.js';
import { needsWrite } from '../../store/outbox/sending.js';
import type { Row } from '../../store/row.js';
import { beginUnchecked } from '../json-api/restore/check-farm.js';
import type { Round } from '../round.js';
import { sendMeanwhile, sendNewest } from './overtake.js';
import { check, markQuantityLogs, match, noteOpeningStock } from './prepare.js';
import { readyRows, type Ready } from './ready.js';
import { takeSharedIds } from './shared-ids.js';
import { deleteSpareQuantities } from './spare-quantities.js';
import { uploadFiles } from './uploads.js';
import { writeRows } from './write-rows.js';

/** Each pass sends what the last one brought up: an edit made in flight, a merged list, the rest of a refused field. */
const MOST_PASSES = 6;
/** More rows than this take the farm several seconds, and other records may overtake them. */
const BACKLOG_ROWS = 400;

async function sendRows(round: Round, taken: readonly Row[]): Promise<void> {
  const ids = new Set(taken.map(({ id }) => id));
  const stillReady = async (): Promise<Ready> => {
    const { rows, order } = await readyRows(round);
    return { rows: rows.filter(({ id }) => ids.has(id)), order };
  };
  await check(round, taken);
  await match(round, (await stillReady()).rows);
  const { rows, order } = await stillReady();
  await writeRows(round, { rows: rows.filter(needsWrite), order });
  await uploadFiles(round, (await stillReady()).rows);
}

/** `met` gathers the rows as they were when a pass first took them up. */
async function pushInPasses(round: Round, met: Map<string, Row>): Promise<void> {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    round.deferred.clear();
    const { rows: waiting } = await readyRows(round);
    if (!waiting.length) return;
    if (!pass) await Promise.all([round.remote.confirmUser(), beginUnchecked(round)]);
    await noteOpeningStock(round, waiting);
    await markQuantityLogs(round, waiting);
    await takeSharedIds(round, waiting);
    // What is saved from here on has not been checked, and waits for the next pass.
    const { rows: taken } = await readyRows(round);
    for (const row of taken) if (!met.has(row.id)) met.set(row.id, row);
    const send = () => sendRows(round, taken);
    const isBacklog = taken.length > BACKLOG_ROWS;
    const isLong = isBacklog || taken.some(({ files }) => files.length);
    if (isBacklog) await sendNewest(round, taken, met);
    await (isLong ? sendMeanwhile(round, taken, send, met) : send());
  }
}

/** Sends what is waiting. Safe to repeat, and to cut off anywhere: what may have arrived is read before it is sent again. */
export async function push(round: Round): Promise<void> {
  const met = new Map<string, Row>();
  await pushInPasses(round, met).finally(() =>
    noteSent(round.store, met.values(), round.remote.host).catch(logged('Noting what was sent')),
  );
  await deleteSpareQuantities(round);
}
