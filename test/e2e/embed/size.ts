// The ceiling on a page's size. It counts what a browser really fetches on a first visit: signing in, a harvest form, the first sync,
// and picking an asset.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { serve } from '../../demo/serve.js';
import { startFarmos } from '../../farmos/index.js';
import { page } from './hosts.js';
import { launch, Visitor } from './visitor.js';

const CEILING = 200_000;
const TAGS = {
  module: '<script type="module" src="/elements/farm-elements.js"></script>',
  classic: '<script src="/elements/farm-elements.classic.js"></script>',
};

/** Holds back what the page fetches ahead, until `becomeIdle()`. */
const NEVER_IDLE = `{
  const held = [];
  window.requestIdleCallback = (callback) => held.push(callback);
  window.becomeIdle = () => held.forEach((window.requestIdleCallback = (callback) => setTimeout(callback)));
}`;

const kB = (bytes: number) => `${(bytes / 1000).toFixed(1).padStart(7)} kB`;
const sizeOf = (name: string) => gzipSync(readFileSync(`dist/browser/${name}`), { level: 9 }).length;

function report(title: string, names: string[]): number {
  const total = names.reduce((sum, name) => sum + sizeOf(name), 0);
  console.log([`${kB(total)}  ${title}`, ...names.map((name) => `    ${kB(sizeOf(name))}  ${name}`)].join('\n'));
  return total;
}

const files: Record<string, string> = {};
const site = await serve({ files, folders: { '/elements/': 'dist/browser' } });
const farm = await startFarmos({ origins: [site.origin] });
const browser = await launch();
try {
  for (const [kind, tag] of Object.entries(TAGS)) {
    files['/index.html'] = page(`${tag}<farm-log-form host="${farm.url}" type="harvest"></farm-log-form>`);
    const fetched: string[] = [];
    const visitor = await Visitor.arrive(browser, site.origin, async (tab) => {
      tab.on('request', (request) => fetched.push(...request.url().split('/elements/').slice(1)));
      await tab.evaluateOnNewDocument(NEVER_IDLE);
    });
    await visitor.signIn();
    await visitor.find('farm-asset-picker >> [role=combobox]');
    await (await visitor.find('farm-log-form')).evaluate((form) => form.activeFarm.sync());
    await visitor.pick('[data-path=asset]', 'Kale');
    await visitor.page.waitForNetworkIdle();
    const total = report(`gzipped, for a harvest form with the ${kind} script`, fetched);
    if (total > CEILING) {
      console.error(`That is over the ceiling of ${CEILING / 1000} kB.`);
      process.exitCode = 1;
    }
    const needed = fetched.length;
    await visitor.page.evaluate('becomeIdle()');
    await visitor.page.waitForNetworkIdle({ idleTime: 3000 });
    console.log(
      `${kB(fetched.slice(needed).reduce((sum, name) => sum + sizeOf(name), 0))}  more while the page is idle`,
    );
    await visitor.leave();
  }
} finally {
  await browser.close();
  await Promise.all([site.stop(), farm.close()]);
}
