import { ContextConsumer, ContextProvider, ContextRoot } from '@lit/context';
import { msg } from '@lit/localize';
import type { LitElement, ReactiveController, TemplateResult } from 'lit';
import type { Farm, FarmStatus, Subscription } from '../../core/index.js';
import { farmContext, pageFarm, sharedFarm, sharedLocalFarm, type FarmSettings } from './farms.js';
import { errorText } from './locale.js';
import { pageWide } from './page-wide.js';
import { loading, notice } from './states.js';

/** An element with the properties that name a farm. */
export type FarmHost = LitElement &
  Partial<Omit<FarmSettings, 'userId'>> & { readonly farm?: Farm; readonly local?: string };

export interface FarmFinderOptions {
  /** Runs when the farm becomes usable, and again for each new farm or user. What it returns is ended with them. */
  opened?(farm: Farm): readonly Subscription[] | void;
  /** Runs when the farm or the user goes, or the element leaves the page. */
  closed?(): void;
  /** Runs when `farm` or `status` has changed. */
  changed?(): void;
}

/** Finds an element's farm, follows who is signed in, and hands the farm on to the elements inside it. */
export class FarmFinder implements ReactiveController {
  farm?: Farm;
  status?: FarmStatus;

  private addressError?: unknown;
  private statusWatch?: Subscription;
  private session?: { farm: Farm; userId?: string; subscriptions: readonly Subscription[] };
  private readonly outer;
  private readonly inner;

  constructor(
    private readonly host: FarmHost,
    private readonly options: FarmFinderOptions,
  ) {
    // First, so that the context's root is there by the time that the consumer asks.
    host.addController(this);
    this.outer = new ContextConsumer(host, { context: farmContext, subscribe: true });
    this.inner = new ContextProvider(host, { context: farmContext });
  }

  /** The farm, once the device can be read and written: someone is signed in, or was until the sign-in expired. */
  get usable(): Farm | undefined {
    const auth = this.status?.auth;
    return auth === 'signed-in' || auth === 'expired' ? this.farm : undefined;
  }

  hostConnected(): void {
    // Lets an element find a <farm-connection> that is defined after it.
    pageWide('context-root', () => {
      const root = new ContextRoot();
      root.attach(document.documentElement);
      return root;
    });
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.statusWatch?.unsubscribe();
    this.statusWatch = undefined;
    this.endSession();
  }

  /** Call it first in `willUpdate`. Lit's `hostUpdate` comes after that, and so after code that needs the farm. */
  update(): void {
    if (!this.host.isConnected) return;
    this.follow(this.find());
    const farm = this.usable;
    const userId = this.status?.user?.id;
    if (this.session && this.session.farm === farm && this.session.userId === userId) return;
    this.endSession();
    if (farm) this.session = { farm, userId, subscriptions: this.options.opened?.(farm) ?? [] };
  }

  private find(): Farm | undefined {
    const { farm, host, local, clientId, auth, redirectUri } = this.host;
    this.addressError = undefined;
    try {
      if (farm || host) return farm ?? sharedFarm({ host: host!, clientId, auth, redirectUri });
      return typeof local === 'string' ? sharedLocalFarm(local) : (this.outer.value ?? pageFarm());
    } catch (error) {
      this.addressError = error;
      return undefined;
    }
  }

  private follow(farm: Farm | undefined): void {
    if (farm === this.farm && (this.statusWatch || !farm)) return;
    this.statusWatch?.unsubscribe();
    this.farm = farm;
    this.take(farm?.status);
    this.statusWatch = farm?.status.subscribe((status) => this.take(status));
    this.inner.setValue(farm);
  }

  private take(status: FarmStatus | undefined): void {
    this.status = status && { ...status };
    this.options.changed?.();
    this.host.requestUpdate();
  }

  private endSession(): void {
    if (!this.session) return;
    for (const subscription of this.session.subscriptions) subscription.unsubscribe();
    this.session = undefined;
    this.options.closed?.();
  }

  /** What to show while there is no farm, or it is not yet known who is signed in. */
  renderNoFarm(): TemplateResult | undefined {
    if (this.addressError) return notice('danger', errorText(this.addressError));
    if (!this.farm) return notice('info', msg('No farm is set. Give this element a host or a local attribute.'));
    return this.status?.auth === 'loading' ? loading() : undefined;
  }
}
