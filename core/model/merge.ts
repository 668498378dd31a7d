import type { Catalog } from './catalog.js';
import { toEntity, toFlat, unsentFields } from './entity.js';
import { ValidationError } from './errors.js';
import { fingerprint, isRef, listOf, sameValue } from './same.js';
import type { Conflict, Entity } from './types.js';

const identity = (item: unknown): string => (isRef(item) ? item.id : fingerprint(item));
const byIdentity = (list: unknown) => new Map(listOf(list).map((item) => [identity(item), item]));

/** Applies to `remote` what `local` added to, changed in and removed from `base`. */
export function mergeLists(base: unknown, local: unknown, remote: unknown): unknown[] {
  if (sameValue(base, remote)) return [...listOf(local)];
  const [was, ours, merged] = [byIdentity(base), byIdentity(local), byIdentity(remote)];
  for (const key of was.keys()) if (!ours.has(key)) merged.delete(key);
  for (const [key, item] of ours) {
    if (!was.has(key) || (merged.has(key) && !sameValue(item, was.get(key)))) merged.set(key, item);
  }
  return [...merged.values()];
}

/** The three-way merge of one field. No clock has a say. In a conflict, the value is the local one. */
export function mergeField(base: unknown, local: unknown, remote: unknown): { value: unknown; conflict: boolean } {
  if (Array.isArray(local)) return { value: mergeLists(base, local, remote), conflict: false };
  if (sameValue(local, base) || sameValue(local, remote)) return { value: remote, conflict: false };
  return { value: local, conflict: !sameValue(remote, base) };
}

/** The server's newer copy with the local changes on top, and `meta.conflicts` where both sides changed a field. */
export function mergeEntities(catalog: Catalog, local: Entity, remote: Entity): Entity {
  if (local.id !== remote.id) throw new ValidationError('Only two copies of the same record can be merged.');
  const [ours, theirs] = [toFlat(local), toFlat(remote)];
  const fields = { ...ours.fields, ...theirs.fields };
  const base: Record<string, unknown> = {};
  const conflicts: Conflict[] = [];
  for (const [field, value] of Object.entries(unsentFields(catalog, local))) {
    const was = (local.meta.isNew ? null : local.meta.base[field]) ?? null;
    const now = field in theirs.fields ? theirs.fields[field] : was;
    const merged = mergeField(was, value, now);
    fields[field] = merged.value;
    // A conflict keeps its old base, so that merging again finds it again.
    if (!sameValue(merged.value, now)) base[field] = merged.conflict ? was : now;
    if (merged.conflict) conflicts.push({ field, base: was, local: value, remote: now });
  }
  const related = [...(ours.related ?? []), ...(theirs.related ?? [])];
  return toEntity(catalog, { ...theirs, fields, related }, { base, before: local.meta.before, conflicts });
}
