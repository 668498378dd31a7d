import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Farm } from '../../../core/index.js';
import { iconButton } from '../../base/buttons.js';
import { dialog } from '../../base/dialog.js';
import { shortAddress } from '../../base/farms.js';
import { backIcon, searchIcon } from '../../base/icons.js';
import { wordsOf } from '../../base/records.js';
import { empty } from '../../base/states.js';
import { View } from '../../base/view.js';
import '../../views/sync-status/sync-status.js';
import { chosenModules } from './built-in.js';
import { menu, SETTINGS, syncLink } from './menu.js';
import { registry, type FieldModule } from '../field-modules/registry.js';
import './outlet.js';
import { Router } from './router.js';
import { labelOf, matchRoute, startOf, titleOf, type Match } from './routes.js';

export { styles } from './app.styles.js';

const menuIcon = 'M4 6h16M4 12h16M4 18h16';

/** What the element's view needs of it. */
interface AppHost extends LitElement {
  readonly label: string;
  readonly modules: string;
}

export class Shell extends View<AppHost, { menuOpen: boolean }> {
  protected state = { menuOpen: false };
  private readonly router = new Router(this.host, () => this.moved());

  constructor(host: AppHost) {
    super(host);
    const follower = () => host.requestUpdate();
    host.addController({
      hostConnected: () => registry().followers.add(follower),
      hostDisconnected: () => registry().followers.delete(follower),
    });
  }

  /** A new screen starts at its top, and a screen reader says its title. */
  private moved(): void {
    this.set({ menuOpen: false });
    void this.host.updateComplete.then(() => {
      this.find('h1')?.focus({ preventScroll: true });
      if (this.host.getBoundingClientRect().top < 0) this.host.scrollIntoView();
    });
  }

  private renderHome(farm: Farm, modules: readonly FieldModule[]): unknown {
    return repeat(
      modules.filter(({ widget }) => widget),
      (module) => module,
      (module) => {
        const [label, start] = [labelOf(module), startOf(module)];
        return html`<section part="widget" aria-label=${label}>
          <div class="row">
            <h2 class="grow">${label}</h2>
            ${start ? html`<a class="button quiet" href="#${start}">${msg('Open')}<span class="sr-only">${label}</span></a>` : ''}
          </div>
          <farm-module-outlet .tag=${module.widget} .label=${label} .farm=${farm}></farm-module-outlet>
        </section>`;
      },
    );
  }

  private renderScreen(farm: Farm, match: Match | undefined): TemplateResult {
    if (this.router.path === SETTINGS) {
      return html`<farm-sync-status open></farm-sync-status>
        ${farm.status.auth === 'signed-in' && farm.can.signIn ? html`<farm-sign-in></farm-sign-in>` : ''}<slot
          name="settings"
        ></slot>`;
    }
    if (!match)
      return empty(searchIcon, msg('There is no such screen'), html`<a class="button" href="#/">${msg('Home')}</a>`);
    const { module, route, params } = match;
    return html`<farm-module-outlet
      .tag=${route.element}
      .label=${labelOf(module)}
      .farm=${farm}
      .params=${params}
    ></farm-module-outlet>`;
  }

  private renderHeader(farm: Farm, title: string): TemplateResult {
    return html`<header class="bar" part="header">
      ${this.router.path === '/' ? '' : iconButton(msg('Back'), backIcon, () => this.router.back(), { look: 'quiet back' })}
      <h1 class="grow" tabindex="-1">${title}</h1>
      ${syncLink(farm)}
      ${iconButton(msg('Menu'), menuIcon, () => this.set({ menuOpen: true }), { look: 'quiet opener' })}
    </header>`;
  }

  /** `signIn` is all there is to show while there is no usable farm, and a reminder once the sign-in has expired. */
  render(farm: Farm | undefined, signIn: unknown): TemplateResult {
    if (!farm) {
      return html`<div class="entrance stack" part="main">
        <slot name="notice"></slot>${signIn}<slot name="settings"></slot>
      </div>`;
    }
    const { path } = this.router;
    const modules = chosenModules(wordsOf(this.host.modules));
    const isHome = path === '/';
    const match = path === SETTINGS ? undefined : matchRoute(modules, path);
    const name = this.host.label || shortAddress(farm);
    const title = match ? titleOf(match) : path === SETTINGS ? msg('Settings') : name;
    const links = menu(modules, match ? startOf(match.module) : path);
    const close = () => this.set({ menuOpen: false });
    // Keyed by the user too, so that no module's element outlives the user whose records it shows.
    const screen = keyed(
      `${farm.auth.user?.id} ${path}`,
      isHome ? this.renderHome(farm, modules) : this.renderScreen(farm, match),
    );
    return html`<div class="shell">
      <nav class="side" aria-label=${msg('Menu')}>${links}</nav>
      <div class="page">
        ${this.renderHeader(farm, title)}
        <div class="main stack" part="main"><slot name="notice"></slot>${isHome ? signIn : ''}${screen}</div>
      </div>
      ${this.state.menuOpen ? dialog(name, html`<nav @click=${close}>${links}</nav>`, close) : ''}
    </div>`;
  }
}
