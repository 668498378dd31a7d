import { msg } from '@lit/localize';
import type { LitElement } from 'lit';
import { ValidationError, type Entity } from '../../../core/index.js';
import type { FarmFinder } from '../../base/farm-finder.js';
import { Receipt } from '../../base/receipt.js';
import { isBlank, type Values } from '../../controls/fields/field.js';
import type { AttachmentsController } from './attachments-controller.js';
import type { DraftController } from './draft-controller.js';
import { newId, type Entry } from './entry.js';
import { Records } from './records.js';
import { FarmSavedEvent } from './saved-event.js';
import type { FormSubject } from './subject.js';
import type { Errors, ValidationController } from './validation-controller.js';

export interface SavingHost extends LitElement {
  readonly recordId?: string;
}

export interface SavingOptions {
  readonly finder: FarmFinder;
  readonly subject: FormSubject;
  readonly draft: DraftController;
  readonly validation: ValidationController;
  readonly attachments: AttachmentsController;
  /** Brings the errors that stopped a save into sight. */
  showErrors(): Promise<void>;
}

/** Saves what a form holds, and follows it until the farm has it. */
export class SavingController {
  receipt?: Receipt;
  /** Nothing has been entered since the last save, so another press of Save is taken for a stutter. */
  justSaved = false;

  private pending?: Promise<Entity>;

  constructor(
    private readonly host: SavingHost,
    private readonly options: SavingOptions,
  ) {}

  get isSaving(): boolean {
    return !!this.pending;
  }

  submit(): Promise<Entity> {
    this.pending ??= this.save()
      .finally(() => {
        this.pending = undefined;
        this.host.requestUpdate();
      })
      .then(({ entity, isRepeat }) => {
        // Only now, so that a listener may submit the next record.
        if (!isRepeat) this.host.dispatchEvent(new FarmSavedEvent(entity));
        return entity;
      });
    this.host.requestUpdate();
    return this.pending;
  }

  async saveDraft(): Promise<void> {
    const { draft } = this.options;
    const entry = await this.openedEntry();
    // The values of a save that is under way are about to be a record.
    if (!draft.frozen) draft.keep();
    await entry.settled();
    if (entry.failure) throw entry.failure;
  }

  /** Takes the record that the farm refused back into the form. */
  readonly fix = (): void => {
    const { draft } = this.options;
    if (draft.frozen) return;
    if (!this.host.recordId) draft.fixing = this.receipt?.entity.id;
    this.dropReceipt();
  };

  dropReceipt(): void {
    this.receipt?.close();
    this.receipt = undefined;
    this.justSaved = false;
    this.host.requestUpdate();
  }

  private async openedEntry(): Promise<Entry> {
    const { draft, finder, subject } = this.options;
    const isKnown = () => !subject.isLoading() && finder.status?.auth !== 'loading' && (draft.isOpen || !draft.entry);
    if (this.host.isConnected) await draft.until(isKnown);
    if (!draft.entry) throw new ValidationError(msg('Sign in to the farm first.'));
    return draft.entry;
  }

  private async save(): Promise<{ entity: Entity; isRepeat?: boolean }> {
    const { draft, validation } = this.options;
    const entry = await this.openedEntry();
    const unfinished = await this.finishInputs(entry);
    await this.host.updateComplete;
    if (this.justSaved && this.receipt && isBlank(unfinished)) return { entity: this.receipt.entity, isRepeat: true };
    try {
      draft.frozen = entry === draft.entry;
      const records = new Records(entry.farm);
      Object.assign(records.errors, unfinished);
      const [entity, all] = await this.commit(entry, records);
      if (entry === draft.entry) this.finish(entry, entity, all);
      return { entity };
    } catch (error) {
      if (entry === draft.entry) {
        draft.frozen = false;
        validation.fail(error);
        await this.options.showErrors();
      }
      throw error;
    }
  }

  /** Waits for photos that are being converted and names that are being looked up. Gives what came to nothing. */
  private async finishInputs(entry: Entry): Promise<Errors> {
    const { draft, validation, attachments } = this.options;
    const before = validation.refusals;
    const unfinished = await validation.finishPickers();
    await attachments.finished();
    // Whoever pressed Save took the file to be part of the record.
    const refusals = Object.entries(entry === draft.entry ? validation.refusals : {});
    return { ...unfinished, ...Object.fromEntries(refusals.filter(([field, refusal]) => refusal !== before[field])) };
  }

  private async commit(entry: Entry, records: Records): Promise<[main: Entity, all: Entity[]]> {
    const { draft, subject } = this.options;
    const schema = subject.schema();
    const { farm, original } = entry;
    const assertOpen = () => {
      if (!entry.isOpen) throw new ValidationError(msg('The form was closed before it could save.'));
    };
    const refuse = (field: string, message: string) => new ValidationError(message, [{ field, message }]);
    assertOpen();
    if (draft.editedId && !original) throw refuse('', msg('This record is not on this device.'));
    if (!schema) throw refuse('type', msg('Choose a type.'));
    const values: Values = original ? entry.values : { id: entry.id, ...subject.startValues(), ...entry.values };
    const entity = await subject.compose(records, schema, values, entry);
    await records.fitOrganizations();
    const issues = Object.entries(records.errors).map(([field, message]) => ({ field, message }));
    if (issues.length) throw new ValidationError(issues.map((it) => `${it.field}: ${it.message}`).join(' '), issues);
    if (!original && (await farm.entity(subject.kind()).get(entity.id))) {
      entry.values = { ...entry.values, id: newId(farm) };
      throw refuse('', msg('This has been saved before. Save again only if you want a second record.'));
    }
    // A write of the draft that came after the save would bring it back.
    await entry.settled();
    assertOpen();
    const options = {
      draft: entry.draftKey,
      shown: original?.quantities,
      files: ({ id }: Entity) => records.files.get(id),
    };
    const saved = await entry.track(farm.save(records.entities, options));
    return [saved.find(({ id }) => id === entity.id) ?? entity, saved];
  }

  private finish(entry: Entry, entity: Entity, all: readonly Entity[]): void {
    const { draft } = this.options;
    this.dropReceipt();
    const quantities = [
      ...(entry.original?.quantities ?? []),
      ...all.filter(({ type }) => type.startsWith('quantity--')),
    ];
    draft.startOver({ record: entity, quantities: [...new Map(quantities.map((it) => [it.id, it])).values()] });
    this.justSaved = !draft.entry?.kept;
    const receipt: Receipt = new Receipt(entry.farm, entity, all, () => {
      // The input comes back with the server's errors, unless the user has gone on to the next record.
      if (receipt === this.receipt && receipt.isRefused && this.justSaved) this.fix();
      this.host.requestUpdate();
    });
    this.receipt = receipt;
  }
}
