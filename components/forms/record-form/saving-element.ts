import { msg } from '@lit/localize';
import type { PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { ValidationError, type BundleSchema, type Entity, type ErrorInfo } from '../../../core/index.js';
import { Lazy } from '../../base/lazy.js';
import { errorText } from '../../base/locale.js';
import { isBlank, isQuantities, listOf, type FormField, type Values } from '../../controls/fields/field.js';
import { readRow, rowOf, rowSchema } from '../../controls/fields/quantity-row.js';
import { readLeniently } from '../../controls/fields/read.js';
import type { Picker } from '../../controls/picker/picker.js';
import { EntryElement } from './entry-element.js';
import { newId, type Entry } from './entry.js';
import { Intake } from './intake.js';
import { offeredFields } from './layout.js';
import { Receipt } from './receipt.js';
import { Records } from './records.js';
import { FarmSavedEvent } from './saved-event.js';

/** The part of a form that scripts talk to, and that saves. */
export abstract class SavingElement extends EntryElement {
  /** Scales each new photo down to this many pixels on its longer side. Without it, the user may shrink large ones. */
  @property({ type: Number, attribute: 'max-photo-size' }) maxPhotoSize?: number;

  /** By path. The one at the empty path is about the whole form. */
  @state() protected errors: Readonly<Record<string, string>> = {};
  /** Why files were not added, by field. */
  @state() protected refusals: Readonly<Record<string, string>> = {};
  @state() protected saving?: Promise<Entity>;
  @state() protected receipt?: Receipt;
  /** Nothing has been entered since the last save, so another press of Save is taken for a stutter. */
  @state() protected justSaved = false;

  protected readonly further = new Lazy(this, () => import('../../controls/fields/lazy-controls.js'));
  private readonly intake = new Intake({
    further: this.further,
    longestSide: () => this.maxPhotoSize,
    done: (entry, field, refusal) => {
      if (refusal) this.refusals = { ...this.refusals, [field]: `${this.refusals[field] ?? ''} ${refusal}`.trim() };
      if (entry === this.entry) this.requestUpdate();
    },
  });
  private waiters: (() => void)[] = [];

  protected abstract showErrors(): Promise<void>;

  /** The flat props of the record. Setting it merges into what is there; a save empties it. */
  // Declared, so that Lit takes up a value that was set before the element was defined.
  @property({ attribute: false, noAccessor: true })
  get value(): Values {
    const { schema, shown, activeFarm: farm } = this;
    if (!schema || !farm) return shown;
    const quantity = (row: Values) => {
      const own = rowSchema(farm, schema.type, row);
      const props = own && readRow(own, row, '', () => {});
      return props ? { ...props, type: own.type, ...('id' in row && { id: row.id }) } : 'id' in row ? row : [];
    };
    const read = (field: FormField, value: unknown) =>
      isQuantities(field) ? listOf(value).map(rowOf).flatMap(quantity) : readLeniently(field, value);
    const fields = this.fieldsOf(schema).filter(({ name }) => name in shown);
    const props = fields.map((field) => [field.name, read(field, shown[field.name])]);
    return { ...Object.fromEntries(props), type: schema.type, ...('id' in shown && { id: shown.id }) };
  }

  set value(props: Values | null | undefined) {
    this.merge(props);
  }

  /** Resolves once the form shows its fields, with any stored draft in them. Someone may have to sign in first. */
  whenReady(): Promise<void> {
    const hasTypes = () => this.activeFarm?.schema.list(this.kind).length;
    return this.until(
      () =>
        this.isOpen &&
        !this.isLoading &&
        hasTypes() &&
        !this.renderRoot.querySelector('.loading:not(farm-field-place *)'),
    );
  }

  /** Writes the draft now, with the values that a script has set. */
  async saveDraft(): Promise<void> {
    const entry = await this.openedEntry();
    // The values of a save that is under way are about to be a record.
    if (!this.frozen) this.keep();
    await entry.settled();
    if (entry.failure) throw entry.failure;
  }

  /** Saves on the device, and resolves to the record. It rejects with `issues` if something is wrong. */
  submit(): Promise<Entity> {
    return (this.saving ??= this.save()
      .finally(() => (this.saving = undefined))
      .then(({ entity, isRepeat }) => {
        // Only now, so that a listener may submit the next record.
        if (!isRepeat) this.dispatchEvent(new FarmSavedEvent(entity));
        return entity;
      }));
  }

  /** Drops what was entered, and its draft. */
  reset(): void {
    if (this.frozen) return;
    this.forgetIncoming();
    this.dropReceipt();
    this.startOver();
  }

  protected fieldsOf(schema: BundleSchema): readonly FormField[] {
    return offeredFields(schema);
  }

  /** Adds the records of one save, and gives the main one. */
  protected compose(records: Records, schema: BundleSchema, values: Values, entry: Entry): Promise<Entity> {
    return records.add(schema, values, { original: entry.original, id: values.id as string | undefined });
  }

  protected async until(isMet: () => unknown): Promise<void> {
    await this.updateComplete;
    while (!isMet()) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }

  protected override updated(properties: PropertyValues): void {
    super.updated(properties);
    for (const waiter of this.waiters.splice(0)) waiter();
  }

  protected async openedEntry(): Promise<Entry> {
    if (this.isConnected)
      await this.until(() => !this.isLoading && this.farmStatus?.auth !== 'loading' && (this.isOpen || !this.entry));
    if (!this.entry) throw new ValidationError(msg('Sign in to the farm first.'));
    return this.entry;
  }

  private async save(): Promise<{ entity: Entity; isRepeat?: boolean }> {
    const entry = await this.openedEntry();
    const unfinished = await this.finishInputs(entry);
    await this.updateComplete;
    if (this.justSaved && this.receipt && isBlank(unfinished)) return { entity: this.receipt.entity, isRepeat: true };
    try {
      this.frozen = entry === this.entry;
      const records = new Records(entry.farm);
      Object.assign(records.errors, unfinished);
      const [entity, all] = await this.commit(entry, records);
      if (entry === this.entry) this.finish(entry, entity, all);
      return { entity };
    } catch (error) {
      if (entry === this.entry) {
        this.frozen = false;
        const { issues = [{ field: '', message: errorText(error) }] } = error as ErrorInfo;
        this.errors = Object.fromEntries(issues.map(({ field, message }) => [field, message]));
        await this.showErrors();
      }
      throw error;
    }
  }

  /** Waits for photos that are being converted and names that are being looked up. Gives what came to nothing. */
  private async finishInputs(entry: Entry): Promise<Record<string, string>> {
    const before = this.refusals;
    const unfinished: Record<string, string> = {};
    for (const picker of this.renderRoot.querySelectorAll<Picker>('[part=picker]')) {
      await picker.commit();
      const path = picker.closest<HTMLElement>('[data-path]')?.dataset.path ?? '';
      if (picker.validity.badInput) unfinished[path] = msg('Choose from the list, or clear the text.');
    }
    await this.intake.finished();
    // Whoever pressed Save took the file to be part of the record.
    for (const [field, refusal] of Object.entries(entry === this.entry ? this.refusals : {})) {
      if (refusal !== before[field]) unfinished[field] = refusal;
    }
    return unfinished;
  }

  private async commit(entry: Entry, records: Records): Promise<[main: Entity, all: Entity[]]> {
    const { schema, kind } = this;
    const { farm, original } = entry;
    const assertOpen = () => {
      if (!entry.isOpen) throw new ValidationError(msg('The form was closed before it could save.'));
    };
    const refuse = (field: string, message: string) => new ValidationError(message, [{ field, message }]);
    assertOpen();
    if (this.editedId && !original) throw refuse('', msg('This record is not on this device.'));
    if (!schema) throw refuse('type', msg('Choose a type.'));
    const values: Values = original ? entry.values : { id: entry.id, ...this.startValues, ...entry.values };
    const entity = await this.compose(records, schema, values, entry);
    const issues = Object.entries(records.errors).map(([field, message]) => ({ field, message }));
    if (issues.length) throw new ValidationError(issues.map((it) => `${it.field}: ${it.message}`).join(' '), issues);
    if (!original && (await farm.entity(kind).get(entity.id))) {
      entry.values = { ...entry.values, id: newId(farm) };
      throw refuse('', msg('This has been saved before. Save again only if you want a second record.'));
    }
    // A write of the draft that came after the save would bring it back.
    await entry.settled();
    assertOpen();
    const options = { draft: entry.draftKey, files: ({ id }: Entity) => records.files.get(id) };
    const saved = await entry.track(farm.save(records.entities, options));
    return [saved.find(({ id }) => id === entity.id) ?? entity, saved];
  }

  private finish(entry: Entry, entity: Entity, all: readonly Entity[]): void {
    this.dropReceipt();
    const quantities = [
      ...(entry.original?.quantities ?? []),
      ...all.filter(({ type }) => type.startsWith('quantity--')),
    ];
    this.startOver({ record: entity, quantities: [...new Map(quantities.map((it) => [it.id, it])).values()] });
    this.justSaved = !this.entry?.kept;
    const receipt: Receipt = new Receipt(entry.farm, entity, all, () => {
      // The input comes back with the server's errors, unless the user has gone on to the next record.
      if (receipt === this.receipt && receipt.isRefused && this.justSaved) this.fix();
      this.requestUpdate();
    });
    this.receipt = receipt;
  }

  protected fix(): void {
    if (this.frozen) return;
    if (!this.recordId) this.fixing = this.receipt?.entity.id;
    this.dropReceipt();
  }

  private dropReceipt(): void {
    this.receipt?.close();
    this.receipt = undefined;
    this.justSaved = false;
  }

  protected override farmClosed(): void {
    super.farmClosed();
    this.dropReceipt();
  }

  protected entryOpened(lostFiles: readonly string[] = []): void {
    this.errors = {};
    this.justSaved = false;
    const names = lostFiles.join(', ');
    this.refusals = names ? { '': `${msg('These files could not be kept. Add them again:')} ${names}` } : {};
    const { entry } = this;
    // Yesterday's draft is about yesterday.
    if (entry?.restoredAt && this.kind === 'log' && !this.editedId && isBlank(this.startValues.timestamp)) {
      entry.values = { timestamp: new Date(entry.restoredAt), ...entry.values };
    }
  }

  protected entryChanged(path?: string): void {
    const { entry, schema } = this;
    if (path !== undefined) {
      const others = <T>(all: Record<string, T>) =>
        Object.fromEntries(Object.entries(all).filter(([at]) => at && at !== path && !at.startsWith(`${path}.`)));
      this.errors = path === 'type' ? {} : others(this.errors);
      if (!this.saving) this.refusals = others(this.refusals);
      this.justSaved = false;
    }
    if (entry && schema) this.intake.take(entry, this.fieldsOf(schema));
    this.requestUpdate();
  }
}
