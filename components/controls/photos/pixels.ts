import { msg } from '@lit/localize';

/** Says why a photo is not converted, in words for the user. */
export class PhotoError extends Error {}

/** A decoded pixel takes four bytes, more than once, and a tab that runs out of memory is closed. */
export function checkPixels(width: number, height: number): void {
  if (width * height > 64e6) throw new PhotoError(msg('It has more than 64 megapixels. Save it as JPEG first.'));
}
