// farmOS cannot be told to write only if nothing has changed. So each record is read just before it is written.
import type { Ref } from '../../model/types.js';
import { isPassing } from '../../remote/failure.js';
import type { Ledger } from '../../store/ledger.js';
import { settleAbsence } from '../../store/outbox/sending.js';
import { absorb, absorbDeletion } from '../../store/records/absorb.js';
import { amountsToRead, reviewAmounts } from '../../store/records/amounts.js';
import type { Row } from '../../store/row.js';
import type { Reading } from '../adapter.js';
import type { Round } from '../round.js';
import { noteFault } from './faults.js';

/** What a check has looked into beyond a record's fields. A row in which that has changed since is not written yet. */
export const checkedState = ({ deleting, amounts }: Row): string => JSON.stringify([deleting, amounts]);

/** The quantities of these logs that somebody else may have added or changed, where that bears on the write. */
async function amountsOf(ledger: Ledger, rows: readonly Ref[]): Promise<(Ref & { log: string })[]> {
  const amounts: (Ref & { log: string })[] = [];
  for (const log of await ledger.getAll(rows.map(({ id }) => id)))
    for (const ref of await amountsToRead(ledger, log)) amounts.push({ ...ref, log: log.id });
  return [...new Map(amounts.map((amount) => [amount.id, amount])).values()];
}

/** Reads the server's copy of each record that it has, or may have, and merges the unsent edits with it. Gives the rows as that leaves them. */
export async function check(round: Round, rows: readonly Row[]): Promise<Row[]> {
  const { store, adapter } = round;
  const asked = rows.filter((row) => row.server || row.attempted);
  if (!asked.length) return [...rows];
  let amounts = asked.some((row) => row.amounts) ? await store.write((ledger) => amountsOf(ledger, asked)) : [];
  // A log's copy may name quantities that are new to the device. Then all is read again with those, so that it is of one moment.
  for (;;) {
    const readings = await adapter.read([...amounts, ...asked]);
    const checked = await store.write(async (ledger) => {
      for (const [at, { id, log }] of amounts.entries()) {
        const reading = readings[at] as Reading;
        if (reading.copy) await absorb(ledger, [reading.copy], { extent: 'whole' });
        else if (reading.gone) await absorbDeletion(ledger, id);
        else if (isPassing(reading.error)) await noteFault(round, ledger, log, reading.error);
      }
      for (const [at, { id, changes }] of asked.entries()) {
        const reading = readings[amounts.length + at] as Reading;
        if (reading.copy) round.schemas.compare(reading.copy, Object.keys(changes));
        if (reading.copy) await absorb(ledger, [reading.copy], { extent: 'whole' });
        else if (reading.gone) await settleAbsence(ledger, id);
        else await noteFault(round, ledger, id, reading.error);
      }
      const unread = (await amountsOf(ledger, asked)).filter(({ id }) => !amounts.some((read) => read.id === id));
      amounts = [...amounts, ...unread];
      if (unread.length) return undefined;
      for (const log of await ledger.getAll(asked.map(({ id }) => id))) await reviewAmounts(ledger, log);
      return ledger.getAll(rows.map(({ id }) => id));
    });
    if (checked) return checked;
  }
}
