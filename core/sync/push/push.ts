import { mapAtMost } from '../../model/chunks.js';
import { hasCode } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { entityOf } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import { inBatches, inDependencyOrder, inLanes, referredIds } from '../../remote/write-order.js';
import { writeBatch, type Outcome } from '../../remote/write.js';
import { keepField } from '../../store/records/absorb.js';
import type { Ledger } from '../../store/ledger.js';
import { restore } from '../../store/outbox/remedies.js';
import { unsentRows } from '../../store/outbox/unsent-rows.js';
import { hasKeys, viewOf, type Row } from '../../store/row.js';
import {
  claim,
  fieldsToWrite,
  needsWrite,
  settleAbsence,
  settleWrite,
  unclaim,
  type Claim,
} from '../../store/outbox/sending.js';
import { blameRequest, noteFault } from './faults.js';
import { check, markQuantityLogs, match } from './prepare.js';
import type { Round } from '../round.js';
import { filesToUpload, uploadFiles } from './uploads.js';

/** Each pass sends what the last one brought up: an edit made in flight, a merged list, the rest of a refused field. */
const MOST_PASSES = 6;

const needs = (row: Row): string[] => (row.deleting ? [] : referredIds(fieldsToWrite(row)));

/** The unsent rows that can make progress now. One that needs a record which cannot be created waits for it. */
async function readyRows(round: Round): Promise<Row[]> {
  const unsent = await unsentRows(round.store);
  const held = new Set(
    unsent.flatMap((row) => (row.gone ? refsIn(viewOf(row).fields.quantity).map(({ id }) => id) : [])),
  );
  const absent = new Set<string>();
  return inDependencyOrder(
    unsent.sort((a, b) => (a.used ?? 0) - (b.used ?? 0)),
    needs,
  ).filter((row) => {
    const hasWork = needsWrite(row) || (row.server && filesToUpload(round, row).length);
    const resting = round.resting.has(row.id) || round.deferred.has(row.id) || held.has(row.id);
    const ready = hasWork && !resting && !needs(row).some((id) => absent.has(id));
    if (!ready && !row.server) absent.add(row.id);
    return ready;
  });
}

/** Claims those of the rows that were checked as they now stand, and whose targets are on the server or go along. */
async function claimAll(ledger: Ledger, planned: readonly Row[]): Promise<Claim[]> {
  const claims: Claim[] = [];
  await ledger.getAll(planned.flatMap((row) => [row.id, ...needs(row)]));
  for (const { id } of planned) {
    const row = await ledger.get(id);
    if (!row || !needsWrite(row) || hasKeys(row.lookups) || (!row.server && row.attempted)) continue;
    const targets = await ledger.getAll(needs(row));
    if (targets.every((it) => it.server || claims.some((other) => other.id === it.id))) claims.push(claim(ledger, row));
  }
  return claims;
}

async function settle(round: Round, ledger: Ledger, outcome: Outcome): Promise<void> {
  const { copy, before, error, gone, unknownField, missing } = outcome;
  const write = outcome.write as Claim;
  if (copy) {
    round.schemas.compare(copy, Object.keys(write.fields));
    return settleWrite(ledger, write, copy, before);
  }
  if (!error || gone) return settleAbsence(ledger, write.id);
  const row = await ledger.get(write.id);
  if (!row) return;
  const wasEdited = JSON.stringify(fieldsToWrite(row)) !== JSON.stringify(write.fields) && write.method !== 'DELETE';
  if (isPassing(error)) return noteFault(round, ledger, row.id, error);
  unclaim(row);
  ledger.put(row);
  if (hasCode(error, 'already-exists') && !round.repeated.has(row.id)) {
    // The next pass reads it. If it is not found then, the id is another record's, and this comes again.
    round.repeated.add(row.id);
    row.attempted = true;
  } else if (unknownField && row.changes[unknownField]) {
    keepField(row, unknownField);
    round.schemas.compare({ ...write, fields: {} }, [unknownField]);
  } else {
    const target = missing ? await ledger.get(missing) : undefined;
    // A quantity that arrived ahead of its log has been deleted. It is part of what was saved, so it goes again.
    if (target?.server && entityOf(target.type) === 'quantity') return restore(ledger, round.store.catalog, target);
    const waitsForTarget = target && !target.server;
    if (!wasEdited && !waitsForTarget) await noteFault(round, ledger, row.id, error);
  }
}

async function writeTogether(round: Round, rows: readonly Row[]): Promise<void> {
  const { store, remote } = round;
  const claims = await store.write((ledger) => claimAll(ledger, rows));
  if (!claims.length) return;
  const writes = claims.map((write) => ({ ...write, guarded: write.method === 'PATCH' }));
  const outcomes = await writeBatch(remote, writes).catch(async (thrown: unknown) => {
    const error = await blameRequest(round, thrown);
    return writes.map((write) => ({ write, error }));
  });
  await store.write(async (ledger) => {
    await ledger.getAll(claims.map(({ id }) => id));
    for (const outcome of outcomes) await settle(round, ledger, outcome);
  });
}

async function writeRows(round: Round, rows: readonly Row[]): Promise<void> {
  // A record that keeps meeting faults travels with fewer and fewer others, and never beside another that does.
  const describe = (row: Row) => ({
    fields: fieldsToWrite(row),
    weight: 4 ** (row.fault?.tries ?? 0),
    isNew: !row.server && !row.fault && !row.deleting,
  });
  let done = 0;
  await mapAtMost(2, inLanes(rows, describe), async (lane) => {
    for (const batch of inBatches(lane, describe)) {
      round.report({ step: 'push', done, total: rows.length });
      await writeTogether(round, batch);
      done += batch.length;
    }
  });
}

/** Sends what is waiting. Safe to repeat, and to cut off anywhere: what may have arrived is read before it is sent again. */
export async function push(round: Round): Promise<void> {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    round.deferred.clear();
    const waiting = await readyRows(round);
    if (!waiting.length) return;
    if (!pass) await round.remote.confirmUser();
    await markQuantityLogs(round, waiting);
    // What is saved from here on has not been checked, and waits for the next pass.
    const taken = await readyRows(round);
    const ids = new Set(taken.map(({ id }) => id));
    const stillReady = async () => (await readyRows(round)).filter(({ id }) => ids.has(id));
    await check(round, taken);
    await match(round, await stillReady());
    await writeRows(round, (await stillReady()).filter(needsWrite));
    await uploadFiles(round, await stillReady());
  }
}
