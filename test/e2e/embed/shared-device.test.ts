import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import type { Page } from 'puppeteer-core';
import { until } from '../../support/until.js';
import { page, unique, useHosts } from './hosts.js';
import { Visitor } from './visitor.js';

for (const version of process.env.FARMOS_URL ? [undefined] : ([3, 4] as const)) {
  describe(`a device that two people share, on ${version ? `the stand-in as ${version}` : 'a real farmOS'}`, () => {
    const hosts = useHosts(() => ({ folders: { '/elements/': 'dist/browser' } }), { version });
    const NAME = '[data-path=name] >> input';

    async function openFarmsPage(visitor: Visitor): Promise<Visitor> {
      const popup = new Promise<Page>((resolve) => visitor.page.once('popup', (tab) => resolve(tab!)));
      await visitor.click('button', 'Sign in on the farm’s page');
      return new Visitor(await popup);
    }

    /** The worker signs in on the farm's page, leaves a draft and a choice, and signs out. */
    async function afterTheWorker(): Promise<Visitor> {
      const { farm, site, server } = hosts;
      const pump = unique('Pump');
      await farm.create('asset--equipment', { name: pump });
      farm.standIn?.allowRedirect(`${server.origin}/`);
      site.files['/index.html'] = page(`<script type="module" src="/elements/farm-elements.js"></script>
        <farm-connection host="${farm.url}" client-id="${farm.clientId}" auth="oauth">
          <farm-sign-in></farm-sign-in>
          <farm-asset-picker id="own" label="Machine"></farm-asset-picker>
          <farm-log-form type="observation"></farm-log-form>
        </farm-connection>`);
      const visitor = await hosts.visit('/');
      await (await openFarmsPage(visitor)).logInAndAllow('worker', 'worker');
      await visitor.fill(NAME, 'The worker’s own note');
      await visitor.pick('#own', pump);
      await visitor.click('button', 'Sign out');
      await visitor.see('may still be logged in to farmOS');
      return visitor;
    }

    async function expectTheManager(visitor: Visitor): Promise<void> {
      await visitor.find('farm-sign-in >> .who', 'manager');
      assert.equal(await visitor.valueOf(NAME), '');
      assert.deepEqual(await visitor.page.$eval('#own', (picker: any) => picker.value), []);
      assert.deepEqual(visitor.errors, []);
    }

    test('the next one is asked for a password, and finds nothing of the first', async () => {
      const visitor = await afterTheWorker();
      const popup = await openFarmsPage(visitor);
      if (hosts.farm.version >= 4) await popup.click('[type=submit][value="Log out"]');
      await popup.logInAndAllow('manager', 'manager');
      await expectTheManager(visitor);
    });

    test('the link ends the farm’s login, also after a reload, and the next one can still sign in', async () => {
      const visitor = await afterTheWorker();
      await visitor.page.reload();
      const link = await visitor.find('a', 'Log out of farmOS');
      const tab = new Visitor(await visitor.page.browserContext().newPage());
      await tab.page.goto(await link.evaluate(({ href }) => href));
      if (hosts.farm.version >= 4) await tab.click('[type=submit][value="Log out"]');
      await until(
        async () =>
          (await tab.page.evaluate('fetch("/user/login_status?_format=json").then((it) => it.text())')) === '0',
      );
      await tab.page.close();
      await (await openFarmsPage(visitor)).logInAndAllow('manager', 'manager');
      await expectTheManager(visitor);
    });
  });
}
