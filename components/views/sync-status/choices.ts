// A conflict that has been settled stays in its place, with the means to undo that, until the list is closed.
import type { Conflict, Farm, OutboxEntry } from '../../../core/index.js';

export type Side = 'mine' | 'theirs' | 'both';

export interface ShownConflict {
  readonly conflict: Conflict;
  /** What the user has chosen, unless it is still open. */
  readonly kept?: Side;
  readonly error?: unknown;
}

export interface ShownEntry {
  readonly entry: OutboxEntry;
  /** It has left the outbox, and is listed only for the choices that were made in it. */
  readonly isOver: boolean;
  readonly conflicts: readonly ShownConflict[];
}

export const keyOf = ({ field, remote }: Conflict): string => JSON.stringify([field, remote]);

/** The earlier items in their order, and then the new ones. */
const inPlace = (earlier: readonly string[], now: readonly string[]): string[] => [
  ...new Set([...earlier.filter((key) => now.includes(key)), ...now]),
];

export class Choices {
  /** By the entry's id, and then by the conflict's key. */
  private readonly made = new Map<string, Map<string, ShownConflict & { isBusy?: boolean }>>();
  private shown: readonly ShownEntry[] = [];

  /** `changed` gets the outbox as it is after a choice. */
  constructor(
    private readonly farm: Farm,
    private readonly changed: (entries?: readonly OutboxEntry[]) => void,
  ) {}

  /** The outbox with what needs the user first. An entry among those never changes its place. */
  arrange(entries: readonly OutboxEntry[]): readonly ShownEntry[] {
    const [live, last] = [
      new Map(entries.map((it) => [it.id, it])),
      new Map(this.shown.map((it) => [it.entry.id, it])),
    ];
    const asking = [...entries.flatMap(({ id, state }) => (state === 'waiting' ? [] : id)), ...this.made.keys()];
    const ids = new Set([...inPlace([...last.keys()], asking), ...live.keys()]);
    return (this.shown = [...ids].map((id) => {
      const [entry, before] = [live.get(id), last.get(id)];
      return { entry: entry ?? before!.entry, isOver: !entry, conflicts: this.conflictsOf(id, entry, before) };
    }));
  }

  forget(): void {
    this.made.clear();
    this.shown = [];
  }

  keep(id: string, conflict: Conflict, kept: Side, value: unknown): Promise<void> {
    return this.change(id, { conflict }, { conflict, kept }, () => this.farm.outbox.resolve(id, conflict.field, value));
  }

  undo(id: string, { conflict, kept }: ShownConflict): Promise<void> {
    return this.change(id, { conflict, kept }, { conflict }, () => this.farm.outbox.reopen(id, conflict.field));
  }

  private conflictsOf(id: string, entry?: OutboxEntry, before?: ShownEntry): ShownConflict[] {
    const all = new Map<string, ShownConflict>(entry?.conflicts.map((conflict) => [keyOf(conflict), { conflict }]));
    for (const [key, made] of this.made.get(id) ?? []) {
      // What the outbox says goes first: another tab may have settled it, or undone that.
      if (made.isBusy || all.has(key) === !made.kept)
        all.set(key, made.kept || made.isBusy ? made : { ...made, ...all.get(key) });
    }
    const earlier = before?.conflicts.map(({ conflict }) => keyOf(conflict)) ?? [];
    return inPlace(earlier, [...all.keys()]).map((key) => all.get(key)!);
  }

  private async change(id: string, from: ShownConflict, to: ShownConflict, call: () => Promise<void>): Promise<void> {
    const [made, key] = [this.made.get(id) ?? new Map(), keyOf(to.conflict)];
    if (made.get(key)?.isBusy) return;
    // It shows as settled for as long as the outbox may lack it.
    this.made.set(id, made.set(key, { ...(to.kept ? to : from), isBusy: true }));
    this.changed();
    try {
      await call();
      const entries = await this.farm.outbox.list();
      made.set(key, to);
      this.changed(entries);
    } catch (error) {
      made.set(key, { ...from, error });
      this.changed();
    }
  }
}
