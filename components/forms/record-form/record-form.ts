import { msg } from '@lit/localize';
import { html, LitElement, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { BundleSchema, Entity, Farm } from '../../../core/index.js';
import { withSharedStyles } from '../../base/base-element.js';
import { FarmFinder } from '../../base/farm-finder.js';
import type { AuthMethod } from '../../base/farms.js';
import { Lazy } from '../../base/lazy.js';
import { followLocale } from '../../base/locale.js';
import { SignInGate } from '../../base/sign-in/gate.js';
import { loading } from '../../base/states.js';
import { isBlank, type FormField, type Values } from '../../controls/fields/field.js';
import { asRows } from '../../controls/fields/quantity-row.js';
import { AttachmentsController } from './attachments-controller.js';
import { DraftController } from './draft-controller.js';
import type { Entry } from './entry.js';
import { flatProps } from './flat-props.js';
import { styles } from './form.styles.js';
import { layOut, offeredFields, type Layout, type Preferences } from './layout.js';
import { retryNotice } from './notices.js';
import type { Records } from './records.js';
import { SavingController } from './saving-controller.js';
import { SchemasController } from './schemas-controller.js';
import { StuckWork } from './stuck-work.js';
import type { FormSubject } from './subject.js';
import { ValidationController } from './validation-controller.js';
import { FormView } from './view.js';

/**
 * A form for any bundle of one kind of record, rendered from its schema. The controllers do the work: this class
 * holds the public properties, and the protected members in which the kinds of form differ.
 */
export abstract class RecordForm extends LitElement {
  static override styles: CSSResultGroup = styles;

  protected static override finalizeStyles(own?: CSSResultGroup) {
    return super.finalizeStyles(withSharedStyles(own));
  }

  /** The farm to use. It comes before `host`, then `local`, then the nearest `<farm-connection>`. */
  @property({ attribute: false }) farm?: Farm;

  /** The farm's address. */
  @property() host?: string;

  /** In place of `host`: the name of a farm that is kept on this device alone. */
  @property() local?: string;

  /** The OAuth client to sign in with. Default: `farm`. */
  @property({ attribute: 'client-id' }) clientId?: string;

  /** How people sign in: `oauth` (on the farm's page), `password` or `session`. Default: what the farm offers. */
  @property() auth?: AuthMethod;

  /** Where the farm sends people back to after `oauth`. Default: this page. */
  @property({ attribute: 'redirect-uri' }) redirectUri?: string;

  /** The bundle, such as `harvest`. Without it, the user chooses. */
  @property() type?: string;

  /** The id of the record to edit. Without it, the form makes new ones. */
  @property({ attribute: 'record-id' }) recordId?: string;

  /** Names the draft. Default: one for each page, type and form `id`. */
  @property({ attribute: 'draft-key' }) draftKey?: string;

  /** Flat props that every new record starts with. Unlike `value`, they come back after each save. */
  @property({ type: Object }) defaults?: Values | null;

  /** Scales each new photo down to this many pixels on its longer side. Without it, the user may shrink large ones. */
  @property({ type: Number, attribute: 'max-photo-size' }) maxPhotoSize?: number;

  /** The fields to show, in order, with spaces or commas between them. Default: all, the rarer ones behind "More". */
  @property() fields?: string | readonly string[];

  /** The tile address for the map, as `<farm-map>` takes it. */
  @property() tiles?: string;

  /** `log` or `asset`. */
  protected abstract readonly kind: string;
  protected abstract readonly preferences: Preferences;

  private readonly finder: FarmFinder;
  private readonly gate: SignInGate;
  private readonly schemas = new SchemasController(this);
  private readonly stuck = new StuckWork(this);
  private readonly draft: DraftController;
  private readonly saving: SavingController;
  private readonly view: FormView;

  constructor() {
    super();
    followLocale(this);
    const subject: FormSubject = {
      kind: () => this.kind,
      purpose: () => this.purpose,
      isLoading: () => this.isLoading,
      schema: () => this.schema,
      startValues: () => this.startValues,
      fields: (schema) => this.fieldsOf(schema),
      layout: (schema) => this.layoutOf(schema),
      compose: (...given) => this.compose(...given),
    };
    const changed = (path?: string) => {
      if (path !== undefined) {
        validation.forget(path, saving);
        saving.justSaved = false;
      }
      attachments.check();
      this.requestUpdate();
    };
    const finder = (this.finder = new FarmFinder(this, {
      opened: (farm) => [farm.schema.subscribe(() => changed()), ...this.stuck.follow(farm)],
      closed: () => {
        draft.close();
        saving.dropReceipt();
      },
    }));
    this.gate = new SignInGate(this, finder);
    const draft = (this.draft = new DraftController(this, subject, {
      prepare: (farm) => (this.hasTypes ? undefined : this.schemas.fetch(farm)),
      opened: (lostFiles) => {
        validation.reset(lostFiles);
        saving.justSaved = false;
      },
      changed,
    }));
    const validation = new ValidationController(this, draft);
    const lazyControls = new Lazy(this, () => import('../../controls/fields/lazy-controls.js'));
    const shared = { subject, draft, validation, lazyControls };
    const attachments = new AttachmentsController(this, shared);
    const showErrors = () => this.view.showErrors();
    const saving = (this.saving = new SavingController(this, { ...shared, finder, attachments, showErrors }));
    this.view = new FormView(this, { ...shared, attachments, saving });
  }

  /** The flat props of the record. Setting it merges into what is there; a save empties it. */
  // Declared, so that Lit takes up a value that was set before the element was defined.
  @property({ attribute: false, noAccessor: true })
  get value(): Values {
    const { schema, activeFarm: farm } = this;
    const { shown } = this.draft;
    return schema && farm ? flatProps(farm, schema, this.fieldsOf(schema), shown) : shown;
  }

  set value(props: Values | null | undefined) {
    this.draft.merge(props);
  }

  /** Resolves once the form shows its fields, with any stored draft in them. Someone may have to sign in first. */
  whenReady(): Promise<void> {
    const isBusy = () => this.renderRoot.querySelector('.loading:not(farm-field-place *)');
    return this.draft.until(() => this.draft.isOpen && !this.isLoading && this.hasTypes && !isBusy());
  }

  /** Writes the draft now, with the values that a script has set. */
  saveDraft(): Promise<void> {
    return this.saving.saveDraft();
  }

  /** Saves on the device, and resolves to the record. It rejects with `issues` if something is wrong. */
  submit(): Promise<Entity> {
    return this.saving.submit();
  }

  /** Drops what was entered, and its draft. */
  reset(): void {
    if (this.draft.frozen) return;
    this.saving.dropReceipt();
    this.draft.reset();
  }

  /** Puts the caret in the first text field, or else the focus on the first control. */
  override focus(options?: FocusOptions): void {
    const find = (selector: string) => this.shadowRoot?.querySelector<HTMLElement>(selector);
    (find('input.input:not([type]),textarea') ?? find('[part=picker],select,input:not([hidden])'))?.focus(options);
  }

  protected get activeFarm(): Farm | undefined {
    return this.finder.farm;
  }

  protected get editedId(): string | undefined {
    return this.draft.editedId;
  }

  private get hasTypes(): boolean {
    return !!this.activeFarm?.schema.list(this.kind).length;
  }

  protected get purpose(): string {
    return '';
  }

  protected get isLoading(): boolean {
    return false;
  }

  protected get bundle(): string | undefined {
    const { entered, entry } = this.draft;
    const chosen = entered.type ?? this.defaults?.type;
    return entry?.original?.record.type ?? (this.type || (chosen as string | undefined));
  }

  protected get schema(): BundleSchema | undefined {
    const { bundle } = this;
    return this.activeFarm?.schema.list(this.kind).find((one) => one.bundle === bundle || one.type === bundle);
  }

  protected get startValues(): Values {
    return asRows(this.defaults ?? {});
  }

  protected get offersTypes(): boolean {
    return !this.type && !this.editedId;
  }

  protected get saveLabel(): string {
    return msg('Save');
  }

  /** The presets alone make a record, so there must be a way to save twice without typing. */
  protected get isOneTap(): boolean {
    return !this.recordId && !!(this.defaults?.name || this.defaults?.notes);
  }

  protected fieldsOf(schema: BundleSchema): readonly FormField[] {
    return offeredFields(schema);
  }

  protected layoutOf(schema: BundleSchema): Layout {
    const names = typeof this.fields === 'string' ? this.fields.match(/[^\s,]+/g) : this.fields;
    const { startValues } = this;
    const record = this.draft.entry?.original?.record;
    // A field that has not been pulled would show as empty, though it may not be.
    const isKnown = ({ name }: FormField) =>
      !record?.meta.partial || name in record.attributes || name in record.relationships;
    const isPreset = (name: string) => !!record || !isBlank(startValues[name]);
    return layOut(this.fieldsOf(schema).filter(isKnown), this.preferences, names ? { names, isPreset } : undefined);
  }

  protected compose(records: Records, schema: BundleSchema, values: Values, entry: Entry): Promise<Entity> {
    return records.add(schema, values, { original: entry.original, id: values.id as string | undefined });
  }

  protected override willUpdate(properties: PropertyValues): void {
    super.willUpdate(properties);
    this.finder.update();
    this.draft.update(this.finder.usable, properties);
  }

  protected renderHeader(): unknown {
    return '';
  }

  /** What to show while the form has nothing to render from. */
  protected renderObstacle(farm: Farm): TemplateResult | undefined {
    const { isOpen, editedId, entry } = this.draft;
    if (!this.hasTypes) return this.schemas.renderLack(farm, isOpen);
    if (!isOpen) return loading();
    if (!editedId || entry?.original) return undefined;
    return retryNotice(msg('This record is not on this device.'), () => this.draft.startOver());
  }

  private renderForm(): TemplateResult {
    const { bundle, offersTypes, saveLabel, isOneTap } = this;
    const { entry } = this.draft;
    return entry ? this.view.render(entry, { bundle, offersTypes, saveLabel, isOneTap }) : loading();
  }

  protected override render(): TemplateResult {
    const farm = this.finder.usable;
    const gate = this.gate.render();
    // The sign-in is a card of its own.
    if (gate || !farm) return html`<div class="stack">${this.renderHeader()}${gate}</div>`;
    return html`<div class="stack">
      ${this.gate.renderExpired()} ${this.stuck.render([this.saving.receipt?.entity.id, this.draft.fixing])}
      <div class="card stack" part="base">${this.renderHeader()}${this.renderObstacle(farm) ?? this.renderForm()}</div>
    </div>`;
  }
}
