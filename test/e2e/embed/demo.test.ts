import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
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
