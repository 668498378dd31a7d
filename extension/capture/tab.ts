import { logged } from '../../core/model/index.js';
import { browser, type Tabs } from '../browser.js';
import type { PageApi } from '../page/index.js';
import { citable, type Capture, type PageReading, type Unreadable } from './capture.js';
import type { TablesClip } from './tables.js';

export interface Frame {
  readonly tabId: number;
  readonly frameId?: number;
}

const STORES =
  /^https:\/\/(?:chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org|microsoftedge\.microsoft\.com\/addons)(?:\/|$)/;
/** A page that is busy, or showing an alert, runs no script until it is free. */
const PATIENCE = 5000;
/** A long table is read in slices, between which the page goes on. */
const TABLE_PATIENCE = 120_000;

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
    inPage({ tabId }, 'read', []),
    frameId ? inPage({ tabId, frameId }, 'read', []) : undefined,
  ]);
  if (typeof page !== 'object') {
    const unreadable = page ?? whyUnreadable(url);
    // Firefox lets no script into its PDF viewer, so there any page that refuses one may be a PDF.
    const isFirefox = browser.runtime.getURL('').startsWith('moz-');
    const mayBePdf = unreadable === 'pdf' || (isFirefox && unreadable === 'refused');
    const isOffered = mayBePdf && (!isFirefox || /^https?:/.test(url ?? ''));
    return { url, title, unreadable, pdf: isOffered ? { tabId, needsAccess: isFirefox } : undefined };
  }
  const { selection, typed } = typeof frame === 'object' ? frame : page;
  const mayBeTable = !typed && /[\t\n]/.test(selection.trim());
  const tables = mayBeTable ? await inPage({ tabId, frameId }, 'readTables', [false], TABLE_PATIENCE) : undefined;
  return { ...page, selection, tables };
}

/** The PDF that a tab shows. The browser gives it only while the tab is open to the extension. */
async function fetchPdf(url: string): Promise<File | undefined> {
  const answer = await fetch(url, {
    credentials: 'include',
    cache: 'force-cache',
    signal: AbortSignal.timeout(TABLE_PATIENCE),
  });
  const isPdf = answer.ok && !answer.headers.get('content-type')?.includes('html');
  return isPdf ? new File([await answer.blob()], 'report.pdf') : undefined;
}

/** A capture's page's tables: those that are selected, or else all. With none to be had, the clip asks for a file. */
export async function tablesOf({ url, unreadable }: Capture): Promise<TablesClip> {
  const clip = { kind: 'tables', asked: true } as const;
  const tab = await activeTab();
  if (!url || tab?.id === undefined || citable(tab.url) !== url) return clip;
  if (unreadable === 'pdf' || whyUnreadable(url) === 'pdf') {
    return { ...clip, source: await fetchPdf(url).catch(logged('Fetching a tab’s PDF')) };
  }
  const { sheets = [], refusal } = (await inPage({ tabId: tab.id }, 'readTables', [true], TABLE_PATIENCE)) ?? {};
  return { ...clip, refusal, source: sheets.length ? { sheets } : undefined };
}

export const activeTab = async (windowId?: number): Promise<Tabs.Tab | undefined> =>
  (await browser.tabs.query({ active: true, ...(windowId === undefined ? { currentWindow: true } : { windowId }) }))[0];
