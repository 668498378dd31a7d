// A merge takes one fact at a time. Most facts are one field, but a quantity's figure and unit are one fact in two.
// A row stores a change for each field, and these functions show the two as a single change of `{ value, units }`.
import { FIGURE_AND_UNIT, figureAndUnit, isFigureOrUnit } from '../../model/amounts.js';
import { isEmpty, sameValue } from '../../model/same.js';
import type { Fields } from '../../model/types.js';
import type { Change, Row } from '../row.js';

/** All the fields of the fact that this field is a part of. */
export const fieldsOfFact = ({ type }: Row, field: string): readonly string[] =>
  isFigureOrUnit(type, field) ? FIGURE_AND_UNIT : [field];

/** One of these fields for each fact among them. */
export const factsAmong = (row: Row, fields: readonly string[]): string[] =>
  fields.filter((field) => fieldsOfFact(row, field).find((name) => fields.includes(name)) === field);

export const changedFacts = (row: Row): string[] => factsAmong(row, Object.keys(row.changes));

/** The fact's value in some copy of the record. */
export const factIn = ({ type }: Row, field: string, copy: Fields | undefined): unknown =>
  isFigureOrUnit(type, field) ? figureAndUnit(copy) : copy?.[field];

/** The reverse of `factIn`. */
export const asFields = ({ type }: Row, field: string, fact: unknown): Fields =>
  isFigureOrUnit(type, field) ? (fact as Fields) : { [field]: fact };

/** A half that has no change of its own stands as the server has it. */
const halfOf = ({ changes, server }: Row, name: string): Change =>
  changes[name] ?? { base: server?.[name] ?? null, value: server?.[name] ?? null };

export function readChange(row: Row, field: string): Change | undefined {
  if (!isFigureOrUnit(row.type, field)) return row.changes[field];
  if (!FIGURE_AND_UNIT.some((name) => row.changes[name])) return undefined;
  const [figure, unit] = [halfOf(row, 'value'), halfOf(row, 'units')];
  const both = (read: (half: Change) => unknown) => figureAndUnit({ value: read(figure), units: read(unit) });
  const count = Math.max(figure.rivals?.length ?? 0, unit.rivals?.length ?? 0);
  const rivalAt = (at: number) => both(({ rivals = [], value }) => (at < rivals.length ? rivals[at] : value));
  return {
    base: both(({ base }) => base),
    value: both(({ value }) => value),
    ...((figure.sent ?? unit.sent) && { sent: { value: both(({ sent, base }) => (sent ? sent.value : base)) } }),
    ...(count && { rivals: Array.from({ length: count }, (_, at) => rivalAt(at)) }),
  };
}

export function writeChange(row: Row, field: string, change: Change | undefined): void {
  if (!change) for (const name of fieldsOfFact(row, field)) delete row.changes[name];
  else if (!isFigureOrUnit(row.type, field)) row.changes[field] = change;
  else
    for (const name of FIGURE_AND_UNIT) {
      const half = (fact: unknown) => (fact as Fields)[name];
      const [base, value, sent] = [half(change.base), half(change.value), change.sent && row.changes[name]?.sent];
      const rivals = change.rivals?.map(half);
      const isAsHeld = row.server ? sameValue(base, value) && sameValue(value, row.server[name]) : isEmpty(value);
      if (isAsHeld && !sent && !rivals) delete row.changes[name];
      else row.changes[name] = { base, value, ...(sent && { sent }), ...(rivals && { rivals }) };
    }
}

/** Comes before the server's copy is replaced by `next`, so that an edited figure keeps the unit that it was entered in. */
export function keepFactsWhole(row: Row, next: Fields): void {
  const { server, changes } = row;
  if (!isFigureOrUnit(row.type, 'value') || !readChange(row, 'value')) return;
  for (const name of FIGURE_AND_UNIT) changes[name] = halfOf(row, name);
  // The measure goes with the unit. It is no part of the fact, so that naming it alone is no conflict with a new figure.
  const differs = (name: string) => server && name in next && !sameValue(server[name], next[name]);
  if (differs('units') && differs('measure') && !sameValue(changes.units?.value, next.units))
    changes.measure ??= { base: next.measure, value: server?.measure ?? null };
}
