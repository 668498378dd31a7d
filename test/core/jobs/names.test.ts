import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ENGLISH_NAMES, fillName, listNames } from '../../../core/jobs/names.js';

test('a name that is too long loses the ends of its longest parts, and never its last', async () => {
  const values: Record<string, string> = {
    asset: listNames(Array(30).fill('🐑'.repeat(100)), ENGLISH_NAMES),
    location: 'Hill paddock',
  };
  const name = await fillName('Move {asset} to {location}', (part) => values[part]);
  assert.deepEqual([[...name].length, name.endsWith('… to Hill paddock'), name.isWellFormed()], [255, true, true]);
});

test('braces and dollar signs in the names of a list stay text', () => {
  assert.equal(listNames(['{more}', '$&', 'C', 'D'], ENGLISH_NAMES), '{more}, $&, C (+1 more)');
});
