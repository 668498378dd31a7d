// Undoes the corrections of an import, value by value.
import { toEntity, updateEntity } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import type { Props } from '../../model/types.js';
import type { Ledger } from '../../store/ledger.js';
import { removeIn } from '../../store/outbox/remedies.js';
import { valueOf, viewOf, type Row } from '../../store/row.js';
import { apply } from '../../store/save.js';
import type { Receipt, Restore } from '../saving/receipts.js';
import type { Inspector } from './inspector.js';

export interface Correction {
  readonly log: Restore;
  readonly quantities: readonly Restore[];
}

export function correctionsIn({ restore }: Receipt): Correction[] {
  const corrections: Correction[] = [];
  const quantities: Restore[] = [];
  for (const one of restore) {
    if (one.entity === 'quantity') quantities.push(one);
    else corrections.push({ log: one, quantities: quantities.splice(0) });
  }
  return corrections;
}

const write = (ledger: Ledger, row: Row, props: Props) =>
  apply(ledger, ledger.catalog, updateEntity(ledger.catalog, toEntity(ledger.catalog, viewOf(row)), props));

/** A receipt of 0.2.0 also holds labels and measures that its correction did not change, and a person may have since. */
function propsToRestore({ props, wrote }: Restore, row: Row): Props {
  const { label, measure, ...amount } = props;
  return wrote || !props.value || !valueOf(row, 'value') ? props : amount;
}

/** Puts back what still holds the correction's value. Says whether it did anything, and whether it left anything. */
export async function putBack(
  ledger: Ledger,
  inspector: Inspector,
  log: Row,
  correction: Correction,
): Promise<{ isUndone: boolean; isSpared: boolean }> {
  const { data, ...others } = correction.log.props;
  const holds = (row: Row, restore: Restore, names: string[]) =>
    inspector.isAsCorrected(ledger, row, log, restore, names);
  // A later import has corrected the log again. That one has to be undone first.
  if (!(await holds(log, correction.log, ['data']))) return { isUndone: false, isSpared: true };

  let isSpared = false;
  const listed = refsIn(valueOf(log, 'quantity'));
  const rowOf = (id: string) => (listed.some((ref) => ref.id === id) ? ledger.get(id) : undefined);
  for (const restore of correction.quantities) {
    const row = await rowOf(restore.id);
    // A figure and its unit are one fact, so they go back together or not at all.
    if (row && (await holds(row, restore, Object.keys(restore.props))))
      await write(ledger, row, propsToRestore(restore, row));
    else isSpared = true;
  }
  const going: Row[] = [];
  for (const id of correction.log.added ?? []) {
    const row = await rowOf(id);
    if (row && (await inspector.isAsMade(ledger, row))) going.push(row);
    else if (row) isSpared = true;
  }
  const props: Record<string, unknown> = {
    data,
    quantity: listed.filter((ref) => !going.some(({ id }) => id === ref.id)),
  };
  for (const [name, value] of Object.entries(others)) {
    if (await holds(log, correction.log, [name])) props[name] = value;
    else isSpared = true;
  }
  await write(ledger, log, props);
  for (const row of going) await removeIn(ledger, row);
  return { isUndone: true, isSpared };
}
