import type { Plugin, RollupOptions } from 'rollup';
import { copyFiles, emptyFirst, licences, readJson, zipFolder } from './files.js';
import { bundlePlugins } from './plugins.js';

const LANGUAGES = ['en', 'de', 'es'];

function manifest(browser: string): object {
  const [common, own] = ['common', browser].map((name) => readJson(`extension/manifests/${name}.json`));
  const { version } = readJson('package.json');
  return { ...common, ...own, version, permissions: [...common.permissions, ...own.permissions] };
}

function messages(language: string): object {
  const phrases: Record<string, Record<string, string>> = readJson('extension/phrases.json');
  return Object.fromEntries(Object.entries(phrases).map(([name, texts]) => [name, { message: texts[language] }]));
}

/** Adds the manifest and the phrases, and zips the folder. It belongs to the last bundle. */
const pack = (browser: string, folder: string): Plugin => ({
  name: 'pack-extension',
  generateBundle() {
    const emit = (fileName: string, value: object) =>
      this.emitFile({ type: 'asset', fileName, source: `${JSON.stringify(value, null, 2)}\n` });
    for (const language of LANGUAGES) emit(`_locales/${language}/messages.json`, messages(language));
    emit('manifest.json', manifest(browser));
  },
  writeBundle: () => zipFolder(folder),
});

/** Settles `IS_FIREFOX`, so that the other browser's calls are dropped. */
const forBrowser = (browser: string): Plugin => ({
  name: 'for-browser',
  transform: (code, id) =>
    /extension.open-panel\.ts$/.test(id)
      ? { code: code.replace(/\bIS_FIREFOX\b/g, `${browser === 'firefox'}`), map: null }
      : null,
});

function bundles(browser: string): RollupOptions[] {
  const folder = `${process.env.EXTENSION_DIR ?? 'dist/extension'}/${browser}`;
  const plugins = () => [...bundlePlugins(), forBrowser(browser)];
  return [
    {
      input: 'extension/page/index.ts',
      output: { file: `${folder}/page.js`, format: 'iife' },
      plugins: [emptyFirst(folder), ...plugins()],
    },
    {
      // One file, since a service worker cannot import().
      input: 'extension/background/index.ts',
      output: { file: `${folder}/background.js`, inlineDynamicImports: true },
      plugins: plugins(),
    },
    {
      input: Object.fromEntries(['popup', 'panel', 'options'].map((view) => [view, `extension/${view}/${view}.ts`])),
      output: { dir: folder, chunkFileNames: 'chunks/[name]-[hash].js' },
      preserveEntrySignatures: false,
      plugins: [...plugins(), copyFiles('extension/static'), licences(), pack(browser, folder)],
    },
  ];
}

/** `--environment FOR:chrome` or `FOR:firefox` builds for one of them alone. */
export const extension = (): RollupOptions[] =>
  ['chrome', 'firefox'].filter((browser) => (process.env.FOR ?? browser) === browser).flatMap(bundles);
