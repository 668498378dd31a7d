import { readFileSync } from 'node:fs';
import type { Plugin, RollupOptions } from 'rollup';
import { emitDeclarations } from './declarations.js';
import { emptyFirst, writeFile } from './files.js';
import { licences } from './licences.js';
import { elementFiles, elementsManifest, entryOf } from './manifest.js';
import { typescript } from './plugins.js';

const dir = 'dist/lib';
const HEIC_WORKER = 'components/controls/photos/heic-worker.ts';
const QUICK_FORM_SCHEMA = 'components/forms/quick-form/quick-form.schema.json';

const declarations = (rootNames: string[]): Plugin => ({
  name: 'declarations',
  writeBundle: () => emitDeclarations(rootNames, dir),
});

const descriptions = (): Plugin => ({
  name: 'descriptions',
  writeBundle() {
    writeFile('custom-elements.json', `${JSON.stringify(elementsManifest(), null, 2)}\n`);
    writeFile('dist/quick-form.schema.json', readFileSync(QUICK_FORM_SCHEMA));
  },
});

/** A module for each source file, with the libraries left as imports, for people who bundle or use Node. */
export function library(): RollupOptions[] {
  const input = [
    'core/index.ts',
    'components/index.ts',
    'components/browser.ts',
    HEIC_WORKER,
    ...elementFiles().map(entryOf),
  ];
  return [
    {
      input,
      external: (id) => /^[@a-z][^:]/.test(id) && !id.endsWith('.ts'),
      output: { dir, sourcemap: true, preserveModules: true, preserveModulesRoot: '.' },
      plugins: [emptyFirst(dir), ...typescript(), declarations(input), descriptions(), licences()],
    },
  ];
}
