import { logged } from '../../core/model/logger.js';
import { browser, type Tabs } from '../browser.js';
import type { PageApi } from '../page/index.js';
import type { PageReading, Unreadable } from './capture.js';

export interface Frame {
  readonly tabId: number;
  readonly frameId?: number;
}

const STORES =
  /^https:\/\/(?:chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org|microsoftedge\.microsoft\.com\/addons)(?:\/|$)/;
/** A page that is busy, or showing an alert, runs no script until it is free. */
const PATIENCE = 5000;

type Answer<Name extends keyof PageApi> = Awaited<ReturnType<PageApi[Name]>>;

/** Runs one of the page script's functions in a tab that the user has opened to the extension. */
export async function inPage<Name extends keyof PageApi>(
  { tabId, frameId = 0 }: Frame,
  name: Name,
  args: Parameters<PageApi[Name]>,
  patience = PATIENCE,
): Promise<Answer<Name> | undefined> {
  const where = { target: { tabId, frameIds: [frameId] }, injectImmediately: true };
  const func = (name: string, args: unknown[]) =>
    (globalThis as unknown as Record<string, Record<string, (...args: unknown[]) => unknown>>).farmElementsPage![name]!(
      ...args,
    );
  const run = async () => {
    await browser.scripting.executeScript({ ...where, files: ['/page.js'] });
    const [answer] = await browser.scripting.executeScript({ ...where, func, args: [name, args] });
    return (answer?.result ?? undefined) as Answer<Name> | undefined;
  };
  return Promise.race([
    run().catch(logged('Running the script in a page')),
    new Promise<undefined>((done) => setTimeout(done, patience)),
  ]);
}

function whyUnreadable(url: string | undefined): Unreadable {
  if (url === undefined) return 'not-invoked';
  if (STORES.test(url)) return 'store';
  if (/\.pdf(?:[?#]|$)/i.test(url)) return 'pdf';
  if (url.startsWith('file:')) return 'file';
  return /^https?:/.test(url) ? 'refused' : 'browser-page';
}

/** Never fails: a page that cannot be read gives what the tab says of it, and the reason. */
export async function readTab(tab: Tabs.Tab | undefined, frameId?: number): Promise<PageReading> {
  const { id: tabId, url, title } = tab ?? {};
  if (tabId === undefined || tabId < 0) return { unreadable: 'browser-page' };
  const [page, frame] = await Promise.all([
    inPage({ tabId }, 'read', [1000]),
    frameId ? inPage({ tabId, frameId }, 'read', [1000]) : undefined,
  ]);
  if (typeof page !== 'object') return { url, title, unreadable: page ?? whyUnreadable(url) };
  return typeof frame === 'object' ? { ...page, selection: frame.selection, tables: frame.tables } : page;
}

export const activeTab = async (windowId?: number): Promise<Tabs.Tab | undefined> =>
  (await browser.tabs.query({ active: true, ...(windowId === undefined ? { currentWindow: true } : { windowId }) }))[0];
