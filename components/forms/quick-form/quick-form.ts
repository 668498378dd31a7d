import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { BundleSchema, Entity, Farm } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { Lazy } from '../../base/lazy.js';
import { errorText } from '../../base/locale.js';
import { loading, notice } from '../../base/states.js';
import type { FormField, Values } from '../../controls/fields/field.js';
import type { Entry } from '../record-form/entry.js';
import type { Layout } from '../record-form/layout.js';
import type { Records } from '../record-form/records.js';
import { FarmLogForm } from '../log-form/log-form.js';
import type { Plan } from './plan.js';
import type { QuickForm } from './types.js';

/**
 * It has the slots, parts, events and methods of `<farm-log-form>`.
 *
 * @summary One short, purpose-made form, from a definition that is plain data.
 * @tag farm-quick-form
 *
 * @attr {boolean} no-heading - Leaves out the definition's label and description.
 *
 * @event farm-saved - The log is safe on the device. `detail.entity` is the log.
 *
 * @csspart heading - The label and the description.
 */
export class FarmQuickForm extends FarmLogForm {
  /** The definition: an object, JSON text or a file. It comes before `src`, which comes before `name`. */
  @property({ attribute: false }) definition?: QuickForm | string | Blob;

  /** The address of a definition. */
  @property() src?: string;

  /** A shipped form: `observation`, `harvest`, `input`, `spray`, `move`, `weigh`, `birth`, `inventory` or `planting`. */
  @property() name?: string;

  @state() private loaded?: { form?: QuickForm; error?: unknown };
  private reading?: object;
  private readonly code = new Lazy(this, () => import('./source.js'));

  /** None while a refused log is being put right, which takes the whole log form. */
  private get plan(): Plan | undefined {
    const { loaded, code, activeFarm } = this;
    return loaded?.form && activeFarm && code.module && !this.editedId
      ? code.module.planFor(loaded.form, activeFarm)
      : undefined;
  }

  protected override get isLoading(): boolean {
    return !this.loaded || !!this.reading;
  }

  protected override get purpose(): string {
    return this.loaded?.form?.name ?? '';
  }

  protected override get bundle(): string | undefined {
    return this.editedId ? super.bundle : this.loaded?.form?.type;
  }

  protected override get offersTypes(): boolean {
    return false;
  }

  protected override get startValues(): Values {
    return { ...this.plan?.presets, ...this.defaults };
  }

  protected override get saveLabel(): string {
    return this.plan?.form.saveLabel ?? super.saveLabel;
  }

  protected override get isOneTap(): boolean {
    return !!this.plan?.isOneTap;
  }

  protected override fieldsOf(schema: BundleSchema): readonly FormField[] {
    return this.plan?.fields ?? super.fieldsOf(schema);
  }

  protected override layoutOf(schema: BundleSchema): Layout {
    return this.plan ? { first: this.fieldsOf(schema), more: [] } : super.layoutOf(schema);
  }

  protected override compose(records: Records, schema: BundleSchema, values: Values, entry: Entry): Promise<Entity> {
    return this.plan?.compose(records, schema, values) ?? super.compose(records, schema, values, entry);
  }

  private async read(): Promise<void> {
    const reading = (this.reading = {});
    const loaded = await this.code.module?.loadDefinition(this).then(
      (form) => ({ form }),
      (error: unknown) => ({ error }),
    );
    if (reading !== this.reading) return;
    this.reading = undefined;
    this.loaded = loaded;
  }

  protected override willUpdate(properties: PropertyValues): void {
    const isNew = ['definition', 'src', 'name'].some((name) => properties.has(name));
    if (this.code.module && (isNew || (!this.loaded && !this.reading))) void this.read();
    else if (!this.hasUpdated) void this.code.load();
    super.willUpdate(properties);
  }

  protected override renderHeader(): unknown {
    const form = this.loaded?.form;
    return (
      form &&
      html`<div class="heading" part="heading">
        <h2>${form.label}</h2>
        <p class="hint">${form.description}</p>
      </div>`
    );
  }

  protected override renderObstacle(farm: Farm): TemplateResult | undefined {
    if (!this.loaded) return this.code.render(() => loading());
    const problem = this.loaded.error
      ? errorText(this.loaded.error)
      : farm.schema.list('log').length && this.plan?.misfit;
    if (!problem) return super.renderObstacle(farm);
    const retry = html`<button type="button" class="button" @click=${this.read}>${msg('Try again')}</button>`;
    return notice(
      'danger',
      `${msg('This quick form cannot be shown.')} ${problem}`,
      this.src && this.loaded.error && retry,
    );
  }
}

define('farm-quick-form', FarmQuickForm);

declare global {
  interface HTMLElementTagNameMap {
    'farm-quick-form': FarmQuickForm;
  }
}
