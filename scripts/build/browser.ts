import { resolve } from 'node:path';
import type { PreRenderedChunk, RollupOptions } from 'rollup';
import { classicOutput } from './classic.js';
import { drupalModule } from './drupal.js';
import { copyFiles, emptyFirst, licences } from './files.js';
import { alias, bundlePlugins, chunkNames, MAPPED } from './plugins.js';

const dir = 'dist/browser';

export const AXIOS_ON_DEMAND = resolve('scripts/build/page/axios-on-demand.ts');

/** A module from each of the large chunks that a form with a picker loads. */
const BUDGETED = /core.farm\.ts|sign-in.view\.ts|lazy-controls\.ts|shortcuts\.ts/;
const isBudgeted = ({ moduleIds }: PreRenderedChunk) => moduleIds.some((id) => BUDGETED.test(id));

export const browser = (): RollupOptions[] => [
  {
    input: { 'farm-elements': 'components/browser.ts' },
    output: [
      { ...MAPPED, dir, chunkFileNames: chunkNames('chunks'), plugins: [licences(), drupalModule()] },
      classicOutput(dir),
    ],
    // The entry only passes on a chunk's exports. If chunks imported it, `farm-elements.js?v=2` would run twice.
    preserveEntrySignatures: 'strict',
    // Its index names the code that switches languages too, which can then load with the languages.
    treeshake: { moduleSideEffects: (id) => !/node_modules.@lit.localize./.test(id) },
    plugins: [emptyFirst(dir), alias('axios', AXIOS_ON_DEMAND), ...bundlePlugins(isBudgeted)],
  },
  {
    input: 'components/hosts/callback/callback-page.ts',
    output: { ...MAPPED, dir, format: 'iife', entryFileNames: 'callback.js' },
    plugins: [...bundlePlugins(), copyFiles('components/hosts/callback', /\.html$/)],
  },
];
