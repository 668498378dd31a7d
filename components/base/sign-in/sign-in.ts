import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../define.js';
import { FarmElement } from '../farm-element.js';
import { Lazy } from '../lazy.js';
import type { SignInView } from './view.js';

/**
 * It offers what the farm offers, a password or the farm's own sign-in page, unless `auth` chooses. Other elements
 * show it by themselves when they need a sign-in.
 *
 * @summary Signs in to a farm, says who is signed in, and signs out.
 * @tag farm-sign-in
 *
 * @event {CustomEvent<{ user: FarmUser }>} farm-sign-in - Someone signed in here.
 * @event {CustomEvent<{ unsent: number }>} farm-sign-out - Someone signed out here. Unsent records stay for their next sign-in.
 *
 * @csspart card - The box around everything.
 * @csspart input - The username and the password.
 * @csspart button - The buttons that sign in and out.
 * @csspart notice - An error or a warning.
 */
export class FarmSignIn extends FarmElement {
  /** Signing out also deletes the user's records and drafts from this device, unless some are unsent. */
  @property({ type: Boolean }) erase = false;

  /** @internal */
  @property({ attribute: false }) yields = false;

  private readonly code = new Lazy(this, () => import('./view.js'));
  private view?: SignInView;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.leave();
  }

  protected override render(): TemplateResult {
    const farm = this.activeFarm;
    return (
      this.finder.renderNoFarm() ??
      this.code.render(({ SignInView }) => {
        if (farm && this.view?.farm !== farm) {
          this.view?.leave();
          this.view = new SignInView(this, farm);
        }
        return html`${this.view?.render()}`;
      })
    );
  }
}

define('farm-sign-in', FarmSignIn);

declare global {
  interface HTMLElementTagNameMap {
    'farm-sign-in': FarmSignIn;
  }
}
