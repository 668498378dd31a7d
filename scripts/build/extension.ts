import type { OutputOptions, Plugin, RollupOptions } from 'rollup';
import { copyFiles, emptyFirst, readJson, zipFolder } from './files.js';
import { bundlePlugins, MAPPED } from './plugins.js';

const LANGUAGES = ['en', 'de', 'es'];

export const BROWSERS = ['chrome', 'firefox'];

export const ENTRIES = {
  page: 'extension/page/index.ts',
  background: 'extension/background/index.ts',
  views: Object.fromEntries(['popup', 'panel', 'options'].map((view) => [view, `extension/${view}/${view}.ts`])),
};

/** Only the views make and restore backups. The zip library is large, and holds an `import()`, which a background must not. */
const withoutBackups = (): Plugin => ({
  name: 'without-backups',
  load: (id) => (/core.local.backup.calls\.ts$/.test(id) ? 'export {};' : null),
});

/** Only the views read PDFs. pdf.js is megabytes that each waking of the background would parse, and holds an `import()`. */
const withoutPdfs = (): Plugin => ({
  name: 'without-pdfs',
  load: (id) =>
    /core.tables.sources.pdf\.ts$/.test(id)
      ? `import { unreadable } from '../unreadable.js';
        export const readPdf = () => Promise.reject(unreadable('pdf-in-background'));`
      : null,
});

export const backgroundPlugins = (): Plugin[] => [withoutBackups(), withoutPdfs(), ...bundlePlugins()];

function manifest(browser: string): object {
  const [common, own] = ['common', browser].map((name) => readJson(`extension/manifests/${name}.json`));
  const { version } = readJson('package.json');
  return { ...common, ...own, version, permissions: [...common.permissions, ...own.permissions] };
}

function messages(language: string): object {
  const phrases: Record<string, Record<string, string>> = readJson('extension/phrases.json');
  return Object.fromEntries(Object.entries(phrases).map(([name, texts]) => [name, { message: texts[language] }]));
}

/** The manifest and the phrases, by their paths in the extension. */
export function generatedFiles(browser: string): [path: string, text: string][] {
  const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
  const phrases = (language: string): [string, string] => [
    `_locales/${language}/messages.json`,
    json(messages(language)),
  ];
  return [...LANGUAGES.map(phrases), ['manifest.json', json(manifest(browser))]];
}

/** Adds those files, and zips the folder. It belongs to the last bundle. */
const pack = (browser: string): Plugin => ({
  name: 'pack-extension',
  generateBundle() {
    for (const [fileName, source] of generatedFiles(browser)) this.emitFile({ type: 'asset', fileName, source });
  },
  writeBundle: ({ dir }) => zipFolder(dir!),
});

/** Settles `IS_FIREFOX` ahead of the minifier, which drops the other browser's calls. The padding keeps the map true. */
const forBrowser = (browser: string): Plugin => ({
  name: 'for-browser',
  renderChunk: {
    order: 'pre',
    handler: (code) => ({
      code: code.replace(/\bIS_FIREFOX\b/g, (name) => `${browser === 'firefox'}`.padEnd(name.length)),
      map: null,
    }),
  },
});

/** Each bundle is read once and written for both browsers. `--environment FOR:chrome` or `FOR:firefox` writes one. */
export function extension(): RollupOptions[] {
  const browsers = BROWSERS.filter((browser) => (process.env.FOR ?? browser) === browser);
  const folderOf = (browser: string) => `${process.env.EXTENSION_DIR ?? 'dist/extension'}/${browser}`;
  const outputs = (options: OutputOptions, last?: (browser: string) => Plugin): OutputOptions[] =>
    browsers.map((browser) => ({
      ...MAPPED,
      ...options,
      dir: folderOf(browser),
      plugins: [forBrowser(browser), last?.(browser)],
    }));
  return [
    {
      input: { page: ENTRIES.page },
      output: outputs({ format: 'iife' }),
      plugins: [...browsers.map(folderOf).map(emptyFirst), ...bundlePlugins()],
    },
    {
      // One file, since a service worker cannot import().
      input: { background: ENTRIES.background },
      output: outputs({ inlineDynamicImports: true }),
      plugins: backgroundPlugins(),
    },
    {
      input: ENTRIES.views,
      output: outputs({ chunkFileNames: 'chunks/[name]-[hash].js' }, pack),
      preserveEntrySignatures: false,
      plugins: [...bundlePlugins(), copyFiles('extension/static')],
    },
  ];
}
