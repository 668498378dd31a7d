// The build behind `npm run dev`. Rollup takes many seconds over each bundle, and esbuild less than one, so esbuild
// makes them here: from the same entries, into the same folders, but not minified.
import { cpSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { context, type BuildOptions, type Plugin } from 'esbuild';
import { BROWSERS, ENTRIES, generatedFiles } from './extension.js';
import { filesIn, writeFile } from './files.js';
import { NODE_ONLY } from './libheif.js';
import { DEXIE } from './plugins.js';

interface Bundle extends BuildOptions {
  readonly outdir: string;
  readonly entryPoints: Record<string, string>;
  /** The files that are no script: where they come from, and how they get into `outdir`. */
  readonly assets?: { readonly sources: () => string[]; write(): void };
}

const SPLIT: BuildOptions = { splitting: true, chunkNames: 'chunks/[name]-[hash]' };
const pathsIn = (folder: string) => filesIn(folder).map((name) => join(folder, name));

function site(folder: string): Bundle[] {
  const [browser, app] = [`${folder}/browser`, `${folder}/app`];
  const [callback, statics] = ['components/hosts/callback/callback.html', 'components/hosts/installed-app/static'];
  const writeApp = () => {
    cpSync(statics, app, { recursive: true });
    // The real worker would go on serving the first build.
    writeFile(`${app}/service-worker.js`, 'self.skipWaiting();\n');
  };
  return [
    { ...SPLIT, outdir: browser, entryPoints: { 'farm-elements': 'components/browser.ts' } },
    {
      outdir: browser,
      format: 'iife',
      entryPoints: { callback: 'components/hosts/callback/callback-page.ts' },
      assets: { sources: () => [callback], write: () => cpSync(callback, join(browser, basename(callback))) },
    },
    {
      ...SPLIT,
      outdir: app,
      entryPoints: { 'farm-elements': 'components/hosts/installed-app/main.ts' },
      assets: { sources: () => pathsIn(statics), write: writeApp },
    },
  ];
}

function extension(folder: string, browser: string): Bundle[] {
  const outdir = `${folder}/extension/${browser}`;
  const shared = { outdir, define: { IS_FIREFOX: String(browser === 'firefox') } };
  const assets = {
    sources: () => [...pathsIn('extension/static'), ...pathsIn('extension/manifests'), 'extension/phrases.json'],
    write() {
      cpSync('extension/static', outdir, { recursive: true });
      for (const [name, text] of generatedFiles(browser)) writeFile(join(outdir, name), text);
    },
  };
  return [
    { ...shared, entryPoints: { page: ENTRIES.page }, format: 'iife', assets },
    { ...shared, entryPoints: { background: ENTRIES.background } },
    { ...shared, ...SPLIT, entryPoints: ENTRIES.views },
  ];
}

/** Resolves after the first build. esbuild itself prints what is wrong with one. */
async function keepBuilt({ assets, plugins = [], ...options }: Bundle, rebuilt: (folder: string) => void) {
  let built = () => {};
  const first = new Promise<void>((done) => (built = done));
  const follow: Plugin = {
    name: 'follow',
    setup(build) {
      // Whatever is loaded with the entry is watched with it.
      const entries = Object.values(options.entryPoints).map((path) => resolve(path));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        entries.includes(path) ? { watchFiles: assets?.sources().map((it) => resolve(it)) } : null,
      );
      build.onEnd(({ errors }) => {
        try {
          assets?.write();
          if (!errors.length) rebuilt(options.outdir);
        } finally {
          built();
        }
      });
    },
  };
  const builder = await context({
    bundle: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    alias: { dexie: DEXIE },
    external: NODE_ONLY,
    ...options,
    plugins: [follow, ...plugins],
  });
  await builder.watch();
  await first;
  return builder;
}

/** Builds the module script, the app and both extensions, and again as their files change. */
export async function watch(folder = 'dist'): Promise<{ close(): Promise<unknown> }> {
  const bundles = [...site(folder), ...BROWSERS.flatMap((browser) => extension(folder, browser))];
  for (const { outdir } of bundles) rmSync(outdir, { recursive: true, force: true });
  let isStarting = true;
  const rebuilt = (outdir: string) =>
    isStarting || console.log(`${new Date().toLocaleTimeString()}  rebuilt ${outdir}`);
  const builders = await Promise.all(bundles.map((bundle) => keepBuilt(bundle, rebuilt)));
  isStarting = false;
  return { close: () => Promise.all(builders.map((builder) => builder.dispose())) };
}
