import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_VERSION } from '../../core/model/package-version.js';
import { readJson } from '../../scripts/build/files.js';
import { elementFiles, entryOf } from '../../scripts/build/manifest.js';

const { version, exports } = readJson('package.json');

test('each element is exported as farm-elements/components/NAME, and nothing else is', () => {
  const wanted = elementFiles().map((path) => [
    `./components/${basename(path, '.ts')}`,
    `./dist/lib/${entryOf(path).replace(/ts$/, 'js')}`,
  ]);
  const given = Object.entries(exports).filter(([name]) => name.startsWith('./components/'));
  assert.deepEqual(Object.fromEntries(given), Object.fromEntries(wanted));
});

test('bug reports and the changelog know the package’s version', () => {
  assert.equal(PACKAGE_VERSION, version);
  assert.ok(readFileSync('CHANGELOG.md', 'utf8').includes(`\n## ${version}\n`));
});
