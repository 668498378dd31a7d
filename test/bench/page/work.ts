/** What the server holds for the reads, and what each client is given to send. */
export const ANIMALS = 500;
export const LOGS = 1000;
export const SENT = 50;

/** Dated long ago, so that what one run sends is not what the next one has to read. */
export const harvests = (run: string) =>
  Array.from({ length: SENT }, (_, at) => ({
    log: { type: 'log--harvest', name: `${run} ${at}`, status: 'done', timestamp: '2020-06-01T12:00:00+00:00' },
    quantities: ['weight', 'count'].map((measure) => ({
      type: 'quantity--standard',
      measure,
      value: { numerator: at + 1, denominator: 1 },
    })),
  }));

export async function timed(work: () => Promise<unknown>) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function expectCount(what: string, found: number, wanted: number) {
  if (found < wanted) throw new Error(`Only ${found} of ${wanted} ${what} are there.`);
}
