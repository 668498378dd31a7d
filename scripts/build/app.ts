import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { OutputAsset, Plugin, RollupOptions } from 'rollup';
import { copyFiles, emptyFirst, filesIn } from './files.js';
import { bundlePlugins, chunkNames, MAPPED } from './plugins.js';

const dir = 'dist/app';

/** Lists the app's files at the top of the service worker, whose bytes so change with any of theirs. */
const release = (): Plugin => ({
  name: 'release',
  generateBundle(_, bundle) {
    const files = filesIn(dir).filter((name) => !/\.(txt|map)$/.test(name));
    const worker = Object.values(bundle).find((file) => file.type === 'chunk')!;
    const hash = createHash('sha256').update(worker.code);
    for (const name of files) hash.update(name).update(readFileSync(`${dir}/${name}`));
    worker.code = `const RELEASE = ${JSON.stringify({ hash: hash.digest('hex').slice(0, 16), files })};\n${worker.code}`;
    // A semicolon is a line with nothing to map.
    const map = bundle[`${worker.fileName}.map`] as OutputAsset;
    map.source = JSON.stringify({ ...worker.map, mappings: `;${worker.map!.mappings}` });
  },
});

export const app = (): RollupOptions[] => [
  {
    input: { 'farm-elements': 'components/hosts/installed-app/main.ts' },
    output: { ...MAPPED, dir, chunkFileNames: chunkNames('chunks') },
    preserveEntrySignatures: 'strict',
    plugins: [emptyFirst(dir), ...bundlePlugins(), copyFiles('components/hosts/installed-app/static')],
  },
  {
    input: 'components/hosts/installed-app/service-worker.ts',
    output: { ...MAPPED, dir, format: 'iife' },
    plugins: [...bundlePlugins(), release()],
  },
];
