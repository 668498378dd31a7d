import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import type { Page } from 'puppeteer-core';
import { openTarget, type Target } from '../farmos/target.js';
import { convertHeic } from '../support/heic.js';
import type { Extension } from './driver/extension.js';
import { imagesOf, logsNamed, unique } from './driver/farm.js';
import { readPng } from './driver/png.js';
import { BROWSERS, startAll, openPage, save, setUpFarm, tidy } from './driver/setup.js';
import { PHOTO, startSite, type Site } from './driver/site.js';

const OVERLAY = '[data-farm-elements=region]';
/** A blue box on red, far down and to the right, so that a cut that is one pixel out shows red. */
const TARGET = `<style>html { background: #f00 } body { margin: 0; width: 5000px; height: 5000px } div, dialog { display: none }</style>
  <p style="position: absolute; margin: 0; left: 1200px; top: 2080px; width: 200px; height: 120px; background: #00f"></p>`;

async function drag(page: Page, [left, top, right, bottom]: number[]) {
  await page.waitForSelector(OVERLAY);
  await page.mouse.move(right, bottom);
  await page.mouse.down();
  await page.mouse.move(left, top, { steps: 3 });
  await page.mouse.up();
}

for (const { name, launch, skip } of BROWSERS) {
  describe(`capturing pictures in ${name}, at pixel ratio 2`, { skip }, () => {
    let farm: Target, site: Site, extension: Extension;

    before(async () => {
      [farm, site, extension] = await startAll([openTarget(), startSite(), launch({ pixelRatio: 2 })]);
      await setUpFarm(extension, { url: farm.url });
    });
    afterEach(() => tidy(extension));
    after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

    const zoom = (factor: number) => extension.call((browser, factor) => browser.tabs.setZoom(factor), factor);

    for (const factor of [1.25, 1]) {
      it(`cuts out a dragged region to the pixel, scrolled and at ${factor * 100}% zoom`, async () => {
        const title = unique('Region');
        const page = await openPage(extension, site.page(title, TARGET));
        await page.bringToFront();
        await zoom(factor);
        await page.waitForFunction((ratio) => devicePixelRatio === ratio, {}, 2 * factor);
        await page.evaluate(() => scrollTo(1100, 2000));
        const first = await extension.popup(page);
        await first.press('Capture a region');
        await first.closed();
        await drag(page, [100, 80, 300, 200]);

        const popup = await extension.openPopup();
        await popup.files(1);
        await save(popup);
        assert.deepEqual((await imagesOf(farm, title)).map(readPng), [
          { width: 400 * factor, height: 240 * factor, colors: ['0000ff'] },
        ]);
        assert.equal(await page.$(OVERLAY), null);
      });
    }

    it('takes the largest copy of an image, and not the one on show', async () => {
      const title = unique('Largest');
      const image = '<img sizes="1px" srcset="/members/w_60,h_40.png 60w,/small.png 6w" style="width: 90px">';
      const page = await openPage(extension, site.page(title, image));
      assert.match(await page.$eval('img', ({ currentSrc }) => currentSrc), /small/);
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      await panel.files(1);
      await save(panel);
      assert.deepEqual(Buffer.from((await imagesOf(farm, title))[0]), PHOTO);
    });

    it('takes a region although the background was killed during the drag, and nothing on Escape', async () => {
      const page = await openPage(extension, site.page('Slow hand', '<div style="height: 300px"></div>'));
      await extension.menu(page, 'region', 'div');
      await page.waitForSelector(OVERLAY);
      await page.keyboard.press('Escape');
      await (await extension.openPopup()).files(0);
      await extension.closePopup();

      await extension.menu(page, 'region', 'div');
      await page.waitForSelector(OVERLAY);
      await extension.killBackground();
      await drag(page, [10, 10, 60, 60]);
      await (await extension.openPopup()).files(1);
    });

    it('attaches the bytes of an image that needs the page’s cookies', async () => {
      const title = unique('Leaf');
      const page = await openPage(extension, site.page(title, '<img src="/members/leaf%20spot.png">'));
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      assert.deepEqual(await panel.files(1), ['leaf-spot.png']);
      await save(panel);
      assert.deepEqual(
        (await imagesOf(farm, title)).map((bytes) => Buffer.from(bytes)),
        [PHOTO],
      );
    });

    it('turns a drawing that farmOS would refuse into a PNG', async () => {
      const title = unique('Chart');
      const svg = `<svg xmlns='http://www.w3.org/2000/svg' width='30' height='20'><rect width='30' height='20' fill='lime'/></svg>`;
      const page = await openPage(
        extension,
        site.page(title, `<img src="data:image/svg+xml,${encodeURIComponent(svg)}">`),
      );
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      await panel.files(1);
      await save(panel);
      assert.deepEqual((await imagesOf(farm, title)).map(readPng), [{ width: 30, height: 20, colors: ['00ff00'] }]);
    });

    it('converts a HEIC photo in a worker', async () => {
      const panel = await extension.panel(await openPage(extension, site.page(unique('Photo'), '')));
      await panel.value('Notes', /localhost/);
      const script = `({ all }) => ${await convertHeic(`all('farm-log-form')[0]`)}`;
      assert.deepEqual(await panel.evaluate(script as never), { name: 'IMG_8.jpg', inWorker: true });
      await save(panel);
    });

    it('takes another site’s image from the screen', async () => {
      const title = unique('Closed');
      const page = await openPage(extension, site.page(title, `<img src="${site.otherUrl}/members/far.png">`));
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      await panel.files(1);
      await save(panel);
      const [{ colors }] = (await imagesOf(farm, title)).map(readPng);
      assert.deepEqual(colors, ['336699']);
    });

    const needsClick = {
      skip: name === 'firefox' && 'Firefox asks only after a real click, which its sidebar cannot be given',
    };
    it('fetches the original once the user allows its site, and gives that site back', needsClick, async () => {
      const title = unique('Original');
      const page = await openPage(extension, site.page(title, `<img src="${site.otherUrl}/members/far.png">`));
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      await panel.files(1);
      await extension.approve(site.url);

      await page.bringToFront();
      await panel.press('Fetch it from localhost');
      await panel.files(2);
      await save(panel);
      assert.ok((await imagesOf(farm, title, 2)).some((bytes) => PHOTO.equals(bytes)));
      assert.deepEqual(await extension.call(async (browser) => (await browser.permissions.getAll()).origins), [
        'http://127.0.0.1/*',
      ]);
    });

    it('keeps the capture and the address when the image cannot be had at all', async () => {
      const title = unique('Gone');
      const page = await openPage(extension, site.page(title, '<img src="/gone.png" width="80" height="80">'));
      await extension.menu(page, 'image', 'img');
      const panel = await extension.panel(page);
      await panel.see('The image could not be fetched.');
      await save(panel);
      assert.match((await logsNamed(farm, title))[0].notes.value, new RegExp(`^Image: ${site.url}/gone.png\n`));
    });
  });
}
