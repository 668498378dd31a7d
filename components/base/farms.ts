import { createContext } from '@lit/context';
import { createFarm, normalizeHost, oauth, sessionCookie, type Farm, type LocalFarm } from '../../core/index.js';
import { localName } from '../../core/local/index.js';
import { pageWide } from './page-wide.js';

/** How people sign in: on the farm's own page, with a password typed here, or with the login that the browser has. */
export type AuthMethod = 'oauth' | 'password' | 'session';

export interface FarmSettings {
  readonly host: string;
  readonly clientId?: string;
  readonly auth?: AuthMethod;
  readonly redirectUri?: string;
  readonly userId?: string;
}

interface FarmosPage {
  drupalSettings?: { farmElements?: { host?: string; userId?: string; language?: string } };
}

/** The farm of the nearest `<farm-connection>` or other farm element, for use with `@lit/context`. */
export const farmContext = createContext<Farm | undefined>('farm-elements.farm');

/** What the farmOS module tells the elements on farmOS's own pages. */
export const pageSettings = () => (globalThis as FarmosPage).drupalSettings?.farmElements;

const opened = () => pageWide('farms', () => new Map<string, { farm: Farm; settings: FarmSettings }>());

/** The page's one farm for these settings. It stays open with the page, so that unsent work keeps going out. */
export function sharedFarm(settings: FarmSettings): Farm {
  const { auth, redirectUri, userId } = settings;
  const host = normalizeHost(settings.host);
  const clientId = settings.clientId || 'farm';
  const key = JSON.stringify([host, clientId, auth || '', redirectUri || '']);
  let entry = opened().get(key);
  if (!entry) {
    const strategy = auth === 'session' ? sessionCookie({ userId }) : oauth({ redirectUri: redirectUri || undefined });
    entry = { farm: createFarm({ host, clientId, auth: strategy }), settings };
    opened().set(key, entry);
  }
  return entry.farm;
}

/** The page's one farm of that name with no server. */
export function sharedLocalFarm(local: string): LocalFarm {
  const farms = pageWide('local-farms', () => new Map<string, LocalFarm>());
  const farm = farms.get(local) ?? createFarm({ local });
  farms.set(local, farm);
  return farm;
}

/** The settings that a farm was opened with, unless the page made it itself. */
export const settingsOf = (farm: Farm): FarmSettings | undefined =>
  [...opened().values()].find((entry) => entry.farm === farm)?.settings;

/** The farm whose page this is, used with its login cookie. */
export function pageFarm(): Farm | undefined {
  const { host, userId } = pageSettings() ?? {};
  if (!host) return undefined;
  // The module gives only a path: behind a proxy the server may not know its own origin.
  return sharedFarm({ host: new URL(host, location.href).href, userId: userId || undefined, auth: 'session' });
}

export const shortAddress = ({ host }: Pick<Farm, 'host'>): string =>
  localName(host) ?? host.replace(/^https?:\/\//, '');
