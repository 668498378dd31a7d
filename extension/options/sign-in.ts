import { msg } from '@lit/localize';
import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { errorText } from '../../components/base/locale.js';
import { loading, notice } from '../../components/base/states.js';
import { findFarm, signInMethods, type SignInInput } from '../../core/index.js';
import { browser } from '../browser.js';
import { redirectAddress, withFarm } from '../farms/open.js';
import { wakeBackground } from '../requests.js';
import type { FarmEntry, SignInMethod } from '../settings/settings.js';
import { changeFarm } from '../settings/storage.js';
import { follow } from '../views/follow.js';

interface Offers {
  readonly loggedIn: boolean;
  readonly password: boolean;
  readonly browser: boolean;
}

/** Offers the ways to sign in that the farm supports. */
export class SignInChoices extends BaseElement {
  static override styles = css`
    section,
    details {
      padding-top: var(--_gap);
      border-top: 1px solid var(--_line);
    }
    summary {
      font-weight: 600;
      cursor: pointer;
    }
    details[open] summary {
      margin-bottom: 12px;
    }
    .pair {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(12em, 100%), 1fr));
      gap: 12px;
      margin-block: 6px;
    }
  `;

  @property({ attribute: false }) entry!: FarmEntry;
  @state() private offers?: Offers;
  @state() private busy?: SignInMethod;
  @state() private failure?: { method?: SignInMethod; error: unknown };
  /** The user went to farmOS to log in, and so wants that login used as soon as there is one. */
  private awaitingLogin = false;
  private checks = 0;

  constructor() {
    super();
    follow(this, browser.tabs.onUpdated, (_, { status }, { url }) => {
      if (status === 'complete' && url?.startsWith(this.entry.host)) void this.check();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    const before = changed.get('entry') as FarmEntry | undefined;
    if (changed.has('entry') && before?.clientId !== this.entry.clientId) void this.check();
  }

  private async check(): Promise<void> {
    const { host, clientId } = this.entry;
    const turn = ++this.checks;
    try {
      const [{ userId }, methods] = await Promise.all([
        findFarm(host, { cookies: true }),
        signInMethods(host, { clientId }),
      ]);
      if (turn !== this.checks) return;
      this.offers = { ...methods, loggedIn: !!userId };
      if (!this.failure?.method) this.failure = undefined;
      if (userId && this.awaitingLogin) await this.signIn('session');
    } catch (error) {
      if (turn === this.checks) this.failure = { error };
    }
  }

  private async signIn(method: SignInMethod, input?: SignInInput): Promise<void> {
    if (this.busy) return;
    this.busy = method;
    this.failure = undefined;
    this.awaitingLogin = false;
    try {
      await withFarm({ ...this.entry, method }, (farm) => farm.auth.signIn(input));
      await changeFarm(this.entry.host, () => ({ method }));
      wakeBackground();
    } catch (error) {
      this.failure = { method, error };
    } finally {
      this.busy = undefined;
    }
  }

  private logIn(): void {
    this.awaitingLogin = true;
    void browser.tabs.create({ url: `${this.entry.host}/user/login` });
  }

  private onPassword(event: SubmitEvent): void {
    event.preventDefault();
    void this.signIn('password', Object.fromEntries(new FormData(event.target as HTMLFormElement)) as SignInInput);
  }

  private label(method: SignInMethod, text: string): TemplateResult {
    return html`${this.busy === method ? html`<span class="spinner"></span>` : ''}${text}`;
  }

  private renderFailure(method: SignInMethod): unknown {
    return this.failure?.method === method ? notice('danger', errorText(this.failure.error)) : '';
  }

  private renderPassword(): TemplateResult {
    return html`<section>
      <form class="field" @submit=${this.onPassword}>
        <h3>${msg('With your password')}</h3>
        <p class="hint">${msg('You stay signed in when you log out of farmOS. The password itself is not stored.')}</p>
        <div class="pair">
          <label class="field">
            <span class="label">${msg('Username')}</span>
            <input class="input" name="username" autocomplete="username" autocapitalize="none" required />
          </label>
          <label class="field">
            <span class="label">${msg('Password')}</span>
            <input class="input" name="password" type="password" autocomplete="current-password" required />
          </label>
        </div>
        ${this.renderFailure('password')}
        <div><button class="button">${this.label('password', msg('Sign in'))}</button></div>
      </form>
    </section>`;
  }

  private renderBrowserFlow({ browser: offered }: Offers): TemplateResult {
    const onClient = ({ target }: { target: HTMLInputElement }) =>
      changeFarm(this.entry.host, () => ({ clientId: target.value.trim() }));
    return html`<details ?open=${this.entry.method === 'oauth'}>
      <summary>${msg('On the farm’s own sign-in page (OAuth)')}</summary>
      <div class="stack">
        <label class="field">
          <span class="label">${msg('Redirect address')}</span>
          <input
            class="input"
            id="redirect"
            readonly
            .value=${redirectAddress()}
            @focus=${({ target }: { target: HTMLInputElement }) => target.select()}
          />
          <span class="hint">${msg('Whoever runs your farmOS must first add this address to the OAuth client.')}</span>
        </label>
        <label class="field">
          <span class="label">${msg('Client ID')}</span>
          <input class="input" id="client" spellcheck="false" .value=${this.entry.clientId} @change=${onClient} />
        </label>
        ${this.renderFailure('oauth')}
        ${
          offered
            ? html`<div>${button(this.label('oauth', msg('Open the sign-in page')), () => this.signIn('oauth'))}</div>`
            : notice('info', msg('The farm does not offer this way to sign in for that client.'))
        }
      </div>
    </details>`;
  }

  protected override render(): TemplateResult {
    const { offers, failure } = this;
    if (failure && !failure.method)
      return notice(
        'danger',
        errorText(failure.error),
        button(msg('Try again'), () => this.check()),
      );
    if (!offers) return loading();
    const useLogin = offers.loggedIn
      ? button(this.label('session', msg('Use my farmOS login')), () => this.signIn('session'), 'primary')
      : button(msg('Log in to farmOS'), () => this.logIn(), 'primary');
    return html`<div class="stack">
      <section class="field">
        <h3>${msg('With this browser’s farmOS login')}</h3>
        <p class="hint">
          ${msg('Needs no set-up on the farm. Records are sent as whoever is logged in to farmOS here.')}
        </p>
        ${this.renderFailure('session')}
        <div>${useLogin}</div>
      </section>
      ${offers.password ? this.renderPassword() : ''} ${this.renderBrowserFlow(offers)}
    </div>`;
  }
}

define('extension-sign-in', SignInChoices);
