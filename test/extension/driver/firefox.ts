// All that leans on the internals of Firefox and of puppeteer is in this file.
import { readFileSync } from 'node:fs';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { launchOptions } from '../../support/browsers.js';
import { builtFor, callIn, type Extension, type LaunchOptions } from './extension.js';
import { until } from './until.js';
import { View } from './view.js';

const UUID = '0b1f6c1e-52d4-4c0e-9f6a-3d7e8a9b0c1d';

export async function launchFirefox({
  profile,
  pixelRatio = 1,
  textSize = 16,
  dark,
}: LaunchOptions = {}): Promise<Extension> {
  const { id } = JSON.parse(readFileSync(builtFor('firefox/manifest.json'), 'utf8')).browser_specific_settings.gecko;
  const base = launchOptions('firefox');
  const browser = await puppeteer.launch({
    ...base,
    userDataDir: profile,
    defaultViewport: null,
    timeout: 120_000,
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      ...base.extraPrefsFirefox,
      'extensions.webextensions.uuids': JSON.stringify({ [id]: UUID }),
      'extensions.webextOptionalPermissionPrompts': false,
      // An unsigned add-on is removed when the browser closes. Its data has to stay, as a signed one's does.
      'extensions.webextensions.keepStorageOnUninstall': true,
      'extensions.webextensions.keepUuidOnUninstall': true,
      'font.size.variable.x-western': textSize,
      'layout.css.devPixelsPerPx': String(pixelRatio),
      'ui.systemUsesDarkTheme': dark ? 1 : 0,
    },
  } as never);
  return drive(browser, id).catch((error) => browser.close().then(() => Promise.reject(error)));
}

async function drive(browser: Browser, id: string): Promise<Extension> {
  const send = async (method: string, params: object) =>
    (await (browser as any).connection.send(method, params)).result;
  const [{ context }] = (await send('browsingContext.getTree', { 'moz:scope': 'chrome' })).contexts;
  async function inBrowser(code: string) {
    const expression = `(async () => {
      const extension = WebExtensionPolicy.getByID('${id}').extension;
      const { ExtensionParent } = ChromeUtils.importESModule('resource://gre/modules/ExtensionParent.sys.mjs');
      ${code}
    })()`;
    const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: true });
    if (answer.type === 'exception') throw new Error(answer.exceptionDetails.text);
    return answer.result.value;
  }

  await browser.installExtension(builtFor('firefox'));
  // The add-on opens its options page by itself. That one is waited for, so that it cannot come to the front later.
  const isOptions = `gBrowser.tabs.find((tab) => tab.linkedBrowser.currentURI.spec.endsWith('options.html'))`;
  await until('the options page', () => inBrowser(`return !!${isOptions}`));
  const tab = await browser.newPage();
  await inBrowser(`gBrowser.removeTab(${isOptions})`);
  const url = `moz-extension://${UUID}/options.html`;
  await send('browsingContext.navigate', { context: (tab.mainFrame() as any)._id, url, wait: 'complete' });
  const options = new View(tab);
  await options.see('Farm Elements');
  const call = callIn(options);

  const isOpen = (type: string) => call((browser, type) => browser.extension.getViews({ type }).length > 0, type);
  async function viewOf(type: string) {
    await until(`the ${type}`, () => isOpen(type));
    return new View(tab, `browser.extension.getViews({ type: '${type}' })[0]`);
  }

  const extension: Extension = {
    name: 'firefox',
    browser,
    options,
    call,
    approve: async () => {},
    async popup(page: Page) {
      await until('the last popup to close', async () => !(await isOpen('popup')));
      await page.bringToFront();
      await inBrowser('await ExtensionParent.apiManager.global.browserActionFor(extension).triggerAction(window)');
      return viewOf('popup');
    },
    openPopup: () => viewOf('popup'),
    async panel(page) {
      if (!(await isOpen('sidebar'))) await extension.shortcut(page, 'open-panel');
      return viewOf('sidebar');
    },
    async closePopup() {
      if (await isOpen('popup')) await (await viewOf('popup')).close();
    },
    async closePanel() {
      await inBrowser('SidebarController.hide()');
      await until('the sidebar to close', async () => !(await isOpen('sidebar')));
    },
    async menu(page, item, selector) {
      await page.bringToFront();
      await page.click(selector, { button: 'right' });
      const menu = `document.getElementById('contentAreaContextMenu')`;
      const entry = `${menu}.querySelector('[id$="-menuitem-_${item}"]')`;
      await until('the context menu', () => inBrowser(`return ${menu}.state === 'open' && !!${entry}`));
      await inBrowser(`${entry}.doCommand(); ${menu}.hidePopup()`);
    },
    async shortcut(page, command) {
      await page.bringToFront();
      await inBrowser(`extension.shortcuts.buildKey(document, '${command}', 'Alt+Shift+Y');
        extension.tabManager.addActiveTabPermission();
        extension.shortcuts.onCommand('${command}')`);
    },
    tabAt: (part) =>
      until(part, async () => {
        const pages = await browser.pages();
        const addresses = await Promise.all(pages.map((page) => page.evaluate(() => location.href).catch(() => '')));
        return pages[addresses.findIndex((address) => address.includes(part))];
      }),
    killBackground: () =>
      inBrowser('await extension.terminateBackground({ disableResetIdleForTest: true, ignoreDevToolsAttached: true })'),
    close: () => browser.close(),
  };
  return extension;
}
