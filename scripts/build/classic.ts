import { buildSync } from 'esbuild';
import type { OutputAsset, OutputChunk, OutputOptions, Plugin } from 'rollup';
import { chunkNames, MAPPED, sourceName } from './plugins.js';
import { isWorker } from './workers.js';

/** Each part hands itself to the script element that the loader made for it, so no global is needed. */
const DEFINE = 'document.currentScript.define';

/** A stretch of the joined script, with its own map if it came from a source. */
interface Piece {
  readonly code: string;
  readonly map?: object | null;
}

function loader(): Piece {
  const [map, script] = buildSync({
    entryPoints: ['scripts/build/page/classic-loader.ts'],
    outfile: 'loader.js',
    globalName: 'loader',
    target: 'es2022',
    bundle: true,
    minify: true,
    sourcemap: 'external',
    write: false,
  }).outputFiles;
  const parsed = JSON.parse(map!.text);
  return { code: script!.text.trim(), map: { ...parsed, sources: parsed.sources.map(sourceName) } };
}

/** A part as an entry of the loader's argument. The padding keeps each column where the part's map has it. */
function bundled({ fileName, code, map }: OutputChunk): Piece[] {
  const call = code.replace(/;?\s*\/\/# sourceMappingURL=.*\s*$/, '');
  if (!call.startsWith(DEFINE)) throw new Error(`${fileName} is not a single call of define.`);
  const list = `${'Array.of'.padEnd(DEFINE.length)}${call.slice(DEFINE.length)},`;
  return [{ code: `${JSON.stringify(fileName)}:` }, { code: list, map }];
}

/** Each piece starts a line, and is a section of the map. */
function join(pieces: readonly Piece[]): { code: string; map: string } {
  let line = 0;
  const sections = pieces.flatMap(({ code, map }) => {
    const offset = { line, column: 0 };
    line += code.split('\n').length;
    return map ? { offset, map } : [];
  });
  return { code: pieces.map(({ code }) => `${code}\n`).join(''), map: JSON.stringify({ version: 3, sections }) };
}

/** Puts the loader and all that the entry needs into one file, so that `FarmElements` is there right after the tag. */
const joinEntry = (): Plugin => ({
  name: 'join-entry',
  generateBundle(_, bundle) {
    // The module's build has written these under the same names.
    for (const name of Object.keys(bundle).filter(isWorker)) delete bundle[name];
    const entry = Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry) as OutputChunk;
    const { code, map } = join([
      { code: 'window.FarmElements??=(()=>{' },
      loader(),
      { code: 'return loader.start({' },
      ...[...entry.imports.map((name) => bundle[name] as OutputChunk), entry].flatMap(bundled),
      { code: `})})();\n//# sourceMappingURL=${entry.fileName}.map` },
    ]);
    for (const name of entry.imports.flatMap((name) => [name, `${name}.map`])) delete bundle[name];
    entry.code = code;
    (bundle[`${entry.fileName}.map`] as OutputAsset).source = map;
  },
});

export const classicOutput = (dir: string): OutputOptions => ({
  ...MAPPED,
  dir,
  format: 'amd',
  amd: { define: DEFINE },
  minifyInternalExports: true,
  generatedCode: { preset: 'es2015', symbols: false },
  entryFileNames: '[name].classic.js',
  chunkFileNames: chunkNames('classic'),
  plugins: [joinEntry()],
});
