import type { Plugin, RollupOptions } from 'rollup';
import { BROWSERS, clean, folderOf, staticFiles, zip, type Browser } from './extension-files.js';
import { bundlePlugins } from './plugins.js';

/** Settles `IS_FIREFOX`, so that the other browser's calls are dropped. */
const forBrowser = (browser: Browser): Plugin => ({
  name: 'for-browser',
  transform: (code, id) =>
    /extension.panel\.ts$/.test(id)
      ? { code: code.replace(/\bIS_FIREFOX\b/g, `${browser === 'firefox'}`), map: null }
      : null,
});

const bundles = (browser: Browser): RollupOptions[] => [
  {
    input: 'extension/page/index.ts',
    output: { file: `${folderOf(browser)}/page.js`, format: 'iife' },
    plugins: [clean(browser), ...bundlePlugins()],
  },
  {
    // One file, since a service worker cannot import().
    input: 'extension/background/index.ts',
    output: { file: `${folderOf(browser)}/background.js`, inlineDynamicImports: true },
    plugins: [...bundlePlugins(), forBrowser(browser)],
  },
  {
    input: Object.fromEntries(['popup', 'panel', 'options'].map((view) => [view, `extension/views/${view}.ts`])),
    output: { dir: folderOf(browser), chunkFileNames: 'chunks/[name]-[hash].js' },
    preserveEntrySignatures: false,
    plugins: [...bundlePlugins(), forBrowser(browser), staticFiles(browser), zip(browser)],
  },
];

/** `--environment FOR:chrome` or `FOR:firefox` builds for one of them alone. */
export const extension = (): RollupOptions[] =>
  BROWSERS.filter((browser) => process.env.FOR === undefined || process.env.FOR === browser).flatMap(bundles);
