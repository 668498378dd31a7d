import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { Lazy } from '../../base/lazy.js';
import { SignInGate } from '../../base/sign-in/gate.js';
import type { Shell } from './view.js';

/**
 * It keeps its route in the address's fragment, such as `#/tasks`, so a page has room for one. `registerFieldModule`
 * adds to it. It is as tall as its content; give it a `min-height` to fill the screen.
 *
 * @summary The shell for field modules: a home screen of widgets, a menu and routes.
 * @tag farm-app
 *
 * @slot notice - Messages above every screen, also before sign-in.
 * @slot settings - More for the settings screen, also shown below the sign-in.
 *
 * @csspart header - The bar with the title.
 * @csspart menu - The list of modules.
 * @csspart main - The area that holds the screen.
 * @csspart widget - One module's section of the home screen.
 *
 * @cssproperty --farm-app-background - The colour behind the cards.
 */
export class FarmApp extends FarmElement {
  /** The name in the menu and over the home screen. Default: the farm's address. */
  @property() label = '';

  /** The modules to show, in order, such as `tasks rain`. Default: `record assets tasks logs totals map`, then all others. */
  @property() modules = '';

  private readonly gate = new SignInGate(this, this.finder);
  private readonly code = new Lazy(this, () => import('./view.js'));
  private shell?: Shell;

  protected override render(): TemplateResult {
    const gate = this.gate.render();
    return this.code.render(
      ({ Shell }) =>
        html`${(this.shell ??= new Shell(this)).render(this.usableFarm, gate ?? this.gate.renderExpired())}`,
    );
  }
}

define('farm-app', FarmApp);

declare global {
  interface HTMLElementTagNameMap {
    'farm-app': FarmApp;
  }
}
