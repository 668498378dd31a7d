import { toEntity, type Flat } from '../model/entity.js';
import { refsIn } from '../model/same.js';
import { nowSeconds, toSeconds } from '../model/time.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, EntityMeta, Fields } from '../model/types.js';
import { conflictsIn } from './records/changes.js';
import { listOutbox } from './outbox/outbox.js';
import { isUnsent, viewOf, type Row } from './row.js';
import type { Store } from './store.js';

/** For each asset, the location or group that a log made here gives it. */
export type Moves = ReadonlyMap<string, Fields>;

const EFFECTS = { is_movement: 'location', is_group_assignment: 'group' };

/** The server goes by an asset's latest log that is done and not in the future, and so does this. */
export async function readMoves({ db }: Store, entity: string): Promise<Moves> {
  const moves = new Map<string, Fields>();
  const made = entity === 'asset' ? await db.records.where('moves').equals(1).toArray() : [];
  const assets = new Set(made.flatMap((row) => refsIn(viewOf(row).fields.asset).map(({ id }) => id)));
  if (!assets.size) return moves;
  const timeOf = (row: Row) => toSeconds(viewOf(row).fields.timestamp) ?? 0;
  const logs = (
    await db.records
      .where('refs')
      .anyOf([...assets])
      .distinct()
      .toArray()
  )
    .filter((row) => !row.deleting && !row.gone && viewOf(row).fields.status === 'done' && timeOf(row) <= nowSeconds())
    .sort((a, b) => timeOf(a) - timeOf(b) || (a.moves ?? 0) - (b.moves ?? 0) || (a.used ?? 0) - (b.used ?? 0));
  for (const row of logs) {
    const { fields } = viewOf(row);
    for (const [flag, field] of Object.entries(EFFECTS)) {
      for (const { id } of fields[flag] ? refsIn(fields.asset) : []) {
        const { [field]: _, ...others } = moves.get(id) ?? {};
        moves.set(id, row.moves ? { ...others, [field]: fields[field] ?? [] } : others);
      }
    }
  }
  return moves;
}

export function movedView(row: Row, moves: Moves): Flat {
  const view = viewOf(row);
  const moved = !view.fields.is_fixed && moves.get(row.id);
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
