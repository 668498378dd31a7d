import { home } from './shares.js';

/** settings.json, which the site's owner may edit. */
export interface SiteSettings {
  /** With it, the app is for this farm alone and does not ask. */
  readonly host?: string;
  readonly clientId?: string;
  readonly name?: string;
  /** The addresses of scripts that register field modules. */
  readonly modules?: readonly string[];
}

export interface ChosenFarm {
  readonly host: string;
  readonly clientId?: string;
  readonly name?: string;
}

export async function readSiteSettings(): Promise<SiteSettings> {
  const response = await fetch('settings.json');
  if (response.status === 404) return {};
  const bytes = new Uint8Array(await response.arrayBuffer());
  // Notepad writes UTF-16 with a byte-order mark.
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
  const settings = JSON.parse(new TextDecoder(encoding).decode(bytes)) as Record<string, unknown>;
  const wrong = ['host', 'clientId', 'name'].find((name) => typeof (settings[name] ?? '') !== 'string');
  if (wrong) throw new TypeError(`"${wrong}" must be text.`);
  return { ...settings, modules: [settings.modules ?? []].flat().map(String) };
}

const key = () => `farm-elements app 1 ${home()}`;

export function chosenFarm(): ChosenFarm | undefined {
  try {
    return JSON.parse(localStorage.getItem(key()) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export const chooseFarm = (farm: ChosenFarm): void => localStorage.setItem(key(), JSON.stringify(farm));
