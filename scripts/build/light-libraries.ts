import { resolve } from 'node:path';
import type { Plugin } from 'rollup';

const LIGHTER: Record<string, string> = {
  // Dexie's package entry is compiled for old browsers, and throws on a page that has another version of Dexie.
  dexie: resolve('node_modules/dexie/dist/modern/dexie.mjs'),
  axios: resolve('scripts/build/page/axios-on-demand.ts'),
};

/** For the scripts that pages load, which have a size budget. */
export const lightLibraries = (): Plugin => ({
  name: 'light-libraries',
  resolveId: (source, importer) =>
    Object.hasOwn(LIGHTER, source) && LIGHTER[source] !== importer ? LIGHTER[source] : null,
});
