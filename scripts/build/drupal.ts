import { cpSync, readFileSync, rmSync } from 'node:fs';
import type { Plugin } from 'rollup';
import { readJson, writeFile, zipFolder } from './files.js';

const dir = 'dist/drupal/farm_elements';

/** Writes the farmOS module around the module script. */
export const drupalModule = (): Plugin => ({
  name: 'drupal-module',
  writeBundle(_, bundle) {
    rmSync(dir, { recursive: true, force: true });
    cpSync('components/hosts/farmos-module', dir, { recursive: true });
    for (const [name, file] of Object.entries(bundle))
      writeFile(`${dir}/js/${name}`, file.type === 'chunk' ? file.code : file.source);
    const info = `${dir}/farm_elements.info.yml`;
    writeFile(info, `${readFileSync(info, 'utf8')}version: ${readJson('package.json').version}\n`);
    zipFolder(dir, 'farm_elements/');
  },
});
