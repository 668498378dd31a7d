import { mapAtMost } from '../model/chunks.js';
import { isObject } from '../model/same.js';
import { failureOf } from './failure.js';
import { JSON_API, type Answer, type Request } from './http.js';

export interface Part {
  readonly method: keyof typeof ACTIONS;
  readonly path: string;
  readonly body?: string;
}

export interface Sender {
  readonly host: string;
  readonly timeout: number;
  /** What has been learnt of the server. */
  readonly facts: { noBatches?: boolean };
  request(request: Request): Promise<Answer>;
  /** Whether a lost batch was lost because the server has none. */
  lacksBatches(error: unknown): Promise<boolean>;
}

const ACTIONS = { GET: 'view', POST: 'create', PATCH: 'update', DELETE: 'delete' } as const;
const HEADERS = { Accept: JSON_API, 'Content-Type': JSON_API };

/** The server would take such text for a replacement token, however it is escaped, and fail the whole batch. */
export const looksLikeToken = (text = ''): boolean =>
  (text.match(/\{\{[^{}]+\}\}/g) ?? []).some((braced) => braced.includes('.') && braced.includes('@'));

const fitsBatch = ({ path, body }: Part): boolean => !looksLikeToken(body) && !/%7B%7B|\{\{/i.test(path);

/** Time for a slow link to carry the bytes, on top of the time for an answer. */
export const timeFor = ({ timeout }: Pick<Sender, 'timeout'>, bytes: number): number => timeout * (1 + bytes / 150_000);

function sendAlone(sender: Sender, { method, path, body }: Part): Promise<Answer> {
  const timeout = timeFor(sender, body?.length ?? 0);
  return sender.request({ method, url: path, data: body, timeout, ...(body && { headers: HEADERS }) });
}

function readPart(part: unknown): Answer {
  const { headers = {}, body = '' } = (part ?? {}) as { headers?: Record<string, unknown[]>; body?: string };
  const first = Object.fromEntries(Object.entries(headers).map(([name, values]) => [name, String(values[0])]));
  const answer = { status: Number(first.status ?? 502), headers: first };
  try {
    return { ...answer, data: JSON.parse(body) };
  } catch {
    // An error page is not JSON. Its status tells what went wrong.
    return { ...answer, data: body };
  }
}

/** Gives undefined where the server has no batches for this user. */
async function sendTogether(sender: Sender, parts: readonly Part[]): Promise<Answer[] | undefined> {
  const base = new URL(sender.host).pathname.replace(/\/$/, '');
  // The server runs parts by how deep they wait, not by their place. So where any writes, each waits for the one before.
  // It runs whether or not that one succeeds.
  const inTurn = parts.some(({ method }) => method !== 'GET');
  const blueprint = parts.map(({ method, path, body }, at) => ({
    requestId: `p${at}`,
    action: ACTIONS[method],
    uri: base + path,
    headers: HEADERS,
    body,
    ...(inTurn && at > 0 && { waitFor: [`p${at - 1}`] }),
  }));
  const data = JSON.stringify(blueprint);
  const answer = await sender.request({
    method: 'POST',
    url: '/subrequests?_format=json',
    data,
    headers: { Accept: 'application/json', 'Content-Type': 'application/json' },
    timeout: timeFor(sender, data.length + 5000 * parts.length),
  });
  if ([403, 404, 405].includes(answer.status)) return undefined;
  const byId = answer.data;
  if (answer.status !== 207 || !isObject(byId)) throw failureOf(answer);
  const answers = blueprint.map(({ requestId }) => readPart(byId[requestId]));
  // Behind a proxy that adds a prefix, no part finds its route.
  const unrouted = ({ status, data }: Answer) => status === 404 && !(isObject(data) && data.errors);
  return answers.every(unrouted) ? undefined : answers;
}

async function sendRun(sender: Sender, parts: readonly Part[]): Promise<Answer[]> {
  // From another origin even a lone PATCH needs a batch.
  if (!sender.facts.noBatches && parts.every(fitsBatch) && (parts.length > 1 || parts[0]?.method === 'PATCH')) {
    const answers = await sendTogether(sender, parts).catch(async (error: unknown) => {
      if (!(await sender.lacksBatches(error))) throw error;
    });
    if (answers) return answers;
    sender.facts.noBatches = true;
  }
  return mapAtMost(parts.every(({ method }) => method === 'GET') ? 3 : 1, parts, (part) => sendAlone(sender, part));
}

/** Sends parts in order, in as few requests as the server and their text allow. It throws when a request as a whole fails. */
export async function sendParts(sender: Sender, parts: readonly Part[]): Promise<Answer[]> {
  const answers: Answer[] = [];
  while (answers.length < parts.length) {
    const rest = parts.slice(answers.length);
    const unfit = rest.findIndex((part) => !fitsBatch(part));
    answers.push(...(await sendRun(sender, unfit < 0 ? rest : rest.slice(0, unfit || 1))));
  }
  return answers;
}
