// What makes two quantities the same amount, for a merge.
import { fingerprint, isEmpty, sameValue } from './same.js';
import { entityOf } from './type-name.js';
import type { Conflict, Fields } from './types.js';

/** A figure and its unit are one fact: 12 from one side and "lb" from the other is an amount that nobody entered. */
export const FIGURE_AND_UNIT: readonly string[] = ['value', 'units'];

export const isFigureOrUnit = (type: string, field: string): boolean =>
  FIGURE_AND_UNIT.includes(field) && entityOf(type) === 'quantity';

export const figureAndUnit = (fields: Fields | undefined): Fields => ({
  value: fields?.value ?? null,
  units: fields?.units ?? null,
});

/** Names the figure, or the unit where only that differs. The other half is `tied`. */
export function amountConflict(base: Fields, local: Fields, remote: Fields): Conflict {
  const [field, other] = sameValue(local.value, remote.value) ? ['units', 'value'] : ['value', 'units'];
  const tied = { field: other, base: base[other], local: local[other], remote: remote[other] };
  return { field, base: base[field], local: local[field], remote: remote[field], tied };
}

/** These say what was measured. */
const SUBJECT = ['inventory_asset', 'inventory_adjustment', 'material_type', 'test_method'];

/** Changes whenever something that a person enters in a quantity does. */
export const amountFingerprint = (fields: Fields): string =>
  fingerprint(['label', 'measure', ...FIGURE_AND_UNIT, ...SUBJECT].map((name) => fields[name]));

/** Whether two rows may be two readings of one thing. Something must say so, or both must be bare figures, and nothing must say otherwise. */
export function measureTheSame(a: Fields, b: Fields): boolean {
  const read = (fields: Fields, name: string) =>
    name === 'label'
      ? String(fields.label ?? '')
          .trim()
          .toLowerCase()
      : fields[name];
  const inBoth = (name: string) => !isEmpty(read(a, name)) && !isEmpty(read(b, name));
  const agree = (name: string) => inBoth(name) && sameValue(read(a, name), read(b, name));
  // Two units are no sign of two things: one may weigh in kg, and the other in lb.
  const differ = ['label', 'measure', ...SUBJECT].some((name) => inBoth(name) && !agree(name));
  const says = ['label', 'measure', 'units'];
  const areBare = says.every((name) => isEmpty(read(a, name)) && isEmpty(read(b, name)));
  return !differ && (areBare || says.some(agree));
}
