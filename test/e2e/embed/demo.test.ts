import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { demoSite } from '../../demo/demo.js';
import { unique, useHosts } from './hosts.js';
import { until } from '../../support/until.js';

const PHOTO = resolve('components/hosts/installed-app/static/icons/192.png');
const hosts = useHosts(demoSite);

test('the embedded form saves a harvest across origins, which can then be edited and given a photo', async () => {
  const { farm } = hosts;
  const [pump, name, renamed] = [unique('Pump'), unique('Kale'), unique('Chard')];
  const asset = await farm.create('asset--equipment', { name: pump });
  const visitor = await hosts.visit('/');
  await hosts.signIn(visitor);
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.pick('[data-path=asset]', pump);
  await visitor.fill('[data-path="quantity.0.value"] >> input', '12.5');
  await visitor.fill('[data-path="quantity.0.units"] >> input', 'kg');
  await visitor.click('[part=save]');

  const [log, ...others] = await hosts.logsNamed('harvest', name);
  assert.deepEqual(others, []);
  assert.deepEqual(
    log.asset.map(({ id }) => id),
    [asset.id],
  );
  const quantity: any = await farm.get(log.quantity[0].type, log.quantity[0].id);
  assert.equal(quantity.value.numerator / quantity.value.denominator, 12.5);
  assert.equal((await farm.get(quantity.units.type, quantity.units.id)).name, 'kg');

  await visitor.fill('farm-log-list >> [type=search]', name);
  await visitor.click('farm-log-list >> button.open', name);
  await visitor.click('dialog >> button', 'Edit');
  await visitor.fill('dialog >> [data-path=name] >> input', renamed);
  await (await visitor.find('dialog >> [data-path=image] >> [type=file]')).uploadFile(PHOTO);
  await visitor.find('dialog >> [part=attachment]');
  await visitor.click('dialog >> [part=save]');

  await until(async () => (await hosts.logsNamed('harvest', renamed))[0].image.length);
  await visitor.see('Everything is sent');
  const [edited] = await hosts.logsNamed('harvest', renamed);
  assert.equal(edited.id, log.id);
  assert.equal(edited.image.length, 1);
  assert.deepEqual(Buffer.from(await farm.fileBytes(edited.image[0].id)), readFileSync(PHOTO));
  assert.deepEqual(visitor.errors, []);
});

test('the page of tables logs its own table, and the app then skips the same rows from a file', async () => {
  const visitor = await hosts.visit('/tables.html');
  await hosts.signIn(visitor);
  await visitor.click('#log-gauge');
  await visitor.see('4 observations, 2 to 3 values each');
  await visitor.click('[part=save]');
  await visitor.see('Saved on the farm.');
  const logs = await hosts.logsNamed('observation', 'Barn station, May 2026');
  assert.deepEqual(
    logs.map(({ notes }) => notes.value),
    Array(4).fill(`Source: Tables · Sample Farm\n${visitor.page.url()}`),
  );

  const phone = await hosts.visit('/app/');
  await hosts.signIn(phone);
  await phone.click('a.card', 'Import a table');
  const file = join(mkdtempSync(join(tmpdir(), 'table-')), 'barn.csv');
  writeFileSync(file, 'Date;Rain (mm);Low (°C);High (°C)\n14.05.2026;3,1;8,5;21\n15.05.2026;0;9;22');
  await (await phone.find('farm-table-import >> [type=file]')).uploadFile(file);
  await phone.see('Already logged, and skipped: 1');
  rmSync(dirname(file), { recursive: true });
  assert.deepEqual([visitor.errors, phone.errors], [[], []]);
});

test('npm start prints a site and an app on which the sample farm can be signed in to', async (t) => {
  const demo = spawn(process.execPath, ['--import', 'tsx', 'test/demo/start.ts', '--no-build']);
  t.after(() => demo.kill());
  let printed = '';
  for (const stream of [demo.stdout, demo.stderr]) stream.on('data', (text) => (printed += text));
  await until(() => (assert.match(printed, /Ctrl\+C/), true));
  const [site, app, farm] = printed.match(/http:\S+/g)!;
  assert.notEqual(new URL(site).origin, new URL(farm).origin);
  for (const address of [site, app]) {
    const visitor = await hosts.visit(address);
    await visitor.signIn('worker');
    await visitor.see('Weed the carrots');
  }
});
