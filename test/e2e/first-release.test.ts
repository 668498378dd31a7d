// A tab of the first release, built from the project's history, stays open beside a tab of this one.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { posix } from 'node:path';
import { test } from 'node:test';
import { build, type Plugin } from 'esbuild';
import puppeteer, { type Page } from 'puppeteer-core';
import { sidewaysJpeg } from '../core/pictures.js';
import { startFarmos } from '../farmos/index.js';
import { findBrowser, launchOptions } from '../support/browsers.js';

const RELEASE = 'a273ff4221fbf4f94b7b1029562d97479430ffef';
const hasHistory = spawnSync('git', ['cat-file', '-e', RELEASE]).status === 0;

const fromHistory: Plugin = {
  name: 'first-release',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ path, importer, namespace, resolveDir }) => {
      if (namespace === 'file' && resolveDir.includes('node_modules')) return undefined;
      const folder = namespace === 'release' ? posix.dirname(importer) : '';
      return { namespace: 'release', path: posix.join(folder, path).replace(/\.js$/, '.ts') };
    });
    onLoad({ filter: /./, namespace: 'release' }, ({ path }) => ({
      contents: execFileSync('git', ['show', `${RELEASE}:${path}`]),
      loader: 'ts',
      resolveDir: '.',
    }));
  },
};

const START = `
  import { Dexie } from 'dexie';
  import { createFarm } from './core/index.js';
  const farm = createFarm({ host: new URLSearchParams(location.search).get('host'), autoSync: false });
  const save = (name, bytes) => {
    const files = { image: bytes ? [new File([Uint8Array.from(bytes)], 'image.jpg')] : [] };
    return farm.save(farm.log.create({ type: 'observation', name }), { files }).then(() => name);
  };
  Object.assign(window, { Dexie, farm, save });
`;

/** What a release with a new index would do as it opens the database. */
const UPGRADE = `(async () => {
  const db = new Dexie('farm-elements ' + farm.host + ' ' + farm.auth.user.id);
  db.version(2).stores({
    records: 'id, order, stamp, place, *refs, unsent, stale, moves, pending, outside, turn',
    blobs: 'id, cached', aliases: '', drafts: '', state: '',
  });
  await db.open();
  return db.backendDB().version;
})()`;

async function script(plugins: Plugin[]) {
  const stdin = { contents: START, resolveDir: '.' };
  return (await build({ stdin, plugins, bundle: true, write: false, tsconfig: 'tsconfig.json' })).outputFiles[0].text;
}

for (const name of ['chromium', 'firefox'] as const) {
  const skip = (!hasHistory && 'This clone does not have the first release.') || (!findBrowser(name) && `No ${name}.`);
  test(
    `a tab of the first release and a newer one lose no save, even through an upgrade, in ${name}`,
    { skip },
    async (t) => {
      const scripts = { '/old.js': await script([fromHistory]), '/new.js': await script([]) };
      const site = createServer(({ url = '' }, response) => {
        response.setHeader('content-type', url in scripts ? 'text/javascript' : 'text/html');
        response.end(
          scripts[url] ?? `<!doctype html><meta charset="utf-8"><script src="${url.split('?')[0]}.js"></script>`,
        );
      });
      await once(site.listen(0, '127.0.0.1'), 'listening');
      const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
      const server = await startFarmos({
        empty: true,
        origins: [origin],
        bundles: ['log--observation', 'quantity--standard'],
      });
      const browser = await puppeteer.launch(launchOptions(name));
      t.after(() => Promise.all([browser.close(), server.close(), site.close().closeAllConnections()]));
      async function open(release: string) {
        const page = await browser.newPage();
        await page.goto(`${origin}/${release}?host=${server.url}`);
        await page.evaluate('farm.ready');
        return page;
      }
      const save = (page: Page, name: string, length?: number) =>
        page.evaluate(`save('${name}', ${length && JSON.stringify([...sidewaysJpeg(length)])})`);

      const old = await open('old');
      assert.equal(await old.evaluate(`'refresh' in farm.asset`), false);
      await old.evaluate(`farm.auth.signIn({ username: 'worker', password: 'worker' }).then(() => farm.sync())`);
      const saved = [await save(old, 'Old 1', 100)];
      // The first release cannot tell that this photo has arrived, and sends it again at each sync.
      for (let round = 0; round < 2; round++) {
        server.fault({ do: 'drop-answer', method: 'POST', path: '/image' });
        await old.evaluate('farm.sync()');
      }
      assert.equal(server.records('log')[0].image.length, 2);
      saved.push(await save(old, 'Old 2', 200));

      const fresh = await open('new');
      saved.push(await save(fresh, 'New 1', 300));
      const [before, version, ...during] = await Promise.all([
        save(old, 'Old 3'),
        fresh.evaluate(UPGRADE),
        save(old, 'Old 4'),
        save(fresh, 'New 2'),
      ]);
      saved.push(before, ...during, await save(old, 'Old 5', 400), await save(fresh, 'New 3'));
      for (const page of [fresh, old]) {
        assert.deepEqual(
          await page.evaluate('farm.sync().then(() => [farm.status.error?.message ?? null, farm.status.waiting])'),
          [null, 0],
        );
      }
      const logs = server.records('log');
      assert.deepEqual([version, logs.map(({ name }) => name).sort()], [20, saved.sort()]);
      assert.deepEqual(
        logs.flatMap(({ image }) => image.map(({ meta }: any) => meta.height)).sort(),
        [100, 200, 300, 400],
      );
    },
  );
}
