import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { inLanes } from '../../scripts/test/lanes.js';

test('steps run two at a time, and one that waits for the build lets later ones pass', async () => {
  const running = new Map<string, () => void>();
  const waitsFor = (name: string) => (name === 'size' ? 'build' : undefined);
  const run = (name: string) => new Promise<void>((done) => running.set(name, done)).then(() => running.delete(name));
  const all = inLanes(['build', 'size', 'types', 'node', 'php'], { count: 2, waitsFor }, run);
  const seen = [];
  for (const name of ['types', 'build', 'node', 'size', 'php']) {
    await tick();
    seen.push([...running.keys()].join(' '));
    running.get(name)!();
  }
  await all;
  assert.deepEqual(seen, ['build types', 'build node', 'node size', 'size php', 'php']);
});
