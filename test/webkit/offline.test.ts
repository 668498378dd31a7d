// This runs against the real farmOS when FARMOS_URL is set, with TEST_PORT for an origin that it lists.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { demoSite } from '../demo/demo.js';
import { serve } from '../demo/serve.js';
import { unique } from '../e2e/embed/hosts.js';
import { openTarget } from '../farmos/target.js';
import { openWebKit } from './driver.js';

const PHOTO = resolve('components/hosts/installed-app/static/icons/192.png');

/** A line to the farm that can be cut, since WebKit's driver has no offline mode. */
async function lineTo(farm: URL) {
  const sockets = new Set<Socket>();
  const server = createServer((near) => {
    if (line.isCut) return void near.destroy();
    const far = connect(Number(farm.port || 80), farm.hostname);
    for (const socket of [near, far]) sockets.add(socket.on('error', () => near.destroy()));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const line = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${farm.pathname}`,
    isCut: false,
    cut() {
      line.isCut = true;
      for (const socket of sockets) socket.destroy();
    },
    close: () => (line.cut(), server.close()),
  };
  return line;
}

test('in WebKit’s private window, a photo that is saved offline outlasts a reload and arrives once', async (t) => {
  const site = await serve(
    demoSite(() => line.url),
    Number(process.env.TEST_PORT ?? 0),
  );
  t.after(site.stop);
  const farm = await openTarget({ origins: [site.origin] });
  t.after(farm.close);
  const line = await lineTo(new URL(farm.url));
  t.after(line.close);
  const webkit = await openWebKit(t);
  const name = unique('Kale');

  await webkit.command('/url', { url: site.origin });
  await webkit.type('#username', farm.username);
  await webkit.type('#password', farm.password);
  await webkit.click('farm-sign-in >> form .primary');
  await webkit.see('Everything is sent');
  await webkit.see('This is a private window. It forgets unsent work');

  line.cut();
  await webkit.type('[data-path=name] >> input', name);
  await webkit.type('[data-path=image] >> [type=file]', PHOTO);
  await webkit.find('[part=attachment]');
  await webkit.run('return inside(["farm-log-form"])[0].draft.entry.settled();');
  await webkit.command('/refresh', {});
  await webkit.see('Unsaved draft');
  await webkit.see('192.png');
  await webkit.click('[part=save]');
  await webkit.see('1 waiting');
  await webkit.command('/refresh', {});
  await webkit.see('1 waiting');
  assert.deepEqual(await farm.list('log--harvest', { name }), []);

  line.isCut = false;
  await webkit.click('[aria-label="Sync now"]');
  await webkit.see('Everything is sent');
  const logs: any[] = await farm.list('log--harvest', { name });
  assert.deepEqual(
    logs.map(({ image }) => image.length),
    [1],
  );
  assert.deepEqual(Buffer.from(await farm.fileBytes(logs[0].image[0].id)), readFileSync(PHOTO));
});
