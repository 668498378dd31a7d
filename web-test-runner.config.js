import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { buildSync } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { tsImport } from 'tsx/esm/api';
import { launchOptions } from './test/support/browsers.js';

const { farmosPlugin } = await tsImport('./test/farmos/runner-plugin.ts', import.meta.url);

/** Dexie's entry point wraps a UMD file, which a browser cannot import. */
const dexieModule = {
  name: 'dexie-module',
  resolveImport: ({ source }) => (source === 'dexie' ? '/node_modules/dexie/dist/modern/dexie.mjs' : undefined),
};

/** Papa Parse comes as a UMD file alone. */
const papaModule = {
  name: 'papa-module',
  transform: ({ path, body }) =>
    path.includes('/papaparse/')
      ? `const exports = {}, module = { exports };\n${body}\nexport default module.exports;`
      : undefined,
};

/** Libraries that come as CommonJS, or in a hundred files, with what we import of each. */
const BUNDLED = {
  '@xmldom/xmldom': 'DOMParser',
  exifreader: 'default',
  'libheif-js/libheif/libheif.js': 'default',
  utif2: 'default',
};

const bundledModules = {
  name: 'bundled-modules',
  resolveImport: ({ source }) => (source in BUNDLED ? `/bundled/${source}.js` : undefined),
  serve({ path }) {
    const name = /^\/bundled\/(.*)\.js$/.exec(path)?.[1];
    if (!(name in BUNDLED)) return undefined;
    const stdin = { contents: `export { ${BUNDLED[name]} } from '${name}';`, resolveDir: '.' };
    const options = { stdin, bundle: true, format: 'esm', write: false, external: ['fs', 'path', 'crypto'] };
    return buildSync(options).outputFiles[0].text;
  },
};

export default {
  files: ['test/components/**/*.test.ts', 'test/core/browser/**/*.test.ts', '!**/*.node.test.ts'],
  hostname: '127.0.0.1',
  // A real farmOS answers only origins that it lists, so the port can be pinned.
  ...(process.env.TEST_PORT && { port: Number(process.env.TEST_PORT) }),
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 900_000,
  testFramework: { config: { timeout: 60_000 } },
  // Here each module is a request of its own, so fetching all parts ahead would slow every file. test/e2e covers that.
  testRunnerHtml: (framework) =>
    `<!doctype html><html><body><script>window.requestIdleCallback = () => 0;</script>
    <script type="module" src="${framework}"></script></body></html>`,
  nodeResolve: { browser: true, exportConditions: ['browser'] },
  plugins: [
    dexieModule,
    papaModule,
    bundledModules,
    esbuildPlugin({ ts: true, json: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    farmosPlugin(),
  ],
  browsers: [chromeLauncher({ puppeteer, launchOptions: launchOptions(process.env.TEST_BROWSER) })],
};
