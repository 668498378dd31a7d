import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { RAIN_PDF } from '../core/tables/pdf-file.js';
import { openTarget, type Target } from '../farmos/target.js';
import type { Extension } from './driver/extension.js';
import { logsNamed, unique } from './driver/farm.js';
import { BROWSERS, openPage, save, select, setUpFarm, startAll, tidy } from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';
import type { Tools } from './driver/view.js';

const soil = (title: string) => `<table><caption>${title}</caption>
  <tr><th>Test</th><th>Result</th><th>Unit</th></tr>
  <tr><td>pH</td><td>6,4</td><td></td></tr>
  <tr><td>Calcium</td><td>1200<span hidden>9</span></td><td rowspan="2">ppm</td></tr>
  <tr><td>Boron</td><td>&lt;0,5</td></tr>
</table>`;

const days = (
  title: string,
  year: number,
  count: number,
) => `<table><caption>${title}</caption><tr><th>Date<th>Rain (mm)
  ${Array.from({ length: count }, (_, at) => `<tr id="day${at}"><td>${new Date(Date.UTC(year, 0, at + 1)).toISOString().slice(0, 10)}<td>${at}.5`).join('')}
</table>`;

for (const { name, launch, skip } of BROWSERS) {
  describe(`capturing a table in ${name}`, { skip }, () => {
    let farm: Target, site: Site, extension: Extension;

    before(async () => {
      [farm, site, extension] = await startAll([openTarget(), startSite(), launch()]);
      await setUpFarm(extension, { url: farm.url });
    });
    afterEach(() => tidy(extension));
    after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

    const open = (body: string, title = unique('Page')) => openPage(extension, site.page(title, body));
    async function valuesOf(log: any) {
      const worded = async ({ type, id }: any) => {
        const { label, value, units }: any = await farm.get(type, id);
        const unit = units && (await farm.get(units.type, units.id))!.name;
        return [label, value && value.numerator / value.denominator, unit].filter(Boolean).join(' ');
      };
      return Promise.all(log.quantity.map(worded));
    }

    it('reviews a selected table in the popup, keeps the choices, and names the page in the log', async () => {
      const title = unique('Soil');
      const page = await open(soil(title), 'Lab results');
      await select(page, 'table');
      let popup = await extension.popup(page);
      await popup.see('1 observation, 2 values');
      await popup.press('Tick');
      await popup.see('1 observation, 3 values');
      await popup.close();

      popup = await extension.popup(page);
      await popup.see('1 observation, 3 values');
      await popup.press('Save (1)');
      await popup.see('Saved: 1 log');
      const [log] = await logsNamed(farm, title);
      assert.equal(log.notes.value, `Source: Lab results\n${page.url()}`);
      assert.deepEqual(await valuesOf(log), ['pH 6.4', 'Calcium 1200 ppm', 'Boron: <0,5 ppm']);
      await popup.close();

      popup = await extension.popup(page);
      await popup.see('Already logged, and skipped: 1');
      assert.doesNotMatch(await popup.text(), /unsaved captures/);
    });

    it('brings the headings along with selected rows, which can also be kept as text', async () => {
      const page = await open(days('Gauge', 2021, 3));
      await select(page, '#day1');
      const popup = await extension.popup(page);
      await popup.see('1 observation, 1 value Jan 2, 2021');
      await popup.press('Keep as text');
      await popup.value('Notes', /^“Date \| Rain \(mm\)\n2021-01-02 \| 1.5”/);
    });

    it('finds a page’s table with no selection, and hands a large one to the side panel', async () => {
      const title = unique('Gauge');
      const page = await open(days(title, 2022, 45));
      const popup = await extension.popup(page);
      await popup.press('Import a table');
      await popup.see('This table needs more room');
      await popup.close();
      const panel = await extension.panel(page);
      await panel.press('Save (45)');
      await until('the logs', async () => (await logsNamed(farm, title)).length === 45);
      await panel.press('Done');
      await panel.value('Notes', /^— Page/);
    });

    it('hands the PDF that is open in the tab to the side panel, or says to download it', async () => {
      const page = await open('');
      await page.bringToFront();
      // Puppeteer never hears that Firefox has loaded a PDF.
      await extension.call(
        (browser, url) =>
          new Promise((done) => {
            browser.tabs.onUpdated.addListener((_: number, { status }: any) => status === 'complete' && done(true));
            browser.tabs.update({ url });
          }),
        `${site.url}/rain.pdf`,
      );
      const popup = await extension.popup(page);
      await popup.press('Import a table');
      await popup.see(name === 'firefox' ? 'Download it, and choose the file' : 'This table needs more room');
      await popup.close();
      const panel = await extension.panel(page);
      if (name === 'firefox') {
        await panel.see('Choose a file');
        const choose = ({ all, win }: Tools, bytes: number[]) =>
          void (all('farm-table-import')[0].source = new win.File([new win.Uint8Array(bytes)], 'rain.pdf'));
        await panel.evaluate(choose, [...RAIN_PDF]);
      }
      await panel.see('2 observations, 1 value each May 17, 2024');
      await panel.press('Close');
    });

    it('hands a large table to a tab', async () => {
      const page = await open(days('Gauge', 2023, 1200));
      await select(page, 'table');
      await (await extension.popup(page)).press('Open in a tab');
      const shown = (browser: any) =>
        browser.extension
          .getViews({ type: 'tab' })
          .map(({ document }: any) =>
            ['extension-panel', 'extension-editor', 'farm-table-import', '[part=summary]'].reduce(
              (root, selector) => (root?.shadowRoot ?? root)?.querySelector(selector),
              document,
            ),
          )
          .find(Boolean)?.textContent;
      assert.match(await until('the review', () => extension.call(shown)), /1,200 observations/);
      await extension.call((browser) =>
        browser.extension
          .getViews({ type: 'tab' })
          .find(({ location }: any) => location.search)
          .close(),
      );
    });

    it('opens a capture that version 0.1 stored, with what had been typed', async () => {
      const title = unique('Old soil');
      const page = await open('', 'Old page');
      const rows = [
        ['Test', 'Result', 'Unit'],
        ['K', '120', 'ppm'],
        ['Zinc', '2.5', 'ppm'],
      ];
      const capture = {
        id: crypto.randomUUID(),
        createdAt: Date.now(),
        url: page.url(),
        title: 'Old page',
        state: 'draft',
        clips: [
          { id: 'a', kind: 'quote', text: 'K | 120 | ppm' },
          {
            id: 'b',
            kind: 'table',
            table: { caption: title, rows: rows.map((cells, at) => ({ cells, heading: !at })), language: 'en' },
            edits: { 1: { value: '2.6', use: true } },
          },
          { id: 'c', kind: 'link', url: 'https://lab.example/7', text: 'Report' },
        ],
      };
      const store = (_: unknown, stored: object) =>
        new Promise((done) => {
          indexedDB.open('farm-elements-captures').onsuccess = ({ target }: any) => {
            const writing = target.result.transaction('captures', 'readwrite');
            writing.objectStore('captures').put(stored);
            writing.oncomplete = () => done(target.result.close());
          };
        });
      await extension.call(store, capture);
      const popup = await extension.popup(page);
      await popup.see('you typed these corrections: 2.6');
      await popup.press('Save (1)');
      await popup.press('Done');
      assert.deepEqual(await valuesOf((await logsNamed(farm, title))[0]), ['K 120 ppm', 'Zinc 2.5 ppm']);
      await popup.value('Notes', /^“K \| 120 \| ppm”\n\nReport\n/);
      await save(popup);
    });
  });
}
