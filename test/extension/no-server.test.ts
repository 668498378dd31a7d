import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { openTarget, type Target } from '../farmos/target.js';
import type { Extension } from './driver/extension.js';
import { logsNamed, unique } from './driver/farm.js';
import {
  BROWSERS,
  openPage,
  save,
  seeBadge,
  select,
  signInWithPassword,
  startAll,
  syncNow,
  tidy,
} from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';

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

    it('marks the toolbar button when no backup holds a week-old record, until one is made', async () => {
      const noteBackup = async (backup: object) => {
        await extension.call(async (_, backup) => {
          const result = (request: any) => new Promise<any>((done) => (request.onsuccess = () => done(request.result)));
          const { name } = (await indexedDB.databases()).find(({ name }) => name!.includes('local://'))!;
          const db = await result(indexedDB.open(name!));
          const state = db.transaction('state', 'readwrite').objectStore('state');
          await result(state.put({ ...(await result(state.get('report'))), backup }, 'report'));
          db.close();
        }, backup);
        await syncNow(extension);
      };
      await noteBackup({ lackingSince: Date.now() - 8 * 86_400_000 });
      await seeBadge(extension, '!');
      assert.match(await extension.call((browser) => browser.action.getTitle({})), /My farm: time for a backup/);
      await noteBackup({ last: Date.now() });
      await seeBadge(extension, '');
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

  it(
    `offers a first note in the side panel, on a page whose buttons stay where they appear, in ${name}`,
    { skip },
    async (t) => {
      const extension = await launch();
      t.after(() => extension.close());
      const isOpen = () =>
        extension.call(
          async (browser) =>
            (await browser.sidebarAction?.isOpen({})) ??
            (await browser.runtime.getContexts({ contextTypes: ['SIDE_PANEL'] })).length > 0,
        );
      await extension.options.see('Keep records on this device');
      await extension.options.evaluate(({ win, all }) => {
        const first = new Map<Element, number>();
        win.moved = new Set();
        const look = () => {
          for (const node of all('button, a, input').filter((it) => it.checkVisibility({ visibilityProperty: true }))) {
            const top = node.getBoundingClientRect().top + win.scrollY;
            if (!first.has(node)) first.set(node, top);
            if (Math.abs(first.get(node)! - top) > 1) win.moved.add(node.textContent.trim());
          }
          win.requestAnimationFrame(look);
        };
        look();
      });
      assert.equal(await isOpen(), false);
      await extension.options.press('Keep records on this device');
      await extension.options.press('Write a first note now');
      await until('the side panel', isOpen);
      assert.deepEqual(await extension.options.evaluate(({ win }) => [...win.moved]), []);
      await (await extension.panel(extension.options.tab)).see('Save');
    },
  );
}
