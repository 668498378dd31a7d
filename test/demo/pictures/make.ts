// `npm run pictures`: takes the manual's and the stores' pictures from the demo. Name some to take only those.
import { writeFileSync } from 'node:fs';
import { launch } from '../../e2e/embed/visitor.js';
import { startFarmos } from '../../farmos/index.js';
import { demoSite } from '../demo.js';
import { serve } from '../serve.js';
import { appScenes } from './app-scenes.js';
import { extensionScenes } from './extension-scenes.js';
import { withPalette } from './palette.js';
import { siteScenes } from './site-scenes.js';

/** Chrome's store asks for 24-bit pictures. */
const FOR_STORES = ['capture', 'capture-table', 'store-tile'];

const scenes = { ...siteScenes, ...appScenes, ...extensionScenes };
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in scenes));
if (unknown) throw new Error(`There is no picture "${unknown}". The pictures are: ${Object.keys(scenes).join(', ')}.`);

const browser = await launch();
try {
  for (const [name, take] of Object.entries(scenes)) {
    if (asked.length && !asked.includes(name)) continue;
    // A farm for each, so that no picture shows what another one saved.
    const farm = await startFarmos({ season: true });
    const site = await serve(demoSite(() => farm.url));
    farm.allowOrigin(site.origin);
    try {
      const taken = await take({ browser, farm, origin: site.origin });
      const picture = FOR_STORES.includes(name) ? taken : await withPalette(browser, taken);
      writeFileSync(`docs/images/${name}.png`, picture);
      console.log(`docs/images/${name}.png  ${Math.round(picture.length / 1000)} kB`);
    } finally {
      await Promise.all([site.stop(), farm.close()]);
    }
  }
} finally {
  await browser.close();
}
