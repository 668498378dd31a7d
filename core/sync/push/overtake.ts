// A record that has just been saved does not wait for an imported table or a large file, unless it depends on them.
import { entityOf, TERM } from '../../model/type-name.js';
import { inDependencyOrder } from '../../remote/write-order.js';
import { needsWrite } from '../../store/outbox/sending.js';
import { unsentRowsToShow } from '../../store/outbox/unsent-rows.js';
import { turnOf, valueOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';
import { match, noteOpeningStock } from './prepare.js';
import { needs, readyRows } from './ready.js';
import { uploadFiles } from './uploads.js';
import { writeRows } from './write-rows.js';

/** More new rows than this at once are a backlog themselves. */
const MOST_ROWS = 60;
/** A capture cannot be told from the end of an import that was saved before it, so this many of the last records go first. */
const NEWEST = 5;

const isRecord = ({ type }: Row) => /^(log|asset)--/.test(type);
const isTerm = ({ type }: Row) => entityOf(type) === TERM;
const termKey = (row: Row) => `${row.type} ${String(valueOf(row, 'name')).trim().toLowerCase()}`;

/** Those of the rows that the farm would treat differently if they came before the rest of what is unsent. */
async function boundToOthers(round: Round, rows: readonly Row[]): Promise<Set<string>> {
  const bound = new Set<string>();
  // Reading all that is unsent takes long, and a plain capture does without.
  if (rows.some(({ moves }) => moves)) {
    const { rows: ready, order } = await readyRows(round);
    const free = new Set(ready.flatMap(({ id }) => (order.get(id)?.length ? [] : id)));
    for (const { id } of rows) if (!free.has(id)) bound.add(id);
  }
  if (rows.some(isTerm)) {
    const terms = (await unsentRowsToShow(round.store)).filter(isTerm);
    for (const term of rows.filter(isTerm))
      if (terms.some((other) => other.id !== term.id && termKey(other) === termKey(term))) bound.add(term.id);
  }
  return bound;
}

/** The new logs and assets among the rows that need nothing unsent from elsewhere, each with the rows that it needs. */
async function independent(round: Round, rows: readonly Row[]): Promise<Row[]> {
  const bound = await boundToOthers(round, rows);
  const targets = await round.store.db.records.bulkGet([...new Set(rows.flatMap(needs))]);
  const unsent = new Set(targets.flatMap((row) => (row?.unsent ? row.id : [])));
  const free = new Map<string, Row>();
  for (const row of inDependencyOrder(rows, needs)) {
    const isNew = !row.server && !row.attempted && !row.fault && !row.deleting && !row.inTurn && needsWrite(row);
    if (isNew && !bound.has(row.id) && needs(row).every((id) => free.has(id) || !unsent.has(id))) free.set(row.id, row);
  }
  const wanted = new Set([...free.values()].filter(isRecord).map(({ id }) => id));
  for (const id of wanted) for (const needed of needs(free.get(id)!)) if (free.has(needed)) wanted.add(needed);
  return [...free.values()].filter(({ id }) => wanted.has(id));
}

/** What does not go through here stays unsent, for the next pass. The progress that is shown stays the backlog's. */
async function sendAhead(backlog: Round, candidates: readonly Row[], met: Map<string, Row>): Promise<void> {
  const round = { ...backlog, report() {} };
  const rows = await independent(round, candidates);
  const reread = async () =>
    (await round.store.db.records.bulkGet(rows.map(({ id }) => id))).flatMap((row) => row ?? []);
  if (!rows.length) return;
  for (const row of rows) if (!met.has(row.id)) met.set(row.id, row);
  await noteOpeningStock(round, rows);
  await match(round, rows);
  // A row that was edited meanwhile may have come to depend on the backlog.
  const matched = (await reread()).filter(({ id }) => !round.resting.has(id) && !round.deferred.has(id));
  await writeRows(round, { rows: await independent(round, matched), order: new Map() });
  await uploadFiles(round, await reread());
}

/** Sends the last few records of a backlog that has not begun to go. */
export async function sendNewest(round: Round, backlog: readonly Row[], met: Map<string, Row>): Promise<void> {
  const byTurn = [...backlog].sort((a, b) => turnOf(a) - turnOf(b));
  const newest = byTurn.filter(isRecord).slice(-NEWEST);
  const wanted = new Set(newest.flatMap((row) => [row.id, ...needs(row)]));
  for (const row of byTurn) if (wanted.has(row.id) && !isRecord(row)) for (const id of needs(row)) wanted.add(id);
  await sendAhead(round, byTurn.filter(({ id }) => wanted.has(id)).slice(-MOST_ROWS), met);
}

/** While `sending` is at work on the backlog, sends what any tab saves. The two never have a row in common. */
export async function sendMeanwhile(
  round: Round,
  backlog: readonly Row[],
  sending: () => Promise<void>,
  met: Map<string, Row>,
): Promise<void> {
  const { store } = round;
  const seen = new Set(backlog.map(({ id }) => id));
  const last = backlog.reduce((most, row) => Math.max(most, turnOf(row)), 0);
  const look = async () => {
    const ids = (await store.db.records.where('unsent').equals(1).primaryKeys()).filter((id) => !seen.has(id));
    if (ids.length > MOST_ROWS) for (const id of ids.splice(0)) seen.add(id);
    const rows = await store.db.records.bulkGet(ids);
    const later = rows.flatMap((row) => (row && turnOf(row) > last ? row : []));
    await sendAhead(
      round,
      later.sort((a, b) => turnOf(a) - turnOf(b)),
      met,
    );
  };
  let looking = Promise.resolve();
  const lookAgain = () => void (looking = looking.then(look).catch(round.fail));
  const stop = store.onChange('state', lookAgain, 'turn');
  lookAgain();
  try {
    await sending();
  } finally {
    stop();
    await looking;
  }
}
