import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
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
  nodeResolve: { browser: true, exportConditions: ['browser'] },
  plugins: [
    dexieModule,
    papaModule,
    esbuildPlugin({ ts: true, json: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    farmosPlugin(),
  ],
  browsers: [chromeLauncher({ puppeteer, launchOptions: launchOptions(process.env.TEST_BROWSER) })],
};
