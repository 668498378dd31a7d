import { msg, str } from '@lit/localize';
import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { BundleSchema } from '../../../core/index.js';
import { checkIcon, chevronIcon, icon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { farmWord, isEnglish } from '../../base/locale.js';
import { notice } from '../../base/states.js';
import { clearedNotice, privateWindowNotice } from '../../base/storage-notices.js';
import { keepInside } from '../../base/view.js';
import { renderControl, type LazyControls } from '../../controls/fields/controls.js';
import { focusPath, isBlank, type Control, type FormContext, type FormField } from '../../controls/fields/field.js';
import { openForms } from '../../controls/fields/registry.js';
import type { AttachmentsController } from './attachments-controller.js';
import type { DraftController } from './draft-controller.js';
import type { Entry } from './entry.js';
import { draftNotice, errorSummary, leftOutNotice, undescribedNotice } from './notices.js';
import type { SavingController } from './saving-controller.js';
import type { FormSubject } from './subject.js';
import { typeChoice } from './type-choice.js';
import type { ValidationController } from './validation-controller.js';
import { receiptNotice } from './receipt-notice.js';

export interface FormViewHost extends LitElement {
  readonly tiles?: string;
  submit(): Promise<unknown>;
  reset(): void;
  whenReady(): Promise<void>;
}

export interface FormViewOptions {
  readonly subject: FormSubject;
  readonly draft: DraftController;
  readonly validation: ValidationController;
  readonly attachments: AttachmentsController;
  readonly saving: SavingController;
  readonly lazyControls: LazyControls;
}

/** How the kinds of form differ in what they show. */
export interface FormLook {
  /** The type that was asked for, which the farm may not have. */
  readonly bundle?: string;
  readonly offersTypes: boolean;
  readonly saveLabel: string;
  readonly isOneTap: boolean;
}

/** Renders a form's fields and buttons, and moves the focus among them. */
export class FormView implements ReactiveController {
  private moreOpen = false;
  /** What the errors came from at the last update. */
  private errorSources: unknown[] = [];
  private ticker?: ReturnType<typeof setInterval>;
  private wordsLoading?: unknown;
  private readonly words;

  constructor(
    private readonly host: FormViewHost,
    private readonly options: FormViewOptions,
  ) {
    host.addController(this);
    this.words = new Lazy(host, () => import('../../locales/stock-words.js'));
  }

  hostConnected(): void {
    openForms().add(this.host);
    // A time that nobody has touched goes on showing now.
    this.ticker = setInterval(() => {
      this.host.requestUpdate();
      if (this.options.draft.entry) this.warm();
    }, 5000);
  }

  hostDisconnected(): void {
    openForms().delete(this.host);
    clearInterval(this.ticker);
  }

  hostUpdate(): void {
    const { subject, draft, validation } = this.options;
    // Asked for once, or a load that fails would render, and so ask, without end.
    if (!isEnglish()) this.wordsLoading ??= this.words.load();
    const sources = [validation.errors, validation.refusals, draft.latest];
    const isNew = sources.some((source, at) => source !== this.errorSources[at]);
    this.errorSources = sources;
    const schema = isNew && subject.schema();
    if (!schema) return;
    const wrong = Object.keys(validation.all).map((path) => path.split('.')[0]);
    if (subject.layout(schema).more.some(({ name }) => wrong.includes(name))) this.moreOpen = true;
  }

  async showErrors(): Promise<void> {
    const { host } = this;
    await host.updateComplete;
    if (this.moreOpen) await this.options.lazyControls.load().then(() => host.updateComplete);
    const fields = [...host.renderRoot.querySelectorAll<HTMLElement>('[data-path]')];
    const first = fields.find(({ dataset }) => this.options.validation.errors[dataset.path ?? '']);
    first?.closest('details')?.toggleAttribute('open', true);
    if (first) focusPath(host.renderRoot, first.dataset.path ?? '');
    first?.scrollIntoView({ block: 'center' });
  }

  private readonly translated = (field: FormField): FormField =>
    isEnglish() ? field : (this.words.module?.translated(field) ?? field);

  /** Fetches the other controls while there is still a connection, since the user may want them without one. */
  private readonly warm = (): void => void (navigator.onLine && this.options.lazyControls.load());

  private readonly press = (event: Event): void => {
    const { host } = this;
    event.preventDefault();
    const { subject } = this.options;
    const schema = subject.schema();
    const typedIn = host.shadowRoot?.activeElement?.closest<HTMLElement>('[data-path]')?.dataset.path;
    const path = (typedIn && schema && subject.fields(schema).find(({ startsNext }) => startsNext)?.name) || typedIn;
    host.submit().then(
      // The next record has inputs of its own, and someone who pressed Enter in one goes on typing there.
      () => (path ? host.updateComplete.then(() => focusPath(host.renderRoot, path)) : undefined),
      // The form shows what went wrong.
      () => undefined,
    );
  };

  private readonly clear = (): void => {
    this.host.reset();
    void this.host.whenReady().then(() => this.host.renderRoot.querySelector('form')?.focus());
  };

  private readonly onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.press(event);
  };

  private readonly onFiles = (event: DragEvent & ClipboardEvent): void => {
    // A place takes its own files.
    const isTaken = event.defaultPrevented;
    if (event.type === 'drop') this.options.attachments.onDrag(event);
    if (!isTaken && this.options.attachments.receive(event)) this.moreOpen = true;
  };

  private readonly onToggle = (event: Event): void => {
    this.moreOpen = (event.target as HTMLDetailsElement).open;
    this.host.requestUpdate();
  };

  private renderTypes(entry: Entry, form: FormContext, { bundle, offersTypes }: FormLook): unknown {
    const { subject, draft } = this.options;
    const schema = subject.schema();
    const missing = bundle && !schema ? notice('warning', msg(str`This farm has no type “${bundle}”.`)) : '';
    const control = { form, value: schema?.type, set: (type: unknown) => draft.change(entry, 'type', type) };
    if (schema && draft.editedId) return html`<p><span class="badge">${farmWord(schema.label)}</span></p>`;
    return [missing, offersTypes ? typeChoice(form.farm.schema.list(subject.kind()), control) : ''];
  }

  private controlOf(entry: Entry, form: FormContext, field: FormField): Control {
    const { name } = field;
    return {
      form,
      field,
      path: name,
      value: form.values[name],
      set: (to) => this.options.draft.change(entry, name, to),
    };
  }

  private renderFields(entry: Entry, schema: BundleSchema, form: FormContext): TemplateResult {
    const { subject, lazyControls } = this.options;
    const { first, more } = subject.layout(schema);
    const shown = form.values;
    const control = (field: FormField) => form.render(this.controlOf(entry, form, field));
    const list = (fields: readonly FormField[]) => repeat(fields, ({ name }) => name, control);
    const filled = more.filter(({ name }) => !isBlank(shown[name])).map((field) => this.translated(field).label);
    return html`<div class="fields">${list(first)}</div>
      ${
        more.length
          ? html`<details class="more" part="more" .open=${this.moreOpen} @toggle=${this.onToggle}>
              <summary>${icon(chevronIcon)}${msg('More')}<span class="hint grow">${filled.join(', ')}</span></summary>
              ${this.moreOpen ? lazyControls.render(() => html`<div class="fields">${list(more)}</div>`) : ''}
            </details>`
          : ''
      }
      ${undescribedNotice(schema)} ${leftOutNotice(form.farm, schema, subject.fields(schema), entry.values)}`;
  }

  private renderActions({ isOneTap, saveLabel }: FormLook): TemplateResult {
    const { justSaved, isSaving, receipt, fix } = this.options.saving;
    const clear = (label: string) => html`<button type="button" class="button" @click=${this.clear}>${label}</button>`;
    const next = justSaved && isOneTap ? clear(msg('New entry')) : '';
    return html`<div class="actions" part="actions">
      <div class="receipt" aria-live="polite">${receipt && receiptNotice(receipt, { fix, next })}</div>
      <div class="row">
        <button class="button primary grow" part="save" aria-disabled=${justSaved || isSaving}>
          ${isSaving ? html`<span class="spinner"></span>` : justSaved ? icon(checkIcon) : ''}
          ${justSaved ? msg('Saved') : saveLabel}
        </button>
        ${this.options.draft.fixing ? clear(msg('Later')) : ''}
        <slot name="actions"></slot>
      </div>
    </div>`;
  }

  render(entry: Entry, look: FormLook): TemplateResult {
    const { subject, draft, validation, attachments, lazyControls } = this.options;
    const schema = subject.schema();
    const form: FormContext = {
      farm: entry.farm,
      errors: validation.all,
      tiles: this.host.tiles,
      values: draft.shown,
      translated: this.translated,
      type: schema?.type ?? '',
      other: (name) => {
        const field = schema && subject.fields(schema).find((it) => it.name === name);
        return field && this.controlOf(entry, form, field);
      },
      render: (it) => renderControl({ ...it, field: this.translated(it.field) }, lazyControls),
    };
    const { farm } = entry;
    const isStopped = Object.keys(validation.errors).length > 0;
    return html`<form
      class="stack ${attachments.dragging ? 'dragging' : ''}"
      novalidate
      tabindex="-1"
      @submit=${this.press}
      @keydown=${this.onKey}
      @input=${keepInside}
      @change=${keepInside}
      @focusin=${this.warm}
      @pointerdown=${this.warm}
      @dragover=${attachments.onDrag}
      @dragleave=${attachments.onDrag}
      @drop=${this.onFiles}
      @paste=${this.onFiles}
    >
      ${farm.status.cleared?.unsent || farm.can.backUp ? clearedNotice(farm) : ''} ${privateWindowNotice(farm)}
      ${draftNotice(entry, this.clear)}
      ${entry.original?.record.meta.partial ? notice('info', msg('Some fields are not on this device yet.')) : ''}
      ${this.renderTypes(entry, form, look)} ${schema ? keyed(entry.id, this.renderFields(entry, schema, form)) : ''}
      ${errorSummary(form.errors, { isStopped, schema, layout: schema && subject.layout(schema) })}
      ${schema ? this.renderActions(look) : ''}
    </form>`;
  }
}
