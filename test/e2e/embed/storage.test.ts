// The browser itself runs out of room and clears the site here. Only Chromium can be told to.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pngOf } from '../../core/pictures.js';
import { demoSite } from '../../demo/demo.js';
import { unique, useHosts } from './hosts.js';
import { isFirefox, Visitor } from './visitor.js';

const hosts = useHosts(demoSite);
const CLEARED = 'The browser has cleared what was stored on this device.';

const tell = async ({ page }: Visitor, command: any, settings: object) =>
  (await page.createCDPSession()).send(command, { origin: hosts.server.origin, ...settings });

async function signedIn(prepare?: (visitor: Visitor) => unknown) {
  const visitor = await hosts.visit('/site.css');
  await prepare?.(visitor);
  await visitor.page.goto(hosts.server.origin);
  await hosts.signIn(visitor);
  await visitor.find('[part=save]');
  return visitor;
}

async function withUnsentLog() {
  const visitor = await signedIn();
  await visitor.see('Everything is sent');
  await visitor.fill('[data-path=name] >> input', unique('Kale'));
  await visitor.page.waitForNetworkIdle();
  await visitor.page.setOfflineMode(true);
  await visitor.click('[part=save]');
  await visitor.see('1 waiting');
  return visitor;
}

test(
  'a full device says so, keeps what was typed, and saves once the photo is left out',
  { skip: isFirefox },
  async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'farm-photo-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const [photo, name] = [join(folder, 'large.png'), unique('Kale')];
    writeFileSync(photo, Buffer.concat([pngOf(), randomBytes(12_000_000)]));
    const visitor = await signedIn((it) => tell(it, 'Storage.overrideQuotaForOrigin', { quotaSize: 10_000_000 }));
    await visitor.fill('[data-path=name] >> input', name);
    await (await visitor.find('[data-path=image] >> [type=file]')).uploadFile(photo);
    await visitor.see("What you type is not being kept as a draft. This device's storage is full");
    await visitor.click('[part=save]');
    await visitor.find('[role=alert]', 'storage is full');
    assert.equal(await visitor.valueOf('[data-path=name] >> input'), name);

    await visitor.click('[part=attachment] >> button', 'Remove');
    await visitor.click('[part=save]');
    assert.equal((await hosts.logsNamed('harvest', name)).length, 1);
  },
);

test('a device that is too full for a sync says so', { skip: isFirefox }, async () => {
  const visitor = await signedIn((it) => tell(it, 'Storage.overrideQuotaForOrigin', { quotaSize: 1 }));
  await visitor.click('farm-sync-status >> [part=summary]', 'The last sync did not finish');
  await visitor.find('farm-sync-status >> [part=notice]', 'storage is full');
});

test('an open page says that the site’s data was cleared, and how much was unsent', { skip: isFirefox }, async () => {
  const visitor = await withUnsentLog();
  await tell(visitor, 'Storage.clearDataForOrigin', { storageTypes: 'all' });
  await visitor.see(`${CLEARED} What had reached the farm is safe. Records that were not sent yet: 1.`);
  await visitor.page.setOfflineMode(false);
  await hosts.signIn(visitor);
  const name = unique('Kale');
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.click('[part=save]');
  assert.equal((await hosts.logsNamed('harvest', name)).length, 1);
  assert.deepEqual(visitor.errors, []);
});

test(
  'databases that were cleared between two visits are told of until the next save',
  { skip: isFirefox },
  async () => {
    const first = await withUnsentLog();
    const visitor = new Visitor(await first.page.browserContext().newPage());
    await first.page.close();
    await tell(visitor, 'Storage.clearDataForOrigin', { storageTypes: 'indexeddb' });
    await visitor.page.goto(hosts.server.origin);
    await visitor.find('farm-sign-in >> [role=alert]', 'not sent yet: 1.');
    await hosts.signIn(visitor);
    await visitor.find('farm-sync-status >> [role=alert]', 'not sent yet: 1.');
    await visitor.fill('[data-path=name] >> input', unique('Kale'));
    await visitor.click('[part=save]');
    assert.ok(!(await visitor.see('Saved on the farm.')).includes(CLEARED));
    await visitor.page.reload();
    assert.ok(!(await visitor.see('Everything is sent')).includes(CLEARED));
  },
);
