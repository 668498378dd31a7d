import type { PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { BundleSchema, Entity, Farm } from '../../../core/index.js';
import { isObject } from '../../../core/model/same.js';
import { FarmElement } from '../../base/farm-element.js';
import { changed, flatten, listOf, type Values } from '../../controls/fields/field.js';
import { Entry, type Original } from './entry.js';
import { completed, followOriginal } from './original.js';
import { restoreDraft } from './restore.js';

/** A script may give an entity for a quantity's row. */
function asRows(props: Values): Values {
  const rows = listOf(props.quantity).map((row) =>
    isObject(row) && 'attributes' in row ? flatten(row as never) : row,
  );
  return 'quantity' in props ? { ...props, quantity: rows } : props;
}

/** The part of a form that knows what has been entered, for whom, and where its draft is. */
export abstract class EntryElement extends FarmElement {
  /** The bundle, such as `harvest`. Without it, the user chooses. */
  @property() type?: string;

  /** The id of the record to edit. Without it, the form makes new ones. */
  @property({ attribute: 'record-id' }) recordId?: string;

  /** Names the draft. Default: one for each page, type and form `id`. */
  @property({ attribute: 'draft-key' }) draftKey?: string;

  /** Flat props that every new record starts with. Unlike `value`, they come back after each save. */
  @property({ type: Object }) defaults?: Values | null;

  /** `log` or `asset`. */
  protected abstract readonly kind: string;

  protected entry?: Entry;
  /** The entry's draft, and the record to edit, have been looked for. */
  @state() protected isOpen = false;
  /** The record to edit as it is now, which the entry's own copy stops following at the first change. */
  @state() protected latest?: Original;
  /** A record that the server refused, which the form has taken back. */
  @state() protected fixing?: string;
  @state() protected schemaError?: unknown;
  @state() protected isFetching = false;
  /** The values are being saved, so a change would be lost. */
  protected frozen = false;

  /** What a script has set and no draft holds. It outlasts signing in, and a move within the page. */
  private presets: Values = {};
  private incoming?: Values;
  private following?: { unsubscribe(): void };
  private openedFor?: string;

  /** The entry's values have changed, by the user's hand at `path` if that is given. */
  protected abstract entryChanged(path?: string): void;
  protected abstract entryOpened(lostFiles?: readonly string[]): void;

  protected get editedId(): string | undefined {
    return this.recordId || this.fixing;
  }

  /** Which quick form this is. Its drafts are its own. */
  protected get purpose(): string {
    return '';
  }

  /** The form is still finding out what it is for, so nothing is opened or taken in yet. */
  protected get isLoading(): boolean {
    return false;
  }

  /** While this stays the same, the form is about the same record. */
  private get subject(): string {
    return [this.draftKey, this.editedId, this.purpose].join();
  }

  private get key(): string {
    const edited = this.editedId && `${this.kind}:${this.editedId}`;
    const own = this.draftKey && (edited ? `${this.draftKey}:${edited}` : this.draftKey);
    return own || edited || [this.kind, location.pathname, this.id, this.type, this.purpose].join(':');
  }

  protected get bundle(): string | undefined {
    const chosen = this.entered.type ?? this.defaults?.type;
    return this.entry?.original?.record.type ?? (this.type || (chosen as string | undefined));
  }

  protected get schema(): BundleSchema | undefined {
    const { bundle } = this;
    return this.activeFarm?.schema.list(this.kind).find((one) => one.bundle === bundle || one.type === bundle);
  }

  protected get entered(): Values {
    return { ...(this.entry?.values ?? this.presets), ...this.incoming };
  }

  protected get startValues(): Values {
    return asRows(this.defaults ?? {});
  }

  /** What the controls show. */
  protected get shown(): Values {
    const original = this.entry?.original;
    const now = this.kind === 'log' && { timestamp: new Date(), status: 'done' };
    if (!original) return { ...now, ...this.startValues, ...this.entered };
    const rows = new Map(original.quantities.map((quantity) => [quantity.id, flatten(quantity)]));
    const withRows = Object.entries(flatten(original.record)).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map((item) => rows.get((item as Entity)?.id) ?? item) : value,
    ]);
    return { ...Object.fromEntries(withRows), ...this.entered };
  }

  /** Taken in at the next update, by when a `draft-key` that is set along with it has had its effect. */
  protected merge(props: Values | null | undefined): void {
    const given = Object.entries(asRows(props ?? {})).filter(([, value]) => value !== undefined);
    this.incoming = { ...this.incoming, ...Object.fromEntries(given) };
    this.requestUpdate();
  }

  protected change(entry: Entry, name: string, change: unknown): void {
    this.requestUpdate();
    if (entry !== this.entry || this.frozen) return;
    entry.values = { ...entry.values, [name]: changed(this.shown[name], change) };
    this.keep();
    this.entryChanged(name);
    this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  protected keep(): void {
    this.presets = {};
    this.entry?.keep();
  }

  protected override farmOpened(farm: Farm) {
    return [farm.schema.subscribe(() => this.entryChanged())];
  }

  protected override farmClosed(): void {
    this.fixing = undefined;
    this.closeEntry();
  }

  private closeEntry(options?: { drop: boolean }): void {
    this.following?.unsubscribe();
    this.entry?.end(options);
    this.entry = this.following = this.latest = undefined;
    this.isOpen = this.frozen = false;
  }

  /** Drops the entry with its draft, and begins the next. */
  protected startOver(saved?: Original): void {
    const { type } = this.entered;
    const original = this.recordId ? (saved ?? this.latest) : undefined;
    const wasFixing = this.fixing;
    const farm = this.entry?.farm;
    this.closeEntry({ drop: true });
    this.presets = saved && type ? { type } : {};
    this.fixing = undefined;
    // Whatever the user was typing before they turned to a refused record comes back.
    if (farm) this.openEntry(farm, { restore: !!wasFixing, original });
    this.requestUpdate();
  }

  protected forgetIncoming(): void {
    this.incoming = undefined;
  }

  private openEntry(farm: Farm, { restore = true, original }: { restore?: boolean; original?: Original } = {}): void {
    const entry = (this.entry = new Entry(farm, this.key, () => this.requestUpdate()));
    this.openedFor = this.subject;
    entry.original = original;
    entry.values = this.fixing ? {} : this.presets;
    this.entryOpened();
    const restored = (lostFiles: string[]) => {
      this.presets = {};
      this.entryOpened(lostFiles);
      this.entryChanged();
    };
    const waits = restore ? [restoreDraft(entry, restored)] : [];
    if (this.editedId) waits.push(this.follow(entry, this.editedId));
    if (!farm.schema.list(this.kind).length) waits.push(this.fetchSchemas(farm));
    // The next record of a series is there at once, with no flash of a spinner.
    this.isOpen = !!original || !waits.length;
    void Promise.allSettled(waits).then(() => {
      if (entry !== this.entry) return;
      this.isOpen = true;
      this.entryChanged();
    });
  }

  protected async fetchSchemas(farm: Farm): Promise<void> {
    this.schemaError = undefined;
    this.isFetching = true;
    try {
      this.schemaError = (await farm.schema.fetch()).rejected[0]?.reason;
    } catch (error) {
      this.schemaError = error;
    }
    this.isFetching = false;
  }

  private follow(entry: Entry, id: string): Promise<void> {
    return new Promise<void>((resolve) => {
      const watch = followOriginal(entry.farm, { kind: this.kind, id }, (latest) => {
        this.latest = latest;
        entry.original = entry.kept && entry.original ? completed(entry.original, latest) : latest;
        resolve();
      });
      this.following = { unsubscribe: () => resolve(watch.unsubscribe()) };
    });
  }

  protected override willUpdate(properties: PropertyValues): void {
    super.willUpdate(properties);
    if (this.frozen || this.isLoading) return;
    const farm = this.isConnected && this.usableFarm;
    // A script that goes on to its next record does not know that a refused one has come back, and would overwrite it.
    const movesOn = (this.incoming && this.incoming.id !== this.fixing) || properties.has('draftKey');
    if (movesOn || properties.has('recordId')) this.fixing = undefined;
    if (this.entry && (this.entry.key !== this.key || this.openedFor !== this.subject)) {
      // A change of type keeps what was typed. Another record, or another draft, does not.
      const sameDraft = this.openedFor === this.subject;
      if (sameDraft && this.entry.kept) this.entry.rekey(this.key);
      else {
        if (!sameDraft) this.presets = {};
        this.closeEntry();
      }
    }
    if (farm && !this.entry) this.openEntry(farm);
    this.takeIncoming();
  }

  private takeIncoming(): void {
    const { entry, incoming } = this;
    this.incoming = undefined;
    // A stored draft wins over what was set before it had loaded.
    if (!incoming || (entry?.kept && !this.isOpen)) return;
    if (entry) entry.values = { ...entry.values, ...incoming };
    if (entry?.kept || (this.isOpen && this.draftKey)) this.keep();
    else this.presets = { ...this.presets, ...incoming };
    this.entryChanged('');
  }
}
