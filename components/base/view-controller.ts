import { html, type ReactiveController, type TemplateResult } from 'lit';
import type { Farm } from '../../core/index.js';
import type { FarmFinder, FarmHost } from './farm-finder.js';
import { Lazy } from './lazy.js';
import { SignInGate, type SignInGateOptions } from './sign-in/gate.js';

interface Body {
  render(): unknown;
  updated?(): void;
  close(): void;
}

/** Gives an element a view that loads on demand, is made anew for each farm and user, and waits behind a sign-in. */
export class ViewController<Host extends FarmHost, View extends Body> implements ReactiveController {
  view?: View;
  private readonly gate: SignInGate;
  private readonly code;

  constructor(
    private readonly host: Host,
    private readonly finder: FarmFinder,
    load: () => Promise<{ ElementView: new (host: Host, farm: Farm) => View }>,
    options: SignInGateOptions = { yields: true },
  ) {
    host.addController(this);
    this.gate = new SignInGate(host, finder, options);
    this.code = new Lazy(host, load);
  }

  hostUpdated(): void {
    this.view?.updated?.();
  }

  /** Call it from `farmClosed`. */
  close(): void {
    this.view?.close();
    this.view = undefined;
  }

  render(): TemplateResult {
    const farm = this.finder.usable;
    return (
      this.gate.render() ??
      this.code.render(({ ElementView }) => {
        if (farm && this.host.isConnected) this.view ??= new ElementView(this.host, farm);
        return html`<div class="stack">${this.gate.renderExpired()}${this.view?.render()}</div>`;
      })
    );
  }
}
