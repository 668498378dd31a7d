import { logError } from '../../../core/model/index.js';
import { openForms } from '../../controls/fields/registry.js';

const HOUR = 3_600_000;

/** Keeps the app on the device, and knows when a new release is ready. That never starts until the user asks. */
export class Updates {
  /** `kept`: the app now starts with no network. `unavailable`: it cannot, as without https. */
  offline: 'fetching' | 'kept' | 'unavailable' = 'fetching';
  ready = false;
  private registration?: ServiceWorkerRegistration;

  constructor(private readonly changed: () => void) {}

  async start(): Promise<void> {
    try {
      const { serviceWorker } = navigator;
      let controller = serviceWorker.controller;
      let replaced = false;
      const look = () => {
        const { active, waiting, installing } = this.registration ?? {};
        this.offline = serviceWorker.controller || active ? 'kept' : installing || waiting ? 'fetching' : 'unavailable';
        this.ready = replaced || !!(active && waiting);
        installing?.addEventListener('statechange', look);
        this.changed();
      };
      serviceWorker.addEventListener('controllerchange', () => {
        // Another tab has updated the app. This one goes on as it is until its user is ready.
        replaced ||= !!controller;
        controller = serviceWorker.controller;
        look();
      });
      const check = async () => {
        this.registration = await serviceWorker.register('service-worker.js', { updateViaCache: 'none' });
        this.registration.addEventListener('updatefound', look);
        look();
        await this.registration.update();
      };
      // An installed app is left open for weeks.
      const checkQuietly = () => void (document.hidden || check().catch(look));
      addEventListener('online', checkQuietly);
      document.addEventListener('visibilitychange', checkQuietly);
      setInterval(checkQuietly, HOUR);
      await check().catch(look);
    } catch (error) {
      logError('Installing the app for use offline', error);
      this.offline = 'unavailable';
      this.changed();
    }
  }

  /** Rejects, and leaves the page as it is, if a draft cannot be written. */
  async apply(): Promise<void> {
    const waiting = this.registration?.waiting;
    if (waiting) {
      await new Promise((resolve) => {
        waiting.addEventListener('statechange', () => /activated|redundant/.test(waiting.state) && resolve(undefined));
        waiting.postMessage('update');
      });
    }
    await Promise.all([...openForms()].map(async (form) => (form as { saveDraft?(): Promise<void> }).saveDraft?.()));
    location.reload();
  }
}
