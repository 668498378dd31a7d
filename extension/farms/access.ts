import { localName } from '../../core/local/index.js';
import { browser } from '../browser.js';
import type { Settings } from '../settings/settings.js';

/** With no port: Firefox grants a pattern that has one, and then does not honour it. */
function originsOf(address: string): { origins: string[] } {
  const { protocol, hostname } = new URL(address);
  return { origins: [`${protocol}//${hostname}/*`] };
}

export const hasAccess = async (address: string): Promise<boolean> =>
  !!localName(address) || browser.permissions.contains(originsOf(address));

/** Call it straight from a click, with no `await` before it, or Firefox refuses to ask. */
export const askAccess = (address: string): Promise<boolean> => browser.permissions.request(originsOf(address));

/** Gives a host back, unless a farm is on it. */
export async function dropAccess(address: string, { farms }: Settings): Promise<void> {
  const wanted = originsOf(address);
  if (localName(address) || farms.some(({ host }) => originsOf(host).origins[0] === wanted.origins[0])) return;
  await browser.permissions.remove(wanted);
}
