import type { Entity, Farm, OutboxEntry, Subscription } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { BackupButton } from './backup-button.js';
import { errorText } from './locale.js';

/** Where a save stands. With `only-here`, the farm has no server for it to go to. */
export type SaveOutcome = 'only-here' | 'waiting' | 'failed' | 'conflict' | 'sent';

/** Follows the records of one save until the farm has them. Forms and the extension's captures show it. */
export class Receipt {
  /** The record as the device now has it: undefined until it has been read, and null once it is gone. */
  current?: Entity | null;
  readonly backup: BackupButton;
  /** What is still in the outbox, the worst first. */
  private unsent?: OutboxEntry[];
  private readonly watch: Subscription;

  constructor(
    readonly farm: Farm,
    readonly entity: Entity,
    others: readonly Entity[],
    onChange: () => void,
  ) {
    this.backup = new BackupButton(onChange);
    const ids = new Set([entity, ...others].map(({ id }) => id));
    let turn = 0;
    this.watch = farm.outbox.watch().subscribe(async (entries) => {
      const mine = ++turn;
      const now = await farm
        .entity(entity.type.split('--')[0] ?? '')
        .get(entity.id)
        .catch(logged('Reading a saved record'));
      if (mine !== turn) return;
      const unsent = entries.filter(({ id }) => ids.has(id));
      this.unsent = unsent.sort((a, b) => +(a.state === 'waiting') - +(b.state === 'waiting'));
      this.current = now ?? null;
      onChange();
    });
  }

  get worst(): OutboxEntry | undefined {
    return this.unsent?.[0];
  }

  get outcome(): SaveOutcome {
    if (!this.farm.can.sync) return 'only-here';
    return this.worst?.state ?? (this.unsent && this.current ? 'sent' : 'waiting');
  }

  /** Why the farm did not take it, if it has said so. */
  get reason(): string | undefined {
    const error = this.worst?.error ?? this.worst?.files.find((file) => file.error)?.error;
    return error && errorText(error);
  }

  /** The record's page in farmOS, once it has one. */
  get url(): string | undefined {
    return this.current ? this.farm.urlOf(this.current) : undefined;
  }

  /** The farm named fields of the record that it refused, so the form is the place to put them right. */
  get isRefused(): boolean {
    return !!this.unsent?.some(
      ({ id, error }) => id === this.entity.id && error?.issues?.length && error.code !== 'field-removed',
    );
  }

  close(): void {
    this.watch.unsubscribe();
  }
}
