import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { startFarmos, type RunningFarmos } from '../farmos/index.js';
import type { Extension } from './driver/extension.js';
import { BROWSERS, startAll, openPage, save, select, setUpFarm, syncNow, tidy } from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';
import type { View } from './driver/view.js';

const EGGS = {
  name: 'eggs',
  label: 'Eier zählen',
  type: 'harvest',
  fields: ['quantity'],
  quantities: [{ label: 'Eggs', units: 'eggs' }],
};

/** Whether the button lies whole inside the view as it opens, with nothing over it and no scrolling sideways. */
const isInReach = (view: View, name: string) =>
  view.evaluate(({ control, win }, name) => {
    const button = control(name);
    const { left, right, top, bottom } = button.getBoundingClientRect();
    const { scrollWidth, clientWidth } = win.document.documentElement;
    const onTop = button.contains(button.getRootNode().elementFromPoint((left + right) / 2, (top + bottom) / 2));
    return (
      onTop && left >= 0 && right <= clientWidth && top >= 0 && bottom <= win.innerHeight && scrollWidth <= clientWidth
    );
  }, name);

const importFile = (options: View, name: string, bytes: Buffer) =>
  options.evaluate(
    ({ all, win }, name, bytes) => {
      const input = all('extension-quick-form-list')[0].shadowRoot.querySelector('[type=file]');
      const files = new win.DataTransfer();
      files.items.add(new win.File([new Uint8Array(bytes)], name));
      input.files = files.files;
      input.dispatchEvent(new win.Event('change'));
    },
    name,
    [...bytes],
  );

