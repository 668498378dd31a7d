// What a harvest form's download is made of, by the source maps and by Chromium's record of the functions that ran.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { gzipSync } from 'node:zlib';
import type { JSCoverageEntry } from 'puppeteer-core';
import { serve } from '../demo/serve.js';
import { launch, Visitor } from '../e2e/embed/visitor.js';
import { startFarmos } from '../farmos/index.js';

const folder = process.env.BROWSER_DIR ?? 'dist/browser';

/** Signs in, syncs, picks an asset, and saves a harvest until the farm has it. */
async function scriptsOfVisit(): Promise<JSCoverageEntry[]> {
  const files: Record<string, string> = {};
  const site = await serve({ files, folders: { '/elements/': folder } });
  const farm = await startFarmos({ origins: [site.origin] });
  const browser = await launch();
  try {
    const form = `<farm-log-form host="${farm.url}" type="harvest"></farm-log-form>`;
    files['/index.html'] =
      `<!doctype html><html lang="en"><script type="module" src="/elements/farm-elements.js"></script>${form}`;
    const visitor = await Visitor.arrive(browser, site.origin, (tab) =>
      tab.coverage.startJSCoverage({ useBlockCoverage: false, resetOnNavigation: false }),
    );
    await visitor.signIn();
    await visitor.pick('[data-path=asset]', 'Kale');
    await visitor.click('[part=save]');
    await visitor.see('Saved on the farm.');
    return (await visitor.page.coverage.stopJSCoverage()).filter(({ url }) => url.includes('/elements/'));
  } finally {
    await browser.close();
    await Promise.all([site.stop(), farm.close()]);
  }
}

/** The script's characters that `isKept` takes, gzipped. */
function sizeOf({ url, text, ranges }: JSCoverageEntry, isKept: (isLibrary: boolean, ran: boolean) => boolean): number {
  const map = new SourceMap(JSON.parse(readFileSync(`${folder}/${url.split('/elements/')[1]}.map`, 'utf8')));
  const ran = new Uint8Array(text.length);
  for (const { start, end } of ranges) ran.fill(1, start, end);
  let [kept, line, column] = ['', 0, 0];
  for (let at = 0; at < text.length; at++) {
    const { originalSource = '' } = map.findEntry(line, column++) as { originalSource?: string };
    if (isKept(originalSource.includes('node_modules/'), ran[at] === 1)) kept += text[at];
    if (text[at] === '\n') [line, column] = [line + 1, 0];
  }
  return kept ? gzipSync(kept, { level: 9 }).length : 0;
}

export async function pageSize() {
  const scripts = await scriptsOfVisit();
  const total = (isKept: Parameters<typeof sizeOf>[1]) => ({
    gzipped: `${(scripts.reduce((sum, script) => sum + sizeOf(script, isKept), 0) / 1000).toFixed(1)} kB`,
  });
  console.log('\nA first visit that saves and sends a harvest:');
  console.table({
    'All that it downloads': total(() => true),
    'The libraries': total((isLibrary) => isLibrary),
    'Those, and our functions that ran': total((isLibrary, ran) => isLibrary || ran),
  });
}
