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

export async function until<T>(look: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const began = performance.now(); performance.now() - began < 120_000;) {
    const found = await look();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  throw new Error(`This never became true: ${look}`);
}

export const deepFind = (root: Element, selector: string): Element[] =>
  [...(root.shadowRoot?.querySelectorAll('*') ?? [])].flatMap((it) =>
    it.matches(selector) ? it : deepFind(it, selector),
  );

/** With a scope, since on farmOS 3 and 4 a token without one can do nothing. */
export async function tokenFor({ host, clientId, username, password }: any) {
  const scope = 'farm_manager farm_worker farm_viewer';
  const body = new URLSearchParams({ grant_type: 'password', client_id: clientId, username, password, scope });
  return (await fetch(`${host}/oauth/token`, { method: 'POST', body })).json();
}
