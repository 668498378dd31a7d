import type { Flat } from './entity.js';

/** Without our mark, and the number that the server adds to a name that is taken. */
export const plainName = (name: unknown) => String(name).replace(/(-[\da-f]{8})?(_\d+)?(?=\.\w+$)/, '');

/** Their sizes and names fit, so they may be copies of one file. */
export const lookAlike = ({ fields: a }: Flat, { fields: b }: Flat): boolean =>
  a.filesize === b.filesize && plainName(a.filename) === plainName(b.filename);
