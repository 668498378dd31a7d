// A pull is many small readers that advance in step, so that what they ask for at each step shares a request.
import type { Answer } from '../../remote/http.js';

/** `weight` is a guess at the server's work, where an empty poll is 1. */
export interface Ask {
  readonly path: string;
  readonly weight: number;
}

/**
 * Yields what it wants to read next. It is resumed at once, with a promise of each answer, so that it can store the
 * first while the server is still at work on the others.
 */
export type Reader<T = void> = AsyncGenerator<readonly Ask[], T, readonly Promise<Answer>[]>;

export async function* readOne(path: string, weight: number): Reader<Answer> {
  return (yield [{ path, weight }])[0] as Promise<Answer>;
}

/** One that fails is handed to `fail`, and the others go on. */
export async function* together(readers: readonly Reader[], fail?: (error: unknown) => void): Reader {
  let running = readers.map((reader) => ({ reader, answers: [] as readonly Promise<Answer>[] }));
  while (running.length) {
    const steps = await Promise.allSettled(running.map(({ reader, answers }) => reader.next(answers)));
    const asking = running.flatMap(({ reader }, at) => {
      const step = steps[at] as (typeof steps)[number];
      if (step.status === 'fulfilled') return step.value.done ? [] : { reader, asks: step.value.value };
      if (!fail) throw step.reason;
      fail(step.reason);
      return [];
    });
    // Each one's first, then each one's second: the pages of a large bundle spread over all of a step's batches.
    const asked = asking
      .flatMap(({ asks }) => [...asks.entries()])
      .sort(([a], [b]) => a - b)
      .map(([, ask]) => ask);
    const arriving = asking.length ? yield asked : [];
    const answers = new Map(asked.map((ask, at) => [ask, arriving[at] as Promise<Answer>]));
    running = asking.map(({ reader, asks }) => ({ reader, answers: asks.flatMap((ask) => answers.get(ask) ?? []) }));
  }
}
