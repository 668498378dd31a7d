import { decodeHeic } from './heic.js';
import { notLoaded, PhotoError } from './pixels.js';

export { PhotoError };

/** Decodes what browsers do not. `start` is the file's first bytes, and `byBrowser` the browser's own try. */
export async function decodeAny(file: Blob, start: string, byBrowser: (file: Blob) => Promise<ImageBitmap>) {
  // Safari reads a TIFF itself, but would take the first of several pages without a word.
  if (/^(II\*\0|MM\0\*)/.test(start)) return (await import('./tiff.js').catch(notLoaded)).decodeTiff(file);
  return byBrowser(file).catch(async (error: unknown) => {
    if (!/^[^]{4}ftyp(hei|hev|m[is]f1)/.test(start)) throw error;
    return decodeHeic(file);
  });
}
