import { LIMITS, type Entity, type Farm } from '../../../core/index.js';
import { isBlank, listOf, type Values } from '../../controls/fields/field.js';
import { lockDraft, type Release } from './draft-lock.js';
import { holdPending } from './pending-draft.js';

/** The record that is being edited, as it was when the first change was made. Core merges against this. */
export interface Original {
  readonly record: Entity;
  readonly quantities: readonly Entity[];
}

export interface StoredDraft {
  readonly version: 1;
  /** When it was last written, in milliseconds. */
  readonly at: number;
  readonly values: Values;
  readonly original?: Original;
}

/** Stands in a stored draft for a file, which has a key of its own so that a keystroke does not write it again. */
export interface StoredFile {
  readonly storedFile: string;
  readonly name: string;
}

export const newId = (farm: Farm): string => farm.quantity.create({}).id;
export const draftPrefix = (key: string): string => `form:${JSON.stringify(key)}:`;

/**
 * One record in the making, for one farm and user, and its draft. A form starts a new entry after each save, and for
 * each user, so whatever still refers to an ended one can do no harm.
 */
export class Entry {
  /** Names the draft. A new record gets the same id, which is how a draft that was saved already is recognised. */
  id: string;
  /** What was entered. Where a record is being edited, only the fields that were touched. */
  values: Values = {};
  original?: Original;
  /** There is a draft. */
  kept = false;
  /** When the draft that this came from was written. */
  restoredAt?: number;
  /** Why the draft could not be written. */
  failure?: unknown;
  ended = false;
  lock?: Promise<Release | undefined>;
  readonly fileKeys = new Map<Blob, string>();

  private readonly userId?: string;
  private writing = 0;
  private isOutdated = false;
  private releasePending?: () => void;
  private work: Promise<unknown> = Promise.resolve();

  constructor(
    readonly farm: Farm,
    public key: string,
    private readonly onFailure: () => void,
  ) {
    this.id = newId(farm);
    this.userId = farm.auth.user?.id;
  }

  get draftKey(): string {
    return draftPrefix(this.key) + this.id;
  }

  /** Core writes for whoever is signed in now, which a form learns a moment after it has changed. */
  get isOpen(): boolean {
    return !this.ended && this.farm.auth.user?.id === this.userId;
  }

  /** Resolves once all that has been started is on the device, or has failed. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.work;) await (awaited = this.work);
  }

  /** Keeps the draft locked until `task` is over. */
  track<T>(task: Promise<T>): Promise<T> {
    this.work = Promise.allSettled([this.work, task]).then(() => undefined);
    return task;
  }

  /**
   * Writes at once, or else as soon as the write under way has ended. A closed popup would lose a write that waited
   * for a pause in the typing, and on a slow device also the end of a queue with one write for each keystroke.
   */
  keep(): void {
    if (!this.isOpen) return;
    this.kept = this.isOutdated = true;
    this.lock ??= lockDraft(this.id);
    if (this.writing) this.snapshot((file) => this.fileKeys.get(file));
    else this.write();
  }

  /** The draft as it is to be stored, which is held elsewhere until it has been. An emptied form has none. */
  private snapshot(keyOf: (file: Blob) => string | undefined): StoredDraft | undefined {
    const stored = (item: unknown) =>
      item instanceof Blob ? { storedFile: keyOf(item) ?? '', name: (item as File).name } : item;
    const values = Object.fromEntries(
      Object.entries(this.values).map(([name, value]) => [
        name,
        Array.isArray(value) ? value.map(stored) : stored(value),
      ]),
    );
    // A form that was emptied again must not come back as an old draft, with that day's date.
    const { id, type, ...said } = this.values;
    const { original } = this;
    const draft = !original && isBlank(said) ? undefined : ({ version: 1, at: Date.now(), values, original } as const);
    this.releasePending?.();
    this.releasePending = holdPending(this.farm, this.draftKey, draft);
    return draft;
  }

  private write(): void {
    if (!this.isOpen) return;
    const { drafts } = this.farm;
    this.isOutdated = false;
    this.writing += 1;
    const unused = new Map(this.fileKeys);
    const added: [string, Blob][] = [];
    const draft = this.snapshot((item) => {
      if (!this.fileKeys.has(item)) {
        const key = `form-file:${this.id}:${newId(this.farm)}`;
        this.fileKeys.set(item, key);
        // One that is past the limit is about to be refused, and could fill the device first.
        if (item.size <= LIMITS.attachmentBytes) added.push([key, item]);
      }
      unused.delete(item);
      return this.fileKeys.get(item);
    });
    for (const file of unused.keys()) this.fileKeys.delete(file);
    const writes = [
      draft ? drafts.set(this.draftKey, draft) : drafts.delete(this.draftKey),
      ...added.map(([key, file]) => this.storeFile(key, file)),
      ...[...unused.values()].map((key) => drafts.delete(key)),
    ];
    const done = (failure?: unknown) => {
      this.report(failure);
      if (--this.writing) return;
      this.releasePending?.();
      if (this.isOutdated) this.write();
    };
    void this.track(Promise.all(writes).then(() => done(), done));
  }

  private async storeFile(key: string, file: Blob): Promise<void> {
    try {
      await this.farm.drafts.set(key, file);
    } catch (error) {
      // The next keystroke tries again.
      this.fileKeys.delete(file);
      throw error;
    }
  }

  private report(failure: unknown): void {
    if (failure === this.failure) return;
    this.failure = failure;
    this.onFailure();
  }

  /** Puts a converted file in its original's place, or with none takes the original out. */
  replaceFile(field: string, file: Blob, replacement?: Blob): void {
    const items = listOf(this.values[field]).flatMap((item) => (item === file ? (replacement ?? []) : item));
    this.values = { ...this.values, [field]: items };
    const key = this.fileKeys.get(file);
    // Under the same key, so that a reload at any moment finds one of the two.
    if (key && replacement && this.isOpen) {
      this.fileKeys.delete(file);
      this.fileKeys.set(replacement, key);
      this.track(this.storeFile(key, replacement)).catch((error) => this.report(error));
    }
    if (this.kept) this.keep();
  }

  /** Moves the draft to another key. */
  rekey(key: string): void {
    const old = this.draftKey;
    this.key = key;
    this.write();
    this.remove([old]);
  }

  private remove(keys: string[]): void {
    // What stays behind is swept up when a form is next opened, or comes back as a draft.
    if (this.isOpen) void this.track(Promise.allSettled(keys.map((key) => this.farm.drafts.delete(key))));
  }

  /** Leaves the draft for the next form to find, unless it is to be dropped. */
  end({ drop = false } = {}): void {
    if (drop) this.releasePending?.();
    if (drop && this.kept) this.remove([this.draftKey, ...this.fileKeys.values()]);
    else if (this.isOutdated) this.write();
    this.ended = true;
    void Promise.all([this.lock, this.work]).then(([release]) => release?.());
  }
}
