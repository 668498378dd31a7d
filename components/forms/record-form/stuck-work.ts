import { html, type LitElement } from 'lit';
import type { Farm, OutboxEntry, Subscription } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { BaseElement } from '../../base/base-element.js';
import { UnsentReporter } from '../../base/unsent-reporter.js';
import { keepInside } from '../../base/view.js';

/** The app, the extension and the dialogs of the lists have their own place for unsent work. */
function isInOurElement(node: Node): boolean {
  const root = node.getRootNode();
  return root instanceof ShadowRoot && (root.host instanceof BaseElement || isInOurElement(root.host));
}

/**
 * Shows the sync status above a form when a record is refused or in conflict, and nothing else on the page says so.
 * That element is on a higher floor, so whatever entry defines the form defines it too.
 */
export class StuckWork {
  private farm?: Farm;
  private entries: readonly OutboxEntry[] = [];
  /** Once shown it stays, to tell how the fix went, and so that the form does not move under a finger. */
  private isShown = false;
  private readonly reporter: UnsentReporter;

  constructor(private readonly host: LitElement) {
    this.reporter = new UnsentReporter(host, () => this.farm, true);
  }

  follow(farm: Farm): Subscription[] {
    if (isInOurElement(this.host)) return [];
    this.farm = farm;
    const watch = farm.outbox.watch().subscribe({
      next: (entries) => {
        this.entries = entries;
        this.host.requestUpdate();
      },
      error: logged('Looking for refused records'),
    });
    return [watch, { unsubscribe: () => Object.assign(this, { farm: undefined, entries: [], isShown: false }) }];
  }

  /** `own` are the ids of the records whose refusal the form itself is showing. */
  render(own: readonly (string | undefined)[]): unknown {
    this.isShown ||= this.entries.some(
      ({ id, state }) => state === 'conflict' || (state === 'failed' && !own.includes(id)),
    );
    return this.isShown && this.reporter.isChosen
      ? html`<farm-sync-status part="sync-status" open @farm-saved=${keepInside}></farm-sync-status>`
      : '';
  }
}
