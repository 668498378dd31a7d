import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Farm } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { shortAddress } from '../farms.js';
import { errorText } from '../locale.js';
import { notice } from '../states.js';
import { View } from '../view.js';
import type { SignInHost } from './host.js';

/** Who is signed in, and the way out. */
export class Account extends View<SignInHost, { asking?: boolean; error?: unknown }> {
  protected state: { asking?: boolean; error?: unknown } = {};

  constructor(
    host: SignInHost,
    private readonly farm: Farm,
  ) {
    super(host);
  }

  private readonly ask = async (): Promise<void> => {
    // The status may not have counted a record that was saved a moment ago.
    const unsent = await this.farm.outbox.list().catch(logged('Counting unsent work before sign-out'));
    if (!unsent?.length) return this.signOut();
    this.set({ asking: true });
    this.focus('#stay');
  };

  private readonly stay = (): void => {
    this.set({ asking: false });
    this.focus('#sign-out');
  };

  private readonly signOut = async (): Promise<void> => {
    try {
      const detail = await this.farm.auth.signOut({ erase: this.host.erase });
      this.set({ asking: false, error: undefined });
      this.fire('farm-sign-out', detail);
    } catch (error) {
      this.set({ error });
    }
  };

  renderButton(): unknown {
    return this.state.asking
      ? ''
      : html`<button id="sign-out" type="button" class="button" part="button" @click=${this.ask}>
          ${msg('Sign out')}
        </button>`;
  }

  renderWarning(): unknown {
    const { asking, error } = this.state;
    if (error) return notice('danger', errorText(error));
    if (!asking) return '';
    const { waiting, failed, conflicts } = this.farm.status;
    const count = waiting + failed + conflicts;
    const text = count
      ? html`<strong>${msg(str`Not sent yet: ${count}`)}</strong>
          <p>${msg('Unsent records stay on this device, and are sent only when you sign in here again.')}</p>`
      : msg('Everything is sent');
    return notice(
      count ? 'warning' : 'success',
      html`<div id="unsent">${text}</div>`,
      html`<button id="stay" type="button" class="button primary" aria-describedby="unsent" @click=${this.stay}>
          ${msg('Stay signed in')}
        </button>
        <button type="button" class="button" @click=${this.signOut}>
          ${count ? msg('Sign out anyway') : msg('Sign out')}
        </button>`,
    );
  }

  render(canLeave: boolean): TemplateResult {
    const name = this.farm.status.user?.name ?? '';
    return html`<div class="card stack" part="card">
      <div class="row">
        <span class="avatar" aria-hidden="true">${[...name][0]}</span>
        <div class="who grow">
          <strong>${name}</strong>
          <p class="hint">${this.farm.can.sync ? shortAddress(this.farm) : msg('Only on this device')}</p>
        </div>
        ${canLeave ? this.renderButton() : ''}
      </div>
      ${this.renderWarning()}
    </div>`;
  }
}
