// The shipped background calls only a part of core, and hands no farm to a test. So this bundles core as the background
// is bundled, and loads it as the service worker of an extension with the same content security policy.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import puppeteer, { type Browser, type WebWorker } from 'puppeteer-core';
import { rollup } from 'rollup';
import type * as Core from '../../core/index.js';
import { backgroundPlugins, generatedFiles } from '../../scripts/build/extension.js';
import { startFarmos, type RunningFarmos } from '../farmos/index.js';
import { launchOptions } from '../support/browsers.js';
import { until } from '../support/until.js';

declare const createFarm: typeof Core.createFarm;

async function buildInto(dir: string): Promise<void> {
  const input = join(dir, 'entry.js');
  const core = JSON.stringify(resolve('core/index.ts'));
  // tsx names the functions that a test hands over with `__name`.
  writeFileSync(input, `import { createFarm } from ${core}; Object.assign(self, { createFarm, __name: (it) => it });`);
  const bundle = await rollup({ input, plugins: backgroundPlugins() });
  await bundle.write({ file: join(dir, 'background.js'), inlineDynamicImports: true });
  const { background, content_security_policy } = JSON.parse(new Map(generatedFiles('chrome')).get('manifest.json')!);
  const own = { manifest_version: 3, name: 'Core', version: '1', host_permissions: ['http://127.0.0.1/*'] };
  writeFileSync(join(dir, 'manifest.json'), JSON.stringify({ ...own, background, content_security_policy }));
}

describe(
  'core in the extension’s worker',
  { skip: process.env.TEST_BROWSER === 'firefox' && 'It has no worker' },
  () => {
    let [dir, browser, worker, server] = [] as unknown as [string, Browser, WebWorker, RunningFarmos];
    before(async () => {
      dir = mkdtempSync(join(tmpdir(), 'farm-worker-'));
      await buildInto(dir);
      server = await startFarmos({ empty: true });
      browser = await puppeteer.launch({ ...launchOptions('chromium'), enableExtensions: [dir] });
      worker = (await (await browser.waitForTarget((target) => target.url().endsWith('/background.js'))).worker())!;
      await until(() => worker.evaluate('"createFarm" in self'));
    });
    after(async () => {
      await Promise.all([browser?.close(), server?.close()]);
      rmSync(dir, { recursive: true, force: true });
    });

    it('imports a table offline, sends it and undoes it', async () => {
      assert.doesNotMatch(readFileSync(join(dir, 'background.js'), 'utf8'), /\bimport\(/);
      await worker.evaluate(async (host) => {
        const farm = createFarm({ host, autoSync: false });
        await farm.auth.signIn({ username: 'worker', password: 'worker' });
        await farm.sync();
        Object.assign(self, { farm });
      }, server.url);
      server.fault({ do: 'drop-request', times: Infinity });
      const saved = await worker.evaluate(async () => {
        const { farm } = self as unknown as { farm: Core.Farm };
        const plan = await farm.imports.plan(new File(['Date,Rain (mm)\n2024-05-17,12.5\n2024-05-18,3'], 'rain.csv'));
        return { ...(await plan.save()), questions: plan.questions.map(({ code }) => code), isDom: 'document' in self };
      });
      assert.deepEqual([saved.questions, saved.isDom], [['farm-not-asked'], false]);

      server.clearFaults();
      await worker.evaluate('farm.sync()');
      assert.deepEqual(new Set(server.records('log').map(({ id }) => id)), new Set(saved.logs));
      assert.equal(server.records('quantity').length, 2);
      await worker.evaluate(`farm.imports.undo('${saved.id}').then(() => farm.sync())`);
      assert.deepEqual([server.records('log'), server.records('quantity')], [[], []]);
    });

    it('plans, saves and revises a job', async () => {
      const name = await worker.evaluate(async () => {
        const { jobs } = createFarm({ local: 'Vale' });
        const log = await (await jobs.plan('harvest', { amount: '12 kg' })).save();
        return (await (await jobs.revise(log, { amount: '13' })).save()).attributes.name;
      });
      assert.equal(name, 'Harvest 13 kg');
    });

    it('imports into a farm with no server, and says that it reads no PDF', async () => {
      const [count, refusal] = await worker.evaluate(async () => {
        const farm = createFarm({ local: 'Hill' });
        await (await farm.imports.plan('Name,Breed\nRose,Texel\nPip,Texel')).save();
        const pdf = farm.imports.plan(new File(['%PDF-1.4'], 'report.pdf')).catch((error) => error.message);
        return [(await farm.asset.load()).length, await pdf];
      });
      assert.equal(count, 2);
      assert.match(refusal, /PDF cannot be read in the extension’s background/);
    });
  },
);
