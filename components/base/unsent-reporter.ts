import type { ReactiveController, ReactiveElement } from 'lit';
import type { Farm } from '../../core/index.js';
import { pageWide } from './page-wide.js';

const reporters = () => pageWide('unsent-reporters', () => new Set<UnsentReporter>());

/** Settles which element of a page reports a farm's stuck work: a sync status if there is one, else the first form. */
export class UnsentReporter implements ReactiveController {
  private lastFarm?: Farm;

  constructor(
    private readonly host: ReactiveElement,
    private readonly farm: () => Farm | undefined,
    /** It reports only where nothing else does. */
    private readonly yields = false,
  ) {
    host.addController(this);
  }

  get isChosen(): boolean {
    const same = [...reporters()].filter((other) => other.farm() === this.farm() && !this.holds(other.host));
    return (same.find(({ yields }) => !yields) ?? same[0]) === this;
  }

  hostConnected(): void {
    reporters().add(this);
    this.tellOthers();
  }

  hostDisconnected(): void {
    reporters().delete(this);
    this.tellOthers();
  }

  hostUpdated(): void {
    if (this.farm() !== this.lastFarm) this.tellOthers();
    this.lastFarm = this.farm();
  }

  /** The sync status that a form shows does not take that form’s place. */
  private holds(element: Element): boolean {
    return element.getRootNode() === this.host.shadowRoot;
  }

  private tellOthers(): void {
    for (const other of reporters()) if (other !== this && other.yields) other.host.requestUpdate();
  }
}
