import type { PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm, FarmStatus, Subscription } from '../../core/index.js';
import { BaseElement } from './base-element.js';
import { FarmFinder } from './farm-finder.js';
import type { AuthMethod } from './farms.js';

/** An element that works on a farm. To offer a sign-in in its place, give it a `SignInGate`. */
export class FarmElement extends BaseElement {
  /** The farm to use. It comes before `host`, then `local`, then the nearest `<farm-connection>`. */
  @property({ attribute: false }) farm?: Farm;

  /** The farm's address. */
  @property() host?: string;

  /** In place of `host`: the name of a farm that is kept on this device alone. */
  @property() local?: string;

  /** The OAuth client to sign in with. Default: `farm`. */
  @property({ attribute: 'client-id' }) clientId?: string;

  /** How people sign in: `oauth` (on the farm's page), `password` or `session`. Default: what the farm offers. */
  @property() auth?: AuthMethod;

  /** Where the farm sends people back to after `oauth`. Default: this page. */
  @property({ attribute: 'redirect-uri' }) redirectUri?: string;

  @state() protected farmStatus?: FarmStatus;

  protected readonly finder: FarmFinder = new FarmFinder(this, {
    opened: (farm) => this.farmOpened?.(farm),
    closed: () => this.farmClosed?.(),
    changed: () => (this.farmStatus = this.finder.status),
  });

  protected get activeFarm(): Farm | undefined {
    return this.finder.farm;
  }

  /** The farm, once the device can be read and written. */
  protected get usableFarm(): Farm | undefined {
    return this.finder.usable;
  }

  /** Runs when the farm becomes usable, and again for each new farm or user. What it returns is ended with them. */
  protected farmOpened?(farm: Farm): readonly Subscription[] | void;

  /** Runs when the farm or the user goes, or the element leaves the page. Forget their records here. */
  protected farmClosed?(): void;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    this.finder.update();
  }
}
