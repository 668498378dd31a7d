import type { LitElement, PropertyValues, ReactiveController } from 'lit';
import type { Entity, Farm, Subscription } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { changed, flatten, isBlank, type Values } from '../../controls/fields/field.js';
import { asRows } from '../../controls/fields/quantity-row.js';
import { Entry, type Original } from './entry.js';
import { completed, followOriginal } from './original.js';
import { restoreDraft } from './restore.js';
import type { FormSubject } from './subject.js';

export interface DraftHost extends LitElement {
  readonly type?: string;
  readonly recordId?: string;
  readonly draftKey?: string;
}

export interface DraftOptions {
  /** Starts whatever else a new entry has to wait for. */
  prepare(farm: Farm): Promise<void> | undefined;
  /** An entry has begun, or has been filled from a draft that lacks these files. */
  opened(lostFiles?: readonly string[]): void;
  /** The entry's values have changed, by the user's hand at `path` if that is given. */
  changed(path?: string): void;
}

/** Knows what has been entered, for whom, and where its draft is. */
export class DraftController implements ReactiveController {
  entry?: Entry;
  /** The entry's draft, and the record to edit, have been looked for. */
  isOpen = false;
  /** The record to edit as it is now, which the entry's own copy stops following at the first change. */
  latest?: Original;
  /** A record that the server refused, which the form has taken back. */
  fixing?: string;
  /** The values are being saved, so a change would be lost. */
  frozen = false;

  /** What a script has set and no draft holds. It outlasts signing in, and a move within the page. */
  private presets: Values = {};
  private incoming?: Values;
  private following?: Subscription;
  private openedFor?: string;
  private waiters: (() => void)[] = [];

  constructor(
    private readonly host: DraftHost,
    private readonly subject: FormSubject,
    private readonly options: DraftOptions,
  ) {
    host.addController(this);
  }

  get editedId(): string | undefined {
    return this.host.recordId || this.fixing;
  }

  /** While this stays the same, the form is about the same record. */
  private get identity(): string {
    return [this.host.draftKey, this.editedId, this.subject.purpose()].join();
  }

  private get key(): string {
    const { draftKey, id, type } = this.host;
    const kind = this.subject.kind();
    const edited = this.editedId && `${kind}:${this.editedId}`;
    const own = draftKey && (edited ? `${draftKey}:${edited}` : draftKey);
    return own || edited || [kind, location.pathname, id, type, this.subject.purpose()].join(':');
  }

  get entered(): Values {
    return { ...(this.entry?.values ?? this.presets), ...this.incoming };
  }

