import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { signInMethods, type ErrorInfo, type Farm } from '../../../core/index.js';
import { pageSettings, settingsOf, shortAddress } from '../farms.js';
import { eyeIcon, icon, linkIcon } from '../icons.js';
import { errorText } from '../locale.js';
import { loading, notice } from '../states.js';
import { clearedNotice } from '../storage-notices.js';
import { keepInside, View } from '../view.js';
import { Account } from './account.js';
import type { SignInHost } from './host.js';
import { openLoginNotice } from './open-login.js';

export { styles } from './sign-in.styles.js';

type Method = 'password' | 'browser' | 'session';

interface State {
  /** What the farm said that it offers. */
  offered?: { password: boolean; browser: boolean };
  probing?: boolean;
  busy?: Method;
  error?: unknown;
  revealed?: boolean;
  /** The user has pressed the button that stood in for the form. */
  expanded?: boolean;
}

/** The sign-ins that are in the page, oldest first. */
const present = new Set<SignInView>();

export class SignInView extends View<SignInHost, State> {
  protected state: State = {};
  private readonly account: Account;
  private attempts = 0;

  constructor(
    host: SignInHost,
    readonly farm: Farm,
  ) {
    super(host);
    this.account = new Account(host, farm);
  }

  leave(): void {
    if (present.delete(this)) for (const other of present) other.host.requestUpdate();
  }

  /** One form for a farm is enough for a page. */
  private get givesWay(): boolean {
    if (this.host.isConnected && !present.has(this)) {
      for (const other of present) other.host.requestUpdate();
      present.add(this);
    }
    const same = [...present].filter(({ farm }) => farm === this.farm);
    return this.host.yields && (same.find(({ host }) => !host.yields) ?? same[0]) !== this;
  }

  private get chosenAuth() {
    return this.host.auth || settingsOf(this.farm)?.auth;
  }

  private readonly probe = async (): Promise<void> => {
    if (this.state.probing || !this.host.isConnected) return;
    this.set({ probing: true, error: undefined });
    const wasOffline = !navigator.onLine;
    try {
      const clientId = settingsOf(this.farm)?.clientId || this.host.clientId || undefined;
      const offered = await signInMethods(this.farm.host, { clientId });
      // With neither on offer, an attempt is what brings the farm's own reason.
      this.set({ offered: offered.password || offered.browser ? offered : { password: true, browser: false } });
    } catch (error) {
      this.set({ error });
      // The connection may have come back while this try was failing.
      if (wasOffline && navigator.onLine) queueMicrotask(() => void this.probe());
      else addEventListener('online', this.probe, { once: true });
    }
    this.set({ probing: false });
  };

  private async signIn(method: Method, input?: { username: string; password: string }): Promise<void> {
    // A window that was closed cannot always be noticed, so the browser flow may be started again.
    if (this.state.busy && this.state.busy !== 'browser') return;
    const attempt = ++this.attempts;
    // Signing in takes this element out of one that was waiting for it, and its listeners should still hear.
    const { host: outer } = this.host.getRootNode() as Partial<ShadowRoot>;
    this.set({ busy: method, error: undefined });
    try {
      const user = await this.farm.auth.signIn(input);
      this.set({ busy: undefined, expanded: false, revealed: false });
      (this.host.isConnected ? this.host : outer)?.dispatchEvent(
        new CustomEvent('farm-sign-in', { detail: { user }, bubbles: true, composed: true }),
      );
    } catch (error) {
      if (attempt !== this.attempts) return;
      this.set({ busy: undefined, error });
      if ((error as ErrorInfo).code !== 'wrong-password') return;
      this.find<HTMLInputElement>('#password')?.select();
      this.focus('#password');
    }
  }

