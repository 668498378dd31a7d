import { msg, str } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button, iconButton } from '../../components/base/buttons.js';
import { shortAddress } from '../../components/base/farms.js';
import { settingsIcon } from '../../components/base/icons.js';
import { errorText, getLocale } from '../../components/base/locale.js';
import { backupReminder } from '../../components/base/only-copy.js';
import { loading, notice } from '../../components/base/states.js';
import type { Entity, Farm } from '../../core/index.js';
import { browser } from '../browser.js';
import { retrySoon } from '../background/alarms.js';
import { keepOnDevice } from '../farms/local.js';
import { isUsable } from '../farms/open.js';
import { wakeBackground } from '../requests.js';
import { farmAt, siteOf, type FarmEntry } from '../settings/settings.js';
import { changeSettings } from '../settings/storage.js';
import { CurrentCapture } from './current-capture.js';
import '../editor/editor.js';
import { FarmLink } from '../views/farm-link.js';
import '../views/language.js';
import { accessNotice } from '../views/notices.js';
import './saved.js';
import { SettingsWatch } from '../views/settings-watch.js';

/** What the popup and the side panel share: the farm, the way in, and the capture. */
export abstract class Shell extends BaseElement {
  protected abstract readonly isPopup: boolean;
  protected readonly settings = new SettingsWatch(this);
  protected readonly current = new CurrentCapture(this, () => this.moveOn());
  protected entry?: FarmEntry;
  protected farm?: Farm;
  private readonly link = new FarmLink(this);

  /** Shows the capture for the tab in front. */
  protected abstract readPage(): void;

  /** The capture has been saved or discarded. */
  protected abstract moveOn(): void;

  /** Moves the capture to the side panel. */
  protected toPanel?(): Promise<void>;

  /** Runs once it is known who captures for which farm, and again when either changes. */
  protected ownerChanged(): void {
    this.readPage();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Should this view close in the very moment after a save, the alarm still sends it.
    void retrySoon();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (!this.settings.value) return;
    this.entry = farmAt(this.settings.value);
    this.farm = this.link.open(this.entry);
    if (this.farm?.status.auth !== 'loading' && this.current.setFarm(this.farm)) this.ownerChanged();
  }

  /** If the page is a farmOS that has not been added yet, the settings offer it. */
  protected async openOptions(): Promise<void> {
    const offer = this.current.capture?.farmos;
    if (offer && !this.settings.value?.farms.some(({ host }) => host === offer))
      await browser.storage.session.set({ offer });
    await browser.runtime.openOptionsPage();
    if (this.isPopup) window.close();
  }

  protected renderHeader(actions: unknown): TemplateResult {
    const farms = this.settings.value?.farms ?? [];
    const onChange = ({ target }: { target: HTMLSelectElement }) => changeSettings(() => ({ active: target.value }));
    const switcher = html`<select aria-label=${msg('Farm')} @change=${onChange}>
      ${farms.map(({ host, name }) => {
        const twin = farms.some((other) => other.name === name && other.host !== host);
        const label = twin ? `${name} (${shortAddress({ host })})` : name;
        return html`<option value=${host} .selected=${host === this.entry?.host}>${label}</option>`;
      })}
    </select>`;
    return html`<header>
      <img src="icons/icon.svg" alt="" />
      <h1 class="grow">${farms.length > 1 ? switcher : (this.entry?.name ?? 'Farm Elements')}</h1>
      ${actions} ${iconButton(msg('Settings'), settingsIcon, () => this.openOptions())}
    </header>`;
  }

  /** What stands between the user and the form, if anything does. */
  protected renderGate(): TemplateResult | undefined {
    const { farm, entry } = this;
    const { capture } = this.current;
    const kept = capture?.clips.length || capture?.state === 'draft';
    const gate = (title: string, text: unknown, action: unknown) =>
      html`<div class="welcome stack">
        <h2>${title}</h2>
        <p>${text}</p>
        ${action}
        ${kept ? notice('success', msg('What you captured is kept, and will be here when you come back.')) : ''}
      </div>`;
    if (!this.settings.value || farm?.status.auth === 'loading') return loading();
    if (!farm || !entry) {
      const offer = capture?.farmos;
      const label = offer ? msg(str`Connect to ${new URL(offer).host}`) : msg('Connect to farmOS');
      const text = msg('Put text, tables and pictures from any page into your farmOS, online or not.');
      return gate(msg('Welcome'), text, [
        button(label, () => this.openOptions(), 'primary'),
        button(msg('Keep records on this device'), keepOnDevice),
      ]);
    }
    if (!isUsable(farm)) {
      const text = msg('Sign in once, and you can capture with or without a connection.');
      return gate(
        msg(str`Sign in to ${entry.name}`),
        text,
        button(msg('Sign in'), () => this.openOptions(), 'primary'),
      );
    }
    if (farm.schema.list('log').length) return undefined;
    const { error } = farm.status;
    const waiting = error ? button(msg('Try again'), wakeBackground) : loading();
    return gate(
      msg('Getting the farm’s log types'),
      error ? errorText(error) : msg('This is needed only once.'),
      waiting,
    );
  }

  protected renderWarnings(): unknown {
    const { entry, farm } = this;
    if (entry && this.settings.withdrawn.includes(entry.host)) return accessNotice(entry);
    const reminder = farm && backupReminder(farm);
    if (reminder)
      return notice(
        'warning',
        reminder,
        button(msg('Back up'), () => this.openOptions()),
      );
    if (farm?.status.auth !== 'expired') return '';
    const text = msg('Your sign-in has ended. What you save waits on this device until you sign in again.');
    return notice(
      'warning',
      text,
      button(msg('Sign in'), () => this.openOptions()),
    );
  }

  private renderDrafts(): unknown {
    const { others } = this.current;
    if (!others.length) return '';
    const when = new Intl.DateTimeFormat(getLocale(), { dateStyle: 'medium', timeStyle: 'short' });
    const show = (id: string) => {
      this.renderRoot.querySelector('.drafts')?.removeAttribute('open');
      void this.current.show(id);
    };
    return html`<details class="drafts">
      <summary>${msg(str`Other unsaved captures: ${others.length}`)}</summary>
      ${others.map(({ id, title, url, createdAt }) => {
        const detail = [siteOf(url), when.format(createdAt)].filter(Boolean).join(' · ');
        const label = html`<strong>${title || url || msg('New log')}</strong><span class="hint">${detail}</span>`;
        return button(label, () => show(id), 'quiet');
      })}
    </details>`;
  }

  protected renderCapture(): unknown {
    const { farm, entry, isPopup } = this;
    const { capture, saved, error } = this.current;
    const next = () => this.moveOn();
    if (error) return notice('danger', errorText(error));
    if (!capture) return loading();
    const view = saved
      ? html`<extension-saved
          class="padded"
          .farm=${farm}
          .entry=${entry}
          .log=${saved}
          .url=${capture.url}
          .popup=${isPopup}
          @next=${next}
        ></extension-saved>`
      : html`<extension-editor
          .farm=${farm}
          .entry=${entry}
          .capture=${capture}
          .popup=${isPopup}
          @saved=${({ detail }: CustomEvent<Entity>) => this.current.set({ capture, saved: detail })}
          @imported=${() => this.current.set({ imported: true })}
          @discarded=${next}
          @to-panel=${() => this.toPanel?.()}
        ></extension-editor>`;
    return html`${this.renderDrafts()}${keyed(capture.id, view)}`;
  }
}
