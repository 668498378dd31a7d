import { msg, str } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { createFarm, oauth, type Farm } from '../../../core/index.js';
import { localHost, localName } from '../../../core/local/index.js';
import '../app/app.js';
import '../../views/copy/copy.js';
import { BaseElement } from '../../base/base-element.js';
import { button } from '../../base/buttons.js';
import { define } from '../../base/define.js';
import { errorText, getLocale } from '../../base/locale.js';
import { noServerCard } from '../../base/no-server-card.js';
import { backupReminder } from '../../base/only-copy.js';
import { loading, notice } from '../../base/states.js';
import { clearedNotice } from '../../base/storage-notices.js';
import { SETTINGS } from '../app/menu.js';
import './connect.js';
import { LOCAL_NAME, noteOwnRecords, ownRecords } from './own-records.js';
import { chooseFarm, chosenFarm, readSiteSettings, type ChosenFarm, type SiteSettings } from './settings.js';
import { home, shareIds } from './shares.js';
import { Updates } from './updates.js';

type InstallPrompt = Event & { prompt(): Promise<unknown> };

/** The page of the installable app: it finds the farm, and puts updates and shares around `<farm-app>`. */
class InstalledApp extends BaseElement {
  static override styles = css`
    farm-app {
      min-height: 100dvh;
    }
    .start {
      align-content: center;
      max-width: 26em;
      min-height: 100dvh;
      margin-inline: auto;
      padding: var(--_gap);
    }
    .brand {
      justify-content: center;
      gap: 12px;
      margin: 0 0 8px;
      font-size: 1.375em;
      font-weight: 650;
    }
  `;

  @state() private site?: SiteSettings;
  @state() private chosen?: ChosenFarm;
  @state() private farm?: Farm;
  @state() private choosing = false;
  @state() private shares: readonly string[] = [];
  @state() private faults: readonly string[] = [];
  @state() private installPrompt?: InstallPrompt;
  private readonly updates = new Updates(() => this.requestUpdate());

  protected override firstUpdated(): void {
    const findShares = () => void shareIds().then((ids) => (this.shares = ids), reportError);
    for (const type of ['hashchange', 'focus', 'farm-shares-changed']) addEventListener(type, findShares);
    addEventListener('beforeinstallprompt', (event) => (this.installPrompt = event as InstallPrompt));
    findShares();
    void this.keepModules(this.start());
    void this.updates.start();
  }

  private fault(subject: string, error: unknown): undefined {
    this.faults = [...this.faults, `${subject}: ${errorText(error)}`];
  }

  private async start(): Promise<void> {
    const site = (await readSiteSettings().catch((error) => this.fault('settings.json', error))) ?? {};
    const chosen = site.host ? { ...site, host: site.host } : chosenFarm();
    if (chosen) this.open(chosen);
    this.site = site;
    for (const path of site.modules ?? [])
      await import(new URL(path, home()).href).catch((error) => this.fault(path, error));
  }

  /** On the first visit the site's modules load before the service worker runs, so they are asked for again. */
  private async keepModules(loading: Promise<void>): Promise<void> {
    const { serviceWorker } = navigator;
    if (!serviceWorker || serviceWorker.controller) return;
    await new Promise((resolve) => serviceWorker.addEventListener('controllerchange', resolve));
    await loading;
    const loaded = performance.getEntriesByType('resource').map(({ name }) => name);
    await Promise.allSettled(loaded.filter((url) => url.startsWith(`${home()}modules/`)).map((url) => fetch(url)));
  }

  private open(chosen: ChosenFarm): void {
    const { host, clientId } = chosen;
    try {
      // On an iPhone, an installed app's popup shares nothing with the app.
      const auth = oauth({ mode: 'redirect', redirectUri: home() });
      const local = localName(host);
      const farm = local ? createFarm({ local }) : createFarm({ host, clientId: clientId || undefined, auth });
      this.farm?.close();
      this.farm = farm;
      this.chosen = chosen;
      farm.status.subscribe(({ lastSync, backup }) => {
        if (local && lastSync) noteOwnRecords(backup && 'new');
        this.requestUpdate();
      });
    } catch (error) {
      this.fault(host, error);
    }
  }

  private choose(chosen: ChosenFarm): void {
    this.choosing = false;
    this.open(chosen);
    chooseFarm(chosen);
  }

