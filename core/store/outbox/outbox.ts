import { groupBy } from '../../model/chunks.js';
import type { Conflict, ErrorInfo, Fields, Loss, SyncState } from '../../model/types.js';
import { conflictsIn } from '../records/changes.js';
import { isMember } from '../records/members.js';
import { hasKeys, shownError, turnOf, viewOf, type Row } from '../row.js';
import { STATE } from '../state/keys.js';
import type { Store } from '../store.js';
import { unsentRows } from './unsent-rows.js';

/** One record with unsent work. Its new quantities and terms count as part of it. */
export interface OutboxEntry {
  readonly id: string;
  readonly type: string;
  readonly state: SyncState;
  readonly name: string;
  readonly error?: ErrorInfo;
  readonly conflicts: readonly Conflict[];
  /** Attachments that have yet to be uploaded. */
  readonly files: readonly { readonly id: string; readonly name: string; readonly error?: ErrorInfo }[];
  /** Values of fields that the server no longer has. */
  readonly kept?: Fields;
  /** The log of a quantity that has an entry of its own, as one in conflict does. */
  readonly parent?: string;
  readonly deleting?: boolean;
  /** With the error `lost-on-server`. `retry` sends it again, and `discard` lets it go. */
  readonly loss?: Loss;
}

const GONE: ErrorInfo = {
  code: 'deleted-on-server',
  message: 'This was deleted on the farm after you changed it. Put it back, or discard your changes.',
};

function errorOf(row: Row): ErrorInfo | undefined {
  if (row.gone) return GONE;
  const issues = Object.keys(row.kept ?? {}).map((field) => ({
    field,
    message: `The farm no longer has the field “${field}”.`,
  }));
  const message = `${issues.map((issue) => issue.message).join(' ')} The rest is saved, and what you entered is kept here.`;
  const faults = [row.fault, ...row.files.map(({ fault }) => fault)];
  return (
    faults.map(shownError).find(Boolean) ?? (issues.length ? { code: 'field-removed', message, issues } : undefined)
  );
}

function entryOf(owner: Row, members: readonly Row[] = []): OutboxEntry {
  const { id, type, deleting } = owner;
  const rows = [owner, ...members];
  const { name, label } = viewOf(owner).fields;
  const conflicts = deleting ? [] : conflictsIn(owner);
  // An edited quantity that was deleted on the farm is asked about in its log's list, and goes again if it is kept there.
  const error = rows
    .map((row) => (row !== owner && row.gone && owner.changes.quantity ? undefined : errorOf(row)))
    .find(Boolean);
  const kept = Object.assign({}, ...rows.map((row) => row.kept)) as Fields;
  const loss = rows.find(({ fault }) => fault?.loss && fault.error === error)?.fault?.loss;
  return {
    id,
    type,
    state: error === GONE || loss || conflicts.length ? 'conflict' : error ? 'failed' : 'waiting',
    name: String(name ?? label ?? ''),
    conflicts,
    files: rows.flatMap((row) =>
      row.files.flatMap(({ id, name, fault, removed }) =>
        removed ? [] : { id, name, ...(shownError(fault) && { error: fault?.error }) },
      ),
    ),
    ...(error && { error }),
    ...(hasKeys(kept) && { kept }),
    ...(deleting && { deleting }),
    ...(loss && { loss }),
  };
}

async function readOutbox(store: Store): Promise<OutboxEntry[]> {
  const { db } = store;
  const unsent = (await unsentRows(store)).sort((a, b) => turnOf(a) - turnOf(b));
  const holders = new Map(unsent.flatMap((row) => (row.refs ?? []).map((id) => [id, row] as const)));
  // The log of an edited quantity may have no unsent work itself.
  const unheld = unsent.filter((row) => row.server && isMember(row) && !holders.has(row.id)).map(({ id }) => id);
  for (const row of unheld.length ? await db.records.where('refs').anyOf(unheld).toArray() : []) {
    for (const id of row.refs ?? []) if (unheld.includes(id)) holders.set(id, row);
  }
  const ownerOf = (row: Row, depth = 0): Row => {
    const holder = isMember(row) && depth < 4 && holders.get(row.id);
    return holder ? ownerOf(holder, depth + 1) : row;
  };
  const apart = unsent.filter((row) => ownerOf(row) !== row && !ownerOf(row).gone && conflictsIn(row).length);
  const groups = groupBy(
    unsent.filter((row) => !apart.includes(row)),
    (row) => ownerOf(row).id,
  );
  return [
    ...[...groups.values()]
      .map((rows) => ({ owner: ownerOf(rows[0] as Row), rows }))
      .sort((a, b) => turnOf(a.owner) - turnOf(b.owner))
      .map(({ owner, rows }) =>
        entryOf(
          owner,
          rows.filter((row) => row.id !== owner.id),
        ),
      ),
    ...apart.map((row) => ({ ...entryOf(row), name: entryOf(ownerOf(row)).name, parent: ownerOf(row).id })),
  ];
}

const lists = new WeakMap<Store, { stamp: unknown; entries: Promise<OutboxEntry[]> }>();

/** The status and every list of logs ask for this, so it is read once for each write to the records. */
export async function listOutbox(store: Store): Promise<OutboxEntry[]> {
  const stamp = await store.state(STATE.stamp);
  let list = lists.get(store);
  if (!stamp || list?.stamp !== stamp) {
    lists.set(store, (list = { stamp, entries: readOutbox(store) }));
    // The caller gets the failure, and the next one tries again.
    list.entries.catch(() => lists.delete(store));
  }
  return [...(await list.entries)];
}
