import { nodeResolve } from '@rollup/plugin-node-resolve';
import commonjs from '@rollup/plugin-commonjs';
import { transform } from 'esbuild';
import type { Plugin, PreRenderedChunk } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { minify as terser } from 'terser';
import { privateNames } from './private-names.js';
import { minifyTemplates } from './templates.js';

/** Types are checked by tsc, not here. */
export const typescript = (): Plugin[] => [
  nodeResolve({ browser: true, exportConditions: ['production'], extensions: ['.mjs', '.js', '.json', '.ts'] }),
  // Its own resolver would pass over a package's `browser` field, and so bundle axios's code for Node.
  { ...esbuild({ target: 'es2022', loaders: { '.json': 'json' } }), resolveId: undefined },
];

/** Terser saves a few percent more than esbuild and takes many times as long, so it is kept for where that counts. */
const minify = (isBudgeted: (chunk: PreRenderedChunk) => boolean): Plugin => ({
  name: 'minify',
  async renderChunk(code, chunk, { format }, { chunks }) {
    const module = format === 'es';
    // Each chunk is minified alone, so a class and its subclass could get the same short name. Only one is renamed in.
    const renamed =
      isBudgeted(chunk) && chunk.moduleIds.some((id) => id.endsWith('dexie.mjs'))
        ? privateNames(chunk, Object.values(chunks))
        : [];
    const result = isBudgeted(chunk)
      ? await terser(code, {
          ecma: 2020,
          module,
          compress: { passes: 2 },
          mangle: { properties: renamed.length > 0 && { regex: new RegExp(`^(${renamed.join('|')})$`) } },
          format: { comments: false, ascii_only: !module },
        })
      : await transform(code, {
          minify: true,
          target: 'es2022',
          legalComments: 'none',
          ...(module && { format: 'esm' }),
        });
    return result.code;
  },
});

/** What every bundle for a browser needs. `--environment FAST` skips minifying. */
export function bundlePlugins(isBudgeted: (chunk: PreRenderedChunk) => boolean = () => false): Plugin[] {
  return [...typescript(), commonjs(), ...(process.env.FAST ? [] : [minifyTemplates(), minify(isBudgeted)])];
}

/** Many parts that load on demand are called `view`, so their folder names them. */
export const chunkNames =
  (folder: string) =>
  ({ name, facadeModuleId, moduleIds }: PreRenderedChunk): string => {
    const owner = /([\w-]+)[\\/]view\.ts$/.exec(facadeModuleId ?? moduleIds.at(-1) ?? '')?.[1];
    return `${folder}/${owner ?? name}-[hash].js`;
  };
