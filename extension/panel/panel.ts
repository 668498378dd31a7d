import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { assetsIcon, deviceIcon, icon, plusIcon, syncIcon } from '../../components/base/icons.js';
import { Lazy } from '../../components/base/lazy.js';
import { readAssetAddress } from '../../components/controls/asset-picker/address.js';
import { browser } from '../browser.js';
import { citable } from '../capture/capture.js';
import { activeTab, readTab } from '../capture/tab.js';
import { panelKey, type PanelRequest } from '../requests.js';
import { follow } from '../views/follow.js';
import { captureIcon, formsIcon, listIcon, tasksIcon } from '../views/icons.js';
import { styles } from './panel.styles.js';
import { Shell } from '../shell/shell.js';
import { shellStyles } from '../shell/shell.styles.js';

const VIEWS = [
  { view: 'capture', path: captureIcon, label: () => msg('Capture') },
  { view: 'forms', path: formsIcon, label: () => msg('Forms') },
  { view: 'assets', path: assetsIcon, label: () => msg('Assets') },
  { view: 'tasks', path: tasksIcon, label: () => msg('Tasks') },
  { view: 'logs', path: listIcon, label: () => msg('Logs') },
  { view: 'sync', path: syncIcon, label: () => msg('Sync') },
] as const;

/** The capture that this page shows, where it is a tab that a large table was handed to. */
const HANDED = new URLSearchParams(location.search).get('capture');
/** The view to start with, where it is a tab that a reminder has opened. */
const FIRST_VIEW = VIEWS.find(({ view }) => view === new URLSearchParams(location.search).get('view'))?.view;

class Panel extends Shell {
  static override styles = [shellStyles, styles];

  protected readonly isPopup = false;
  @state() private view: (typeof VIEWS)[number]['view'] = 'capture';
  /** The address of the tab in front, where the browser tells it. */
  @state() private url = '';
  private readonly windowId = browser.windows.getCurrent().then(({ id }) => id!);
  private readonly quickForms = new Lazy(this, () => import('../shell/quick-forms.js'));
  private readonly records = new Lazy(this, () => import('./records.js'));
  private readonly answers = new Lazy(this, () => import('./answers.js'));
  /** The address of the tab in front, if that is the farm's own page for an asset. */
  private assetPage = '';
  /** The panel turned to that asset by itself, and so turns back by itself. */
  private hasTurned = false;

  constructor() {
    super();
    if (HANDED) return;
    follow(this, browser.storage.session.onChanged, (changes) => {
      void this.windowId.then((id) => changes[panelKey(id)]?.newValue && this.showAsked());
    });
    follow(this, browser.tabs.onActivated, () => void this.followTab());
    follow(this, browser.tabs.onUpdated, (_, { status, url, title }, { active }) => {
      if (active && (status === 'complete' || url || title)) void this.followTab();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (changed.has('view') && this.view !== 'assets') this.hasTurned = false;
    const { farm, url, view } = this;
    const page = farm && !HANDED && readAssetAddress(url, farm.host).kind === 'asset' ? url : '';
    if (page === this.assetPage) return;
    this.assetPage = page;
    if (page && view === 'capture' && this.current.isBlank) [this.view, this.hasTurned] = ['assets', true];
    else if (!page && this.hasTurned) [this.view, this.hasTurned] = ['capture', false];
  }

  protected readPage(): void {
    const read = async () => {
      const tab = await activeTab(await this.windowId);
      this.url = citable(tab?.url);
      return readTab(tab);
    };
    void this.current.read(read());
  }

  /** The page is not read again, since what is selected there is what has just been dealt with. */
  protected moveOn(): void {
    if (HANDED) return void browser.tabs.getCurrent().then((tab) => browser.tabs.remove(tab.id!));
    this.current.set({ capture: undefined, saved: undefined });
    void this.followTab();
  }

  protected override ownerChanged(): void {
    if (HANDED) void this.current.show(HANDED).then((shown) => shown || this.current.read({}));
    else void this.showAsked().then((shown) => shown || this.readPage());
  }

  /** Shows what the context menu or the popup last asked this window's panel to show. */
  private async showAsked(): Promise<boolean> {
    const key = panelKey(await this.windowId);
    const { id, view = FIRST_VIEW ?? 'capture' } = ((await browser.storage.session.get(key))[key] ??
      {}) as PanelRequest;
    this.view = view;
    if (view !== 'capture') await browser.storage.session.remove(key);
    this.url = citable((await activeTab(await this.windowId))?.url);
    return !!id && this.current.show(id);
  }

  /** A draft stays, whatever tab comes. An empty form follows the tab by its address, with no script put into it. */
  private async followTab(): Promise<void> {
    const { url, title } = (await activeTab(await this.windowId)) ?? {};
    const { capture, isBlank, saved, imported } = this.current;
    this.url = citable(url);
    if (!isBlank || (capture?.url === this.url && (saved || imported || !this.url || capture.title === title))) return;
    await this.current.read({ url, title, unreadable: url ? undefined : 'not-invoked' });
  }

  private captureTab(): void {
    this.view = 'capture';
    this.readPage();
  }

  private renderNav(): TemplateResult {
    const { waiting = 0, failed = 0, conflicts = 0 } = this.farm?.status ?? {};
    const unsent = waiting + failed + conflicts;
    const badge = html`<span class="badge ${failed + conflicts ? 'danger' : 'success'}">${unsent}</span>`;
    const backups = { view: 'sync', path: deviceIcon, label: () => msg('Backup') } as const;
    const views = VIEWS.map((each) => (each.view === 'sync' && this.farm?.can.backUp ? backups : each));
    return html`<nav>
      ${views.map(
        ({ view, path, label }) =>
          html`<button
            type="button"
            title=${label()}
            aria-current=${view === this.view && 'page'}
            @click=${() => (this.view = view)}
          >
            ${icon(path)}<span class="word">${label()}</span> ${view === 'sync' && unsent ? badge : ''}
          </button>`,
      )}
    </nav>`;
  }

  private renderOther(): unknown {
    const { farm, entry, view, url } = this;
    if (view === 'capture') return '';
    if (view === 'assets')
      return this.answers.render(
        () => html`<extension-answers class="padded" .farm=${farm} .page=${this.assetPage}></extension-answers>`,
      );
    return view === 'forms'
      ? this.quickForms.render(
          () => html`<extension-quick-forms .farm=${farm} .entry=${entry}></extension-quick-forms>`,
        )
      : this.records.render(
          () => html`<extension-records class="padded" .farm=${farm} .view=${view} .url=${url}></extension-records>`,
        );
  }

  protected override render(): TemplateResult {
    const gate = this.renderGate();
    return html`${this.renderHeader(gate || HANDED ? '' : button(html`<span class="word">${msg('This tab')}</span>`, () => this.captureTab(), 'quiet', plusIcon))}
      ${gate || HANDED ? '' : this.renderNav()}
      <main class="stack">
        ${this.renderWarnings()}
        ${
          gate ??
          html`<div class="stack" ?hidden=${this.view !== 'capture'}>${this.renderCapture()}</div>
            ${this.renderOther()}`
        }
      </main>`;
  }
}

define('extension-panel', Panel);
