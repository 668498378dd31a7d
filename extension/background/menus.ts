import { browser, type Menus, type Tabs } from '../browser.js';
import { citable, newCapture, newClip, type Clip } from '../capture/capture.js';
import { pointInAddress } from '../capture/coordinates.js';
import { joinCapture } from '../capture/inbox.js';
import { readTab } from '../capture/tab.js';
import { activeOwner } from '../farms/open.js';
import { openPanel } from '../open-panel.js';
import { phrase } from '../phrase.js';
import { showInPanel } from '../requests.js';
import { flash } from './badge.js';
import { fetchImages, startRegion, takeScreenshot } from './pictures.js';
import { syncAll } from './sync.js';

const ITEMS = [
  { id: 'page', title: 'menuPage', contexts: ['page', 'frame'] },
  { id: 'region', title: 'menuRegion', contexts: ['page', 'frame'] },
  { id: 'selection', title: 'menuSelection', contexts: ['selection'] },
  { id: 'image', title: 'menuImage', contexts: ['image'] },
  { id: 'link', title: 'menuLink', contexts: ['link'] },
] as const;

export const createMenus = (): Promise<void> =>
  navigator.locks.request('extension:menus', async () => {
    await browser.contextMenus.removeAll();
    for (const { id, title, contexts } of ITEMS) {
      browser.contextMenus.create({ id, title: phrase(title), contexts: [...contexts] });
    }
  });

function clickedClips(click: Menus.OnClickData, tabId?: number): Clip[] {
  const { menuItemId, srcUrl, linkUrl, linkText, selectionText, frameId } = click;
  if (menuItemId === 'image' && srcUrl) return [newClip({ kind: 'image', url: srcUrl, tabId, frameId })];
  if (menuItemId !== 'link' || !linkUrl) return [];
  return [newClip({ kind: 'link', url: citable(linkUrl) || linkUrl, text: linkText ?? selectionText ?? '' })];
}

/** Stores what was clicked, with the page's draft if it has one, and shows it in the side panel. */
export async function captureFromMenu(click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const { menuItemId: item } = click;
  // Chrome's PDF viewer gives a tab that is none.
  const windowId = tab?.windowId !== undefined && tab.windowId >= 0 ? tab.windowId : undefined;
  // The panel narrows the page, so for a region the popup comes up afterwards instead.
  const shown =
    windowId !== undefined &&
    item !== 'region' &&
    openPanel(windowId).then(
      () => true,
      () => false,
    );

  const [page, owner] = await Promise.all([readTab(tab, click.frameId), activeOwner()]);
  // The menu's own copy of the selection has lost its line breaks, but comes from frames and PDFs too.
  const selection = page.selection || click.selectionText;
  const selected = item === 'link' || item === 'image' ? { selection: '', tables: undefined } : { selection };
  const fresh = newCapture({ ...page, url: page.url ?? click.pageUrl, ...selected }, owner);
  const point = (item === 'link' && pointInAddress(click.linkUrl ?? '')) || fresh.point;
  const clips = [...fresh.clips, ...clickedClips(click, tab?.id)];
  const { id } = await joinCapture({ ...fresh, point, clips, state: 'draft' }, owner);

  if (windowId !== undefined) await showInPanel(windowId, { id });
  if (item === 'region' && tab?.id !== undefined) {
    if (await startRegion(id, tab.id, true)) return;
    await takeScreenshot(id, tab.id);
  }
  await Promise.all([fetchImages(), (async () => (await shown) || flash('+'))()]);
  await syncAll();
}
