// What a push must learn from the server before it writes.
import { toFlat } from '../../model/entity.js';
import { ServerError } from '../../model/errors.js';
import { type Find } from '../../model/lookups.js';
import { isEmpty, refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Ref } from '../../model/types.js';
import { failureOf, isGone, isPassing } from '../../remote/failure.js';
import { logsHolding } from '../../remote/quantity-logs.js';
import type { Answer } from '../../remote/http.js';
import { lookUp } from '../../remote/look-up.js';
import { isDocument, pathOf, readDocument } from '../../remote/resource.js';
import { readAssetStates } from '../../store/assets/asset-state.js';
import { absorb, absorbDeletion } from '../../store/records/absorb.js';
import { amountsToRead, noteEditedAmounts, reviewAmounts } from '../../store/records/amounts.js';
import { replaceRecord } from '../../store/records/aliases.js';
import { edit } from '../../store/records/changes.js';
import type { Ledger } from '../../store/ledger.js';
import { valueOf, type Row } from '../../store/row.js';
import { needsWrite, settleAbsence } from '../../store/outbox/sending.js';
import { noteFault } from './faults.js';
import { readChecked } from '../json-api/restore/check-farm.js';
import type { Round } from '../round.js';

/** Marks the logs of edited quantities before those are sent, so that no crash can leave a log with the old revision. */
export async function markQuantityLogs({ store, remote }: Round, rows: readonly Row[]): Promise<void> {
  const edited = rows.filter(
    (row) => entityOf(row.type) === 'quantity' && row.server && !row.deleting && needsWrite(row),
  );
  const mark = (ids: readonly string[]) =>
    store.write(async (ledger) => {
      const unheld: string[] = [];
      for (const id of ids) {
        const holders = await ledger.referrers(id);
        for (const holder of holders.filter(({ server }) => server)) {
          noteEditedAmounts(holder, [id], valueOf(holder, 'quantity'));
          ledger.put(Object.assign(holder, { relink: true }));
        }
        if (!holders.length) unheld.push(id);
      }
      return unheld;
    });
  const unheld = edited.length ? await mark(edited.map(({ id }) => id)) : [];
  if (!unheld.length) return;
  const logs = await logsHolding(remote, unheld);
  await store.write((ledger) => absorb(ledger, logs, { extent: 'whole', used: Date.now() }));
  await mark(unheld);
}

/** Notes the stock that unsent changes start from, since the asset's copy and those of its logs are about to part ways. */
export async function noteOpeningStock({ store }: Round, rows: readonly Row[]): Promise<void> {
  if (!rows.some(({ moves }) => moves)) return;
  await store.write(async (ledger) => {
    const states = await readAssetStates(ledger.tables, ledger.catalog);
    for (const asset of states ? await ledger.getAll(states.affected.causes.flatMap(({ stocked }) => stocked)) : []) {
      if (!asset.basis?.stock && !asset.partial)
        ledger.put(Object.assign(asset, { basis: { ...asset.basis, stock: states?.openingStock(asset.id) } }));
    }
  });
}

/** The quantities of these logs that somebody else may have added or changed, where that bears on the write. */
async function amountsOf(ledger: Ledger, rows: readonly Ref[]): Promise<(Ref & { log: string })[]> {
  const amounts: (Ref & { log: string })[] = [];
  for (const log of await ledger.getAll(rows.map(({ id }) => id)))
    for (const ref of await amountsToRead(ledger, log)) amounts.push({ ...ref, log: log.id });
  return [...new Map(amounts.map((amount) => [amount.id, amount])).values()];
}

