import type { RecordType } from '../types/catalog.js';
import type { Field } from '../types/field.js';
import { COMPUTED } from './computed.js';
import { serialOf, targetsIn, type Link, type Row, type Store, type Values } from './store.js';

/** A record that is about to be saved. */
export interface Subject {
  store: Store;
  type: RecordType;
  values: Values;
  /** The stored record, when it is being changed. */
  row?: Row;
}

/** Whether following a field (`parent`, `location` or `group`) from some assets arrives at another. */
function leadsTo(from: Row[], name: string, goal: Row) {
  const reached = new Set(from);
  for (const asset of reached) {
    for (const { row } of (COMPUTED[name]?.(asset) ?? asset.values[name] ?? []) as Link[]) reached.add(row);
  }
  return reached.has(goal);
}

function refuseLogAsset({ type, values, row }: Subject, asset: Row) {
  const name = String(asset.values.name);
  if (values.is_movement && leadsTo(targetsIn(values, 'location'), 'location', asset))
    return `${name} cannot be located within itself.`;
  if (values.is_group_assignment && leadsTo(targetsIn(values, 'group'), 'group', asset))
    return `${name} cannot be a member of itself.`;
  const isBirthOfIt = (log: Row) => log.type === 'log--birth' && targetsIn(log.values, 'asset').includes(asset);
  const bornTwice = type.bundle === 'birth' && !row && [...(asset.referrers ?? [])].some(isBirthOfIt);
  return bornTwice ? `${name} already has a birth log.` : undefined;
}

/** Why a field may not refer to a record, if it may not. */
export function refuseReference(subject: Subject, name: string, field: Field, target: Row): string | undefined {
  const { type, values, row } = subject;
  const refused = `This entity (${target.entity}: ${serialOf(target)}) cannot be referenced.`;
  if (field.target !== target.type && field.target !== target.entity) return refused;
  if (type.entity === 'log' && name === 'location') return target.values.is_location ? undefined : refused;
  if (type.entity === 'log' && name === 'asset') return refuseLogAsset(subject, target);
  if (type.entity !== 'asset' || name !== 'parent') return undefined;
  const repeated = targetsIn(values, name).filter((parent) => parent === target).length > 1;
  return repeated || (row && leadsTo([target], name, row)) ? refused : undefined;
}
