// A deletion that can still be undone. The farm cannot give a deleted log back with its photos and revisions, so the row
// stays whole and is only hidden. Sync knows nothing of the deletion until its time has run out.
import { ValidationError } from '../../model/errors.js';
import { logged } from '../../model/logger.js';
import { uuid } from '../../model/uuid.js';
import type { Ledger } from '../ledger.js';
import { removeIn } from '../outbox/remedies.js';
import type { Row } from '../row.js';
import { STATE } from '../state/keys.js';
import type { WaitingRemoval } from '../state/values.js';
import type { Store } from '../store.js';
import { CHANGED_SINCE } from './unseen.js';

/** A deletion that is stored, and is carried out even if the page closes. */
export interface Removal {
  /** Shows the record again, as it was. Gives false if it is too late for that. */
  undo(): Promise<boolean>;
  /** Gives up the chance to undo, and queues the deletion now. */
  finish(): Promise<void>;
}

const listIn = async (ledger: Ledger) => (await ledger.state(STATE.removals)) ?? [];

/** Takes a deletion off the list, and gives its row unless that was saved again, or is gone. */
async function take(ledger: Ledger, { id, mark }: WaitingRemoval): Promise<Row | undefined> {
  const others = (await listIn(ledger)).filter((other) => other.mark !== mark);
  ledger.setState(STATE.removals, others);
  const row = await ledger.get(id);
  return row?.removal?.mark === mark ? row : undefined;
}

/** Holds one user's deletions back for their time, and then queues them, also those that a closed page has left. */
export class Removals {
  private timer?: ReturnType<typeof setTimeout>;
  private readonly stop: () => void;
  private isClosed = false;

  constructor(
    private readonly store: Store,
    /** Runs after a deletion has been queued. */
    private readonly queued: () => void,
  ) {
    this.stop = store.onChange('state', this.finishDue, STATE.removals);
  }

  async start(given: string, after: number): Promise<WaitingRemoval> {
    return this.store.write(async (ledger) => {
      const row = await ledger.get((await ledger.tables.aliases.get(given))?.id ?? given);
      if (!row) throw new ValidationError(`This device has no record ${given}. Sync first, or use delete.`);
      const from = Date.now();
      const removal = { id: row.id, mark: uuid(), from, until: from + after };
      ledger.put(Object.assign(row, { removal: { mark: removal.mark }, used: from }));
      ledger.setState(STATE.removals, [...(await listIn(ledger)), removal]);
      return removal;
    });
  }

  undo(removal: WaitingRemoval): Promise<boolean> {
    return this.store.write(async (ledger) => {
      const hidden = await take(ledger, removal);
      if (hidden) ledger.put(Object.assign(hidden, { removal: undefined }));
      const row = await ledger.get(removal.id);
      return Boolean(row && !row.deleting && !row.removal);
    });
  }

  /** A deletion that a farm with no server refuses shows its record again. */
  async finish(removal: WaitingRemoval): Promise<void> {
    try {
      await this.store.write(async (ledger) => {
        const row = await take(ledger, removal);
        if (!row) return;
        const isOutdated = row.removal?.isOutdated;
        await removeIn(ledger, Object.assign(row, { removal: undefined }));
        if (isOutdated) row.fault = CHANGED_SINCE;
      });
    } catch (error) {
      if (error instanceof ValidationError) await this.undo(removal);
      throw error;
    }
    this.queued();
  }

  /** For when nobody will be there to undo them. */
  readonly finishAll = (): Promise<void> => this.finishThose(() => true);

  /** A clock that was put back must not hold a deletion for that long. */
  readonly finishDue = (): Promise<void> =>
    this.finishThose(({ from, until }) => Date.now() >= until || Date.now() < from);

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.stop();
  }

  private async finishThose(isDue: (removal: WaitingRemoval) => boolean): Promise<void> {
    const all = (await this.store.state(STATE.removals).catch(logged('Reading the deletions'))) ?? [];
    const due = all.filter(isDue);
    const later = all.filter((removal) => !due.includes(removal));
    clearTimeout(this.timer);
    if (later.length && !this.isClosed) {
      const wait = Math.min(...later.map(({ until }) => until)) - Date.now();
      this.timer = setTimeout(this.finishDue, Math.min(wait, 2 ** 31 - 1));
      // In Node, that is no reason to stay alive.
      (this.timer as { unref?(): void }).unref?.();
    }
    for (const removal of due) await this.finish(removal).catch(logged('Carrying out a deletion'));
  }
}
