// Deletes what an import made and puts back what it corrected, in one transaction. Each record is judged inside that
// transaction, so that no edit or sync can come between the look and the deletion.
import { Dexie } from 'dexie';
import { chunks } from '../../model/chunks.js';
import { ValidationError } from '../../model/errors.js';
import { inDependencyOrder } from '../../remote/write-order.js';
import { Ledger } from '../../store/ledger.js';
import { isShown } from '../../store/load.js';
import { removeIn } from '../../store/outbox/remedies.js';
import type { Row } from '../../store/row.js';
import { withAliasesRead } from '../../store/steps.js';
import type { Store } from '../../store/store.js';
import type { Destination } from '../destination.js';
import { importOf } from '../plan/mark.js';
import { closedKey, isExpired, receiptKey, type Receipt } from '../saving/receipts.js';
import { sparedRecord } from '../saving/spared.js';
import type { ImportWorkOptions, SparedRecord, UndoResult } from '../types.js';
import { Inspector } from './inspector.js';
import { askForNews, type News } from './news.js';
import { correctionsIn, putBack } from './put-back.js';
import { inUse, usersOf } from './users.js';

/** How many logs or assets one step holds. It has to be over within a frame or two. */
const STEP = 20;

class Undoing {
  readonly result = {
    logs: [] as string[],
    assets: [] as string[],
    corrected: [] as string[],
    spared: [] as SparedRecord[],
  };

  constructor(
    private readonly receipt: Receipt,
    private readonly news: News,
    private readonly inspector: Inspector,
    /** Runs a part of the transaction and writes its rows. `count` is how many of the import's records it sees to. */
    private readonly step: (count: number, task: (ledger: Ledger) => Promise<void>) => Promise<void>,
  ) {}

  private spare(row: Row, reason: SparedRecord['reason']): void {
    this.result.spared.push(sparedRecord(this.inspector.view(row, 'farm'), reason));
  }

  /** Those of the records that are still there and as the import left them. The others are noted as spared. */
  private async untouched(ledger: Ledger, ids: readonly string[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (const row of (await ledger.getAll(ids)).filter(isShown)) {
      const madeBy = importOf(this.inspector.view(row, 'farm').fields);
      if (madeBy && madeBy !== this.receipt.id) this.spare(row, 'other-import');
      else if (await this.inspector.isAsMade(ledger, row)) rows.push(row);
      else this.spare(row, 'changed');
    }
    return rows;
  }

  async putBackCorrections(): Promise<void> {
    for (const some of chunks(correctionsIn(this.receipt), STEP)) {
      await this.step(some.length, async (ledger) => {
        for (const correction of some) {
          const log = await ledger.get(correction.log.id);
          if (!isShown(log)) continue;
          const { isUndone, isSpared } = await putBack(ledger, this.inspector, log, correction);
          if (isUndone) this.result.corrected.push(log.id);
          if (isSpared) this.spare(log, 'changed');
        }
      });
    }
  }

  async deleteLogs(): Promise<void> {
    for (const ids of chunks(this.receipt.logs, STEP)) {
      await this.step(ids.length, async (ledger) => {
        const rows = await this.untouched(ledger, ids);
        const staying = inUse(await usersOf(ledger, rows));
        for (const row of rows) {
          if (staying.has(row.id)) this.spare(row, 'in-use');
          else await this.remove(ledger, row, this.result.logs);
        }
      });
    }
  }

  async deleteAssets(): Promise<void> {
    if (!this.receipt.assets.length) return;
    const rows: Row[] = [];
    for (const ids of chunks(this.receipt.assets, STEP))
      await this.step(0, async (ledger) => void rows.push(...(await this.untouched(ledger, ids))));
    let going: Row[] = [];
    await this.step(0, async (ledger) => {
      const users = await usersOf(ledger, rows, this.news.users);
      const staying = inUse(users);
      for (const row of rows) if (staying.has(row.id)) this.spare(row, 'in-use');
      // farmOS refuses to delete a parent before its young.
      going = inDependencyOrder(
        rows.filter(({ id }) => !staying.has(id)),
        ({ id }) => [...users.get(id)!],
      );
    });
    for (const some of chunks(going, STEP)) {
      await this.step(some.length, async (ledger) => {
        for (const row of await ledger.getAll(some.map(({ id }) => id)))
          await this.remove(ledger, row, this.result.assets);
      });
    }
  }

  /** A term that may have reached the farm stays, since anyone may have used it there. */
  dropUnsentTerms(): Promise<void> {
    return this.step(0, async (ledger) => {
      const ids = this.receipt.terms.map(({ id }) => id);
      const aliases = await ledger.tables.aliases.bulkGet(ids);
      const terms = await ledger.getAll(ids.map((id, at) => aliases[at]?.id ?? id));
      const unsent = terms.filter(({ server, attempted }) => !server && !attempted);
      for (const row of unsent) if (!(await ledger.referrers(row.id)).length) await removeIn(ledger, row);
    });
  }

  private async remove(ledger: Ledger, row: Row, deleted: string[]): Promise<void> {
    await removeIn(ledger, row);
    deleted.push(row.id);
  }
}

/** Gives undefined for an import that has nothing left to undo. */
async function receiptOf({ db }: Store, id: unknown): Promise<Receipt | undefined> {
  const [receipt, closed] = (await db.drafts.bulkGet([receiptKey(String(id)), closedKey(String(id))])) as [
    Receipt?,
    number?,
  ];
  if (receipt ? !isExpired(receipt.at) : closed) return receipt;
  const message = 'There is no such import to undo. That works for seven days, on the device that made the import.';
  throw new ValidationError(message, [{ field: 'no-import', message }]);
}

export async function undoImport(
  farm: Destination,
  { store, userId }: { store: Store; userId: string },
  id: string,
  { signal, progress }: ImportWorkOptions = {},
): Promise<UndoResult> {
  const nothing = { id, logs: [], assets: [], corrected: [], spared: [], complete: true };
  const receipt = await receiptOf(store, id);
  if (!receipt) return nothing;
  const news = await askForNews(farm, store, receipt, signal);

  return store.write(async (outer) => {
    // Another tab may have undone it while the farm was asked.
    if (!(await outer.tables.drafts.get(receiptKey(id)))) return nothing;
    const tables = await withAliasesRead(outer.tables);
    const total = receipt.logs.length + receipt.assets.length + correctionsIn(receipt).length;
    let done = 0;
    const undoing = new Undoing(
      receipt,
      news,
      await Inspector.of(outer, receipt, news, userId),
      async (count, task) => {
        const ledger = new Ledger(tables, store.catalog, outer.beforeFlush);
        await task(ledger);
        await ledger.flush();
        // Whatever the caller's code reads or writes is no part of this transaction.
        if (count) Dexie.ignoreTransaction(() => progress?.((done += count) / total));
        signal?.throwIfAborted();
      },
    );
    await undoing.putBackCorrections();
    await undoing.deleteLogs();
    await undoing.deleteAssets();
    await undoing.dropUnsentTerms();
    await tables.drafts.delete(receiptKey(id));
    await tables.drafts.put(receipt.at, closedKey(id));
    return { id, ...undoing.result, complete: news.complete };
  });
}
