import type { Entity } from './types.js';

/** The texts of an asset's ID tags. */
export const tagsOf = ({ attributes }: Entity): string[] =>
  [attributes.id_tag].flat().flatMap((tag) => (tag as { id?: string } | null)?.id || []);

/** An ID tag without its spacing and capitals, which differ between the tag, the passport and the reader. */
export const bareTag = (tag: string): string =>
  tag
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/**
 * What two ways of writing one tag have in common. Some readers put zeros or a status before the 15 digits of an
 * electronic tag, and a British sheep's printed number is its electronic one with letters for the country.
 */
export const tagKey = (tag: string): string =>
  bareTag(tag)
    .replace(/^[a-z]{0,2}[01]*(?=[1-9]\d{14}$)/, '')
    .replace(/^uk(?=0\d{11}$)/, '826');
