import { resolve } from 'node:path';
import type { Plugin } from 'rollup';

const LIGHTER: Record<string, string> = {
  // Dexie's package entry is compiled for old browsers, and throws on a page that has another version of Dexie.
  dexie: resolve('node_modules/dexie/dist/modern/dexie.mjs'),
  axios: resolve('scripts/build/page/axios-on-demand.ts'),
};

/** Features of Dexie that tree shaking cannot see as unused: the code that wires each in, and what would use it. */
const UNUSED_IN_DEXIE = [
  { wiring: /this\.use\(cacheMiddleware\);|^ {4}liveQuery,\n/gm, places: 2, use: /\bliveQuery\b/ },
  { wiring: /this\.use\(hooksMiddleware\);/g, places: 1, use: /\.hook\b/ },
  { wiring: /^ {4}\w+IgnoreCase\(.*\{\n[^]*?^ {4}\}\n/gm, places: 4, use: /IgnoreCase\(/ },
  {
    wiring: /^ {4}(?:inAnyRange|noneOf|notEqual|startsWithAnyOf)\(.*\{\n[^]*?^ {4}\}\n/gm,
    places: 4,
    use: /\.(?:inAnyRange|noneOf|notEqual|startsWithAnyOf)\(/,
  },
  {
    wiring: /^ {4}(?:bulkUpdate|mapToClass|sortBy|upsert)\(.*\{\n[^]*?^ {4}\}\n/gm,
    places: 4,
    use: /\.(?:bulkUpdate|defineClass|mapToClass|sortBy|upsert)\(/,
  },
];

/** For the scripts that pages load, which have a size budget. The build fails rather than leave out what is used. */
export const lightLibraries = (): Plugin => ({
  name: 'light-libraries',
  resolveId: (source, importer) =>
    Object.hasOwn(LIGHTER, source) && LIGHTER[source] !== importer ? LIGHTER[source] : null,
  transform(code, id) {
    for (const { wiring, places, use } of UNUSED_IN_DEXIE) {
      if (id.endsWith('.ts') && use.test(code))
        this.error(`${id} uses ${use}, which the page scripts leave out of Dexie.`);
      if (id !== LIGHTER.dexie) continue;
      if (code.match(wiring)?.length !== places) this.error(`This version of Dexie no longer fits ${wiring}.`);
      code = code.replace(wiring, '');
    }
    return id === LIGHTER.dexie ? { code, map: null } : null;
  },
});
