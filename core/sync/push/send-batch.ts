import { hasCode } from '../../model/errors.js';
import { entityOf } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import { keepField } from '../../store/records/absorb.js';
import type { Ledger } from '../../store/ledger.js';
import { recreate } from '../../store/outbox/recreate.js';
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
import { check, checkedState } from './check.js';
import { needs } from './dependencies.js';
import { match } from './match.js';
import { markQuantityLogs } from './prepare.js';
import type { Outcome } from '../adapter.js';
import type { Round } from '../round.js';

/** Claims those of the rows that were checked as they now stand, and whose targets are on the server or go along. */
async function claimAll(ledger: Ledger, planned: readonly Row[]): Promise<Claim[]> {
  const claims: Claim[] = [];
  await ledger.getAll(planned.flatMap((row) => [row.id, ...needs(row)]));
  const held = new Set((await ledger.getAll(planned.map(({ id }) => id))).flatMap(heldQuantities));
  for (const checked of planned) {
    const row = await ledger.get(checked.id);
    if (!row || held.has(row.id) || (row.server && checkedState(row) !== checkedState(checked))) continue;
    if (!needsWrite(row) || hasKeys(row.lookups) || (!row.server && row.attempted)) continue;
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
  // The next try reads the other's edit, and merges.
  if (overtaken) return;
  if (hasCode(error, 'already-exists') && !round.repeated.has(row.id)) {
    // The next try reads it. If it is not found then, the id is another record's, and this comes again.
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
  const { store, adapter } = round;
  const claims = await store.write((ledger) => claimAll(ledger, rows));
  if (!claims.length) return [];
  const writes = claims.map((write) => ({ ...write, guarded: write.method === 'PATCH' }));
  const outcomes: Outcome[] = await adapter.write(writes).catch(async (thrown: unknown) => {
    const error = await blameRequest(round, thrown);
    return writes.map((write) => ({ write, error }));
  });
  await store.write(async (ledger) => {
    await ledger.getAll(claims.map(({ id }) => id));
    for (const outcome of outcomes) await settle(round, ledger, outcome);
  });
  return outcomes.flatMap(({ write, error, gone }) => (!error || gone ? write.id : []));
}

/** Checks and writes rows that are in dependency order. Gives the ids of those whose write has been applied. */
export async function sendBatch(round: Round, planned: readonly Row[]): Promise<string[]> {
  const awake = (rows: readonly Row[]) => rows.filter(({ id }) => !round.resting.has(id));
  await markQuantityLogs(round, planned);
  let rows = awake(await check(round, planned));
  // Somebody's edit since the last read is seen only in the write's answer, which may be lost. So that time is kept short.
  if (await match(round, rows.filter(needsWrite))) rows = awake(await check(round, awake(rows)));
  return writeTogether(round, rows);
}
