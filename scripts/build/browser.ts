import type { RollupOptions } from 'rollup';
import { bundlePlugins } from './plugins.js';

export const browser = (): RollupOptions[] => [
  {
    input: { 'farm-elements': 'components/browser.ts' },
    output: { dir: 'dist/browser', chunkFileNames: 'chunks/[name]-[hash].js' },
    preserveEntrySignatures: 'allow-extension',
    plugins: bundlePlugins(),
  },
];
