import { browser } from '../browser.js';
import { phrase } from '../phrase.js';
import { readSettings, SETTINGS_VERSION, type FarmEntry, type Settings } from './settings.js';

export const loadSettings = async (): Promise<Settings> =>
  readSettings((await browser.storage.local.get('settings')).settings);

/** Changes are made one at a time, so that the options page and the popup cannot undo each other's. */
export async function changeSettings(change: (settings: Settings) => Partial<Settings>): Promise<void> {
  await navigator.locks.request('extension:settings', async () => {
    const settings = await loadSettings();
    if (settings.version > SETTINGS_VERSION) throw new Error(phrase('newerSettings'));
    await browser.storage.local.set({ settings: readSettings({ ...settings, ...change(settings) }) });
  });
}

export const changeFarm = (host: string, change: (farm: FarmEntry) => Partial<FarmEntry>): Promise<void> =>
  changeSettings(({ farms }) => ({
    farms: farms.map((farm) => (farm.host === host ? { ...farm, ...change(farm) } : farm)),
  }));