  /** What the controls show. */
  get shown(): Values {
    const original = this.entry?.original;
    const now = this.subject.kind() === 'log' && { timestamp: new Date(), status: 'done' };
    if (!original) return { ...now, ...this.subject.startValues(), ...this.entered };
    const rows = new Map(original.quantities.map((quantity) => [quantity.id, flatten(quantity)]));
    const withRows = Object.entries(flatten(original.record)).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map((item) => rows.get((item as Entity)?.id) ?? item) : value,
    ]);
    return { ...Object.fromEntries(withRows), ...this.entered };
  }

  /** Taken in at the next update, by when a `draft-key` that is set along with it has had its effect. */
  merge(props: Values | null | undefined): void {
    const given = Object.entries(asRows(props ?? {})).filter(([, value]) => value !== undefined);
    this.incoming = { ...this.incoming, ...Object.fromEntries(given) };
    this.host.requestUpdate();
  }

  change(entry: Entry, name: string, change: unknown): void {
    this.host.requestUpdate();
    if (entry !== this.entry || this.frozen) return;
    entry.values = { ...entry.values, [name]: changed(this.shown[name], change) };
    this.keep();
    this.options.changed(name);
    this.host.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  keep(): void {
    this.presets = {};
    this.entry?.keep();
  }

  /** Leaves the draft for the next form to find, as when the user or the farm goes. */
  close(): void {
    this.fixing = undefined;
    this.closeEntry();
    this.host.requestUpdate();
  }

  /** Drops what was entered, what a script has just set included. */
  reset(): void {
    this.incoming = undefined;
    this.startOver();
  }

  /** Drops the entry with its draft, and begins the next. */
  startOver(saved?: Original): void {
    const { type } = this.entered;
    const original = this.host.recordId ? (saved ?? this.latest) : undefined;
    const wasFixing = this.fixing;
    const farm = this.entry?.farm;
    this.closeEntry({ drop: true });
    this.presets = saved && type ? { type } : {};
    this.fixing = undefined;
    // Whatever the user was typing before they turned to a refused record comes back.
    if (farm) this.openEntry(farm, { restore: !!wasFixing, original });
    this.host.requestUpdate();
  }

  /** Call it from `willUpdate`, with the farm if that is usable. */
  update(farm: Farm | undefined, properties: PropertyValues): void {
    if (this.frozen || this.subject.isLoading()) return;
    // A script that goes on to its next record does not know that a refused one has come back, and would overwrite it.
    const movesOn = (this.incoming && this.incoming.id !== this.fixing) || properties.has('draftKey');
    if (movesOn || properties.has('recordId')) this.fixing = undefined;
    if (this.entry && (this.entry.key !== this.key || this.openedFor !== this.identity)) {
      // A change of type keeps what was typed. Another record, or another draft, does not.
      const sameDraft = this.openedFor === this.identity;
      if (sameDraft && this.entry.kept) this.entry.rekey(this.key);
      else {
        if (!sameDraft) this.presets = {};
        this.closeEntry();
      }
    }
    if (farm && this.host.isConnected && !this.entry) this.openEntry(farm);
    this.takeIncoming();
  }

  hostUpdated(): void {
    for (const waiter of this.waiters.splice(0)) waiter();
  }

  /** Resolves after the first render at which the condition holds. */
  async until(isMet: () => unknown): Promise<void> {
    await this.host.updateComplete;
    while (!isMet()) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }

  private closeEntry(options?: { drop: boolean }): void {
    this.following?.unsubscribe();
    this.entry?.end(options);
    this.entry = this.following = this.latest = undefined;
    this.isOpen = this.frozen = false;
  }

  private openEntry(farm: Farm, { restore = true, original }: { restore?: boolean; original?: Original } = {}): void {
    const entry = (this.entry = new Entry(farm, this.key, () => this.host.requestUpdate()));
    this.openedFor = this.identity;
    entry.original = original;
    entry.values = this.fixing ? {} : this.presets;
    this.options.opened();
    const restored = (lostFiles: string[]) => this.restored(entry, lostFiles);
    const waits = [
      restore ? restoreDraft(entry, restored).catch(logged('Restoring a draft')) : undefined,
      this.editedId ? this.follow(entry, this.editedId) : undefined,
      this.options.prepare(farm),
    ].filter((wait) => wait !== undefined);
    // The next record of a series is there at once, with no flash of a spinner.
    this.isOpen = !!original || !waits.length;
    void Promise.allSettled(waits).then(() => {
      if (entry !== this.entry) return;
      this.isOpen = true;
      this.options.changed();
    });
  }

  private restored(entry: Entry, lostFiles: readonly string[]): void {
    const { subject } = this;
    this.presets = {};
    // Yesterday's draft is about yesterday.
    if (entry.restoredAt && subject.kind() === 'log' && !this.editedId && isBlank(subject.startValues().timestamp)) {
      entry.values = { timestamp: new Date(entry.restoredAt), ...entry.values };
    }
    this.options.opened(lostFiles);
    this.options.changed();
  }

  private follow(entry: Entry, id: string): Promise<void> {
    return new Promise<void>((resolve) => {
      const watch = followOriginal(entry.farm, { kind: this.subject.kind(), id }, (latest) => {
        this.latest = latest;
        entry.original = entry.kept && entry.original ? completed(entry.original, latest) : latest;
        this.host.requestUpdate();
        resolve();
      });
      this.following = { unsubscribe: () => resolve(watch.unsubscribe()) };
    });
  }

  private takeIncoming(): void {
    const { entry, incoming } = this;
    this.incoming = undefined;
    // A stored draft wins over what was set before it had loaded.
    if (!incoming || (entry?.kept && !this.isOpen)) return;
    if (entry) entry.values = { ...entry.values, ...incoming };
    if (entry?.kept || (this.isOpen && this.host.draftKey)) this.keep();
    else this.presets = { ...this.presets, ...incoming };
    this.options.changed('');
  }
}
