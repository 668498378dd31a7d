// Settling a conflict, and taking that back.
import { isFigureOrUnit } from '../../model/amounts.js';
import { ValidationError } from '../../model/errors.js';
import { sameItems } from '../../model/merge-lists.js';
import { refsIn, sameValue } from '../../model/same.js';
import type { Fields } from '../../model/types.js';
import { assertSendable } from '../../model/validate.js';
import { normalizeValue } from '../../model/values.js';
import type { Ledger } from '../ledger.js';
import { noteAmountEdits } from '../records/amounts.js';
import { addRival, choose, currentOf, edit, otherSides } from '../records/changes.js';
import { asFields, fieldsOfFact } from '../records/facts.js';
import { valueOf, type Row } from '../row.js';
import { STATE } from '../state/keys.js';
import type { Choice } from '../state/values.js';
import type { Store } from '../store.js';
import { recreate } from './recreate.js';
import { dropUnattached, unattachedOf } from './spare-quantities.js';

const KEPT = 30;

const readChoices = async (ledger: Ledger) => (await ledger.state(STATE.choices)) ?? [];

/** A figure brings its own side's unit along, and a unit its figure. A third value goes with this device's. */
function factFor(row: Row, field: string, value: unknown, [local, remote]: unknown[]): unknown {
  if (!isFigureOrUnit(row.type, field)) return value;
  const has = (side: unknown) => sameValue((side as Fields)[field], value);
  return { ...((has(remote) && !has(local) ? remote : local) as Fields), [field]: value };
}

/** The measure goes with the unit that is chosen. */
function chooseMeasure(row: Row, isOwnUnit: boolean): void {
  const measure = row.changes.measure;
  if (measure && isOwnUnit) measure.base = row.server?.measure;
  else delete row.changes.measure;
}

export const resolve = (store: Store, id: string, field: string, given: unknown): Promise<void> =>
  store.write(async (ledger) => {
    const row = await ledger.get(id);
    const others = row ? otherSides(row, field) : [];
    if (!row || !others.length) {
      throw new ValidationError(
        `The record ${id} has no conflict in “${field}”. It may have been settled in another tab.`,
      );
    }
    const value = normalizeValue(store.catalog.field(row.type, field), given);
    assertSendable(store.catalog, row.type, { [field]: value });
    const [local, remote] = [currentOf(row, field), others[0]];
    const chosen = factFor(row, field, value, [local, remote]);
    const shown = field === 'quantity' ? [local, remote].flatMap(refsIn) : [];
    const isLeftOut = (ref: { id: string }) => !refsIn(chosen).some(({ id }) => id === ref.id);
    const leftOut = structuredClone(await ledger.getAll([...new Set(shown.filter(isLeftOut).map(({ id }) => id))]));
    const unitOf = (fact: unknown) => asFields(row, field, fact).units;
    const hasTwoUnits = isFigureOrUnit(row.type, field) && !sameValue(unitOf(local), unitOf(remote));
    const measure = hasTwoUnits ? valueOf(row, 'measure') : undefined;
    const unattached = unattachedOf(row);

    choose(row, field, chosen);
    if (hasTwoUnits && row.server) chooseMeasure(row, sameValue(unitOf(chosen), unitOf(local)));
    if (shown.length) await noteAmountEdits(ledger, row, { shown, kept: chosen });
    for (const kept of shown.length ? await ledger.getAll(refsIn(chosen).map(({ id }) => id)) : []) {
      if (!kept.gone) continue;
      await recreate(ledger, kept);
      row.relink = true;
    }
    ledger.put(Object.assign(row, { fault: undefined }));
    await dropUnattached(ledger, unattached);
    const choice: Choice = { id, field, local, remote, chosen, leftOut, measure };
    ledger.setState(STATE.choices, [choice, ...(await readChoices(ledger))].slice(0, KEPT));
  });

/** Puts a quantity back as it was, with the edits that had not been sent. */
async function bringBack(ledger: Ledger, old: Row): Promise<void> {
  const row = await ledger.get(old.id);
  if (!row) return void (await recreate(ledger, old));
  for (const [field, { base, value }] of Object.entries(old.changes)) edit(row, field, base, value);
  ledger.put(row);
}

export const reopen = (store: Store, id: string, field: string): Promise<void> =>
  store.write(async (ledger) => {
    const [row, choices] = [await ledger.get(id), await readChoices(ledger)];
    const choice = row && choices.find((it) => it.id === id && fieldsOfFact(row, field).includes(it.field));
    if (!row || !choice || row.deleting) throw new ValidationError('There is no choice to undo for this record.');
    const { local, remote, chosen, leftOut, measure } = choice;
    if (!(Array.isArray(chosen) ? sameItems : sameValue)(currentOf(row, field), chosen))
      throw new ValidationError('This has been changed since you chose, so the choice stays. Edit the record instead.');
    for (const quantity of leftOut) await bringBack(ledger, quantity);
    if (field === 'quantity')
      await noteAmountEdits(ledger, row, { shown: chosen, kept: [local, remote].flatMap(refsIn) });
    if (measure !== undefined) edit(row, 'measure', valueOf(row, 'measure') ?? null, measure);
    addRival(row, field, local, remote);
    ledger.put(Object.assign(row, { turn: row.turn ?? (await ledger.nextTurn()) }));
    ledger.setState(
      STATE.choices,
      choices.filter((other) => other !== choice),
    );
  });
