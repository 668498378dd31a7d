import { browser, type Tabs } from '../browser.js';
import { newCapture } from '../capture/capture.js';
import { getCapture, putCapture } from '../capture/inbox.js';
import { activeTab, readTab } from '../capture/tab.js';
import { activeOwner } from '../farms/open.js';
import { retrySoon } from './alarms.js';
import { flash } from './badge.js';
import { deliverAll } from './deliver.js';
import { fetchPdfs } from './pdfs.js';
import { syncAll } from './sync.js';

/** Milliseconds within which the same capture again is a key that was held down. */
const REPEAT = 3000;

function isRepeat(key: string): Promise<boolean> {
  return navigator.locks.request('extension:quick-save', async () => {
    const last = (await browser.storage.session.get('quick-save'))['quick-save'] as [string, number] | undefined;
    await browser.storage.session.set({ 'quick-save': [key, Date.now()] });
    return last?.[0] === key && Math.abs(Date.now() - last[1]) < REPEAT;
  });
}

/** Saves the page and its selection as a log, with no form. The badge is the only answer. */
export async function quickSave(tab?: Tabs.Tab): Promise<void> {
  const [page, owner] = await Promise.all([readTab(tab ?? (await activeTab())), activeOwner()]);
  const capture = newCapture(page, owner);
  if (!capture.url) return flash('✕', 'attention');
  if (await isRepeat([capture.url, page.selection?.length, page.selection?.slice(0, 1000)].join())) return;
  await putCapture({ ...capture, state: 'queued' });
  await retrySoon();
  await fetchPdfs();
  await deliverAll();
  await Promise.all([(await getCapture(capture.id)) ? undefined : flash('✓'), syncAll()]);
}