/** Reads the server's copy of each record that it has, or may have, and merges the unsent edits with it. */
export async function check(round: Round, rows: readonly Row[]): Promise<void> {
  const { store, remote } = round;
  const asked = rows.filter((row) => row.server || row.attempted);
  if (!asked.length) return;
  const logs = asked.filter(({ amounts }) => amounts);
  let amounts = logs.length ? await store.write((ledger) => amountsOf(ledger, logs)) : [];
  // A log's copy may name quantities that are new to the device. Then all is read again with those, so that it is of one moment.
  for (let isComplete = false; !isComplete;) {
    const answers = await readChecked(
      round,
      [...amounts, ...asked].map(({ type, id }) => pathOf(type, id)),
    );
    if (answers.some(({ status }) => status === 403)) await remote.confirmUser();
    isComplete = await store.write(async (ledger) => {
      for (const [at, { id, log }] of amounts.entries()) {
        const answer = answers[at] as Answer;
        if (isDocument(answer)) await absorb(ledger, readDocument(answer).data, { extent: 'whole' });
        else if (isGone(answer)) await absorbDeletion(ledger, id);
        else if (isPassing(failureOf(answer))) await noteFault(round, ledger, log, failureOf(answer));
      }
      for (const [at, { id, changes }] of asked.entries()) {
        const answer = answers[amounts.length + at] as Answer;
        const [copy] = isDocument(answer) ? readDocument(answer).data : [];
        if (copy) round.schemas.compare(copy, Object.keys(changes));
        if (copy) await absorb(ledger, [copy], { extent: 'whole' });
        else if (isGone(answer)) await settleAbsence(ledger, id);
        else await noteFault(round, ledger, id, failureOf(answer));
      }
      const unread = (await amountsOf(ledger, logs)).filter(({ id }) => !amounts.some((read) => read.id === id));
      amounts = [...amounts, ...unread];
      if (unread.length) return false;
      for (const log of await ledger.getAll(logs.map(({ id }) => id))) await reviewAmounts(ledger, log);
      return true;
    });
  }
}

/** Terms are not unique by name, so it is up to the client not to add a second "kg". */
function findFor(row: Row): Find | undefined {
  if (row.server || row.deleting || row.attempted) return undefined;
  const name = valueOf(row, 'name');
  const isPlainTerm = entityOf(row.type) === TERM && typeof name === 'string' && isEmpty(valueOf(row, 'parent'));
  if (isPlainTerm && (!row.find || row.find.$find.name !== name))
    return { $find: { type: row.type, name: name.trim() } };
  return row.find;
}

async function matchRow(round: Round, row: Row): Promise<void> {
  const { store } = round;
  const find = findFor(row);
  const [twin] = find ? await lookUp(round.remote, find) : [];
  if (find && twin) {
    return store.write(async (ledger) => {
      await absorb(ledger, [toFlat(twin)], { extent: 'whole', used: Date.now() });
      const now = await ledger.get(row.id);
      const unchanged = now && JSON.stringify(findFor(now)) === JSON.stringify(find);
      if (unchanged && twin.id !== row.id) await replaceRecord(ledger, row.id, twin, Object.keys(find.$find));
    });
  }
  for (const [field, lookup] of Object.entries(row.lookups ?? {})) {
    const found = await lookUp(round.remote, lookup);
    await store.write(async (ledger) => {
      const now = await ledger.get(row.id);
      if (!now?.lookups?.[field]) return;
      const held = valueOf(now, field);
      const refs = found.map(({ type, id }) => ({ type, id }));
      const multiple = store.catalog.field(now.type, field).multiple ?? refs.length > 1;
      if (refs.length) edit(now, field, held, multiple ? [...refsIn(held), ...refs] : refs[0]);
      delete now.lookups[field];
      ledger.put(now);
      await absorb(ledger, found.map(toFlat), { extent: 'whole', used: Date.now() });
    });
  }
}

/** Looks on the server for what lookups did not find on the device, and for new terms that it has already. */
export async function match(round: Round, rows: readonly Row[]): Promise<void> {
  const named = new Set<string>();
  for (const row of rows) {
    // Of two new terms with one name, the second waits a pass and then finds the first.
    const name = JSON.stringify(findFor(row)?.$find)?.toLowerCase();
    if (name && named.has(name)) round.deferred.add(row.id);
    if (name) named.add(name);
    await matchRow(round, row).catch(async (error: unknown) => {
      if (!(error instanceof ServerError) || error.code === 'rate-limited') throw error;
      await round.store.write((ledger) => noteFault(round, ledger, row.id, error));
    });
  }
}
