import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { plusIcon } from '../../components/base/icons.js';
import { errorText } from '../../components/base/locale.js';
import { notice } from '../../components/base/states.js';
import { offeredFields } from '../../components/forms/record-form/layout.js';
import { readQuickForm, type QuickForm } from '../../components/forms/quick-form/definition.js';
import { misfit } from '../../components/forms/quick-form/fit.js';
import type { Farm } from '../../core/index.js';
import { logType } from '../farms/open.js';
import { nameFor, quickFormText } from '../settings/quick-forms.js';
import { measureOf } from '../../core/tables/index.js';

const USUAL_ORDER = ['name', 'asset', 'location', 'notes', 'image', 'timestamp', 'status'];
const AT_FIRST = ['asset', 'notes', 'timestamp'];

/** Makes a quick form from a few choices, or edits its definition as JSON. Fires `close`. */
export class QuickFormMaker extends BaseElement {
  static override styles = css`
    .columns {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(12em, 100%), 1fr));
      gap: 0 12px;
    }
    .pair {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(12em, 100%), 1fr));
      gap: 12px;
    }
    textarea.input {
      font-family: ui-monospace, monospace;
      font-size: 0.875em;
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  /** The form to edit. Without it, a new one is made. */
  @property({ attribute: false }) form?: QuickForm;
  @property({ attribute: false }) store!: (form: QuickForm) => Promise<void>;
  @state() private type?: string;
  @state() private amounts = 1;
  @state() private json?: string;
  @state() private error?: unknown;

  private chosen(): QuickForm {
    const data = new FormData(this.renderRoot.querySelector('form')!);
    const texts = (name: string) => data.getAll(name).map((text) => String(text).trim());
    const [[label = ''], [type = ''], units] = [texts('label'), texts('type'), texts('units')];
    const quantities = texts('amount').flatMap((label, at) =>
      label || units[at]
        ? { label: label || undefined, units: units[at] || undefined, measure: measureOf(units[at]!) }
        : [],
    );
    const fields = [...(quantities.length ? ['quantity'] : []), ...texts('field')];
    return {
      name: nameFor(label),
      label,
      type,
      fields,
      logName: label || undefined,
      ...(quantities.length && { quantities }),
    };
  }

  private async save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const form = await readQuickForm(this.renderRoot.querySelector('textarea')?.value ?? this.chosen());
      const problem = misfit(form, this.farm);
      if (problem) throw new Error(problem);
      await this.store(form);
      this.dispatchEvent(new Event('close'));
    } catch (error) {
      this.error = error;
    }
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector<HTMLElement>('input, textarea')?.focus();
  }

  private renderChoices(): TemplateResult {
    const schema = this.farm.schema.get(logType(this.farm, this.type && `log--${this.type}`) ?? '');
    const rank = (name: string) => (USUAL_ORDER.includes(name) ? USUAL_ORDER.indexOf(name) : USUAL_ORDER.length);
    const fields = (schema ? offeredFields(schema) : [])
      .filter(({ name }) => name !== 'quantity' && name !== 'data')
      .sort((one, other) => rank(one.name) - rank(other.name));
    const input = (label: string, name: string, required = false) =>
      html`<label class="field"
        ><span class="label">${label}</span><input class="input" name=${name} ?required=${required}
      /></label>`;
    return html`<div class="pair">
        ${input(msg('Name of the form'), 'label', true)}
        <label class="field">
          <span class="label">${msg('Log type')}</span>
          <select
            class="input"
            name="type"
            @change=${({ target }: { target: HTMLSelectElement }) => (this.type = target.value)}
          >
            ${this.farm.schema.list('log').map(({ bundle, label }) => html`<option value=${bundle} ?selected=${bundle === schema?.bundle}>${label}</option>`)}
          </select>
        </label>
      </div>
      ${Array.from({ length: this.amounts }, () => html`<div class="pair">${input(msg('Amount to ask for'), 'amount')}${input(msg('Unit'), 'units')}</div>`)}
      <div>${button(msg('Another amount'), () => (this.amounts += 1), '', plusIcon)}</div>
      <fieldset>
        <legend class="label">${msg('Fields to show')}</legend>
        <div class="columns">
          ${repeat(
            fields,
            ({ name }) => name,
            ({ name, label }) =>
              html`<label class="check"
                ><input type="checkbox" name="field" value=${name} ?checked=${AT_FIRST.includes(name)} />${label}</label
              >`,
          )}
        </div>
      </fieldset>`;
  }

  protected override render(): TemplateResult {
    const json = this.form ? quickFormText(this.form) : this.json;
    const editor = html`<label class="field">
      <span class="label">${msg('Definition (JSON)')}</span>
      <textarea class="input" rows="16" spellcheck="false" .value=${json ?? ''}></textarea>
    </label>`;
    return html`<form class="card stack" @submit=${this.save}>
      ${json ? editor : this.renderChoices()} ${this.error ? notice('danger', errorText(this.error)) : ''}
      <div class="row">
        <button class="button primary">${msg('Save quick form')}</button>
        ${button(msg('Cancel'), () => this.dispatchEvent(new Event('close')))}
        ${json ? '' : button(msg('Edit as JSON'), () => (this.json = quickFormText(this.chosen())), 'quiet')}
      </div>
    </form>`;
  }
}

define('extension-quick-form-maker', QuickFormMaker);