  private readonly onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const read = (id: string) => this.find<HTMLInputElement>(id)?.value ?? '';
    // A phone's keyboard adds a space after a suggested word.
    void this.signIn('password', { username: read('#username').trim(), password: read('#password') });
  };

  /** The login is made in another tab, so coming back is the moment to look for it. */
  private readonly awaitLogin = (): void => {
    addEventListener('focus', () => void this.signIn('session'), { once: true });
  };

  private readonly expand = (): void => {
    this.set({ expanded: true });
    this.focus('.entrance');
  };

  private spinner(method: Method): unknown {
    return this.state.busy === method ? html`<span class="spinner"></span>` : '';
  }

  private renderPassword(): TemplateResult {
    const { revealed = false, busy, error } = this.state;
    return html`<form class="stack" @submit=${this.onSubmit} @input=${keepInside}>
      <div class="field">
        <label class="label" for="username">${msg('Username')}</label>
        <input
          id="username"
          name="username"
          class="input"
          part="input"
          autocomplete="username"
          autocapitalize="off"
          spellcheck="false"
          required
          .defaultValue=${this.farm.status.user?.name ?? ''}
        />
      </div>
      <div class="field">
        <label class="label" for="password">${msg('Password')}</label>
        <div class="password">
          <input
            id="password"
            name="password"
            class="input"
            part="input"
            type=${revealed ? 'text' : 'password'}
            autocomplete="current-password"
            autocapitalize="off"
            spellcheck="false"
            aria-invalid=${(error as ErrorInfo | undefined)?.code === 'wrong-password'}
            required
          />
          <button
            type="button"
            class="button quiet square"
            aria-label=${revealed ? msg('Hide the password') : msg('Show the password')}
            @click=${() => this.set({ revealed: !revealed })}
          >
            ${icon(revealed ? `${eyeIcon}M4 4l16 16` : eyeIcon)}
          </button>
        </div>
      </div>
      <button class="button primary" part="button">
        ${this.spinner('password')}${busy === 'password' ? msg('Signing in…') : msg('Sign in')}
      </button>
    </form>`;
  }

  private renderSession(): TemplateResult {
    const login = `${this.farm.host}/user/login`;
    return html`<p>${msg('Log in to farmOS in this browser, then come back here.')}</p>
      <a class="button primary" part="button" href=${login} target="_blank" rel="noopener" @click=${this.awaitLogin}>
        ${msg('Open farmOS')}${icon(linkIcon)}
      </a>
      <button type="button" class="button" part="button" @click=${() => this.signIn('session')}>
        ${this.spinner('session')}${msg('I have logged in')}
      </button>`;
  }

  private renderMethods(): unknown {
    const auth = this.chosenAuth;
    if (auth === 'session') return this.renderSession();
    const { error, busy } = this.state;
    const offered = auth ? { password: auth === 'password', browser: auth !== 'password' } : this.state.offered;
    if (!offered) {
      if (error) return html`<button type="button" class="button" @click=${this.probe}>${msg('Try again')}</button>`;
      queueMicrotask(() => void this.probe());
      return loading(msg('Reaching the farm…'));
    }
    const { password, browser } = offered;
    const inBrowser = html`<button
        type="button"
        class="button ${password ? '' : 'primary'}"
        part="button"
        @click=${() => this.signIn('browser')}
      >
        ${this.spinner('browser')}${msg('Sign in on the farm’s page')}
      </button>
      ${busy === 'browser' ? html`<p class="hint" role="status">${msg('Continue in the window that opened.')}</p>` : ''}`;
    return [
      password ? this.renderPassword() : '',
      password && browser ? html`<div class="or row hint">${msg('or')}</div>` : '',
      browser ? inBrowser : '',
    ];
  }

  render(): TemplateResult {
    const { auth } = this.farm.status;
    // On farmOS's own pages the login is the page's, and ends there. A farm with no server has none.
    const canLeave = this.farm.can.signIn && !(this.chosenAuth === 'session' && pageSettings());
    if (auth === 'signed-in') return this.account.render(canLeave);
    const { expanded } = this.state;
    // A sign-in that left the page for the farm's comes back to a new element, with its failure in the status.
    const error = this.state.error ?? (auth === 'signed-out' && !this.attempts ? this.farm.status.error : undefined);
    const expired = auth === 'expired';
    const explanation = msg('Your sign-in has expired. What you save stays on this device until you sign in again.');
    if (expired && !expanded) {
      const button = html`<button type="button" class="button" @click=${this.expand}>${msg('Sign in again')}</button>`;
      return notice('warning', explanation, button);
    }
    if (this.givesWay && !expanded) {
      const button = html`<button type="button" class="button" @click=${this.expand}>${msg('Sign in')}</button>`;
      return notice('info', msg('You are not signed in.'), button);
    }
    return html`<div class="entrance card stack" part="card" role="group" aria-labelledby="title" tabindex="-1">
      <div>
        <h2 id="title">${expired ? msg('Sign in again') : msg('Sign in to your farm')}</h2>
        <p class="hint">${shortAddress(this.farm)}</p>
      </div>
      ${clearedNotice(this.farm)} ${openLoginNotice(this.farm)}
      ${error ? notice((error as ErrorInfo).code === 'sign-in-cancelled' ? 'info' : 'danger', errorText(error)) : ''}
      ${this.renderMethods()} ${expired && canLeave ? [this.account.renderButton(), this.account.renderWarning()] : ''}
    </div>`;
  }
}
