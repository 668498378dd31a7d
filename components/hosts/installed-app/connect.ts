import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { property, state } from 'lit/decorators.js';
import { findFarm } from '../../../core/index.js';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { errorText } from '../../base/locale.js';
import { notice } from '../../base/states.js';
import type { ChosenFarm } from './settings.js';
import { home } from './shares.js';

/** Asks which farm the app is for, and fires `choose` with one that answers. */
class Connect extends BaseElement {
  static override styles = css`
    summary {
      padding-block: 12px;
      color: var(--_accent);
      font-weight: 600;
      cursor: pointer;
    }
  `;

  @property({ attribute: false }) chosen?: ChosenFarm;
  @state() private busy = false;
  @state() private error?: unknown;

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    const form = new FormData(event.target as HTMLFormElement);
    this.busy = true;
    this.error = undefined;
    try {
      const { host, name } = await findFarm(String(form.get('host')));
      const detail = { host, name, clientId: String(form.get('client')).trim() || undefined };
      this.dispatchEvent(new CustomEvent<ChosenFarm>('choose', { detail }));
    } catch (error) {
      this.error = error;
    }
    this.busy = false;
  }

  protected override render() {
    const { chosen, error } = this;
    return html`<form class="card stack" @submit=${this.submit}>
      <h2>${msg('Connect to farmOS')}</h2>
      ${error ? notice('danger', errorText(error)) : ''}
      <label class="field">
        <span class="label">${msg('Farm address')}</span>
        <input
          class="input"
          name="host"
          inputmode="url"
          autocapitalize="off"
          spellcheck="false"
          placeholder="myfarm.example"
          required
          .defaultValue=${chosen?.host ?? ''}
        />
        <span class="hint">${msg('The address of any page of your farmOS will do.')}</span>
      </label>
      <button class="button primary">${this.busy ? html`<span class="spinner"></span>` : ''}${msg('Connect')}</button>
      <details>
        <summary>${msg('For whoever runs the farm’s server')}</summary>
        <div class="stack">
          <label class="field">
            <span class="label">${msg('Client ID')}</span>
            <input
              class="input"
              name="client"
              autocapitalize="off"
              spellcheck="false"
              .defaultValue=${chosen?.clientId ?? 'farm'}
            />
          </label>
          <label class="field">
            <span class="label">${msg('Redirect address')}</span>
            <input class="input" readonly .value=${home()} />
          </label>
        </div>
      </details>
      <slot></slot>
    </form>`;
  }
}

define('farm-app-connect', Connect);
