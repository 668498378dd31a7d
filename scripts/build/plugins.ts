import { relative, resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import commonjs from '@rollup/plugin-commonjs';
import { transform } from 'esbuild';
import type { OutputAsset, OutputOptions, Plugin, PreRenderedChunk } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { minify as terser } from 'terser';
import { wholeLibheif } from './libheif.js';
import { licences } from './licences.js';
import { minifyTemplates } from './templates.js';
import { workers } from './workers.js';

/**
 * Dexie's own build for today's browsers, which is the file that the browser tests run. Its package entry is compiled
 * for old ones, and throws on a page that has another version of Dexie.
 */
export const DEXIE = resolve('node_modules/dexie/dist/modern/dexie.mjs');

/** Takes a package from a file instead. */
const alias = (name: string, file: string): Plugin => ({
  name: `alias-${name}`,
  resolveId: (source) => (source === name ? file : null),
});

/** Types are checked by tsc, not here. */
export const typescript = (): Plugin[] => [
  wholeLibheif(),
  nodeResolve({ browser: true, exportConditions: ['production'], extensions: ['.mjs', '.js', '.json', '.ts'] }),
  // Its own resolver would pass over a package's `browser` field, and so bundle axios's code for Node.
  { ...esbuild({ target: 'es2022', loaders: { '.json': 'json' } }), resolveId: () => null },
];

/** The chunk that holds a farm itself, which every page waits for. */
const isFirst = ({ moduleIds }: PreRenderedChunk) => moduleIds.some((id) => /core.farm\.ts$/.test(id));

/** Terser saves a few percent more than esbuild and takes many times as long, so it gets only a page's first chunk. */
const minify = (isForPages: boolean): Plugin => ({
  name: 'minify',
  async renderChunk(code, chunk, { format }) {
    const module = format === 'es';
    const result =
      isForPages && isFirst(chunk)
        ? await terser(code, {
            ecma: 2020,
            module,
            compress: { passes: 2 },
            sourceMap: true,
            format: { comments: false, ascii_only: !module },
          })
        : await transform(code, {
            minify: true,
            target: 'es2022',
            legalComments: 'none',
            sourcemap: true,
            ...(module && { format: 'esm' }),
          });
    return { code: result.code!, map: result.map as string };
  },
});

const PDF_JS = /node_modules[\\/]pdfjs-dist[\\/]/;

/** pdf.js is bundled already. Searching its megabytes for unused code finds little, and takes long. */
const wholePdfJs = (): Plugin => ({
  name: 'whole-pdf-js',
  transform: (_, id) => (PDF_JS.test(id) ? { moduleSideEffects: 'no-treeshake' } : null),
});

/** A library's source is on npm, and would be most of a map's size. Its file names and lines stay in the map. */
const ownSourcesOnly = (): Plugin => ({
  name: 'own-sources-only',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== 'chunk' || !file.map) continue;
      const { sources, sourcesContent } = file.map;
      const own = sourcesContent?.map((text, at) => (sources[at]?.includes('node_modules/') ? null : text));
      Object.assign(file.map, { sourcesContent: own });
      (bundle[`${file.fileName}.map`] as OutputAsset).source = file.map.toString();
    }
  },
});

/** What every bundle for a browser needs. `--environment FAST` skips minifying. */
export function bundlePlugins({ isForPages = false } = {}): Plugin[] {
  const small = process.env.FAST ? [] : [minifyTemplates(), minify(isForPages)];
  return [
    alias('dexie', DEXIE),
    ...typescript(),
    workers(),
    commonjs({ exclude: PDF_JS }),
    wholePdfJs(),
    ...small,
    ownSourcesOnly(),
    licences(),
  ];
}

/** A source file's name in a map. It is the same from any folder, and apart from the files of the embedding site. */
export const sourceName = (path: string): string => `farm-elements:///${relative('.', path).replaceAll('\\', '/')}`;

/** The output options that give a bundle its source map. */
export const MAPPED: OutputOptions = {
  sourcemap: true,
  sourcemapPathTransform: (source, map) => sourceName(resolve(map, '..', source)),
};

/** Many parts that load on demand are called `view`, so their folder names them. */
export const chunkNames =
  (folder: string) =>
  ({ name, facadeModuleId, moduleIds }: PreRenderedChunk): string => {
    const owner = /([\w-]+)[\\/]view\.ts$/.exec(facadeModuleId ?? moduleIds.at(-1) ?? '')?.[1];
    return `${folder}/${owner ?? name}-[hash].js`;
  };
