import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button, iconButton } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { download } from '../../components/base/download.js';
import { editIcon, fileIcon, plusIcon, trashIcon } from '../../components/base/icons.js';
import { errorText } from '../../components/base/locale.js';
import { notice } from '../../components/base/states.js';
import { readQuickForm, type QuickForm } from '../../components/forms/quick-form/definition.js';
import { misfit } from '../../components/forms/quick-form/fit.js';
import type { Farm } from '../../core/index.js';
import { quickFormText, withQuickForm } from '../settings/quick-forms.js';
import type { FarmEntry } from '../settings/settings.js';
import { changeFarm } from '../settings/storage.js';
import { downloadIcon } from '../views/icons.js';
import { optionsStyles } from './options.styles.js';
import './quick-form-maker.js';

const exportForm = (form: QuickForm): void =>
  download(new File([quickFormText(form)], `${form.name}.json`, { type: 'application/json' }));

/** A farm's own quick forms: add, change, import, export and remove. */
export class QuickFormList extends BaseElement {
  static override styles = optionsStyles;

  @property({ attribute: false }) farm!: Farm;
  @property({ attribute: false }) entry!: FarmEntry;
  @state() private editing?: { form?: QuickForm };
  @state() private removed?: QuickForm;
  @state() private faults: readonly string[] = [];

  private store(form: QuickForm, replaces?: string): Promise<void> {
    this.removed = undefined;
    return changeFarm(this.entry.host, ({ quickForms }) => ({ quickForms: withQuickForm(quickForms, form, replaces) }));
  }

  private async removeForm(form: QuickForm): Promise<void> {
    await changeFarm(this.entry.host, ({ quickForms }) => ({
      quickForms: quickForms.filter(({ name }) => name !== form.name),
    }));
    this.removed = form;
  }

  private async importFiles({ target }: { target: HTMLInputElement }): Promise<void> {
    const files = [...(target.files ?? [])];
    target.value = '';
    this.faults = [];
    for (const file of files) {
      await readQuickForm(file)
        .then((form) => this.store(form))
        .catch((error: unknown) => (this.faults = [...this.faults, `${file.name}: ${errorText(error)}`]));
    }
  }

  private renderForm(form: QuickForm): TemplateResult {
    const problem = this.farm.schema.list('log').length ? misfit(form, this.farm) : undefined;
    return html`<li class="row">
      <div class="grow title">
        <strong>${form.label}</strong>
        <p class=${problem ? 'error' : 'hint'}>
          ${problem ?? form.description ?? this.farm.schema.get('log', form.type)?.label}
        </p>
      </div>
      ${iconButton(msg(str`Edit ${form.label}`), editIcon, () => (this.editing = { form }))}
      ${iconButton(msg(str`Export ${form.label}`), downloadIcon, () => exportForm(form))}
      ${iconButton(msg(str`Remove ${form.label}`), trashIcon, () => this.removeForm(form))}
    </li>`;
  }

  protected override render(): TemplateResult {
    const { editing, removed } = this;
    const maker = html`<extension-quick-form-maker
      .farm=${this.farm}
      .form=${editing?.form}
      .store=${(form: QuickForm) => this.store(form, editing?.form?.name)}
      @close=${() => (this.editing = undefined)}
    ></extension-quick-form-maker>`;
    const actions = html`<div class="row">
      ${button(msg('New quick form'), () => (this.editing = {}), '', plusIcon)}
      ${button(msg('Import'), () => this.renderRoot.querySelector('input')?.click(), '', fileIcon)}
    </div>`;
    return html`<div class="field">
      <h3>${msg('Quick forms')}</h3>
      <p class="hint">
        ${msg('Short forms for what you record every day. They appear in the popup and the side panel.')}
      </p>
      <ul>
        ${this.entry.quickForms.map((form) => this.renderForm(form))}
      </ul>
      ${
        removed
          ? notice(
              'info',
              msg(str`Removed ${removed.label}.`),
              button(msg('Undo'), () => this.store(removed)),
            )
          : ''
      }
      ${this.faults.map((fault) => notice('danger', fault))} ${editing ? keyed(editing, maker) : actions}
      <input type="file" accept=".json,.txt,application/json" multiple hidden @change=${this.importFiles} />
    </div>`;
  }
}

define('extension-quick-form-list', QuickFormList);
