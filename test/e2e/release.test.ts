import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { readJson } from '../../scripts/build/files.js';

const { version } = readJson('package.json');

/** What the manual tells people to look for in each zip. */
const INSIDE = {
  chrome: 'manifest.json',
  firefox: 'manifest.json',
  app: 'app/settings.json',
  scripts: 'farm-elements/farm-elements.js',
  'farmos-module': 'farm_elements/farm_elements.info.yml',
};

test('a release has the files that the manual names, each with its checksum', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'farm release-'));
  t.after(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/release.ts', folder]);

  const named = readFileSync('docs/install.md', 'utf8').match(/farm-elements-[\w-]*VERSION\.(zip|tgz)/g)!;
  const files = [...new Set(named)].map((name) => name.replace('VERSION', version)).sort();
  assert.deepEqual(readdirSync(folder).sort(), ['SHA256SUMS', ...files]);

  const read = (file: string) => readFileSync(join(folder, file));
  const sums = files.map((file) => `${createHash('sha256').update(read(file)).digest('hex')}  ${file}\n`);
  assert.equal(String(read('SHA256SUMS')), sums.join(''));
  for (const [part, path] of Object.entries(INSIDE)) {
    const found = unzipSync(read(`farm-elements-${part}-${version}.zip`), { filter: ({ name }) => name === path });
    assert.deepEqual(Object.keys(found), [path]);
  }
});
