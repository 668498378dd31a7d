import { mapAtMost } from '../../model/chunks.js';
import { hasCode } from '../../model/errors.js';
import { entityOf } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import { inBatches, inLanes } from '../../remote/write-order.js';
import { writeBatch, type Outcome } from '../../remote/write.js';
import { keepField } from '../../store/records/absorb.js';
import type { Ledger } from '../../store/ledger.js';
import { recreate } from '../../store/outbox/recreate.js';
import { needs, type Ready } from './ready.js';
import { hasKeys, type Row } from '../../store/row.js';
import {
  claim,
  fieldsToWrite,
  heldQuantities,
  needsWrite,
  settleAbsence,
  settleWrite,
  unclaim,
  type Claim,
} from '../../store/outbox/sending.js';
import { blameRequest, noteFault } from './faults.js';
import { check } from './prepare.js';
import type { Round } from '../round.js';

/** Claims those of the rows that were checked as they now stand, and whose targets are on the server or go along. */
async function claimAll(ledger: Ledger, planned: readonly Row[]): Promise<Claim[]> {
  const claims: Claim[] = [];
  await ledger.getAll(planned.flatMap((row) => [row.id, ...needs(row)]));
  const held = new Set((await ledger.getAll(planned.map(({ id }) => id))).flatMap(heldQuantities));
  for (const { id } of planned) {
    const row = await ledger.get(id);
    if (!row || held.has(id) || !needsWrite(row) || hasKeys(row.lookups) || (!row.server && row.attempted)) continue;
    const targets = await ledger.getAll(needs(row));
    if (targets.every((it) => it.server || claims.some((other) => other.id === it.id))) claims.push(claim(ledger, row));
  }
  return claims;
}

async function settle(round: Round, ledger: Ledger, outcome: Outcome): Promise<void> {
  const { copy, before, error, gone, unknownField, missing, overtaken } = outcome;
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
  // The next pass reads the other's edit, and merges.
  if (overtaken) return;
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
    if (target?.server && entityOf(target.type) === 'quantity') return void (await recreate(ledger, target));
    const waitsForTarget = target && !target.server;
    if (!wasEdited && !waitsForTarget) await noteFault(round, ledger, row.id, error);
  }
}

/** Gives the ids of the rows whose write has been applied. */
async function writeTogether(round: Round, rows: readonly Row[]): Promise<string[]> {
  const { store, remote } = round;
  const claims = await store.write((ledger) => claimAll(ledger, rows));
  if (!claims.length) return [];
  const writes = claims.map((write) => ({ ...write, guarded: write.method === 'PATCH' }));
  const outcomes: Outcome[] = await writeBatch(remote, writes).catch(async (thrown: unknown) => {
    const error = await blameRequest(round, thrown);
    return writes.map((write) => ({ write, error }));
  });
  await store.write(async (ledger) => {
    await ledger.getAll(claims.map(({ id }) => id));
    for (const outcome of outcomes) await settle(round, ledger, outcome);
  });
  return outcomes.flatMap(({ write, error, gone }) => (!error || gone ? write.id : []));
}

export async function writeRows(round: Round, { rows, order }: Ready): Promise<void> {
  const ordered = new Set([...order.keys()]);
  // A record that keeps meeting faults travels with fewer and fewer others, and never beside another that does.
  const describe = (row: Row) => ({
    fields: fieldsToWrite(row),
    weight: 4 ** (row.fault?.tries ?? 0),
    isNew: !row.server && !row.fault && !row.deleting && !row.inTurn && !ordered.has(row.id),
    after: order.get(row.id),
  });
  const written = new Set<string>();
  let done = 0;
  await mapAtMost(2, inLanes(rows, describe), async (lane) => {
    for (const batch of inBatches(lane, describe)) {
      round.report({ step: 'push', done, total: rows.length });
      const inTurn = batch.filter(({ id }) => order.get(id)?.every((first) => written.has(first)) ?? true);
      // Somebody's edit since the last read is seen only in the write's answer, which may be lost. So that time is kept short.
      if (round.readAt !== round.remote.requests)
        await check(
          round,
          inTurn.filter(({ server }) => server),
        );
      const checked = inTurn.filter(({ id }) => !round.resting.has(id));
      for (const id of await writeTogether(round, checked)) written.add(id);
      done += batch.length;
    }
  });
}
