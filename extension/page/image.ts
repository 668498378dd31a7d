import { largestIn } from '../capture/srcset.js';
import type { Region } from './snapshot.js';
import { regionOf } from './view.js';

/** A message between a page and the extension holds at most 64 MB, and base64 takes a third more than its bytes. */
const MAX_BYTES = 40_000_000;

function findImage(url: string, root: Document | ShadowRoot = document): HTMLImageElement | undefined {
  for (const element of root.querySelectorAll('*')) {
    const image = element as HTMLImageElement;
    const found =
      image.currentSrc === url || (image.localName === 'img' && image.src === url)
        ? image
        : element.shadowRoot && findImage(url, element.shadowRoot);
    if (found) return found;
  }
  return undefined;
}

/** The largest copy of an image that the page offers. It shows the smallest that will do for the screen. */
export function largestImage(url: string): string | undefined {
  const image = findImage(url);
  if (!image) return undefined;
  // Other sources of a `picture` may be other cuts of it.
  const sources = [...(image.closest('picture')?.querySelectorAll('source') ?? [])];
  const inUse = sources.find(({ media, type }) => matchMedia(media || 'all').matches && !/jxl|hei[cf]/.test(type));
  const largest = largestIn(inUse?.srcset || image.srcset);
  return largest && URL.canParse(largest, image.baseURI) ? new URL(largest, image.baseURI).href : undefined;
}

const dataUrl = (blob: Blob): Promise<string> =>
  new Promise((done, fail) => {
    const reader = new FileReader();
    reader.onload = () => done(String(reader.result));
    reader.onerror = () => fail(reader.error);
    reader.readAsDataURL(blob);
  });

/** The image's own bytes as a data address, asked for as the page would ask: with its cookies. */
export async function fetchImage(url: string): Promise<string | undefined> {
  // In Firefox a content script's own fetch is the extension's; `content` is the page's.
  const page = (globalThis as { content?: Partial<Window> }).content;
  const ask = typeof page?.fetch === 'function' ? page.fetch.bind(page) : fetch;
  // A server that allows any origin refuses to be asked with cookies.
  for (const credentials of ['include', 'same-origin'] as const) {
    try {
      const answer = await ask(url, { credentials, cache: 'force-cache' });
      const blob = await answer.blob();
      if (answer.ok && blob.size <= MAX_BYTES) return await dataUrl(blob);
    } catch {
      // Many sites refuse one way of asking, so the next is tried.
    }
  }
  return undefined;
}

/** The pixels that the page has already loaded, as a data address. Images from another site keep theirs closed. */
export function drawImage(url: string): string | undefined {
  const image = findImage(url);
  if (!image?.naturalWidth) return undefined;
  try {
    const canvas = document.createElement('canvas');
    canvas.width = image.naturalWidth;
    canvas.height = image.naturalHeight;
    canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  } catch {
    // An image from another origin taints the canvas. The caller has other ways.
    return undefined;
  }
}

export function locateImage(url: string): Region | undefined {
  const image = findImage(url);
  return image?.naturalWidth ? regionOf(image.getBoundingClientRect()) : undefined;
}
