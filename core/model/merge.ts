import { amountConflict, FIGURE_AND_UNIT, figureAndUnit, isFigureOrUnit } from './amounts.js';
import type { Catalog } from './catalog.js';
import { toEntity, toFlat, unsentFields } from './entity.js';
import { ValidationError } from './errors.js';
import { isOneAnswer, mergeLists } from './merge-lists.js';
import { listOf, sameValue } from './same.js';
import type { Conflict, Entity } from './types.js';

const DECIMAL = /^-?\d+(\.\d+)?$/;
const figuresOf = (value: unknown) => {
  const items = listOf(value).map((item) => (typeof item === 'object' ? '' : String(item)));
  const isNumbers = items.length && items.every((item) => DECIMAL.test(item));
  return isNumbers ? items.map((item) => item.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '')).join() : undefined;
};

/** Two spellings of one number. PostgreSQL and MariaDB pad a decimal field, and SQLite trims it. In a text they differ. */
export function isRespelt(catalog: Catalog, type: string, field: string, [a, b]: readonly unknown[]): boolean {
  const figures = a !== b && figuresOf(a);
  if (!figures || figures !== figuresOf(b)) return false;
  return field !== 'name' && /^(number|unknown)$/.test(catalog.field(type, field).kind);
}

/** The three-way merge of one field. No clock has a say. In a conflict, the value is the local one. */
export function mergeField(
  base: unknown,
  local: unknown,
  remote: unknown,
  oneAnswer = false,
): { value: unknown; conflict: boolean } {
  if (Array.isArray(local)) {
    const { mine, theirs } = mergeLists(base, local, remote, oneAnswer);
    return { value: theirs ? local : mine, conflict: Boolean(theirs) };
  }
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
  const unsent = new Map(Object.entries(unsentFields(catalog, local)));
  if ([...unsent.keys()].some((field) => isFigureOrUnit(local.type, field))) {
    const seen = local.meta.isNew ? {} : { ...ours.fields, ...local.meta.base };
    const [was, mine, now] = [
      figureAndUnit(seen),
      figureAndUnit(ours.fields),
      figureAndUnit({ ...seen, ...theirs.fields }),
    ];
    if (mergeField(was, mine, now).conflict) {
      conflicts.push(amountConflict(was, mine, now));
      Object.assign(fields, mine);
      Object.assign(base, was);
      for (const field of FIGURE_AND_UNIT) unsent.delete(field);
    }
  }
  for (const [field, value] of unsent) {
    const was = (local.meta.isNew ? null : local.meta.base[field]) ?? null;
    const given = field in theirs.fields ? theirs.fields[field] : was;
    const now = [value, was].find((known) => isRespelt(catalog, local.type, field, [known, given])) ?? given;
    const merged = mergeField(was, value, now, isOneAnswer(ours.fields, field));
    fields[field] = merged.value;
    // A conflict keeps its old base, so that merging again finds it again.
    if (!sameValue(merged.value, now)) base[field] = merged.conflict ? was : now;
    if (merged.conflict) conflicts.push({ field, base: was, local: value, remote: now });
  }
  const related = [...(ours.related ?? []), ...(theirs.related ?? [])];
  return toEntity(catalog, { ...theirs, fields, related }, { base, before: local.meta.before, conflicts });
}
