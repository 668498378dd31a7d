// SCHEDULES sets how many are played, SEED which, and FARMOS_URL a real farmOS with the users manager and worker.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { play } from './schedules/play.js';
import { schedules } from './schedules/steps.js';

const numRuns = Number(process.env.SCHEDULES ?? 20);
const seed = Number(process.env.SEED ?? 1);

test(`copies, backups and restores invent, lose and double nothing, in ${numRuns} random schedules`, async (t) => {
  let withQuestions = 0;
  await fc.assert(
    fc.asyncProperty(schedules, async (schedule) => void (withQuestions += Number(await play(schedule)))),
    // Shrinking would take hours on a real farmOS.
    { numRuns, seed, includeErrorInReport: true, endOnFailure: Boolean(process.env.FARMOS_URL) },
  );
  t.diagnostic(`${withQuestions} of them asked the user something.`);
  assert.ok(withQuestions > 0 && withQuestions < numRuns);
});
