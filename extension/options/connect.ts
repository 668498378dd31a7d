import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { define } from '../../components/base/define.js';
import { errorText } from '../../components/base/locale.js';
import { notice } from '../../components/base/states.js';
import { findFarm, normalizeHost } from '../../core/index.js';
import { askAccess, dropAccess } from '../farms/access.js';
import { newFarm } from '../settings/settings.js';
import { changeSettings, loadSettings } from '../settings/storage.js';

/** Adds a farm: its address, leave to reach that one host, and a check that farmOS answers. Fires `connected`. */
export class ConnectFarm extends BaseElement {
  /** The address of the farmOS tab that the user came from. */
  @property() offer = '';
  @state() private busy = false;
  @state() private error?: string;

  private async connect(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    const typed = this.renderRoot.querySelector('input')!.value;
    let address: string | undefined;
    this.error = undefined;
    this.busy = true;
    try {
      address = normalizeHost(typed);
      if (!(await askAccess(address))) {
        const site = new URL(address).hostname;
        throw new Error(
          msg(str`The extension needs to reach ${site} to send your records. Press Connect and allow it.`),
        );
      }
      const { host, name } = await findFarm(typed);
      await changeSettings(({ farms }) => ({
        farms: farms.some((farm) => farm.host === host) ? farms : [...farms, newFarm({ host, name })],
        active: host,
      }));
      this.dispatchEvent(new CustomEvent('connected'));
    } catch (error) {
      // A mistyped address must not leave the extension with a stranger's site.
      if (address) await dropAccess(address, await loadSettings());
      this.error = errorText(error);
    } finally {
      this.busy = false;
    }
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }

  protected override render(): TemplateResult {
    return html`<form class="stack" @submit=${this.connect}>
      <div class="field">
        <label class="label" for="address">${msg('Your farmOS address')}</label>
        <input
          class="input"
          id="address"
          inputmode="url"
          autocapitalize="none"
          spellcheck="false"
          placeholder="myfarm.example.com"
          aria-describedby="hint"
          aria-invalid=${this.error ? 'true' : nothing}
          .value=${this.offer}
        />
        <p class="hint" id="hint">
          ${
            this.offer
              ? msg('This is the farmOS that you have open. The browser will ask you to allow this one site.')
              : msg(
                  'Paste any page of your farmOS, or open it and press the toolbar button. The browser will ask you to allow that one site.',
                )
          }
        </p>
      </div>
      ${this.error ? notice('danger', this.error) : ''}
      <div class="row">
        <button class="button primary">${this.busy ? html`<span class="spinner"></span>` : ''}${msg('Connect')}</button>
        <slot></slot>
      </div>
    </form>`;
  }
}

define('extension-connect', ConnectFarm);
