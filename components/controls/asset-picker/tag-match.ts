import { bareTag, tagKey } from '../../../core/model/index.js';
import { sameName } from '../picker/choice.js';

/** Digits, with at most a country's or a herd's few letters. */
export const looksLikeTag = (text: string): boolean => /\d\d/.test(text) && !/\p{L}{4}|\p{L}\p{Ll}{2}/u.test(text);

/** Worth reading as an asset's address, the code for which loads on demand. */
export const looksLikeAddress = (text: string): boolean => /:\/\/|(^|\/)asset\/\S/.test(text);

/** The text is this name or tag in full. "Bed 1.1" is not "Bed 11", so only a tag's spacing is passed over. */
export const isWhole = (name: string, text: string): boolean =>
  sameName(name, text) || (looksLikeTag(text) && tagKey(name) === tagKey(text));

/**
 * Which of the listed assets the text may mean, given each one's name and tags: those that it names in full, or else
 * those with a tag that has it. A tag that only stands in an asset's notes, as its dam's may, does not mean that asset.
 * It gives undefined for part of a name, where the first of the list is as good as any.
 */
export function meantBy(text: string, listed: readonly (readonly string[])[]): number[] | undefined {
  const having = (fits: (name: string) => boolean) => listed.flatMap((names, at) => (names.some(fits) ? at : []));
  const whole = having((name) => isWhole(name, text));
  if (whole.length) return whole;
  if (looksLikeTag(text))
    return having((name) => [tagKey(name), bareTag(name)].some((tag) => tag.includes(tagKey(text))));
  // "Ewe 727" may mean any that the search has found.
  return /\d{3}/.test(text) ? having(() => true) : undefined;
}
