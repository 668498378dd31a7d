import type { Browser, Page } from 'puppeteer-core';
import { Visitor } from '../../e2e/embed/visitor.js';
import { launchChromium } from '../../extension/driver/chromium.js';
import type { Extension } from '../../extension/driver/extension.js';
import { openPage, select, setUpFarm } from '../../extension/driver/setup.js';
import type { View } from '../../extension/driver/view.js';
import { serve } from '../serve.js';
import { photograph, sideBySide, STORE_SIZE, type Scenes, type Stage } from './stage.js';

async function withExtension<T>(use: (extension: Extension) => Promise<T>): Promise<T> {
  const extension = await launchChromium();
  try {
    return await use(extension);
  } finally {
    await extension.close();
  }
}

/** A page of the demo site with something selected, beside what the extension makes of it. */
function beside(
  { browser, farm, origin }: Stage,
  { path, selector, captions }: { path: string; selector: string; captions: [string, string] },
  open: (extension: Extension, page: Page) => Promise<View>,
) {
  return withExtension(async (extension) => {
    await setUpFarm(extension, { url: farm.url });
    // On the farm's own host, the page would be taken for one of farmOS's.
    const page = await openPage(extension, origin.replace('127.0.0.1', 'localhost') + path);
    await page.setViewport({ width: 720, height: 600 });
    // The site's own forms would be mistaken for the extension's.
    await page.$$eval('farm-connection, #import, .aside, aside, button', (all) => all.forEach((it) => it.remove()));
    await select(page, selector);
    const left = { caption: captions[0], picture: await photograph(page) };
    const view = await open(extension, page);
    return sideBySide(browser, [left, { caption: captions[1], picture: await photograph(view.tab) }], STORE_SIZE);
  });
}

const NO_SERVER = 'Keep records on this device';

/** The app as it is released. The demo's has a farm in its settings. */
async function appsFirstScreen(browser: Browser) {
  const site = await serve({ folders: { '/': 'dist/app' } });
  try {
    const phone = await Visitor.arrive(browser, site.origin, (page) => page.setViewport({ width: 360, height: 680 }));
    await phone.see(NO_SERVER);
    return await photograph(phone.page);
  } finally {
    await site.stop();
  }
}

export const extensionScenes: Scenes = {
  'first-run': ({ browser }) =>
    withExtension(async ({ options }) => {
      await options.tab.setViewport({ width: 720, height: 680 });
      await options.tab.bringToFront();
      await options.see(NO_SERVER);
      const extension = { caption: 'In the extension', picture: await photograph(options.tab) };
      return sideBySide(browser, [extension, { caption: 'In the app', picture: await appsFirstScreen(browser) }]);
    }),

  capture: (stage) =>
    beside(
      stage,
      {
        path: '/',
        selector: '#week p',
        captions: ['Select something on any page', 'Press the button, and save it as a log'],
      },
      async (extension, page) => {
        const popup = await extension.popup(page);
        await popup.press('Clover');
        return popup;
      },
    ),

  'capture-table': (stage) =>
    beside(
      stage,
      {
        path: '/tables.html',
        selector: '#gauge',
        captions: ['Select a table', 'Check it, and save a log for each row'],
      },
      async (extension, page) => {
        const popup = await extension.popup(page);
        await popup.see('4 observations');
        return popup;
      },
    ),
};
