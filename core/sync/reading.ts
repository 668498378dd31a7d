// A pull is many small readers that advance in step, so that what they ask for at each step shares a request.
import { mapAtMost } from '../model/chunks.js';
import type { Answer } from '../remote/http.js';
import type { Remote } from '../remote/remote.js';

/** `weight` is a guess at the server's work, where an empty poll is 1. */
export interface Ask {
  readonly path: string;
  readonly weight: number;
}

/** Yields what it wants to read next, and is resumed with the answers. */
export type Reading<T = void> = AsyncGenerator<readonly Ask[], T, readonly Answer[]>;

/** About 400 records with list fields, which PHP's usual 128 MB holds with ease. */
const BATCH_WEIGHT = 160;

/** One that fails is handed to `fail`, and the others go on. */
export async function* together(readings: readonly Reading[], fail?: (error: unknown) => void): Reading {
  let running = readings.map((reading) => ({ reading, answers: [] as readonly Answer[] }));
  while (running.length) {
    const steps = await Promise.allSettled(running.map(({ reading, answers }) => reading.next(answers)));
    const asking = running.flatMap(({ reading }, at) => {
      const step = steps[at] as (typeof steps)[number];
      if (step.status === 'fulfilled') return step.value.done ? [] : { reading, asks: step.value.value };
      if (!fail) throw step.reason;
      fail(step.reason);
      return [];
    });
    const answers = asking.length ? [...(yield asking.flatMap(({ asks }) => asks))] : [];
    running = asking.map(({ reading, asks }) => ({ reading, answers: answers.splice(0, asks.length) }));
  }
}

/** Reads one step in a single request if it is light, and otherwise in batches of even weight, two at a time. */
export async function readStep(remote: Remote, asks: readonly Ask[]): Promise<Answer[]> {
  const total = asks.reduce((sum, { weight }) => sum + weight, 0);
  const count = total <= BATCH_WEIGHT ? 1 : 2 * Math.ceil(total / BATCH_WEIGHT / 2);
  const batches = Array.from({ length: count }, () => ({ weight: 0, members: [] as number[] }));
  for (const [at, { weight }] of asks.entries()) {
    const lightest = batches.reduce((a, b) => (b.weight < a.weight ? b : a));
    lightest.weight += weight;
    lightest.members.push(at);
  }
  const answers: Answer[] = [];
  await mapAtMost(2, batches, async ({ members }) => {
    const read = await remote.read(
      members.map((at) => (asks[at] as Ask).path),
      Infinity,
    );
    for (const [place, at] of members.entries()) answers[at] = read[place] as Answer;
  });
  return answers;
}
