import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { until } from '../../support/until.js';
import { unique, useHosts } from './hosts.js';

/** The password of the user `admin`, on a throwaway farm at FARMOS_URL that has the module on. */
const ADMIN = process.env.FARMOS_ADMIN_PASSWORD;

describe(
  'the farmOS module',
  { skip: !ADMIN && 'needs a real farmOS with the module, and FARMOS_ADMIN_PASSWORD' },
  () => {
    const hosts = useHosts(() => ({ folders: { '/app/': 'dist/app' } }));

    async function visitAs(path: string, username: string, password: string) {
      const visitor = await hosts.visit(`${hosts.farm.url}/user/login`);
      await visitor.logIn(username, password);
      await until(() => visitor.page.evaluate('drupalSettings.user.uid > 0'));
      await visitor.page.goto(hosts.farm.url + path);
      return visitor;
    }

    test('on an asset’s page, the block saves a log about that asset with the page’s login', async () => {
      const [pump, name] = [unique('Pump'), unique('Leak')];
      const asset: any = await hosts.farm.create('asset--equipment', { name: pump });
      const visitor = await visitAs(`/asset/${asset.drupal_internal__id}`, ...hosts.login());
      await visitor.find('farm-asset-picker >> *', pump);
      await visitor.fill('[data-path=name] >> input', name);
      await visitor.click('[part=save]');
      const [log, ...others] = await hosts.logsNamed('observation', name);
      assert.deepEqual([log.asset.map(({ id }) => id), others, visitor.errors], [[asset.id], [], []]);

      await visitor.page.goto(`${hosts.farm.url}/asset/${asset.drupal_internal__id}/edit`);
      assert.equal(await visitor.page.$('farm-log-form'), null);
    });

    test('its import page saves a pasted table with the page’s login', async () => {
      const name = unique('Gauge');
      const visitor = await visitAs('/farm-elements/import', ...hosts.login());
      await visitor.fill('farm-table-import >> textarea', `${name}\nDate,${name} (mm)\n2024-05-17,12.5\n2024-05-18,3`);
      await visitor.click('button', 'Read this text');
      await visitor.click('[part=save]', 'Save (2)');
      await visitor.see('Saved on the farm.');
      assert.deepEqual([(await hosts.logsNamed('observation', name)).length, visitor.errors], [2, []]);
    });

    test('its pages show an asset’s card, the assets and the totals', async () => {
      const [name, units] = [unique('Hive'), await hosts.farm.create('taxonomy_term--unit', { name: unique('jars') })];
      const asset: any = await hosts.farm.create('asset--equipment', { name });
      const quantity = [await hosts.farm.create('quantity--standard', { value: { decimal: '14' }, units })];
      await hosts.farm.create('log--harvest', { status: 'done', asset: [asset], quantity });
      const visitor = await visitAs(`/asset/${asset.drupal_internal__id}`, ...hosts.login());
      await visitor.page.goto(await (await visitor.find('a', 'Card')).evaluate((link) => link.href));
      await visitor.find('farm-asset-card >> h2', name);
      await visitor.find('farm-asset-card >> [part=amounts]', `14 ${units.name}`);
      await visitor.page.goto(`${hosts.farm.url}/farm-elements/assets`);
      await visitor.fill('farm-asset-list >> [type=search]', name);
      await visitor.find('farm-asset-list >> [part=row]', name);
      await visitor.page.goto(`${hosts.farm.url}/farm-elements/totals`);
      await visitor.find('farm-chart >> canvas');
      assert.deepEqual(visitor.errors, []);
    });

    test('its settings refuse a bad address, and register one at which the app then signs in', async () => {
      const app = `${hosts.server.origin}/app/`;
      const admin = await visitAs('/setup/farm-elements', 'admin', ADMIN!);
      const listed = await admin.valueOf('#edit-addresses');
      const submit = async (text: string) => {
        await (await admin.find('#edit-addresses')).evaluate((input, value) => (input.value = value), text);
        await Promise.all([admin.page.waitForNavigation(), admin.click('#edit-submit')]);
      };
      await submit('ftp://<b>files</b>');
      await admin.see('ftp://<b>files</b> is not a web address');
      await submit(`${listed}\n\n ${app.replace('http', 'HTTP')} `);
      await admin.see('The client is registered');

      hosts.site.files['/app/settings.json'] = JSON.stringify({ host: hosts.farm.url });
      const visitor = await hosts.visit(app);
      await visitor.click('button', 'Sign in on the farm’s page');
      await visitor.logInAndAllow(...hosts.login());
      await visitor.find('a.sync', 'Synced');
    });
  },
);
