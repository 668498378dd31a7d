import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { backIcon, plusIcon } from '../../components/base/icons.js';
import type { QuickForm } from '../../components/forms/quick-form/definition.js';
import '../../components/forms/quick-form/quick-form.js';
import { isAvailable, shippedQuickForms } from '../../components/forms/quick-form/shipped.js';
import type { Farm } from '../../core/index.js';
import { browser } from '../browser.js';
import type { FarmEntry } from '../settings/settings.js';

/** Lists the user's own quick forms and the shipped ones that fit the farm, and runs the one that is chosen. */
export class QuickForms extends BaseElement {
  static override styles = css`
    .forms {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(12em, 100%), 1fr));
      gap: 8px;
      padding-block: 4px;
    }
    .forms .button {
      flex-direction: column;
      align-items: start;
      justify-content: start;
      gap: 2px;
      padding: 10px 12px;
      font-size: 1em;
      font-weight: 400;
      text-align: start;
      overflow-wrap: anywhere;
    }
    .aside {
      margin: -6px -12px;
    }
    .list {
      padding-bottom: 14px;
    }
    ::part(actions) {
      margin-inline: -14px;
      padding-inline: 14px;
    }
    ::part(sign-in) {
      display: none;
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  @property({ attribute: false }) entry!: FarmEntry;
  @state() private chosen?: string;

  protected override render(): TemplateResult {
    const { farm, entry } = this;
    const forms = new Map<string, QuickForm>([
      ...entry.quickForms.map((form) => [`own:${form.name}`, form] as const),
      ...shippedQuickForms.map((form) => [`shipped:${form.name}`, form] as const),
    ]);
    const form = forms.get(this.chosen ?? '');
    if (form) {
      const element = html`<farm-quick-form
        plain
        sticky
        draft-key="quick:${this.chosen}"
        .farm=${farm}
        .definition=${guard([JSON.stringify(form)], () => form)}
      ></farm-quick-form>`;
      return html`<div class="stack">
        <div class="aside">${button(msg('All quick forms'), () => (this.chosen = undefined), 'quiet', backIcon)}</div>
        ${keyed(this.chosen, element)}
      </div>`;
    }
    // One of the user's own is listed even where it does not fit, so that opening it says why.
    const listed = [...forms].filter(([key, form]) => key.startsWith('own:') || isAvailable(form, farm));
    return html`<div class="list stack">
      <div class="forms">
        ${listed.map(([key, { label, description }]) =>
          button(html`<strong>${label}</strong> <span class="hint">${description}</span>`, () => (this.chosen = key)),
        )}
      </div>
      <div class="aside">
        ${button(msg('Add your own'), () => browser.runtime.openOptionsPage(), 'quiet', plusIcon)}
      </div>
    </div>`;
  }
}

define('extension-quick-forms', QuickForms);
