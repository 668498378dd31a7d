// How long a harvest form takes to become usable on a slow link. `npm test -- size` counts its bytes.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { PredefinedNetworkConditions } from 'puppeteer-core';
import { filesIn } from '../../scripts/build/files.js';
import { serve } from '../demo/serve.js';
import { page } from '../e2e/embed/hosts.js';
import { launch, Visitor } from '../e2e/embed/visitor.js';
import { startFarmos } from '../farmos/index.js';

const folder = process.env.BROWSER_DIR ?? 'dist/browser';

const TAGS = {
  module: '<script type="module" src="/farm-elements.js"></script>',
  classic: '<script src="/farm-elements.classic.js"></script>',
};

/** The seconds from asking for the page to each step of a first visit. The password is typed at once. */
async function firstVisit(visitor: Visitor, url: string) {
  await visitor.page.emulateNetworkConditions(PredefinedNetworkConditions['Slow 3G']);
  const start = performance.now();
  const reach = async (selector: string, name?: string) => {
    // One wait gives up sooner than this link needs.
    await visitor.find(selector, name).catch(() => visitor.find(selector, name));
    return `${((performance.now() - start) / 1000).toFixed(0)} s`;
  };
  await visitor.page.goto(url);
  const signIn = await reach('#password');
  await visitor.signIn();
  const form = await reach('[data-path=asset] >> [role=combobox]');
  await visitor.fill('[data-path=asset] >> [role=combobox]', 'Kale');
  return {
    'The sign-in shows': signIn,
    'The form can be filled': form,
    'The picker offers': await reach('[role=option]', 'Kale'),
  };
}

export async function pageSize() {
  const scripts = filesIn(folder).filter((name) => name.endsWith('.js'));
  const files = Object.fromEntries(scripts.map((name) => [`/${name}`, gzipSync(readFileSync(`${folder}/${name}`))]));
  const site = await serve({ files, folders: {}, headers: { 'content-encoding': 'gzip' } });
  const farm = await startFarmos({ origins: [site.origin] });
  const browser = await launch();
  try {
    const times: Record<string, object> = {};
    for (const [kind, tag] of Object.entries(TAGS)) {
      files['/index.html'] = gzipSync(page(`${tag}<farm-log-form host="${farm.url}" type="harvest"></farm-log-form>`));
      const visitor = await Visitor.arrive(browser);
      times[kind] = await firstVisit(visitor, site.origin);
      await visitor.leave();
    }
    console.log('\nA first visit to a harvest form, on Chromium’s slow 3G (400 kbit/s, 2 s for each request):');
    console.table(times);
  } finally {
    await browser.close();
    await Promise.all([site.stop(), farm.close()]);
  }
}
