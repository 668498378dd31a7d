import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { reference, REFERENCE } from '../../scripts/reference/markdown.js';

test('the element reference says what the source does', async () => {
  const isCurrent = readFileSync(REFERENCE, 'utf8') === (await reference());
  assert.ok(isCurrent, `${REFERENCE} is out of date. Run "npm run reference".`);
});
