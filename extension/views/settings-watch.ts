import type { ReactiveControllerHost } from 'lit';
import { browser } from '../browser.js';
import { hasAccess } from '../farms/access.js';
import type { Settings } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';
import { follow } from './follow.js';

/** The settings, and which farms have lost their host permission, as they are now. */
export class SettingsWatch {
  value?: Settings;
  withdrawn: readonly string[] = [];
  mayNotify = false;
  private reads = 0;

  constructor(private readonly host: ReactiveControllerHost) {
    const read = () => void this.read();
    follow(host, browser.storage.local.onChanged, read);
    follow(host, browser.permissions.onAdded, read);
    follow(host, browser.permissions.onRemoved, read);
    read();
  }

  private async read(): Promise<void> {
    const turn = ++this.reads;
    const [settings, { permissions }] = await Promise.all([loadSettings(), browser.permissions.getAll()]);
    const allowed = await Promise.all(settings.farms.map(({ host }) => hasAccess(host)));
    if (turn !== this.reads) return;
    this.value = settings;
    this.mayNotify = !!permissions?.includes('notifications');
    this.withdrawn = settings.farms.filter((_, at) => !allowed[at]).map(({ host }) => host);
    this.host.requestUpdate();
  }
}
