import { msg, str } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { BundleSchema, Farm } from '../../../core/index.js';
import { checkIcon, chevronIcon, icon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { farmWord, getLocale } from '../../base/locale.js';
import { loading, notice } from '../../base/states.js';
import { renderControl } from '../../controls/fields/controls.js';
import { focusPath, isBlank, listOf, type FormField, type Surroundings } from '../../controls/fields/field.js';
import { openForms } from '../../controls/fields/registry.js';
import type { Entry } from './entry.js';
import { styles } from './form.styles.js';
import { fieldFor } from './intake.js';
import { layOut, type Layout, type Preferences } from './layout.js';
import { draftNotice, leftOutNotice, retryNotice, schemaNotice, serverErrors } from './notices.js';
import { SavingElement } from './saving-element.js';
import { typeChoice } from './type-choice.js';

/** A form for any bundle of one kind of record, rendered from its schema. */
export abstract class RecordForm extends SavingElement {
  static override styles = styles;

  /** The fields to show, in order, with spaces or commas between them. Default: all, the rarer ones behind "More". */
  @property() fields?: string | readonly string[];

  /** The tile address for the map, as `<farm-map>` takes it. */
  @property() tiles?: string;

  @state() private moreOpen = false;
  @state() private dragging = false;

  protected abstract readonly preferences: Preferences;
  private readonly words = new Lazy(this, () => import('../../locales/stock-words.js'));
  private readonly translated = (field: FormField) => this.words.module?.translated(field) ?? field;
  private wordsLoading?: unknown;
  private clock?: ReturnType<typeof setInterval>;

  override connectedCallback(): void {
    super.connectedCallback();
    openForms().add(this);
    // A time that nobody has touched goes on showing now.
    this.clock = setInterval(() => {
      this.requestUpdate();
      if (this.entry) this.warm();
    }, 5000);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    openForms().delete(this);
    clearInterval(this.clock);
  }

  /** Puts the caret in the first text field, or else the focus on the first control. */
  override focus(options?: FocusOptions): void {
    const find = (selector: string) => this.shadowRoot?.querySelector<HTMLElement>(selector);
    (find('input.input:not([type]),textarea') ?? find('[part=picker],select,input:not([hidden])'))?.focus(options);
  }

  protected layoutOf(schema: BundleSchema): Layout {
    const names = typeof this.fields === 'string' ? this.fields.match(/[^\s,]+/g) : this.fields;
    const { entry, startValues } = this;
    const record = entry?.original?.record;
    // A field that has not been pulled would show as empty, though it may not be.
    const isKnown = ({ name }: FormField) =>
      !record?.meta.partial || name in record.attributes || name in record.relationships;
    const isPreset = (name: string) => !!record || !isBlank(startValues[name]);
    return layOut(this.fieldsOf(schema).filter(isKnown), this.preferences, names ? { names, isPreset } : undefined);
  }

  private get allErrors(): Record<string, string> {
    return { ...serverErrors(this.latest, this.entered), ...this.refusals, ...this.errors };
  }

  protected override willUpdate(properties: PropertyValues): void {
    super.willUpdate(properties);
    const { schema } = this;
    // Asked for once, or a load that fails would render, and so ask, without end.
    if (!/^en\b/.test(getLocale())) this.wordsLoading ??= this.words.load();
    if (!schema || !['errors', 'refusals', 'latest'].some((name) => properties.has(name))) return;
    const wrong = Object.keys(this.allErrors).map((path) => path.split('.')[0]);
    if (this.layoutOf(schema).more.some(({ name }) => wrong.includes(name))) this.moreOpen = true;
  }

  protected async showErrors(): Promise<void> {
    await this.updateComplete;
    if (this.moreOpen) await this.further.load().then(() => this.updateComplete);
    const fields = [...this.renderRoot.querySelectorAll<HTMLElement>('[data-path]')];
    const first = fields.find(({ dataset }) => this.errors[dataset.path ?? '']);
    first?.closest('details')?.toggleAttribute('open', true);
    if (first) focusPath(this.renderRoot, first.dataset.path ?? '');
    first?.scrollIntoView({ block: 'center' });
  }

  /** Fetches the other controls while there is still a connection, since the user may want them without one. */
  private readonly warm = (): void => void (navigator.onLine && this.further.load());

  private readonly press = (event: Event): void => {
    event.preventDefault();
    const path = this.shadowRoot?.activeElement?.closest<HTMLElement>('[data-path]')?.dataset.path;
    this.submit().then(
      // The next record has inputs of its own, and someone who pressed Enter in one goes on typing there.
      () => (path ? this.updateComplete.then(() => focusPath(this.renderRoot, path)) : undefined),
      // The form shows what went wrong.
      () => undefined,
    );
  };

  private readonly clear = (): void => {
    this.reset();
    void this.whenReady().then(() => this.renderRoot.querySelector('form')?.focus());
  };

  private onKey(event: KeyboardEvent): void {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.press(event);
  }

  private onDrag(event: DragEvent): void {
    const hasFiles = !!event.dataTransfer?.types.includes('Files');
    if (hasFiles) event.preventDefault();
    this.dragging = hasFiles && event.type === 'dragover';
  }

  private onFiles(event: DragEvent & ClipboardEvent): void {
    const { entry, schema } = this;
    const data = event.dataTransfer ?? event.clipboardData;
    // Cells copied from a spreadsheet come with a picture of themselves.
    const isText = event.clipboardData?.getData('text/html') && data?.getData('text/plain');
    if (!entry || !schema || !data?.files.length || isText) return;
    event.preventDefault();
    const { first, more } = this.layoutOf(schema);
    for (const file of data.files) {
      const field = fieldFor(file, [...first, ...more]);
      if (field) this.change(entry, field.name, (held: unknown) => [...listOf(field.multiple ? held : []), file]);
      else this.errors = { '': msg(str`${file.name} was not added: this form takes no attachments.`) };
      this.moreOpen ||= !!field && more.includes(field);
    }
  }

  protected get offersTypes(): boolean {
    return !this.type && !this.editedId;
  }

  private renderTypes(entry: Entry, form: Surroundings): unknown {
    const { schema, bundle } = this;
    const missing = bundle && !schema ? notice('warning', msg(str`This farm has no type “${bundle}”.`)) : '';
    const control = { form, value: schema?.type, set: (type: unknown) => this.change(entry, 'type', type) };
    if (schema && this.editedId) return html`<p><span class="badge">${farmWord(schema.label)}</span></p>`;
    return [missing, this.offersTypes ? typeChoice(form.farm.schema.list(this.kind), control) : ''];
  }

  private renderFields(entry: Entry, schema: BundleSchema, form: Surroundings): TemplateResult {
    const { first, more } = this.layoutOf(schema);
    const { shown } = this;
    const control = (field: FormField) => {
      const { name } = field;
      return form.render({ form, field, path: name, value: shown[name], set: (to) => this.change(entry, name, to) });
    };
    const list = (fields: readonly FormField[]) => repeat(fields, ({ name }) => name, control);
    const filled = more.filter(({ name }) => !isBlank(shown[name])).map((field) => this.translated(field).label);
    const toggle = (event: Event) => (this.moreOpen = (event.target as HTMLDetailsElement).open);
    return html`<div class="fields">${list(first)}</div>
      ${
        more.length
          ? html`<details class="more" part="more" .open=${this.moreOpen} @toggle=${toggle}>
              <summary>${icon(chevronIcon)}${msg('More')}<span class="hint grow">${filled.join(', ')}</span></summary>
              ${this.moreOpen ? this.further.render(() => html`<div class="fields">${list(more)}</div>`) : ''}
            </details>`
          : ''
      }
      ${leftOutNotice(form.farm, schema, this.fieldsOf(schema), entry.values)}`;
  }

  /** Errors that have no field in sight, or else a word that the fields above need a look. */
  private renderSummary(errors: Record<string, string>, schema?: BundleSchema): unknown {
    const { first = [], more = [] } = schema ? this.layoutOf(schema) : {};
    const inSight = ['type', ...[...first, ...more].map(({ name }) => name)];
    const homeless = Object.entries(errors)
      .filter(([path]) => !inSight.some((name) => `${path}.`.startsWith(`${name}.`)))
      .map(([path, message]) => (path ? `${schema?.fields[path]?.label ?? path}: ${message}` : message));
    const text =
      homeless.join(' ') || (Object.keys(this.errors).length && msg('Not saved yet. Check the marked fields.'));
    return text ? notice('danger', text) : '';
  }

  protected get saveLabel(): string {
    return msg('Save');
  }

  private renderActions(): TemplateResult {
    const { justSaved, saving } = this;
    const next =
      justSaved && this.isOneTap
        ? html`<button type="button" class="button" @click=${this.clear}>${msg('New entry')}</button>`
        : '';
    return html`<div class="actions" part="actions">
      <div class="receipt" aria-live="polite">${this.receipt?.render({ fix: () => this.fix(), next })}</div>
      <div class="row">
        <button class="button primary grow" part="save" aria-disabled=${justSaved || !!saving}>
          ${saving ? html`<span class="spinner"></span>` : justSaved ? icon(checkIcon) : ''}
          ${justSaved ? msg('Saved') : this.saveLabel}
        </button>
        ${this.fixing ? html`<button type="button" class="button" @click=${this.clear}>${msg('Later')}</button>` : ''}
        <slot name="actions"></slot>
      </div>
    </div>`;
  }

  /** The presets alone make a record, so there must be a way to save twice without typing. */
  protected get isOneTap(): boolean {
    return !this.recordId && !!(this.defaults?.name || this.defaults?.notes);
  }

  protected renderHeader(): unknown {
    return '';
  }

  /** What to show while the form has nothing to render from. */
  protected renderObstacle(farm: Farm): TemplateResult | undefined {
    if (!farm.schema.list(this.kind).length) {
      if (this.schemaError) return schemaNotice(this.schemaError, () => this.fetchSchemas(farm));
      return this.isOpen && !this.isFetching
        ? notice('warning', msg('This farm offers no types of this record.'))
        : loading();
    }
    if (!this.isOpen) return loading();
    if (!this.editedId || this.entry?.original) return undefined;
    return retryNotice(msg('This record is not on this device.'), () => this.startOver());
  }

  private renderForm(entry: Entry): TemplateResult {
    const { schema, further, tiles, allErrors: errors } = this;
    const { farm } = entry;
    const form: Surroundings = {
      farm,
      errors,
      tiles,
      translated: this.translated,
      type: schema?.type ?? '',
      render: (it) => renderControl({ ...it, field: this.translated(it.field) }, further),
    };
    const own = (event: Event) => event.stopPropagation();

    return html`<form
      class="stack ${this.dragging ? 'dragging' : ''}"
      novalidate
      tabindex="-1"
      @submit=${this.press}
      @keydown=${this.onKey}
      @input=${own}
      @change=${own}
      @focusin=${this.warm}
      @pointerdown=${this.warm}
      @dragover=${this.onDrag}
      @dragleave=${this.onDrag}
      @drop=${(event: DragEvent & ClipboardEvent) => (this.onDrag(event), this.onFiles(event))}
      @paste=${this.onFiles}
    >
      ${draftNotice(entry, this.clear)}
      ${entry.original?.record.meta.partial ? notice('info', msg('Some fields are not on this device yet.')) : ''}
      ${this.renderTypes(entry, form)} ${schema ? keyed(entry.id, this.renderFields(entry, schema, form)) : ''}
      ${this.renderSummary(errors, schema)} ${schema ? this.renderActions() : ''}
    </form>`;
  }

  protected override render(): TemplateResult {
    const { entry, usableFarm: farm } = this;
    const gate = this.renderGate();
    // The sign-in is a card of its own.
    if (gate || !farm) return html`<div class="stack">${this.renderHeader()}${gate}</div>`;
    const body = this.renderObstacle(farm) ?? (entry ? this.renderForm(entry) : loading());
    return html`<div class="stack">
      ${this.renderExpired()}
      <div class="card stack" part="base">${this.renderHeader()}${body}</div>
    </div>`;
  }
}
