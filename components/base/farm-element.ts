import { ContextConsumer, ContextProvider, ContextRoot } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm, FarmStatus, Subscription } from '../../core/index.js';
import { BaseElement } from './base-element.js';
import { farmContext, pageFarm, sharedFarm, type AuthMethod } from './farms.js';
import { Lazy } from './lazy.js';
import { errorText } from './locale.js';
import { pageWide } from './page-wide.js';
import { loading, notice } from './states.js';

/** An element that finds its farm, follows who is signed in, and hands the farm on to the elements inside it. */
export class FarmElement extends BaseElement {
  /** The farm to use. It comes before `host`, which comes before the nearest `<farm-connection>`. */
  @property({ attribute: false }) farm?: Farm;

  /** The farm's address. */
  @property() host?: string;

  /** The OAuth client to sign in with. Default: `farm`. */
  @property({ attribute: 'client-id' }) clientId?: string;

  /** How people sign in: `oauth` (on the farm's page), `password` or `session`. Default: what the farm offers. */
  @property() auth?: AuthMethod;

  /** Where the farm sends people back to after `oauth`. Default: this page. */
  @property({ attribute: 'redirect-uri' }) redirectUri?: string;

  @state() protected activeFarm?: Farm;
  @state() protected farmStatus?: FarmStatus;

  /** Its sign-in shrinks to a button while another element on the page offers one for the same farm. */
  protected readonly yieldsSignIn: boolean = false;

  private addressError?: unknown;
  private statusWatch?: Subscription;
  private session?: { farm: Farm; userId?: string; subscriptions: readonly Subscription[] };
  private readonly outer = new ContextConsumer(this, { context: farmContext, subscribe: true });
  private readonly inner = new ContextProvider(this, { context: farmContext });
  private readonly signInView = new Lazy(this, () => import('./sign-in/sign-in.js'));

  /** The farm, once the device can be read and written: someone is signed in, or was until the sign-in expired. */
  protected get usableFarm(): Farm | undefined {
    const auth = this.farmStatus?.auth;
    return auth === 'signed-in' || auth === 'expired' ? this.activeFarm : undefined;
  }

  override connectedCallback(): void {
    // Lets an element find a <farm-connection> that is defined after it.
    pageWide('context-root', () => {
      const root = new ContextRoot();
      root.attach(document.documentElement);
      return root;
    });
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.statusWatch?.unsubscribe();
    this.statusWatch = undefined;
    this.endSession();
  }

  /** Runs when the farm becomes usable, and again for each new farm or user. What it returns is ended with them. */
  protected farmOpened?(farm: Farm): readonly Subscription[] | void;

  /** Runs when the farm or the user goes, or the element leaves the page. Forget their records here. */
  protected farmClosed?(): void;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (!this.isConnected) return;
    this.followFarm(this.findFarm());
    const farm = this.usableFarm;
    const userId = this.farmStatus?.user?.id;
    if (this.session && this.session.farm === farm && this.session.userId === userId) return;
    this.endSession();
    if (farm) this.session = { farm, userId, subscriptions: this.farmOpened?.(farm) ?? [] };
  }

  private findFarm(): Farm | undefined {
    const { farm, host, clientId, auth, redirectUri } = this;
    this.addressError = undefined;
    try {
      return farm ?? (host ? sharedFarm({ host, clientId, auth, redirectUri }) : (this.outer.value ?? pageFarm()));
    } catch (error) {
      this.addressError = error;
      return undefined;
    }
  }

  private followFarm(farm: Farm | undefined): void {
    if (farm === this.activeFarm && (this.statusWatch || !farm)) return;
    this.statusWatch?.unsubscribe();
    this.activeFarm = farm;
    this.farmStatus = farm && { ...farm.status };
    this.statusWatch = farm?.status.subscribe((status) => (this.farmStatus = { ...status }));
    this.inner.setValue(farm);
  }

  private endSession(): void {
    if (!this.session) return;
    for (const subscription of this.session.subscriptions) subscription.unsubscribe();
    this.session = undefined;
    this.farmClosed?.();
  }

  /** What to show while there is no farm, or it is not yet known who is signed in. */
  protected renderNoFarm(): TemplateResult | undefined {
    if (this.addressError) return notice('danger', errorText(this.addressError));
    if (!this.activeFarm) return notice('info', msg('No farm is set. Give this element a host attribute.'));
    return this.farmStatus?.auth === 'loading' ? loading() : undefined;
  }

  /** What to show instead of the element, or undefined once it is usable. */
  protected renderGate(): TemplateResult | undefined {
    return this.renderNoFarm() ?? (this.usableFarm ? undefined : this.renderSignIn());
  }

  /** Offers to sign in again when the sign-in has expired. The element keeps working meanwhile. */
  protected renderExpired(): TemplateResult | undefined {
    return this.farmStatus?.auth === 'expired' ? this.renderSignIn() : undefined;
  }

  private renderSignIn(): TemplateResult {
    return this.signInView.render(
      () =>
        html`<farm-sign-in
          part="sign-in"
          .yields=${this.yieldsSignIn}
          .auth=${this.auth}
          .clientId=${this.clientId}
        ></farm-sign-in>`,
    );
  }
}
