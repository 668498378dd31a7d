import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/build/files.js';

/** These are large, and wait until they are asked for. */
const LARGE = [
  'components/controls/map/view.js',
  'components/controls/photos/libheif.js',
  'core/places/shapefile.js',
  'core/tables/sources/pdf.js',
];

const loadedBy = (path: string) =>
  [...readFileSync(path, 'utf8').matchAll(/(?<!typeof )import\('(\.[^']+)'\)/g)].map(([, target]) =>
    posix.join(posix.dirname(path), target!),
  );

test('all code that loads on first use is in a parts.ts, to be fetched ahead, but for the map and the large decoders', () => {
  const sources = ['core', 'components']
    .flatMap((folder) => filesIn(folder).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith('.ts'));
  const isList = (path: string) => path.endsWith('/parts.ts');
  const ahead = new Set(sources.filter(isList).flatMap(loadedBy));
  const used = new Set(sources.filter((path) => !isList(path)).flatMap(loadedBy));
  assert.deepEqual([...used].filter((path) => !ahead.has(path)).sort(), LARGE);
  assert.deepEqual(
    [...ahead].filter((path) => !used.has(path)),
    [],
  );
});