  /** What leads to the settings, which have the backups and the copy to farmOS. */
  private renderOwnRecords(farm: Farm): unknown[] {
    // The copy stands above the sync status, whose list of waiting records would push its progress out of sight.
    if (location.hash === `#${SETTINGS}`)
      return [farm.can.sync && ownRecords() && html`<farm-copy .farm=${farm} from=${LOCAL_NAME}></farm-copy>`];
    const link = (label: string, action?: () => void) =>
      html`<a class="button" href="#${SETTINGS}" @click=${action}>${label}</a>`;
    if (farm.can.backUp) {
      const reminder = backupReminder(farm);
      return [clearedNotice(farm), reminder && notice('warning', reminder, link(msg('Back up')))];
    }
    const offered = () => {
      noteOwnRecords('offered');
      this.requestUpdate();
    };
    const text = msg('The records that you kept on this device can be copied to this farm.');
    const actions = [link(msg('Show'), offered), button(msg('Not now'), offered, 'quiet')];
    return [ownRecords() === 'new' && notice('info', text, actions)];
  }

  private renderNotices(): unknown[] {
    const isInside = !this.choosing && !!this.farm?.auth.user;
    const waiting = this.shares.filter((id) => !isInside || !location.hash.endsWith(id));
    const update = () => this.updates.apply().catch((error) => this.fault(msg('Update'), error));
    const shared = notice(
      'info',
      isInside
        ? msg(str`Shared with the app, not saved yet: ${waiting.length}`)
        : msg('What you shared is kept on this device. Sign in to save it.'),
      isInside && html`<a class="button" href="#/shared/${waiting[0]}">${msg('Open')}</a>`,
    );
    return [
      !isInside &&
        html`<h1 class="brand row"><img src="icons/icon.svg" alt="" width="40" height="40" />Farm Elements</h1>`,
      ...this.faults.map((text) => notice('danger', text)),
      this.updates.ready &&
        notice('success', msg('A new version is ready. Your drafts are kept.'), button(msg('Update'), update)),
      waiting.length && shared,
      ...(isInside && this.farm ? this.renderOwnRecords(this.farm) : []),
    ].filter(Boolean);
  }

  private renderSettings(farm: Farm): unknown {
    const { installPrompt, site } = this;
    const label = farm.can.sync ? msg('Use another farm') : msg('Connect to farmOS');
    const another = site?.host ? '' : button(label, () => (this.choosing = true));
    if (!farm.auth.user) return another;
    const install = () => installPrompt?.prompt().finally(() => (this.installPrompt = undefined));
    const offline = {
      fetching: msg('The app is being stored on this device…'),
      kept: msg('The app is stored on this device, and starts without a connection.'),
      unavailable: msg('The app is not stored on this device, so it needs a connection to start.'),
    };
    return html`<div class="card stack">
      <p>${offline[this.updates.offline]}</p>
      ${installPrompt || another ? html`<div class="row">${installPrompt && button(msg('Install'), install)}${another}</div>` : ''}
    </div>`;
  }

  private renderChoice(): TemplateResult {
    const { waiting = 0, failed = 0, conflicts = 0 } = this.farm?.status ?? {};
    const unsent = msg('Unsent records stay on this device, and are sent only when you come back to their farm.');
    const lacksServer = this.farm && !this.farm.can.sync;
    const connect = ({ detail }: CustomEvent<ChosenFarm>) => this.choose(detail);
    return html`<div class="start stack">
      ${this.renderNotices()} ${waiting + failed + conflicts ? notice('warning', unsent) : ''}
      <div class="card stack">
        <h2>${msg('Connect to farmOS')}</h2>
        <farm-app-connect .chosen=${lacksServer ? undefined : this.chosen} @choose=${connect}>
          ${this.farm ? button(msg('Cancel'), () => (this.choosing = false)) : ''}
        </farm-app-connect>
      </div>
      ${lacksServer ? '' : noServerCard(() => this.choose({ host: localHost(LOCAL_NAME) }), !!ownRecords())}
    </div>`;
  }

  protected override render() {
    const { site, farm, chosen } = this;
    if (document.documentElement.lang !== getLocale()) document.documentElement.lang = getLocale();
    if (!site) return loading();
    if (!farm || this.choosing) return this.renderChoice();
    const notices = this.renderNotices();
    return html`<farm-app
      .farm=${farm}
      .clientId=${chosen?.clientId}
      .label=${farm.can.sync ? (chosen?.name ?? '') : msg('My farm')}
    >
      ${notices.length ? html`<div slot="notice" class="stack">${notices}</div>` : ''}
      <div slot="settings" class="stack">${this.renderSettings(farm)}</div>
    </farm-app>`;
  }
}

define('farm-installed-app', InstalledApp);
