import { fileText, logError } from '../../../core/model/index.js';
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
  const settings = JSON.parse((await fileText(await response.blob())).text) as Record<string, unknown>;
  const wrong = ['host', 'clientId', 'name'].find((name) => typeof (settings[name] ?? '') !== 'string');
  if (wrong) throw new TypeError(`"${wrong}" must be text.`);
  return { ...settings, modules: [settings.modules ?? []].flat().map(String) };
}

const key = () => `farm-elements app 1 ${home()}`;

export function chosenFarm(): ChosenFarm | undefined {
  try {
    return JSON.parse(localStorage.getItem(key()) ?? 'null') ?? undefined;
  } catch (error) {
    logError('Reading the chosen farm', error);
    return undefined;
  }
}

export const chooseFarm = (farm: ChosenFarm): void => localStorage.setItem(key(), JSON.stringify(farm));
