export type AssetAddress =
  | { readonly kind: 'asset'; readonly filter: { id: string } | { drupal_internal__id: number } }
  | { readonly kind: 'other-farm'; readonly host: string }
  | { readonly kind: 'no-asset' };

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
/** The base, what Drupal may put after it (a script and a language), and the asset's page or API address. */
const ASSET_PATH = new RegExp(`^(.*?)(?:/api/asset/\\w+|/asset)/(${UUID}|\\d{1,15})(?:/|$)`, 'i');
const AFTER_BASE = /^(\/index\.php)?(\/[a-z]{2}(-[a-z]{2,4})?)?$/i;

/** Reads an address, also from the middle of a message. Tags outlive a move to HTTPS, so the scheme is ignored. */
export function readAssetAddress(text: string, farmHost: string): AssetAddress {
  const farm = new URL(farmHost);
  const base = farm.pathname.replace(/\/$/, '');
  const word = /[a-z]+:\/\/\S+|[^\s<("“']*asset\/\S+/i.exec(text)?.[0].replace(/[>)"”'.,;!]+$/, '') ?? '';
  let url: URL;
  try {
    if (/^\/?asset\//.test(word)) url = new URL(word.replace(/^\//, ''), `${farmHost}/`);
    else url = new URL(word.includes('://') || word.startsWith('/') ? word : `${farm.protocol}//${word}`, farm);
  } catch {
    // Most text that is typed is no address.
    return { kind: 'no-asset' };
  }
  const [, prefix = '', id] = ASSET_PATH.exec(url.pathname) ?? [];
  if (!id || !(/^https?:$/.test(url.protocol) || url.protocol === farm.protocol)) return { kind: 'no-asset' };
  if (url.host !== farm.host || !prefix.startsWith(base) || !AFTER_BASE.test(prefix.slice(base.length))) {
    return { kind: 'other-farm', host: url.host + prefix };
  }
  return { kind: 'asset', filter: id.includes('-') ? { id: id.toLowerCase() } : { drupal_internal__id: Number(id) } };
}
