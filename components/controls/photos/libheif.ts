// libheif is under the LGPL, so the build ships it as it was published, alone in this module's file. Its build in plain
// JavaScript is slower than that in WebAssembly, but needs nothing of a page's Content-Security-Policy.
import start from 'libheif-js/libheif/libheif.js';

interface HeifImage {
  is_primary(): boolean;
  get_width(): number;
  get_height(): number;
  /** Gives null if the picture cannot be decoded. */
  display(into: ImageData, done: (filled: ImageData | null) => void): void;
}

export const startLibheif = start as unknown as () => {
  HeifDecoder: new () => { decode(bytes: Uint8Array): HeifImage[] };
};
