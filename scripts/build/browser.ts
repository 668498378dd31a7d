import type { RollupOptions } from 'rollup';
import { classicOutput } from './classic.js';
import { drupalModule } from './drupal.js';
import { copyFiles, emptyFirst } from './files.js';
import { bundlePlugins, chunkNames, MAPPED } from './plugins.js';

const dir = 'dist/browser';

export const browser = (): RollupOptions[] => [
  {
    input: { 'farm-elements': 'components/browser.ts' },
    output: [{ ...MAPPED, dir, chunkFileNames: chunkNames('chunks'), plugins: [drupalModule()] }, classicOutput(dir)],
    // The entry only passes on a chunk's exports. If chunks imported it, `farm-elements.js?v=2` would run twice.
    preserveEntrySignatures: 'strict',
    // Its index names the code that switches languages too, which can then load with the languages.
    treeshake: { moduleSideEffects: (id) => !/node_modules.@lit.localize./.test(id) },
    plugins: [emptyFirst(dir), ...bundlePlugins({ isForPages: true })],
  },
  {
    input: 'components/hosts/callback/callback-page.ts',
    output: { ...MAPPED, dir, format: 'iife', entryFileNames: 'callback.js' },
    plugins: [...bundlePlugins(), copyFiles('components/hosts/callback', /\.html$/)],
  },
];
