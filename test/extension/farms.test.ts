import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { startFarmos, type RunningFarmos } from '../farmos/index.js';
import type { Extension } from './driver/extension.js';
import {
  badge,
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
  syncNow,
  tidy,
} from './driver/setup.js';
import { startSite, type Site } from './driver/site.js';
import { until } from './driver/until.js';

const names = (farm: RunningFarmos) => farm.records('log').map(({ name }) => name);
const arrival = (farm: RunningFarmos, title: string) =>
  until(`“${title}” to arrive`, () => names(farm).includes(title));

for (const { name, launch, skip } of BROWSERS) {
  describe(`farms and sign-in in ${name}`, { skip }, () => {
    let hill: RunningFarmos, dale: RunningFarmos, site: Site, extension: Extension;

    before(async () => {
      [hill, dale, site, extension] = await startAll([
        startFarmos({ empty: true, mode: 'oauth-off' }),
        startFarmos({ empty: true, version: 4, basePath: '/os' }),
        startSite(),
        launch(),
      ]);
      hill.create('asset--land', { name: 'Hill Paddock', land_type: 'paddock' });
    });
    afterEach(() => tidy(extension));
    after(() => Promise.all([extension?.close(), hill?.close(), dale?.close(), site?.close()]));

    const hosts = () => extension.call(async (browser) => (await browser.permissions.getAll()).origins);
    const capture = async (title: string) => {
      await save(await extension.popup(await openPage(extension, site.page(title, ''))));
      await extension.closePopup();
    };

    it('says what is wrong with an address that is no farmOS, and gives that host back', async () => {
      await connect(extension, site.url);
      await until('an error', () => extension.options.evaluate(({ all }) => all('[role=alert]').length));
      assert.deepEqual(await hosts(), []);
    });

    it('offers only the browser’s login where OAuth is off, and takes it up once the user has logged in', async () => {
      await connect(extension, hill.url);
      await extension.options.press('Log in to farmOS');
      assert.doesNotMatch(await extension.options.text(), /Password/);
      const page = await extension.tabAt('/user/login');
      await logIn(page);
      await firstSync(extension);
      await page.close();
      await capture('By cookie');
      await arrival(hill, 'By cookie');
    });

    it('never sends one user’s capture with another’s cookie', async () => {
      hill.revokeTokens();
      await capture('The worker’s');
      await seeBadge(extension, '1!');

      await logIn(await openPage(extension, `${hill.url}/user/login`), { username: 'manager' });
      await syncNow(extension);
      await extension.options.see('Signed in as manager');
      await capture('The manager’s');
      await arrival(hill, 'The manager’s');
      assert.ok(!names(hill).includes('The worker’s'));

      hill.revokeTokens();
      await logIn(await openPage(extension, `${hill.url}/user/login`));
      await syncNow(extension);
      await arrival(hill, 'The worker’s');
      const senders = hill.requests().filter(({ body, status }) => body.includes('The worker') && status! < 300);
      assert.deepEqual(
        senders.map(({ user }) => user),
        ['worker'],
      );
    });

    it('asks again when the host permission is withdrawn, and keeps what is saved meanwhile', async () => {
      await extension.call((browser) => browser.permissions.remove({ origins: ['http://127.0.0.1/*'] }));
      await seeBadge(extension, '!');
      const popup = await extension.popup(await openPage(extension, site.page('Withdrawn', '')));
      await popup.see('no longer lets the extension reach');
      await save(popup);
      await seeBadge(extension, '1!');
      await extension.closePopup();
      await extension.approve(hill.url);
      await extension.options.press('Allow again');
      await arrival(hill, 'Withdrawn');
      await seeBadge(extension, '');
    });

    it('signs in to a second farm on its own page, with the redirect address that it shows', async () => {
      const { options } = extension;
      await connect(extension, dale.url);
      await signInWithPassword(extension, { password: 'wrong' });
      await until('an error', () => options.evaluate(({ all }) => all('[role=alert]').length));
      await options.press('On the farm’s own sign-in page');
      dale.allowRedirect(await options.value('Redirect address', /^https:/));
      await options.press('Open the sign-in page');
      const page = await extension.tabAt('/os/user/login');
      await logIn(page);
      await page.waitForSelector('#edit-submit');
      await page.evaluate(() => void setTimeout(() => document.getElementById('edit-submit')!.click()));
      await firstSync(extension);
      await capture('For the dale');
      await arrival(dale, 'For the dale');
    });

    it('lets no draft, asset or log cross between farms', async () => {
      const page = await openPage(extension, site.page('Both', '<p>Seen in Hill Paddock</p>'));
      await select(page, 'p');
      const popup = await extension.popup(page);
      await popup.fill('Name', 'Dale draft');
      assert.doesNotMatch(await popup.text(), /On this page/);
      await popup.set('Farm', hill.url);
      await popup.value('Name', /^Both$/);
      await popup.press('Hill Paddock');
      assert.doesNotMatch(await popup.text(), /Other unsaved/);
      await save(popup);
      await arrival(hill, 'Both');
      await popup.set('Farm', dale.url);
      await popup.value('Name', /^Dale draft$/);
      assert.deepEqual(names(dale), ['For the dale']);
      assert.ok(!names(hill).includes('For the dale'));
    });

    it('tells a page nothing, though its script is in it', async () => {
      const page = await openPage(extension, site.page('Curious', '<p id="farmElementsPage">Hello</p>'));
      await select(page, 'p');
      await (await extension.popup(page)).value('Notes', /Hello/);
      assert.equal(await page.evaluate('farmElementsPage.localName'), 'p');
      const answers = await extension.call(async (browser, host) => {
        const [tab] = await browser.tabs.query({ active: true });
        const func = (host: string) =>
          chrome.runtime.sendMessage({ name: 'findAssets', args: [host, '', 'Hill Paddock'] });
        const [{ result }] = await browser.scripting.executeScript({ target: { tabId: tab.id }, func, args: [host] });
        return [result ?? null, (await func(host)).mentioned.length];
      }, hill.url);
      assert.deepEqual(answers, [null, 1]);
    });

    it('gives the host back with the last farm on it', async () => {
      for (const left of [['http://127.0.0.1/*'], []]) {
        const cards = () => extension.options.evaluate(({ all }) => all('extension-farm').length);
        await extension.options.press('Remove Sample Farm');
        await extension.options.press('Remove this farm');
        await until(
          'the farm to go',
          async () => (await cards()) === left.length && (await hosts()).length === left.length,
        );
        assert.deepEqual(await hosts(), left);
      }
      assert.equal(await badge(extension), '');
    });
  });
}
