import { basename, dirname, resolve } from 'node:path';
import type { Plugin } from 'rollup';

const WORKER_ADDRESS = /new URL\(["']\.\/([\w-]+-worker)\.js["'], import\.meta\.url\)/g;

export const isWorker = (fileName: string): boolean => /^[\w-]+-worker\.js(\.map)?$/.test(fileName);

/**
 * Bundles the script that `new URL('./NAME-worker.js', import.meta.url)` names, as a module beside the entry. It shares
 * its chunks with the page. Its name has no hash, so that the classic script can start the same file.
 */
export const workers = (): Plugin => ({
  name: 'workers',
  transform(code, id) {
    const names = new Set(id.endsWith('.ts') ? [...code.matchAll(WORKER_ADDRESS)].map(([, name]) => name) : []);
    if (!names.size) return null;
    const emit = (name?: string) =>
      this.emitFile({ type: 'chunk', id: resolve(dirname(id), `${name}.ts`), fileName: `${name}.js` });
    const references = new Map([...names].map((name) => [name, emit(name)]));
    // The padding keeps the map true.
    const address = (whole: string, name: string) =>
      `import.meta.ROLLUP_FILE_URL_${references.get(name)}`.padEnd(whole.length);
    return { code: code.replace(WORKER_ADDRESS, address), map: null };
  },
  resolveFileUrl: ({ format, fileName }) =>
    format === 'amd' ? `new URL(${JSON.stringify(basename(fileName))}, module.uri).href` : null,
});
