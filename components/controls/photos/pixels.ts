import { msg } from '@lit/localize';

/** Says why a photo is not converted, in words for the user. */
export class PhotoError extends Error {}

/** A decoded pixel takes four bytes, more than once, and a tab that runs out of memory is closed. */
export const MOST_PIXELS = 64e6;

export const tooManyPixels = () => new PhotoError(msg('It has more than 64 megapixels. Save it as JPEG first.'));

export const notLoaded = () =>
  Promise.reject(new PhotoError(msg('The converter could not be loaded. Check your connection.')));
