import { resolve } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import type { View } from './view.js';

export interface LaunchOptions {
  /** A profile folder, for a browser that will be started again. */
  profile?: string;
  pixelRatio?: number;
  /** The browser's default text size in pixels. 32 is 200%. */
  textSize?: number;
  dark?: boolean;
}

export type MenuItem = 'page' | 'region' | 'selection' | 'image' | 'link';

/** The built extension in a real browser. */
export interface Extension {
  readonly name: 'chromium' | 'firefox';
  readonly browser: Browser;
  /** The options page, which stays open. */
  readonly options: View;
  /** Calls the extension API, as `browser`, from the options page. */
  call<T>(run: (browser: any, ...args: any[]) => T, ...args: unknown[]): Promise<Awaited<T>>;
  /** Answers the browser's next question about this host with "Allow". */
  approve(url: string): Promise<void>;
  /** Presses the toolbar button, which also opens that tab to the extension. */
  popup(page: Page): Promise<View>;
  /** The popup that the extension has opened by itself. */
  openPopup(): Promise<View>;
  /** Opens the side panel from the popup, or gives the one that is open. */
  panel(page: Page): Promise<View>;
  closePopup(): Promise<void>;
  closePanel(): Promise<void>;
  /** Chooses from the context menu of an element. */
  menu(page: Page, item: MenuItem, selector: string): Promise<void>;
  shortcut(page: Page, command: string): Promise<void>;
  /** Waits for a tab or window that the extension opens, by a part of its address. */
  tabAt(part: string): Promise<Page>;
  killBackground(): Promise<void>;
  close(): Promise<void>;
}

export const builtFor = (folder: string) => resolve(process.env.EXTENSION_DIR ?? 'dist/extension', folder);

export const callIn =
  (view: View): Extension['call'] =>
  (run, ...args) =>
    view.tab.evaluate(
      `{ const __name = (it) => it; (${run})(globalThis.browser ?? chrome, ...${JSON.stringify(args)}) }`,
    ) as never;
