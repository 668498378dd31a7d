import { browser } from './browser.js';

declare const chrome: { sidePanel: { open(options: { windowId: number }): Promise<void> } };
/** Set by the build, so that neither store is sent calls that its browser lacks. */
declare const IS_FIREFOX: boolean;

/** Call it straight from a click or a shortcut, with no `await` before it. */
export const openPanel = (windowId: number): Promise<void> =>
  IS_FIREFOX ? browser.sidebarAction.open() : chrome.sidePanel.open({ windowId });
