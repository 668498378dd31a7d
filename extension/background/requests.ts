import { browser, type Runtime } from '../browser.js';
import type { Region } from '../page/snapshot.js';
import { findAssets } from './assets.js';
import { finishRegion, retryImage, startRegion, takeScreenshot } from './pictures.js';
import { syncAll } from './sync.js';

const requests = {
  sync: () => void syncAll(),
  findAssets,
  takeScreenshot,
  startRegion,
  retryImage,
};

export type Requests = typeof requests;

interface Message {
  readonly name?: string;
  readonly args?: unknown[];
  readonly region?: Region;
}

/** Only the extension's own pages are answered. A script in a tab can report a region, and is told nothing. */
export function answer(message: unknown, { url, tab }: Runtime.MessageSender): Promise<unknown> | undefined {
  const { name = '', args = [], region } = (message ?? {}) as Message;
  if (!url?.startsWith(browser.runtime.getURL(''))) {
    if (name === 'region-picked' && tab) void finishRegion(tab, region);
    return undefined;
  }
  if (!Object.hasOwn(requests, name)) return undefined;
  return Promise.resolve((requests[name as keyof Requests] as (...args: unknown[]) => unknown)(...args));
}
