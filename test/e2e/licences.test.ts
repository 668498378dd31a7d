import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { filesIn } from '../../scripts/build/files.js';

const read = (path: string) => readFileSync(path, 'utf8');

/** The packages that a build's own files show: in their source maps, or for libheif in the code itself. */
function packagesIn(folder: string): string[] {
  const names = filesIn(folder).flatMap((name) => {
    if (name.endsWith('.js')) return read(`${folder}/${name}`).includes('de265_decode') ? 'libheif-js' : [];
    if (!name.endsWith('.js.map')) return [];
    const map = JSON.parse(read(`${folder}/${name}`));
    const sources: string[] = map.sources ?? map.sections.flatMap((section: any) => section.map.sources);
    return sources.flatMap((source) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source)?.[1] ?? []);
  });
  return [...new Set(names)].sort();
}

const BUILDS = {
  'dist/lib': ['libheif-js'],
  'dist/browser': ['axios', 'pdfjs-dist', '@cfworker/json-schema'],
  'dist/drupal/farm_elements/js': ['axios'],
  'dist/app': ['axios'],
  'dist/extension/chrome': ['@mozilla/readability', 'webextension-polyfill'],
  'dist/extension/firefox': ['@mozilla/readability', 'webextension-polyfill'],
};

for (const [folder, expected] of Object.entries(BUILDS)) {
  test(`${folder} has the licence text of each library that it holds`, () => {
    const [own, ...others] = read(`${folder}/LICENSES.txt`).split(`\n\n${'='.repeat(80)}\n\n`);
    const notices = new Map(others.map((text) => [text.split(' ')[0]!, text]));
    assert.equal(own, read('LICENSE').trim());
    assert.deepEqual(
      [...packagesIn(folder), ...expected].filter((name) => !notices.has(name)),
      [],
    );
    const GRANT =
      /Permission (is hereby granted|to use)|Redistribution and use|Apache License|(Mozilla|General) Public License/;
    for (const [name, text] of notices) assert.match(text, GRANT, name);
    for (const part of [/GNU LESSER GENERAL PUBLIC LICENSE/, /GNU GENERAL PUBLIC LICENSE/, /libde265[^]*struktur AG/])
      assert.match(notices.get('libheif-js')!, part);
  });
}

test('the package’s modules name no library that they only import', () => {
  assert.doesNotMatch(read('dist/lib/LICENSES.txt'), /^(axios|dexie|lit) \d/m);
});
