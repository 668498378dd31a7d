import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { until } from '../../support/until.js';
import { page, unique, useHosts } from './hosts.js';

const PHOTO = resolve('components/hosts/installed-app/static/icons/192.png');
const hosts = useHosts(() => ({ folders: { '/field/': 'dist/app', '/lib/': 'dist/browser' } }));

test('the app saves with no server in three clicks, starts offline, and copies to a farmOS later', async () => {
  const name = unique('Frost');
  const elsewhere: string[] = [];
  const visitor = await hosts.visit('/field/', (tab) =>
    tab.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(`${hosts.server.origin}/field/`))
        elsewhere.push(request.url());
    }),
  );
  await visitor.find('h2', 'Connect to farmOS');
  await visitor.click('button', 'Keep records on this device');
  await visitor.click('a', 'Other log');
  await visitor.fill('[data-path=name] >> input', name);
  await (await visitor.find('[data-path=image] >> [type=file]')).uploadFile(PHOTO);
  await visitor.find('[part=attachment]');
  await visitor.click('[part=save]');
  await visitor.see('which holds the only copy');
  await until(() => visitor.page.evaluate('!!navigator.serviceWorker.controller'));
  await hosts.server.stop();
  try {
    await visitor.page.goto('about:blank');
    await visitor.page.goto(`${hosts.server.origin}/field/#/logs`);
    await visitor.see(name);
  } finally {
    await hosts.server.start();
  }
  assert.deepEqual(elsewhere, []);

  await visitor.click('a.sync', 'On device');
  await visitor.click('button', 'Connect to farmOS');
  await visitor.fill('[name=host]', hosts.farm.url);
  await visitor.click('button.primary', 'Connect');
  await hosts.signIn(visitor);
  await visitor.click('button', 'Copy to farmOS');
  await visitor.see('Everything is copied.');
  const logs = await hosts.logsNamed('observation', name);
  assert.deepEqual([logs.length, logs[0].image.length], [1, 1]);

  await visitor.click('button', 'Use another farm');
  await visitor.click('button', 'Open the records on this device');
  await visitor.click('.menu >> a', 'Logs');
  await visitor.see(name);
  assert.deepEqual(visitor.errors, []);
});

test('a form alone on a page with the classic script saves, and makes a backup that restores', async () => {
  hosts.site.files['/alone.html'] = page(
    '<farm-log-form local="plot" type="observation"></farm-log-form>',
    '<script src="/lib/farm-elements.classic.js"></script>',
  );
  const visitor = await hosts.visit('/alone.html');
  await visitor.fill('[data-path=name] >> input', 'Hail');
  await visitor.click('[part=save]');
  await visitor.see('which holds the only copy');
  const names = await visitor.page.evaluate(`(async () => {
    const [plot, other] = ['plot', 'other'].map((local) => FarmElements.createFarm({ local }));
    await other.restore(await plot.backup());
    return (await other.log.load()).map((log) => log.attributes.name);
  })()`);
  assert.deepEqual([names, visitor.errors], [['Hail'], []]);
});
