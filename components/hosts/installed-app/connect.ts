import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { findFarm } from '../../../core/index.js';
import { ConnectForm, type AddressField } from '../../base/connect-form.js';
import { define } from '../../base/define.js';
import type { ChosenFarm } from './settings.js';
import { home } from './shares.js';

/** Asks which farm the app is for, and fires `choose` with one that answers. */
class Connect extends ConnectForm {
  static override styles = css`
    .primary,
    ::slotted(*) {
      flex: 1;
    }
    summary {
      padding-block: 12px;
      color: var(--_accent);
      font-weight: 600;
      cursor: pointer;
    }
  `;

  @property({ attribute: false }) chosen?: ChosenFarm;

  protected get address(): AddressField {
    const hint = msg('The address of any page of your farmOS will do.');
    return { label: msg('Farm address'), hint, value: this.chosen?.host ?? '' };
  }

  protected async connect(address: string, form: FormData): Promise<void> {
    const { host, name } = await findFarm(address);
    const detail = { host, name, clientId: String(form.get('client')).trim() || undefined };
    this.dispatchEvent(new CustomEvent<ChosenFarm>('choose', { detail }));
  }

  protected override renderMore(): unknown {
    const { chosen } = this;
    return html`<details>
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
    </details>`;
  }
}

define('farm-app-connect', Connect);
