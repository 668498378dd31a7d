import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { openTarget, type Target } from '../farmos/target.js';
import type { Extension } from './driver/extension.js';
import { idsOf, logsNamed, unique } from './driver/farm.js';
import { BROWSERS, startAll, openPage, save, seeBadge, select, setUpFarm, tidy } from './driver/setup.js';
import { PDF, startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';

for (const { name, launch, skip } of BROWSERS) {
  describe(`capturing text and data in ${name}`, { skip }, () => {
    const [field, tag] = [unique('Top Field'), unique('UK')];
    let farm: Target, site: Site, extension: Extension, land: any, drill: any;

    before(async () => {
      [farm, site, extension] = await startAll([openTarget(), startSite(), launch()]);
      land = await farm.create('asset--land', { name: field, land_type: 'field' });
      drill = await farm.create('asset--equipment', { name: unique('Drill'), id_tag: [{ id: tag, type: 'other' }] });
      await setUpFarm(extension, { url: farm.url });
    });
    afterEach(() => tidy(extension));
    after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

    const open = (body: string, title = unique('Page'), head = '') => openPage(extension, site.page(title, body, head));

    it('reads a frame, a text field and a single-page app as they are now', async () => {
      const page = await open(
        `<iframe srcdoc="<p>In the frame</p>"></iframe><textarea>old</textarea>`,
        'Start',
        '<meta name="ICBM" content="1, 2">',
      );
      await page.evaluate(`{
        const inner = frames[0];
        inner.focus();
        inner.getSelection().selectAllChildren(inner.document.body);
      }`);
      await (await extension.popup(page)).value('Notes', /^“In the frame”/);
      await extension.closePopup();

      await page.$eval('textarea', (field) => {
        history.pushState(null, '', '/orders/7');
        document.title = 'Order 7';
        field.value = 'Typed just now';
        field.focus();
        field.setSelectionRange(6, 14);
      });
      const popup = await extension.popup(page);
      assert.equal(await popup.value('Notes', /just/), `“just now”\n\n— Order 7\n${site.url}/orders/7`);
      assert.doesNotMatch(await popup.text(), /On this page/, 'the first page’s coordinates are left behind');
    });

    it('says that it cannot see into another site’s frame', async () => {
      const page = await open(
        `<iframe src="${site.page('Inner', 'Private').replace(site.url, site.otherUrl)}"></iframe>`,
      );
      await page.focus('iframe');
      await (await extension.popup(page)).see('Part of this page comes from another site');
    });

    it('keeps the popup’s buttons in their places as it grows, and as the capture becomes a draft', async () => {
      const popup = await extension.popup(await openPage(extension, site.page('Steady', '<p>Text</p>')));
      const places = (...names: string[]) =>
        popup.evaluate(
          ({ control, win }, names) => [
            win.innerWidth,
            ...names.map((name: string) => control(name).getBoundingClientRect().x),
          ],
          names,
        );
      const height = () => popup.evaluate(({ win }) => win.innerHeight);
      await popup.value('Name');
      await until('the popup to grow', async () => (await height()) > 500);
      const before = await places('Open the side panel', 'Take a screenshot');
      await popup.fill('Name', 'Steady');
      await until('Discard', () => popup.evaluate(({ control }) => !!control('Discard this capture')));
      assert.deepEqual(await places('Open the side panel', 'Take a screenshot'), before);
      await save(popup);
      await until('the popup to shrink', async () => (await height()) < 500);
      assert.deepEqual(await places('Open the side panel'), before.slice(0, 2));
    });

    it('never reads a password', async () => {
      const page = await open('<input type="password" value="hunter2">');
      await page.$eval('input', (field) => (field.focus(), field.select()));
      assert.match(await (await extension.popup(page)).value('Notes', /./), /^— Page/);
    });

    it('takes an event’s time and place from schema.org data', async () => {
      const event = {
        '@type': 'Event',
        name: unique('Ram sale'),
        startDate: '2036-05-04T09:00:00Z',
        location: { name: 'Hall', geo: { latitude: 44.5, longitude: -72.25 } },
      };
      const popup = await extension.popup(
        await open('', 'Events', `<script type="application/ld+json">${JSON.stringify(event)}</script>`),
      );
      await popup.see('44.5°, -72.25°');
      await save(popup);
      const [log] = await logsNamed(farm, event.name);
      assert.deepEqual(
        [log.timestamp, log.status, log.geometry.value],
        ['2036-05-04T09:00:00+00:00', 'pending', 'POINT (-72.25 44.5)'],
      );
    });

    it('takes a product from microdata, and leaves out coordinates that the user turns off', async () => {
      const product = unique('Kale seed');
      const body = `<div itemscope itemtype="https://schema.org/Product"><h1 itemprop="name">${product}</h1>
        <p itemprop="offers" itemscope><span itemprop="price" content="4.50">4½</span></p></div>`;
      const popup = await extension.popup(await open(body, 'Shop', '<meta name="geo.position" content="10;20">'));
      await popup.press('10°, 20°');
      await save(popup);
      const [log] = await logsNamed(farm, product);
      assert.match(log.notes.value, /^Price: 4.50\n/);
      assert.equal(log.geometry, null);
    });

    it('suggests the assets that the selection names, by name or tag', async () => {
      const title = unique('Report');
      const page = await open(`<p>${tag.toLowerCase()} broke down in ${field.toUpperCase()}.</p>`, title);
      await select(page, 'p');
      const popup = await extension.popup(page);
      await popup.see(field);
      await popup.press(drill.name);
      await save(popup);
      assert.deepEqual(idsOf((await logsNamed(farm, title))[0].asset), [drill.id]);
    });

    it('gives a plain form on a page that cannot be read, and says why', async () => {
      const page = await open('');
      await page.bringToFront();
      // Puppeteer never hears that Firefox has loaded a PDF.
      await extension.call(
        (browser, url) =>
          new Promise((done) => {
            browser.tabs.onUpdated.addListener((_: number, { status }: any) => status === 'complete' && done(true));
            browser.tabs.update({ url });
          }),
        `${site.url}/report.pdf`,
      );
      let popup = await extension.popup(page);
      await popup.see('From a PDF you can import a table');
      await popup.value('Notes', /report\.pdf$/);
      await extension.closePopup();

      // Nor does it hear of Firefox's about: pages, so there an add-on's page stands for them.
      const own = name === 'firefox' ? extension.options.tab : await openPage(extension, 'chrome://version');
      popup = await extension.popup(own);
      await popup.see('does not let extensions read its own pages');
      const title = unique('By hand');
      await popup.fill('Name', title);
      await save(popup);
      assert.equal((await logsNamed(farm, title)).length, 1);
    });

    const fileOf = async (title: string) => {
      const [log] = await logsNamed(farm, title, 'observation', ({ file }) => file.length > 0);
      assert.equal(log.file.length, 1);
      return { log, text: new TextDecoder().decode(await farm.fileBytes(log.file[0].id)) };
    };

    it('attaches the PDF in the tab, also one behind a login whose address does not say what it is', async () => {
      const page = await open('');
      await page.bringToFront();
      await extension.call(
        (browser, url) =>
          new Promise((done) => {
            browser.tabs.onUpdated.addListener((_: number, { status }: any) => status === 'complete' && done(true));
            browser.tabs.update({ url });
          }),
        `${site.url}/members/result?id=7`,
      );
      const title = unique('Soil test');
      let popup = await extension.popup(page);
      await popup.fill('Name', title);
      if (name === 'firefox') {
        await popup.press('Attach it, if it is a PDF');
        await popup.close();
        // Firefox asks only after a real click, which its popup cannot be given. So the settings page asks.
        await extension.options.evaluate(({ win }) => {
          const button = Object.assign(win.document.createElement('button'), { textContent: 'Allow the site' });
          button.onclick = () => (
            button.remove(),
            win.browser.permissions.request({ origins: ['http://localhost/*'] })
          );
          win.document.body.prepend(button);
        });
        await extension.options.press('Allow the site');
        popup = await extension.popup(page);
      }
      await popup.see('result.pdf');
      await save(popup);
      assert.equal((await fileOf(title)).text, PDF);
      const hosts = () => extension.call(async (browser) => (await browser.permissions.getAll()).origins);
      await until('the site to be given back', async () => (await hosts()).length === 1);
    });

    it('offers a page’s own date and its main text, as a file if it is long', async () => {
      const title = unique('Blight');
      const paragraph = `<p>${'Look under the leaves, early in the day, for grey mould. '.repeat(8)}</p>`;
      const article = (length: number) => `<nav><a href="/">Menu</a></nav><article><h1>Blight</h1>
        <p>Published on 3 May 2024</p>${paragraph.repeat(length)}<p class="gone">Hidden words</p></article>`;
      const style = '<style>.gone { display: none }</style>';
      let popup = await extension.popup(await open(article(8), title, style));
      await popup.press('Published on: ');
      await popup.value('Date', /^2024-05-03$/);
      await popup.press('Page text');
      await popup.see('.txt');
      await save(popup);
      const { log, text } = await fileOf(title);
      assert.equal(Date.parse(log.timestamp), +new Date(2024, 4, 3, 12));
      assert.equal(text.match(/grey mould/g)?.length, 64);
      assert.doesNotMatch(text, /Menu|Hidden/);
      await extension.closePopup();

      popup = await extension.popup(await open(article(1), unique('Short'), style));
      await popup.press('Page text');
      await popup.value('Notes', /grey mould\.”\n\n— Short/);
    });

    it('takes the price that a shop shows for the chosen size', async () => {
      const offers = [
        { name: '1 kg', sku: 'R1', price: 4.5, priceCurrency: 'EUR' },
        { name: '5 kg', sku: 'R5', price: 19.9, priceCurrency: 'EUR' },
      ];
      const data = JSON.stringify({ name: 'Rye', sku: 'R1', offers, '@type': 'Product' });
      const page = await open(
        `<div><h1>Rye</h1><p>Free delivery over €50</p><p class="price"><del>€24.00</del> <b>€19<sup>90</sup></b></p></div>`,
        unique('Rye'),
        `<script type="application/ld+json">${data}</script>`,
      );
      await (await extension.popup(page)).value('Notes', /^Option: 5 kg\n.*R5\nPrice: 19.9 EUR\n/);
    });

    it('gathers a page, a selection and a link from the context menu into one draft', async () => {
      const title = unique('Advice');
      const page = await open(
        '<p style="display: inline">Mulch early.</p><br><a href="/straw">Straw</a><div style="height: 200px"></div>',
        title,
      );
      await extension.menu(page, 'page', 'div');
      await select(page, 'p');
      await extension.menu(page, 'selection', 'p');
      const panel = await extension.panel(page);
      await panel.value('Notes', /Mulch/);
      await page.evaluate(() => getSelection()!.removeAllRanges());
      await extension.menu(page, 'link', 'a');
      await panel.value('Notes', /straw/);
      await save(panel);
      const [log, ...more] = await logsNamed(farm, title);
      assert.deepEqual(more, []);
      assert.match(
        log.notes.value,
        new RegExp(`^“Mulch early.”\n\n(Straw\n)?${site.url}/straw\n\n— ${title}\n${page.url()}$`),
      );
    });

    it('makes a site rule with one click, which the popup and the shortcut then follow', async () => {
      let popup = await extension.popup(await open(''));
      await popup.set('Type', 'Input');
      await popup.pick('Assets', field);
      await popup.press('Always use this log type');
      await popup.see(`Rule for localhost: Input · ${field}`);
      await extension.closePopup();

      const [first, second] = [unique('Invoice'), unique('Invoice')];
      popup = await extension.popup(await open('', first));
      await save(popup);
      await extension.closePopup();
      const page = await open('<p>Lime, 2 t</p>', second);
      await select(page, 'p');
      await extension.shortcut(page, 'quick-save');
      await seeBadge(extension, '✓');
      for (const title of [first, second]) {
        assert.deepEqual(
          (await logsNamed(farm, title, 'input')).map((log) => idsOf(log.asset)),
          [[land.id]],
        );
      }
      assert.match((await logsNamed(farm, second, 'input'))[0].notes.value, /^“Lime, 2 t”/);

      await extension.options.press('Remove localhost');
      await until('the rule to go', async () => !(await extension.options.text()).includes(`Input · ${field}`));
      assert.equal(await (await extension.popup(await open(''))).value('Type'), 'log--observation');
    });
  });
}
