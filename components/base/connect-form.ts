import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { BaseElement } from './base-element.js';
import { errorText } from './locale.js';
import { notice } from './states.js';

export interface AddressField {
  readonly label: string;
  readonly hint: string;
  /** What the field starts with. */
  readonly value: string;
}

/** Asks for a farm's address, and shows why connecting failed. What is slotted stands beside the button. */
export abstract class ConnectForm extends BaseElement {
  @state() private busy = false;
  @state() private error?: unknown;

  protected abstract get address(): AddressField;

  /** It is called straight from the press, so it may ask the browser for a permission. */
  protected abstract connect(address: string, form: FormData): Promise<void>;

  /** Further fields, below the button. */
  protected renderMore(): unknown {
    return nothing;
  }

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    const form = new FormData(event.target as HTMLFormElement);
    this.busy = true;
    this.error = undefined;
    await this.connect(String(form.get('host')), form).catch((error: unknown) => (this.error = error));
    this.busy = false;
  }

  protected override render(): TemplateResult {
    const { address, busy, error } = this;
    return html`<form class="stack" @submit=${this.submit}>
      <div class="field">
        <label class="label" for="address">${address.label}</label>
        <input
          class="input"
          id="address"
          name="host"
          inputmode="url"
          autocapitalize="none"
          spellcheck="false"
          placeholder="myfarm.example"
          aria-describedby="hint"
          aria-invalid=${error ? 'true' : nothing}
          .value=${address.value}
        />
        <p class="hint" id="hint">${address.hint}</p>
      </div>
      ${error ? notice('danger', errorText(error)) : ''}
      <div class="row">
        <button class="button primary">${busy ? html`<span class="spinner"></span>` : ''}${msg('Connect')}</button>
        <slot></slot>
      </div>
      ${this.renderMore()}
    </form>`;
  }
}
