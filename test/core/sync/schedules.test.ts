import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { schedules } from './schedules/steps.js';
import { play } from './schedules/verdict.js';

const numRuns = Number(process.env.SCHEDULES ?? 25);
const seed = Number(process.env.SEED ?? 1);

test(`three devices and the server lose and double nothing, in ${numRuns} random schedules`, async (t) => {
  let withConflicts = 0;
  await fc.assert(
    fc.asyncProperty(schedules, async (schedule) => void (withConflicts += Number(await play(schedule)))),
    { numRuns, seed, includeErrorInReport: true },
  );
  t.diagnostic(`${withConflicts} of them ended with a conflict to settle.`);
  assert.ok(withConflicts > 0 && withConflicts < numRuns);
});
