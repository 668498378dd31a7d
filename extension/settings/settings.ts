import type { QuickForm } from '../../components/forms/quick-form/definition.js';
import type { Ref } from '../../core/index.js';

export const SETTINGS_VERSION = 1;

/** `session` is the login that the browser has; `oauth` is the farm's own sign-in page. */
export type SignInMethod = 'session' | 'password' | 'oauth';

/** The name is kept so that a rule can be shown without reading the farm's records. */
export type NamedRef = Ref & { readonly name: string };

export interface SiteRule {
  /** A host name without `www.`. It covers its subdomains too. */
  readonly site: string;
  readonly type: string;
  readonly category: readonly NamedRef[];
  readonly asset: readonly NamedRef[];
}

/** Rules and quick forms name one farm's records, so each farm has its own. */
export interface FarmEntry {
  readonly host: string;
  readonly name: string;
  readonly method: SignInMethod;
  readonly clientId: string;
  readonly rules: readonly SiteRule[];
  /** Definitions as they were added. They are checked again when they are used. */
  readonly quickForms: readonly QuickForm[];
}

export interface Settings {
  readonly version: number;
  readonly farms: readonly FarmEntry[];
  /** The host of the farm that captures go to. */
  readonly active?: string;
  readonly reminders: boolean;
}

const list = <T>(value: unknown): T[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'object' && item !== null) : [];

/** Fills in what stored settings lack, and keeps whatever a later version has added. */
export function readSettings(stored: unknown): Settings {
  const settings = (typeof stored === 'object' ? { ...stored } : {}) as Partial<Settings>;
  const farms = list<Partial<FarmEntry>>(settings.farms).flatMap(({ host, ...farm }) =>
    typeof host === 'string' && URL.canParse(host) ? [newFarm({ ...farm, host })] : [],
  );
  return {
    ...settings,
    version: settings.version ?? SETTINGS_VERSION,
    farms,
    active: (farms.find(({ host }) => host === settings.active) ?? farms[0])?.host,
    reminders: settings.reminders === true,
  };
}

export const newFarm = (farm: Partial<FarmEntry> & { host: string }): FarmEntry => ({
  ...farm,
  name: farm.name || new URL(farm.host).host,
  method: farm.method ?? 'password',
  clientId: farm.clientId || 'farm',
  rules: list<SiteRule>(farm.rules)
    .filter(({ site, type }) => typeof site === 'string' && typeof type === 'string')
    .map((rule) => ({ ...rule, category: list(rule.category), asset: list(rule.asset) })),
  quickForms: list(farm.quickForms),
});

export const farmAt = (settings: Settings, host = settings.active): FarmEntry | undefined =>
  settings.farms.find((farm) => farm.host === host);

export function siteOf(address: string): string | undefined {
  return /^https?:/.test(address) && URL.canParse(address)
    ? new URL(address).hostname.replace(/^www\./, '')
    : undefined;
}

/** The closest rule wins: one for `lab.example.com` comes before one for `example.com`. */
export function ruleFor(farm: FarmEntry, address: string): SiteRule | undefined {
  const site = siteOf(address);
  return farm.rules
    .filter((rule) => site && `.${site}`.endsWith(`.${rule.site}`))
    .sort((one, other) => other.site.length - one.site.length)[0];
}
