import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { plusIcon } from '../../components/base/icons.js';
import { errorText } from '../../components/base/locale.js';
import { noServerCard } from '../../components/base/no-server-card.js';
import { notice } from '../../components/base/states.js';
import { browser } from '../browser.js';
import { keepOnDevice, LOCAL_HOST } from '../farms/local.js';
import { phrase } from '../phrase.js';
import { wakeBackground } from '../requests.js';
import type { Settings } from '../settings/settings.js';
import { changeSettings } from '../settings/storage.js';
import './connect.js';
import './farm-card.js';
import { follow } from '../views/follow.js';
import '../views/language.js';
import { optionsStyles } from './options.styles.js';
import { TopDown } from './top-down.js';
import { SettingsWatch } from '../views/settings-watch.js';

class Options extends BaseElement {
  static override styles = [
    optionsStyles,
    css`
      main {
        max-width: 44rem;
        margin: 0 auto;
        padding: 32px 16px 64px;
      }
      header {
        gap: 14px;
      }
      header img {
        width: 3em;
        height: 3em;
      }
      h1 {
        margin: 0;
        font-size: 1.5em;
        line-height: 1.2;
      }
    `,
  ];

  private readonly settings = new SettingsWatch(this);
  @state() private adding = false;
  @state() private offer = '';
  @state() private shortcuts: { name?: string; description?: string; shortcut?: string }[] = [];
  @state() private error?: unknown;

  constructor() {
    super();
    new TopDown(this, 'main > *');
    follow(this, browser.storage.session.onChanged, ({ offer }) => void (offer?.newValue && this.takeOffer()));
    void this.takeOffer();
    void browser.commands.getAll().then((commands) => (this.shortcuts = commands));
  }

  /** The popup leaves the address here when it was opened on a farmOS page. */
  private async takeOffer(): Promise<void> {
    const { offer } = await browser.storage.session.get('offer');
    if (typeof offer !== 'string') return;
    this.offer = offer;
    await browser.storage.session.remove('offer');
  }

  private async setReminders({ target }: { target: HTMLInputElement }): Promise<void> {
    const wanted = { permissions: ['notifications' as const] };
    try {
      const reminders = target.checked && (await browser.permissions.request(wanted));
      await changeSettings(() => ({ reminders }));
      if (!reminders) await browser.permissions.remove(wanted);
      wakeBackground();
    } catch (error) {
      this.error = error;
    }
    this.requestUpdate();
  }

  private renderConnect({ farms }: Settings): TemplateResult {
    const first = !farms.length;
    const hasLocal = farms.some(({ host }) => host === LOCAL_HOST);
    const title = farms.length > Number(hasLocal) ? msg('Add another farm') : msg('Connect to farmOS');
    const close = () => {
      this.adding = false;
      this.offer = '';
    };
    if (!first && !this.adding && !this.offer) {
      return html`<div>${button(title, () => (this.adding = true), '', plusIcon)}</div>`;
    }
    return html`<div class="card stack">
        <h2>${title}</h2>
        <extension-connect .offer=${this.offer} @connected=${close}>
          ${first ? '' : button(msg('Cancel'), close)}
        </extension-connect>
      </div>
      ${hasLocal ? '' : noServerCard(() => keepOnDevice().then(close))}`;
  }

  private renderGeneral({ reminders }: Settings): TemplateResult {
    return html`<div class="card stack">
      <div class="field">
        <h2>${msg('Reminders')}</h2>
        <label class="check">
          <input type="checkbox" .checked=${live(reminders && this.settings.mayNotify)} @change=${this.setReminders} />
          ${msg('Notify me when a task is due')}
        </label>
        ${this.error ? notice('danger', errorText(this.error)) : ''}
      </div>
      <section class="field">
        <h2>${msg('Keyboard shortcuts')}</h2>
        <ul>
          ${this.shortcuts.map(
            ({ description, shortcut }) =>
              html`<li class="row">
                <span class="grow title">${description || phrase('capture')}</span>
                ${shortcut ? html`<kbd>${shortcut}</kbd>` : html`<span class="hint">${msg('Not set')}</span>`}
              </li>`,
          )}
        </ul>
        <p class="hint">${msg('You can change them on the browser’s extensions page.')}</p>
      </section>
    </div>`;
  }

  protected override render(): unknown {
    const { value: settings, withdrawn } = this.settings;
    if (!settings) return '';
    const { farms, active } = settings;
    return html`<main class="stack">
      <header class="row">
        <img src="icons/icon.svg" alt="" />
        <div class="grow title">
          <h1>Farm Elements</h1>
          <p class="hint">${msg('Put text, tables and pictures from any page into your farmOS, online or not.')}</p>
        </div>
      </header>
      ${repeat(
        farms,
        ({ host }) => host,
        (entry) =>
          html`<extension-farm
            .entry=${entry}
            .offersCopy=${entry.host !== LOCAL_HOST && farms.some(({ host }) => host === LOCAL_HOST)}
            .withdrawn=${withdrawn.includes(entry.host)}
            .active=${farms.length > 1 ? entry.host === active : undefined}
          ></extension-farm>`,
      )}
      ${this.renderConnect(settings)} ${farms.length ? this.renderGeneral(settings) : ''}
    </main>`;
  }
}

define('extension-options', Options);
