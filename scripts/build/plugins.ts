import { nodeResolve } from '@rollup/plugin-node-resolve';
import commonjs from '@rollup/plugin-commonjs';
import terser from '@rollup/plugin-terser';
import type { Plugin } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';

/** What every bundle for a browser needs. Types are checked by tsc, not here. */
export function bundlePlugins(): Plugin[] {
  return [
    nodeResolve({ browser: true, exportConditions: ['production'] }),
    commonjs(),
    esbuild({ target: 'es2022', loaders: { '.json': 'json' } }),
    ...(process.env.FAST ? [] : [terser({ ecma: 2020, compress: { passes: 2 } })]),
  ];
}
