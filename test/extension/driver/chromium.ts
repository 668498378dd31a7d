import { mkdirSync, mkdtempSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { launchOptions } from '../../support/browsers.js';
import { builtFor, callIn, type Extension, type LaunchOptions } from './extension.js';
import { until } from './until.js';
import { View } from './view.js';

export async function launchChromium({
  profile,
  pixelRatio = 1,
  textSize = 16,
  dark,
}: LaunchOptions = {}): Promise<Extension> {
  const userDataDir = profile ?? mkdtempSync(join(tmpdir(), 'farm-extension-'));
  const preferences = join(userDataDir, 'Default', 'Preferences');
  if (!existsSync(preferences)) {
    mkdirSync(join(userDataDir, 'Default'), { recursive: true });
    writeFileSync(preferences, JSON.stringify({ webkit: { webprefs: { default_font_size: textSize } } }));
  }
  const base = launchOptions('chromium');
  const screen = `--screen-info={${1400 * pixelRatio}x${1000 * pixelRatio} devicePixelRatio=${pixelRatio}}`;
  const browser = await puppeteer.launch({
    ...base,
    args: [
      ...base.args!,
      screen,
      '--window-size=1300,900',
      `--load-extension=${builtFor('chrome')}`,
      ...(dark ? ['--force-dark-mode'] : []),
    ],
    userDataDir,
    enableExtensions: true,
    defaultViewport: null,
    timeout: 120_000,
  });
  if (!profile)
    browser.process()!.once('exit', () => rmSync(userDataDir, { recursive: true, force: true, maxRetries: 9 }));
  return takeControl(browser).catch((error) => browser.close().then(() => Promise.reject(error)));
}

async function takeControl(browser: Browser): Promise<Extension> {
  // Loaded by the flag, it keeps its permissions over a restart. Google Chrome ignores that flag.
  const branded = /Google|google-chrome|chrome\.exe/.test(browser.process()!.spawnfile);
  const loaded = async () => [...(await browser.extensions())].find(([, { name }]) => name === 'Farm Elements')?.[0];
  const id = await (branded ? browser.installExtension(builtFor('chrome')) : until('the extension', loaded));
  const origin = `chrome-extension://${id}`;
  const targetAt = (file: string) => browser.targets().find((target) => target.url() === `${origin}/${file}`);
  const viewOf = async (file: string) => new View(await (await until(file, () => targetAt(file))).asPage());
  const options = await viewOf('options.html');
  await options.see('Farm Elements');
  const call = callIn(options);

  /** A view says that it is closed a moment before it is gone, and the next test must not be handed that one. */
  async function closeView(file: string) {
    const target = targetAt(file);
    // One that is closing already cannot be attached to.
    const page = await target?.asPage().catch(() => undefined);
    if (page) await new View(page).close();
    await until(`${file} to be gone`, () => !target || !browser.targets().includes(target));
  }

  async function popup(page: Page) {
    await until('the last popup to close', () => !targetAt('popup.html'));
    await page.bringToFront();
    await page.triggerExtensionAction((await browser.extensions()).get(id)!);
    return viewOf('popup.html');
  }

  async function worker() {
    await call((browser) => browser.runtime.sendMessage({ name: 'findAssets', args: [] }).catch(() => {}));
    return (await (await until('the background', () => targetAt('background.js'))).worker())!;
  }

  /**
   * Headless Chromium has no menus and hears no shortcuts, so their events are raised in the background itself. The
   * toolbar button first opens the tab to the extension, as they would.
   */
  async function raise(page: Page, event: string, detail: unknown) {
    await call((browser) => browser.action.setPopup({ popup: '' }));
    await page.bringToFront();
    await page.triggerExtensionAction((await browser.extensions()).get(id)!);
    await call((browser) => browser.action.setPopup({ popup: 'popup.html' }));
    const tab = 'chrome.tabs.query({ active: true, lastFocusedWindow: true })';
    await (await worker()).evaluate(`${tab}.then(([tab]) => chrome.${event}.dispatch(${JSON.stringify(detail)}, tab))`);
  }

  return {
    name: 'chromium',
    browser,
    options,
    call,
    popup,
    openPopup: () => viewOf('popup.html'),
    async approve(url) {
      const manager = await browser.newPage();
      await manager.goto('chrome://extensions');
      await manager.evaluate(`chrome.developerPrivate.addHostPermission('${id}', 'http://${new URL(url).hostname}/*')`);
      await manager.close();
    },
    async panel(page) {
      if (!targetAt('panel.html')) {
        await (await popup(page)).press('Open the side panel');
        // The focus moves when the popup goes, which must not happen in the middle of a click in the panel.
        await until('the popup to close', () => !targetAt('popup.html'));
      }
      return viewOf('panel.html');
    },
    closePopup: () => closeView('popup.html'),
    closePanel: () => closeView('panel.html'),
    async menu(page, menuItemId, selector) {
      const click = await page.$eval(selector, (node: any) => ({
        pageUrl: location.href,
        srcUrl: node.currentSrc,
        linkUrl: node.href,
        selectionText: String(getSelection()).replace(/\s+/g, ' ') || undefined,
      }));
      await raise(page, 'contextMenus.onClicked', { ...click, menuItemId, frameId: 0 });
    },
    shortcut: (page, command) => raise(page, 'commands.onCommand', command),
    tabAt: async (part) =>
      (await until(part, () => browser.targets().find((target) => target.url().includes(part)))).asPage(),
    async killBackground() {
      const target = targetAt('background.js');
      await (await target?.worker())?.close();
      await until('the background to end', () => targetAt('background.js') !== target || !target);
    },
    close: () => browser.close(),
  };
}
