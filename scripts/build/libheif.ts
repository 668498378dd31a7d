import { readFileSync } from 'node:fs';
import type { Plugin } from 'rollup';
import { readJson } from './files.js';

/** What libheif asks for in Node alone. A bundler that reads it must be told to leave these out. */
export const NODE_ONLY = ['fs', 'path', 'crypto'];

export const LIBHEIF = 'node_modules/libheif-js';
/** Our module that stands for it. */
export const isLibheif = (id: string): boolean => /photos[\\/]libheif\.ts$/.test(id);

/**
 * Puts libheif into its chunk byte for byte, after everything else has run. Its licence wants it replaceable, and parsing
 * its 3 MB would slow every build. The wrapper hides `require`, so that no bundler goes looking for Node's modules.
 */
export function wholeLibheif(): Plugin {
  const { version, license, homepage } = readJson(`${LIBHEIF}/package.json`);
  // The version is in the mark, so that the chunk's hash follows it.
  const mark = `LIBHEIF_${version.replace(/\W/g, '_')}`;
  return {
    name: 'whole-libheif',
    load: (id) => (isLibheif(id) ? `export const startLibheif = ${mark};` : null),
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !file.moduleIds.some(isLibheif)) continue;
        const source = readFileSync(`${LIBHEIF}/libheif/libheif.js`, 'utf8');
        const credit = `/*! libheif-js ${version}, ${license}: ${homepage} */`;
        const wrapped = `(function(exports,module,require,process){${credit}\n${source}\nreturn module.exports})({},{})`;
        file.code = file.code.replace(mark, () => wrapped);
      }
    },
  };
}
