// These tests inject no faults, so with FARMOS_URL set they run against a real farmOS.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { openTarget, type Target } from '../farmos/target.js';
import type { Extension } from './driver/extension.js';
import { idsOf, imagesOf, logsNamed, unique } from './driver/farm.js';
import { readPng } from './driver/png.js';
import {
  BROWSERS,
  startAll,
  connect,
  firstSync,
  logIn,
  openPage,
  save,
  seeBadge,
  select,
  signInWithPassword,
  tidy,
} from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';

const grantedHosts = ({ call }: Extension) => call(async (browser) => (await browser.permissions.getAll()).origins);

for (const { name, launch, skip } of BROWSERS) {
  for (const method of ['the login cookie', 'a password']) {
    describe(`first run in ${name}, as worker with ${method}`, { skip }, () => {
      const assetName = unique('Long Bed');
      let farm: Target, site: Site, extension: Extension, asset: any;

      before(async () => {
        [farm, site, extension] = await startAll([openTarget(), startSite(), launch()]);
        asset = await farm.create('asset--land', { name: assetName, land_type: 'bed' });
      });
      after(() => Promise.all([extension?.close(), farm?.close(), site?.close()]));

      if (method === 'a password') {
        it('keeps a selection made before there is a farm, and asks for that farm’s host alone', async () => {
          assert.deepEqual(await grantedHosts(extension), []);
          const page = await openPage(extension, site.page('Early', '<p>Frost is due.</p>'));
          await select(page, 'p');
          await (await extension.popup(page)).see('What you captured is kept');
          await extension.closePopup();

          await connect(extension, ` ${farm.url}/assets?page=1 `);
          await signInWithPassword(extension);
          await firstSync(extension);
          assert.deepEqual(await grantedHosts(extension), ['http://127.0.0.1/*']);

          await page.reload();
          await (await extension.popup(page)).value('Notes', /^“Frost is due.”/);
          await tidy(extension);
        });
      } else {
        it('offers the farmOS tab that is open, and uses its login', async () => {
          const page = await openPage(extension, `${farm.url}/user/login`);
          await logIn(page);
          await extension.approve(farm.url);
          await (await extension.popup(page)).press(`Connect to ${new URL(farm.url).host}`);
          await extension.options.value('Your farmOS address', new RegExp(`^${farm.url}$`));
          await extension.options.press('Connect');
          await extension.options.press('Use my farmOS login');
          await firstSync(extension);
          await extension.options.see('Signed in as worker');
          await tidy(extension);
        });
      }

      it('saves selected text with its address and a picked asset, as one observation', async () => {
        const title = unique('Aphids');
        const url = site.page(title, '<p>Spray if count &lt;b and c&gt; 5, {{a.b@c}} & wait.</p>');
        await extension.options.see('Press the puzzle piece');
        await extension.options.see('Make your first capture');
        const page = await openPage(extension, url);
        await select(page, 'p');
        const popup = await extension.popup(page);
        await popup.pick('Assets', assetName);
        await save(popup);
        await popup.see('Sent to');

        const [log, ...more] = await logsNamed(farm, title);
        assert.deepEqual(more, []);
        assert.equal(
          log.notes.value,
          `“Spray if count &lt;b and c&gt; 5, {{a.b@c}} &amp; wait.”\n\n— ${title}\n${url}`,
        );
        assert.deepEqual(idsOf(log.asset), [asset.id]);
        assert.equal((await farm.get('user--user', log.uid.id))!.display_name, 'worker');
        await seeBadge(extension, '');
        await tidy(extension);
        await extension.options.see('Your first capture is saved');
        await extension.options.press('Done');
        await extension.options.notSee('First steps');
      });

      it('attaches a screenshot of the view, once', async () => {
        const title = unique('Radar');
        const page = await openPage(extension, site.page(title, '<style>html { background: #aa5500 }</style>'));
        const popup = await extension.popup(page);
        await popup.pick('Assets', assetName);
        await popup.press('Take a screenshot');
        await popup.files(1);
        await save(popup);
        await popup.see('Sent to');

        const pictures = (await imagesOf(farm, title)).map(readPng);
        const [width, height] = await page.evaluate(() => [innerWidth, innerHeight]);
        assert.deepEqual(pictures, [{ width, height, colors: ['aa5500'] }]);
        await tidy(extension);
      });

      if (method === 'the login cookie') {
        it('has the asset picked on its farmOS page', async () => {
          const title = unique('Weedy');
          const popup = await extension.popup(
            await openPage(extension, `${farm.url}/asset/${asset.drupal_internal__id}`),
          );
          await popup.see(assetName);
          await popup.fill('Name', title);
          await save(popup);
          assert.deepEqual(idsOf((await logsNamed(farm, title))[0].asset), [asset.id]);
          await tidy(extension);
        });
      }
    });
  }
}
