// The extension's farm with no server.
import { msg } from '@lit/localize';
import { localHost } from '../../core/local/index.js';
import { wakeBackground } from '../requests.js';
import { newFarm } from '../settings/settings.js';
import { changeSettings } from '../settings/storage.js';

export const LOCAL_NAME = 'farm';
export const LOCAL_HOST = localHost(LOCAL_NAME);

export async function keepOnDevice(): Promise<void> {
  const entry = newFarm({ host: LOCAL_HOST, name: msg('My farm') });
  await changeSettings(({ farms }) => ({
    farms: farms.some(({ host }) => host === LOCAL_HOST) ? farms : [...farms, entry],
    active: LOCAL_HOST,
  }));
  wakeBackground();
}
