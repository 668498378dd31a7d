import { html, type TemplateResult } from 'lit';
import type { FarmFinder, FarmHost } from '../farm-finder.js';
import { Lazy } from '../lazy.js';

export interface SignInGateOptions {
  /** The sign-in shrinks to a button while another element on the page offers one for the same farm. Default: false. */
  readonly yields?: boolean;
}

/** Offers a sign-in in the place of an element that needs one. */
export class SignInGate {
  private readonly code;

  constructor(
    private readonly host: FarmHost,
    private readonly finder: FarmFinder,
    private readonly options: SignInGateOptions = {},
  ) {
    this.code = new Lazy(host, () => import('./sign-in.js'));
  }

  /** What to show instead of the element, or undefined once it is usable. */
  render(): TemplateResult | undefined {
    return this.finder.renderNoFarm() ?? (this.finder.usable ? undefined : this.renderSignIn());
  }

  /** Offers to sign in again when the sign-in has expired. The element keeps working meanwhile. */
  renderExpired(): TemplateResult | undefined {
    return this.finder.status?.auth === 'expired' ? this.renderSignIn() : undefined;
  }

  private renderSignIn(): TemplateResult {
    const { auth, clientId } = this.host;
    const { yields = false } = this.options;
    return this.code.render(
      () => html`<farm-sign-in part="sign-in" .yields=${yields} .auth=${auth} .clientId=${clientId}></farm-sign-in>`,
    );
  }
}