for (const { name, launch, skip } of BROWSERS) {
  describe(`the panel and quick forms in ${name}, at 200% text size`, { skip }, () => {
    let farm: RunningFarmos, site: Site, extension: Extension;

    before(async () => {
      [farm, site, extension] = await startAll([startFarmos({ empty: true }), startSite(), launch({ textSize: 32 })]);
      const day = (offset: number) => Math.floor(Date.now() / 1000) + offset * 86_400;
      farm.create('log--activity', { name: 'Fix the gate', status: 'pending', timestamp: day(-1) });
      farm.create('log--activity', { name: 'Shear', status: 'pending', timestamp: day(9) });
      farm.create('log--activity', { name: 'Mowed', status: 'done', timestamp: day(-2) });
      await setUpFarm(extension, { url: farm.url });
    });
    afterEach(() => tidy(extension));
    after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

    it('keeps Save in reach in the popup and in the panel', async () => {
      const page = await openPage(extension, site.page('Large', `<p>${'Long text. '.repeat(80)}</p>`));
      await select(page, 'p');
      const popup = await extension.popup(page);
      await popup.value('Notes', /Long/);
      assert.equal(await popup.evaluate(({ field, win }) => win.getComputedStyle(field('Notes')).fontSize), '28px');
      await until('Save to be in reach', () => isInReach(popup, 'Save'));
      await extension.closePopup();
      const panel = await extension.panel(page);
      await until('Save to be in reach', () => isInReach(panel, 'Save'));
      await save(panel);
    });

    it('lists tasks, recent logs, and the logs from this very page', async () => {
      const url = site.page('This page', '');
      farm.create('log--observation', {
        name: 'Other page',
        status: 'pending',
        notes: { value: `${url}0`, format: 'default' },
      });
      const panel = await extension.panel(await openPage(extension, url));
      await panel.fill('Name', 'Seen here');
      await save(panel);
      await panel.press('Tasks');
      for (const task of ['Fix the gate', 'Other page']) await panel.see(task);
      assert.doesNotMatch(await panel.text(), /Mowed/);
      await panel.press('Logs');
      await panel.see('Mowed');
      const [, fromPage] = await until('the page’s log', async () =>
        /From this page(.*Seen here.*)Recent logs/.exec(await panel.text()),
      );
      assert.doesNotMatch(fromPage, /Other page|Mowed/);
    });

    it('keeps a capture on show that the background sends before its form has heard of the save', async () => {
      const panel = await extension.panel(await openPage(extension, site.page('Slow view', '')));
      await panel.fill('Name', 'Overtaken');
      await panel.evaluate(({ all, win }) => {
        const { farm } = all('farm-log-form')[0];
        const { save } = farm;
        const released = new Promise((resolve) => (win.release = resolve));
        farm.save = (...given: unknown[]) => save(...given).finally(() => released);
      });
      await panel.press('Save');
      await until('the log', async () => {
        await syncNow(extension);
        return farm.records('log').some(({ name }) => name === 'Overtaken');
      });
      const isSyncing = () =>
        panel.evaluate(async ({ win }) => /extension:sync/.test(JSON.stringify(await win.navigator.locks.query())));
      await until('the background to finish', async () => !(await isSyncing()));
      assert.equal(await panel.value('Name'), 'Overtaken');
      await panel.evaluate(({ win }) => win.release());
      await panel.see('Sent to Sample Farm Overtaken');
    });

    it('shows an asset’s card on the farm’s own page for it, and turns back on another page', async () => {
      const { drupal_internal__id: number } = farm.create('asset--equipment', { name: 'Baler', model: 'B-12' });
      const page = await openPage(extension, `${farm.url}/asset/${number}`);
      const panel = await extension.panel(page);
      await panel.see('Model B-12');
      await panel.press('Totals');
      await panel.see('No amounts to add up');
      await page.goto(`${farm.url}/assets`);
      await panel.value('Name');
    });

    it('makes a quick form, which then saves a log from the popup', async () => {
      const { options } = extension;
      await options.press('New quick form');
      await options.fill('Name of the form', 'Rain gauge');
      await options.fill('Amount to ask for', 'Rain');
      await options.fill('Unit', 'mm');
      await options.press('Save quick form');
      await options.notSee('Fields to show');

      const popup = await extension.popup(await openPage(extension, site.page('Any', '')));
      await popup.press('Quick forms');
      await popup.see('Planting');
      await popup.press('Rain gauge');
      await popup.fill('Rain', '12,5');
      await popup.press('Save');
      const log: any = await until('the log', () => farm.records('log').find((log) => log.name === 'Rain gauge'));
      const quantity: any = farm.records('quantity').find(({ id }) => id === log.quantity[0].id);
      assert.deepEqual([quantity.label, quantity.value.numerator / quantity.value.denominator], ['Rain', 12.5]);
    });

    it('imports a definition in UTF-16, names the fault in a bad one, and exports what it imported', async () => {
      const { options } = extension;
      await importFile(options, 'bad.json', Buffer.from(JSON.stringify({ ...EGGS, fields: [7] })));
      await options.see('bad.json: fields[0]');
      await importFile(options, 'eggs.json', Buffer.from(`\ufeff${JSON.stringify(EGGS)}`, 'utf16le'));
      await options.see('Eier zählen');

      await options.evaluate(({ win }) => {
        win.HTMLAnchorElement.prototype.click = function () {
          win.exported = win.fetch(this.href).then(async (file: Response) => [this.download, await file.json()]);
        };
      });
      await options.press('Export Eier zählen');
      assert.deepEqual(await options.evaluate(({ win }) => win.exported), ['eggs.json', { version: 1, ...EGGS }]);
    });

    const needsDialog = { skip: name === 'chromium' && 'Chromium asks in a dialog that no test can answer' };
    it('reminds of each due task once, and only after the user opts in', needsDialog, async () => {
      const { options, call } = extension;
      assert.equal(await call((browser) => typeof browser.notifications), 'undefined');
      await options.press('Notify me when a task is due');
      await until('the opt-in', () => call(async (browser) => (await browser.storage.local.get()).settings.reminders));
      // With no screen, a notification closes as soon as it is made.
      await call((browser) => {
        const told: string[] = ((window as any).told = []);
        browser.notifications.onClosed.addListener((id: string) => told.push(id));
      });
      const owner = farm.records('user').filter(({ name }) => name === 'worker');
      const pages = [];
      for (const name of ['Feed the hens', 'Water the beds']) {
        const timestamp = Math.floor(Date.now() / 1000) - 60;
        const task = farm.create('log--activity', { name, status: 'pending', timestamp, owner });
        pages.push(`${farm.url}/log/${task.drupal_internal__id}`);
        await syncNow(extension);
        await until('a reminder', () => options.evaluate(({ win }, count) => win.told.length >= count, pages.length));
      }
      assert.deepEqual(await options.evaluate(({ win }) => win.told), pages);
    });
  });
}
