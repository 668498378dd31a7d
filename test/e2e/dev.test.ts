import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { watch } from '../../scripts/build/watch.js';
import { serve } from '../demo/serve.js';
import { launchChromium } from '../extension/driver/chromium.js';
import { View } from '../extension/driver/view.js';

test('what npm run dev builds runs: the extension, the page script and the app', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'farm-dev-'));
  t.after(() => rmSync(folder, { recursive: true }));
  await (await watch(folder)).close();
  process.env.EXTENSION_DIR = join(folder, 'extension');
  const files = { '/index.html': '<script type="module" src="browser/farm-elements.js"></script><farm-log-form>' };
  const site = await serve({ files, folders: { '/': folder } });
  t.after(() => site.stop());
  const { options, browser, close } = await launchChromium();
  t.after(close);

  await options.see('Your farmOS address');
  const page = await browser.newPage();
  await page.goto(site.origin);
  await new View(page).see('No farm is set.');
  await page.goto(`${site.origin}/app/`);
  await new View(page).see('Connect');
});
