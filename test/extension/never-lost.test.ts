import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { startFarmos, type RunningFarmos } from '../farmos/index.js';
import type { Extension } from './driver/extension.js';
import { BROWSERS, startAll, openPage, save, seeBadge, select, setUpFarm, syncNow, tidy } from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';

for (const { name, launch, skip } of BROWSERS) {
  describe(`a capture in ${name}`, { skip }, () => {
    let farm: RunningFarmos, site: Site, extension: Extension, profile: string;

    before(async () => {
      profile = mkdtempSync(join(tmpdir(), 'farm-extension-'));
      [farm, site, extension] = await startAll([startFarmos({ empty: true }), startSite(), launch({ profile })]);
    });
    afterEach(() => tidy(extension));
    after(async () => {
      await Promise.all([extension?.close(), farm?.close(), site?.close()]);
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    });

    const logs = (title: string): any[] => farm.records('log').filter((log) => log.name === title);
    const arrival = (title: string) => until(`“${title}” to arrive`, () => logs(title).length, 120_000);
    const open = async (title: string) => {
      const page = await openPage(extension, site.page(title, `<p>Text of ${title}</p>`));
      await select(page, 'p');
      return page;
    };

    it('that the shortcut made before anybody signed in is sent once somebody does', async () => {
      await extension.shortcut(await open('Before'), 'quick-save');
      await seeBadge(extension, '1!');
      await setUpFarm(extension, { url: farm.url });
      await arrival('Before');
      await seeBadge(extension, '');
      assert.equal(logs('Before').length, 1);
    });

    it('outlasts the popup, with its screenshot, and is offered on other pages until it is discarded', async () => {
      const page = await open('Draft');
      let popup = await extension.popup(page);
      await popup.press('Take a screenshot');
      await popup.files(1);
      await popup.fill('Notes', 'My own words');
      await extension.closePopup();

      popup = await extension.popup(page);
      assert.equal(await popup.value('Notes', /own/), 'My own words');
      await popup.files(1);
      await extension.closePopup();

      const other = await openPage(extension, site.page('Elsewhere', ''));
      popup = await extension.popup(other);
      await popup.press('Other unsaved captures: 1');
      await popup.press('Draft');
      await popup.value('Notes', /^My own words$/);
      await popup.press('Discard this capture');
      await popup.press('Discard');
      await popup.closed();
      await (await extension.popup(page)).value('Notes', /^“Text of Draft”/);
    });

    it('keeps what is typed while the device is busy writing something large', async () => {
      const page = await open('Busy');
      const popup = await extension.popup(page);
      await popup.press('Take a screenshot');
      await popup.files(1);
      // A write that goes on until it is told to end, as that of a large photo seems to.
      await extension.options.evaluate(async ({ win }) => {
        for (const { name } of await win.indexedDB.databases()) {
          const opening = win.indexedDB.open(name);
          await new Promise((done) => (opening.onsuccess = done));
          const db = opening.result;
          if (db.objectStoreNames.contains('drafts')) {
            const drafts = db.transaction('drafts', 'readwrite').objectStore('drafts');
            const goOn = () => win.isWritten || (drafts.get('none').onsuccess = goOn);
            goOn();
          }
          db.close();
        }
      });
      await popup.fill('Notes', 'Typed meanwhile');
      await popup.evaluate(({ win }) => void win.setTimeout(() => win.close()));
      await popup.closed();
      await extension.options.evaluate(({ win }) => void (win.isWritten = true));
      const again = await extension.popup(page);
      await again.value('Notes', /^Typed meanwhile$/);
      await again.files(1);
      await again.press('Discard this capture');
      await again.press('Discard');
      await again.closed();
    });

    it('stays in the panel across tabs, tied to its source, and passes to the popup and back', async () => {
      const source = await open('Source');
      const panel = await extension.panel(source);
      await panel.value('Notes', /Text of Source/);
      await panel.fill('Name', 'From the panel');

      const popup = await extension.popup(source);
      await popup.value('Name', /^From the panel$/);
      await panel.see('open somewhere else');
      await popup.fill('Name', 'From both');
      await extension.closePopup();

      await (await open('Another tab')).bringToFront();
      await panel.value('Name', /^From both$/);
      await save(panel);
      await arrival('From both');
      assert.deepEqual(
        logs('From both').map(({ notes }) => notes.value),
        [`“Text of Source”\n\n— Source\n${source.url()}`],
      );
    });

    it('that is saved while the farm is down arrives by itself, once, after the popup has closed', async () => {
      await farm.stop();
      const popup = await extension.popup(await open('Farm down'));
      await save(popup);
      await seeBadge(extension, '1');
      await extension.closePopup();
      await extension.killBackground();
      await farm.start();
      await arrival('Farm down');
      await seeBadge(extension, '');
      assert.equal(logs('Farm down').length, 1);
    });

    for (const [step, fault] of Object.entries({ log: { body: 'Killed' }, upload: { path: '/image' } })) {
      it(`is not doubled when the background is killed after the farm took the ${step}`, async () => {
        const title = `Killed at the ${step}`;
        const popup = await extension.popup(await open(title));
        await popup.press('Take a screenshot');
        await popup.files(1);
        farm.fault({ do: 'hold', after: true, method: 'POST', ...fault });
        await save(popup);
        await extension.closePopup();
        await until('the push to hang', () => farm.held().length);
        await extension.killBackground();
        farm.release();
        assert.ok(await extension.call((browser) => browser.alarms.get('retry')), 'an alarm will take it up');
        await syncNow(extension);
        await seeBadge(extension, '');
        assert.deepEqual(
          logs(title).map(({ image }) => image.length),
          [1],
        );
      });
    }

    it('that the farm refuses is marked on the badge, and can be sent again from the panel', async () => {
      farm.fault({ do: 'status', status: 422, method: 'POST', body: 'Refused', times: Infinity });
      const page = await open('Refused');
      await save(await extension.popup(page));
      await seeBadge(extension, '1!');
      await extension.closePopup();
      farm.clearFaults();
      const panel = await extension.panel(page);
      await panel.press('Sync');
      await panel.press('Try again');
      await arrival('Refused');
      await seeBadge(extension, '');
    });

    it('that is saved offline arrives after a browser restart, and a draft is still there', async (t) => {
      await farm.stop();
      const popup = await extension.popup(await open('Overnight'));
      await popup.press('Take a screenshot');
      await popup.files(1);
      await save(popup);
      await extension.closePopup();
      const page = await open('Half done');
      const url = page.url();
      await (await extension.popup(page)).fill('Name', 'Half written');
      await extension.closePopup();
      await extension.close();

      await farm.start();
      extension = await launch({ profile });
      // A browser that takes an unsigned extension only for one run forgets its permissions in between.
      if (!(await extension.call(async (browser) => (await browser.permissions.getAll()).origins.length))) {
        t.diagnostic('The host had to be allowed again.');
        await extension.approve(farm.url);
        await extension.options.press('Allow again');
      }
      await until('the log and its picture', () => logs('Overnight')[0].image.length, 120_000);
      await seeBadge(extension, '');
      assert.deepEqual(
        logs('Overnight').map(({ image }) => image.length),
        [1],
      );
      await (await extension.popup(await openPage(extension, url))).value('Name', /^Half written$/);
    });
  });
}
