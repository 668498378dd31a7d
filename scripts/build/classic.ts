import { buildSync } from 'esbuild';
import type { OutputChunk, OutputOptions, Plugin } from 'rollup';
import { chunkNames } from './plugins.js';

/** Each part hands itself to the script element that the loader made for it, so no global is needed. */
const DEFINE = 'document.currentScript.define';

/** Puts the loader and all that the entry needs into one file, so that `FarmElements` is there right after the tag. */
const joinEntry = (): Plugin => ({
  name: 'join-entry',
  generateBundle(_, bundle) {
    const entry = Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry) as OutputChunk;
    const parts = [...entry.imports.map((name) => bundle[name] as OutputChunk), entry].map(({ fileName, code }) => {
      const call = code.trim().replace(/;$/, '');
      if (!call.startsWith(DEFINE)) this.error(`${fileName} is not a single call of define.`);
      return `${JSON.stringify(fileName)}:Array.of${call.slice(DEFINE.length)}`;
    });
    const [loader] = buildSync({
      entryPoints: ['scripts/build/page/classic-loader.ts'],
      globalName: 'loader',
      target: 'es2022',
      bundle: true,
      minify: true,
      write: false,
    }).outputFiles;
    for (const name of entry.imports) delete bundle[name];
    entry.code = `window.FarmElements??=(()=>{${loader!.text}return loader.start({${parts}})})();\n`;
  },
});

export const classicOutput = (dir: string): OutputOptions => ({
  dir,
  format: 'amd',
  amd: { define: DEFINE },
  generatedCode: { preset: 'es2015', symbols: false },
  entryFileNames: '[name].classic.js',
  chunkFileNames: chunkNames('classic'),
  plugins: [joinEntry()],
});
