import { LIMITS } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { hasAccess } from '../farms/access.js';
import type { Clip } from './capture.js';
import { imageFile } from './image-file.js';
import { blobOf, screenshot, toPng } from './screenshot.js';
import { inPage } from './tab.js';

const PATIENCE = 20_000;

/** WebP and AVIF become PNG. What is no picture at all, such as a sign-in page, throws. */
const usable = async (blob: Blob, url: string): Promise<File | undefined> =>
  (await imageFile(blob, url)) ?? imageFile(await toPng(await createImageBitmap(blob)), url);

async function download(url: string): Promise<Blob | undefined> {
  const credentials = /^https?:/.test(url) && (await hasAccess(url)) ? 'include' : 'omit';
  const answer = await fetch(url, { credentials, signal: AbortSignal.timeout(PATIENCE) });
  return answer.ok && Number(answer.headers.get('content-length')) <= LIMITS.attachmentBytes
    ? answer.blob()
    : undefined;
}

/**
 * Gets the bytes of an image's largest copy by the best way that works: as the page would, directly, from the page's loaded pixels, and
 * last as a screenshot of it, which `copy` tells.
 */
export async function fetchImage(clip: Clip & { kind: 'image' }): Promise<{ file: File; copy: boolean } | undefined> {
  const { url, tabId, frameId } = clip;
  const frame = tabId === undefined ? undefined : { tabId, frameId };
  const fromPage = async (way: 'fetchImage' | 'drawImage', address = url) => {
    const data = frame && (await inPage(frame, way, [address], PATIENCE));
    return data?.startsWith('data:') ? blobOf(data) : undefined;
  };
  const fromScreen = async () => {
    // A frame knows where the image is within itself, but not where that is in the tab.
    const region = frame && !frameId && (await inPage(frame, 'locateImage', [url]));
    return region ? screenshot(frame.tabId, region) : undefined;
  };
  const largest = (frame && (await inPage(frame, 'largestImage', [url]))) || url;
  const copies = [...new Set([/^https?:/.test(largest) ? largest : url, url])];
  const fetches = copies.flatMap((copy) => [() => fromPage('fetchImage', copy), () => download(copy)]);
  for (const way of [...fetches, () => fromPage('drawImage'), fromScreen]) {
    const file = await way()
      .then((blob) => blob && usable(blob, url))
      .catch(logged('Fetching an image'));
    if (file && file.size <= LIMITS.attachmentBytes) return { file, copy: way === fromScreen };
  }
  return undefined;
}
