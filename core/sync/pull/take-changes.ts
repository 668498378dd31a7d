// The one way in which a pull changes the device's records.
import type { Flat } from '../../model/entity.js';
import { entityOf } from '../../model/type-name.js';
import { inWindow, type Ledger } from '../../store/ledger.js';
import { absorb, absorbDeletion, evict } from '../../store/records/absorb.js';
import { pruneRows } from '../../store/records/prune.js';
import { isUnsent } from '../../store/row.js';
import { STATE } from '../../store/state/keys.js';
import type { Store } from '../../store/store.js';
import type { Changes } from '../adapter.js';

/** Whether the device keeps a record that it does not have yet. A quantity comes only with its log. */
export const isKept = ({ type, fields }: Flat, since: number): boolean =>
  entityOf(type) === 'log' ? inWindow(fields, since) : entityOf(type) !== 'quantity';

async function takeCopies(ledger: Ledger, { copies = [], extent = 'whole', cause }: Changes): Promise<void> {
  const had = cause === 'news' ? await ledger.getAll(copies.map(({ id }) => id)) : undefined;
  // What is not kept is absorbed all the same, for the assets that it moves or counts.
  await absorb(ledger, copies, {
    extent,
    settled: cause === 'listing',
    used: cause === 'asked' ? Date.now() : undefined,
  });
  if (!had) return;
  const [since, ids] = [(await ledger.state(STATE.since)) ?? 0, new Set(had.map(({ id }) => id))];
  for (const copy of copies) if (!ids.has(copy.id) && !isKept(copy, since)) ledger.delete(copy.id);
  await pruneRows(ledger, had, since);
}

export const takeChanges = (store: Store, changes: Changes): Promise<void> =>
  store.write(async (ledger) => {
    const { parts = [], deleted = [], hidden = [], outdated = [], outdatedOpenings = [], cursors = {} } = changes;
    await absorb(ledger, parts, { extent: 'included', settled: true });
    await takeCopies(ledger, changes);
    for (const id of deleted) await absorbDeletion(ledger, id);
    for (const row of await ledger.getAll(hidden)) if (!isUnsent(row)) await evict(ledger, row);
    for (const row of await ledger.getAll(outdated)) if (!row.stale) ledger.put(Object.assign(row, { stale: 1 }));
    for (const row of await ledger.getAll(outdatedOpenings))
      ledger.put(Object.assign(row, { basis: { ...row.basis, of: undefined } }));
    for (const [type, cursor] of Object.entries(cursors)) ledger.setState(STATE.cursor(type), cursor);
  });
