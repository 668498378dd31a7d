import type { Entity } from '../../core/index.js';

const MAX_WORDS = 12;
const MAX_TEXT = 100_000;

/** Letter case, accents and punctuation do not tell names apart: "bed #4" is "Bed 4". "4.5" stays one word. */
const words = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/(?:[\p{L}\p{N}]|(?<=\d)[.,](?=\d))+/gu) ?? [];

function namesOf({ attributes }: Entity): string[] {
  const tags = Array.isArray(attributes.id_tag) ? (attributes.id_tag as { id?: unknown }[]).map((tag) => tag?.id) : [];
  const nicknames: unknown[] = Array.isArray(attributes.nickname) ? attributes.nickname : [];
  return (
    [attributes.name, ...tags, ...nicknames]
      .map((name) => (typeof name === 'string' ? words(name).join(' ') : ''))
      // An ear tag 12 would turn up in every other sentence.
      .filter((name) => name.length > 2 || /^\p{L}\d$/u.test(name))
  );
}

/** The assets whose whole name or tag is in the text, in the text's order. "Bed 12" does not name "Bed 1". */
export function mentionedAssets(text: string, assets: readonly Entity[]): Entity[] {
  const byName = new Map<string, Entity[]>();
  for (const asset of assets) {
    for (const name of namesOf(asset)) (byName.get(name) ?? byName.set(name, []).get(name)!).push(asset);
  }
  const all = words(text.slice(0, MAX_TEXT));
  const found = new Set<Entity>();
  for (let at = 0; at < all.length;) {
    // The longest name wins, so "North Field East" is not also "North Field".
    let length = Math.min(MAX_WORDS, all.length - at);
    while (length > 1 && !byName.has(all.slice(at, at + length).join(' '))) length -= 1;
    for (const asset of byName.get(all.slice(at, at + length).join(' ')) ?? []) found.add(asset);
    at += length;
  }
  return [...found];
}

/** The number in the address of an asset's page on this farm, such as 12 in `/asset/12/logs`. */
export function assetNumberIn(address: string, host: string): number | undefined {
  if (!address.startsWith(`${host}/`)) return undefined;
  const [, number] =
    /^(?:\/index\.php)?(?:\/[a-z]{2}(?:-[a-z]+)?)?\/asset\/(\d+)(?:[/?#]|$)/.exec(address.slice(host.length)) ?? [];
  return number ? Number(number) : undefined;
}
