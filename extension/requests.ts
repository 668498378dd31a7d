import { logged } from '../core/model/index.js';
import type { Requests } from './background/requests.js';
import { browser } from './browser.js';

type Answer<Name extends keyof Requests> = Awaited<ReturnType<Requests[Name]>>;

/** Has the background do something, so that it goes on if the view closes. */
export function ask<Name extends keyof Requests>(name: Name, ...args: Parameters<Requests[Name]>) {
  return browser.runtime.sendMessage({ name, args }) as Promise<Answer<Name>>;
}

/** Starts a round of syncing. If the message gets lost, the next alarm does the same. */
export const wakeBackground = (): void => void ask('sync').catch(logged('Waking the background'));

/** Where the capture that a window's panel should show is noted. */
export const panelKey = (windowId: number): string => `panel:${windowId}`;

export interface PanelRequest {
  readonly id?: string;
  readonly view?: 'capture' | 'sync';
}

/** The time makes each request a change, which an open panel hears of. */
export const showInPanel = (windowId: number, request: PanelRequest): Promise<void> =>
  browser.storage.session.set({ [panelKey(windowId)]: { ...request, at: Date.now() } });
