import { createFarm, oauth, sessionCookie, type Farm } from '../../core/index.js';
import { localName } from '../../core/local/index.js';
import { browser } from '../browser.js';
import { farmAt, type FarmEntry } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';
import type { Owner } from './owner.js';

/** What the farm's OAuth client must list for the browser flow. */
export const redirectAddress = (): string => browser.identity.getRedirectURL();

const launch = (url: string) => browser.identity.launchWebAuthFlow({ url, interactive: true });

/** Views never sync by themselves: they can close at any moment, so they leave that to the background. */
export function openFarm({ host, clientId, method }: Pick<FarmEntry, 'host' | 'clientId' | 'method'>): Farm {
  const local = localName(host);
  if (local) return createFarm({ local });
  const auth = method === 'session' ? sessionCookie() : oauth({ redirectUri: redirectAddress(), launch });
  return createFarm({ host, clientId, auth, autoSync: false });
}

export async function withFarm<T>(entry: FarmEntry, task: (farm: Farm) => Promise<T> | T): Promise<T> {
  const farm = openFarm(entry);
  try {
    await farm.ready;
    return await task(farm);
  } finally {
    farm.close();
  }
}

/** Someone is signed in, or was until the sign-in expired, so the device can be read and written. */
export const isUsable = ({ status }: Farm): boolean => status.auth === 'signed-in' || status.auth === 'expired';

export const ownerOf = (farm?: Farm): Owner => ({ host: farm?.host, userId: farm?.auth.user?.id });

/** The log type to start with: the one asked for if the farm has it, else an observation, else the first. */
export function logType(farm: Farm, wanted = 'log--observation'): string | undefined {
  return (farm.schema.get(wanted) ?? farm.schema.get('log--observation') ?? farm.schema.list('log')[0])?.type;
}

/** The farm and user that a new capture is for. */
export async function activeOwner(): Promise<Owner> {
  const entry = farmAt(await loadSettings());
  return entry ? withFarm(entry, ownerOf) : {};
}
