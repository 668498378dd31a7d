import { toEntity, type Flat } from '../model/entity.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, EntityMeta, Fields } from '../model/types.js';
import { readAssetStates } from './assets/asset-state.js';
import { conflictsIn } from './records/changes.js';
import { listOutbox } from './outbox/outbox.js';
import { isUnsent, viewOf, type Row } from './row.js';
import type { Store } from './store.js';

/** For some assets, the location, group or inventory that takes the place of the server's. */
export type Moves = ReadonlyMap<string, Fields>;

export async function readMoves({ db, catalog }: Store, entity: string): Promise<Moves> {
  return (entity === 'asset' && (await readAssetStates(db, catalog))?.fields()) || new Map();
}

export function movedView(row: Row, moves: Moves): Flat {
  const view = viewOf(row);
  const moved = moves.get(row.id);
  return moved ? { ...view, fields: { ...view.fields, ...moved } } : view;
}

/** Rows as the entities that callers get. */
export async function present(store: Store, rows: readonly Row[], known?: Moves): Promise<Entity[]> {
  if (!rows.length) return [];
  const hasAssets = rows.some(({ type }) => entityOf(type) === 'asset');
  const mayWait = rows.some((row) => isUnsent(row) || entityOf(row.type) === 'log');
  const [moves, outbox] = await Promise.all([
    known ?? readMoves(store, hasAssets ? 'asset' : ''),
    mayWait ? listOutbox(store) : [],
  ]);
  const entries = new Map(
    outbox.flatMap((entry) => [entry.id, entry.parent ?? entry.id].map((id) => [id, entry] as const)),
  );
  return rows.map((row) => {
    const { state = isUnsent(row) ? 'waiting' : undefined, error } = entries.get(row.id) ?? {};
    const view = movedView(row, moves);
    const base = Object.fromEntries(Object.entries(row.changes).map(([field, change]) => [field, change.base ?? null]));
    const meta: Partial<EntityMeta> = {
      isNew: !row.server,
      ...(state && { state, base, conflicts: conflictsIn(row) }),
      ...(error && { error }),
      ...(row.partial && { partial: true }),
    };
    // A new record stores no empty field, but shows them as the server's copy will.
    const fields = row.server ? view.fields : { ...store.catalog.emptyFields(row.type), ...view.fields };
    return toEntity(store.catalog, { ...view, fields }, meta);
  });
}
