import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Farm, FarmStatus, Subscription } from '../../core/index.js';
import { openFarm } from '../farms/open.js';
import { wakeBackground } from '../requests.js';
import type { FarmEntry } from '../settings/settings.js';

type Connection = Pick<FarmEntry, 'host' | 'clientId' | 'method'>;

/** Keeps one farm open for a view, and has the background send whatever the view saves. */
export class FarmLink implements ReactiveController {
  farm?: Farm;
  private key?: string;
  private subscriptions: Subscription[] = [];

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener('online', wakeBackground);
  }

  hostDisconnected(): void {
    removeEventListener('online', wakeBackground);
    this.open(undefined);
  }

  open(entry: Connection | undefined): Farm | undefined {
    const key = entry && [entry.host, entry.clientId, entry.method === 'session'].join(' ');
    if (key === this.key) return this.farm;
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    const earlier = this.farm;
    // The elements that show it go with the next render, and write their drafts as they do.
    setTimeout(() => earlier?.close(), 5000);
    this.key = key;
    const farm = (this.farm = entry && openFarm(entry));
    let seen: string | undefined;
    const onStatus = ({ auth, user, waiting, failed, conflicts }: FarmStatus) => {
      this.host.requestUpdate();
      const now = [auth, user?.id, waiting, failed, conflicts].join();
      if (auth === 'loading' || now === seen) return;
      // The round that only freshens the lists gives way to the view's own start.
      if (seen === undefined) setTimeout(wakeBackground, 1000);
      else wakeBackground();
      seen = now;
    };
    const onSchemas = () => this.host.requestUpdate();
    this.subscriptions = farm ? [farm.status.subscribe(onStatus), farm.schema.subscribe(onSchemas)] : [];
    return farm;
  }
}
