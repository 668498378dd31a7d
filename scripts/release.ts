// `npm run release`: after a build, gathers the files that a release offers in dist/release, or in the folder given.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { filesIn, readJson, zipFolder } from './build/files.js';

const folder = resolve(process.argv[2] ?? 'dist/release');
const { name, version } = readJson('package.json');
const pathOf = (part: string) => join(folder, `${name}-${part}-${version}.zip`);

mkdirSync(folder, { recursive: true });
copyFileSync('dist/extension/chrome.zip', pathOf('chrome'));
copyFileSync('dist/extension/firefox.zip', pathOf('firefox'));
copyFileSync('dist/drupal/farm_elements.zip', pathOf('farmos-module'));
zipFolder('dist/app', 'app/', pathOf('app'));
zipFolder('dist/browser', 'farm-elements/', pathOf('scripts'));
// Without --ignore-scripts, npm would build a second time.
execSync(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`);

const sumOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const files = filesIn(folder).filter((file) =>
  [`-${version}.zip`, `-${version}.tgz`].some((end) => file.endsWith(end)),
);
const sums = files.map((file) => `${sumOf(readFileSync(join(folder, file)))}  ${file}\n`);
writeFileSync(join(folder, 'SHA256SUMS'), sums.join(''));
console.log([`In ${folder}:`, ...files, 'SHA256SUMS'].join('\n  '));
