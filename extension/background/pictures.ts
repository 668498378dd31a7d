import { logged } from '../../core/model/index.js';
import { browser, type Tabs } from '../browser.js';
import { newClip, type Clip } from '../capture/capture.js';
import { fetchImage } from '../capture/image.js';
import { freeName } from '../capture/image-file.js';
import { addClip, allCaptures, changeCapture, getCapture, replaceClip } from '../capture/inbox.js';
import { screenshot, screenshotName } from '../capture/screenshot.js';
import { inPage } from '../capture/tab.js';
import { dropAccess } from '../farms/access.js';
import type { Region } from '../page/snapshot.js';
import { phrase } from '../phrase.js';
import { loadSettings } from '../settings/storage.js';
import { awake } from './awake.js';
import { flash } from './badge.js';

function addFile(id: string, bytes: File, { replaces, copyOf }: { replaces?: string; copyOf?: string } = {}) {
  return changeCapture(id, ({ clips }) => {
    const name = freeName(
      bytes.name,
      clips.flatMap((clip) => (clip.kind === 'file' ? [clip.name] : [])),
    );
    const file = new File([bytes], name, { type: bytes.type });
    return { clips: [...clips.filter((clip) => clip.id !== replaces), newClip({ kind: 'file', name, file, copyOf })] };
  });
}

/** Held while a picture is on its way, so that a log saved in that moment still gets it. */
export const whileHeld = <T>(id: string, task: () => Promise<T>): Promise<T> =>
  navigator.locks.request(`extension:capture:${id}`, task);

export const takeScreenshot = (id: string, tabId: number, region?: Region): Promise<void> =>
  whileHeld(id, async () => {
    const picture = await screenshot(tabId, region).catch(logged('Taking a screenshot'));
    if (picture) await addFile(id, new File([picture], screenshotName(), { type: 'image/png' }));
    else await addClip(id, newClip({ kind: 'missing-screenshot' }));
  });

const regionKey = (tabId?: number) => `region:${tabId}`;

/** Gives false where the page cannot be drawn on. The popup has to close for the drag, so it may ask to come back. */
export async function startRegion(id: string, tabId: number, reopen: boolean): Promise<boolean> {
  await browser.storage.session.set({ [regionKey(tabId)]: { id, reopen } });
  return (await inPage({ tabId }, 'startRegion', [phrase('regionHint')])) === true;
}

export async function finishRegion(tab: Tabs.Tab, region?: Region): Promise<void> {
  const key = regionKey(tab.id);
  const asked = (await browser.storage.session.get(key))[key] as { id: string; reopen: boolean } | undefined;
  if (!asked || tab.id === undefined) return;
  await browser.storage.session.remove(key);
  if (region) await takeScreenshot(asked.id, tab.id, region);
  // A browser may refuse to open the popup without a click. The badge then points to it.
  if (asked.reopen) await browser.action.openPopup().catch(() => region && flash('+'));
}

/** Fetches the images that captures are waiting for, those that a killed worker left behind included. */
export async function fetchImages(): Promise<void> {
  const fetchOne = async (id: string, clipId: string) => {
    const clip = (await getCapture(id))?.clips.find((clip) => clip.id === clipId);
    if (clip?.kind !== 'image') return;
    const { file, copy } = (await fetchImage(clip)) ?? {};
    if (file) await addFile(id, file, { replaces: clip.id, copyOf: copy ? clip.url : undefined });
    else await replaceClip(id, clip.id, [newClip({ kind: 'missing-image', url: clip.url })]);
  };
  const wanted = (await allCaptures()).flatMap(({ id, clips }) =>
    clips.filter(({ kind }) => kind === 'image').map((clip) => [id, clip.id] as const),
  );
  await awake(
    Promise.all(
      wanted.map(([id, clip]) => navigator.locks.request(`extension:image:${clip}`, () => fetchOne(id, clip))),
    ),
  );
}

/** Tries an image again now that the user has allowed its site, and then gives that permission back. */
export async function retryImage(id: string, clipId: string, url: string): Promise<void> {
  const again = (clip: Clip): Clip[] => [
    ...(clip.kind === 'file' ? [{ ...clip, copyOf: undefined }] : []),
    newClip({ kind: 'image', url }),
  ];
  await changeCapture(id, ({ clips }) => ({
    clips: clips.flatMap((clip) => (clip.id === clipId ? again(clip) : clip)),
  }));
  await fetchImages();
  await dropAccess(url, await loadSettings());
}
