import { resolve } from 'node:path';
import type { Plugin } from 'rollup';

/** Dexie's package entry is compiled for old browsers, and throws on a page that has another version of Dexie. */
const DEXIE = resolve('node_modules/dexie/dist/modern/dexie.mjs');

/** Core opens its databases with the query cache off, sets no hooks, and watches with `storagemutated`. */
const UNUSED_IN_DEXIE = ['this.use(cacheMiddleware);', 'this.use(hooksMiddleware);', '    liveQuery,\n'];

/** Core calls `axios.request` and nothing else of axios. */
const AXIOS = `
  import Axios from './lib/core/Axios.js';
  import defaults from './lib/defaults/index.js';
  export default new Axios(defaults);`;

/** Core always names the fetch adapter, turns XSRF cookies off, and sends requests only to the farm. */
const UNUSED_IN_AXIOS =
  /axios[\\/]lib[\\/](?:adapters[\\/]xhr|helpers[\\/](?:cookies|isURLSameOrigin|estimateDataURLDecodedBytes))\.js$/;

/** Leaves out what core cannot reach in Dexie and axios, and tree shaking cannot see as unused. For pages only. */
export const trimLibraries = (): Plugin => ({
  name: 'trim-libraries',
  resolveId: (source) => (source === 'dexie' ? DEXIE : null),
  load: (id) => (/axios[\\/]index\.js$/.test(id) ? AXIOS : UNUSED_IN_AXIOS.test(id) ? 'export default null;' : null),
  transform(code, id) {
    if (id.endsWith('.ts') && /\bliveQuery\b|\.hook\(/.test(code))
      this.error(`${id} uses a part of Dexie that ${import.meta.url} leaves out.`);
    if (id !== DEXIE) return null;
    const missing = UNUSED_IN_DEXIE.find((text) => code.split(text).length !== 2);
    if (missing) this.error(`This version of Dexie does not have "${missing}" exactly once.`);
    return { code: UNUSED_IN_DEXIE.reduce((rest, text) => rest.replace(text, ''), code), map: null };
  },
});
