import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { openTarget, type Target } from '../farmos/target.js';
import type { Extension } from './driver/extension.js';
import { logsNamed, unique } from './driver/farm.js';
import { BROWSERS, openPage, save, seeBadge, select, signInWithPassword, startAll, tidy } from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';

for (const { name, launch, skip } of BROWSERS) {
  describe(`with no server, in ${name}`, { skip }, () => {
    const title = unique('Aphids');
    let farm: Target, site: Site, extension: Extension;

    before(async () => void ([farm, site, extension] = await startAll([openTarget(), startSite(), launch()])));
    after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

    it('saves a first capture in three clicks, with leave to reach no site and nothing shown as waiting', async () => {
      await extension.options.see('Connect to farmOS');
      await extension.options.press('Keep records on this device');
      await extension.options.see('This browser holds the only copy');
      const page = await openPage(extension, site.page(title, '<p>Spray soon.</p>'));
      await select(page, 'p');
      const popup = await extension.popup(page);
      await popup.value('Notes', /Spray soon/);
      await save(popup);
      await popup.see('This device holds the only copy');
      await seeBadge(extension, '');
      assert.deepEqual(await extension.call(async (browser) => (await browser.permissions.getAll()).origins), []);
      await tidy(extension);
    });

    it('copies it to a farmOS that is connected later, and keeps the farm on the device', async () => {
      const { options } = extension;
      await extension.approve(farm.url);
      await options.tab.bringToFront();
      await options.press('Connect to farmOS');
      await options.fill('Your farmOS address', farm.url);
      await options.press('Connect');
      await signInWithPassword(extension);
      await options.see('Logs: Observation');
      await options.press('Copy to farmOS');
      await options.see('Everything is copied.');
      const logs = await logsNamed(farm, title);
      assert.deepEqual([logs.length, logs[0].notes.value.includes('Spray soon.')], [1, true]);
      await options.see('Delete all records');
    });
  });
}
