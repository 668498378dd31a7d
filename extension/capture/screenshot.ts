import { browser } from '../browser.js';
import type { Region } from '../page/snapshot.js';
import { cropBox } from './crop.js';

export const blobOf = async (dataUrl: string): Promise<Blob> => (await fetch(dataUrl)).blob();

export function toPng(picture: ImageBitmap): Promise<Blob> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext('2d')!.drawImage(picture, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}

async function view(tabId: number): Promise<string> {
  // The browser takes whichever tab is in front, so it must be this one both before and after.
  const inFront = async () => {
    const tab = await browser.tabs.get(tabId);
    if (!tab.active) throw new Error('The tab is no longer in front.');
    return tab;
  };
  const picture = await browser.tabs.captureVisibleTab((await inFront()).windowId, { format: 'png' });
  await inFront();
  return picture;
}

/** A PNG of what the tab shows, or of a region of that, with every pixel as it is on screen. */
export async function screenshot(tabId: number, region?: Region): Promise<Blob> {
  // Chrome allows two screenshots a second.
  const again = () => new Promise((done) => setTimeout(done, 1000)).then(() => view(tabId));
  const whole = await blobOf(await view(tabId).catch(again));
  if (!region) return whole;
  const picture = await createImageBitmap(whole);
  const box = cropBox(region, picture);
  if (!box) throw new Error('The region is out of view.');
  return toPng(await createImageBitmap(picture, box.x, box.y, box.width, box.height));
}

/** Such as `screenshot-2026-05-04-093012.png`, in the device's time. */
export function screenshotName(now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `screenshot-${local.slice(0, 10)}-${local.slice(11, 19).replaceAll(':', '')}.png`;
}
