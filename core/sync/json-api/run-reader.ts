import { mapAtMost } from '../../model/chunks.js';
import { signInRequired } from '../../remote/failure.js';
import type { Answer } from '../../remote/http.js';
import { readInfo } from '../../remote/info.js';
import { noteTimeCheck } from '../../store/farm-time.js';
import { BATCH_WEIGHT, notePace, paced } from './pace.js';
import type { Ask, Reader } from './reader.js';
import type { Context } from './context.js';

const weightOf = (asks: readonly Ask[]) => asks.reduce((sum, { weight }) => sum + weight, 0);

/** One batch if the step is light, and otherwise an even number of them, of even weight and in the order asked. */
function batchesOf(asks: readonly Ask[], most: number): Ask[][] {
  const total = weightOf(asks);
  const each = total <= most ? Infinity : total / (2 * Math.ceil(total / most / 2));
  const batches: Ask[][] = [];
  let before = 0;
  for (const ask of asks) {
    (batches[Math.floor((before + ask.weight / 2) / each)] ??= []).push(ask);
    before += ask.weight;
  }
  return batches.filter(Boolean);
}

async function readBatch(context: Context, asks: readonly Ask[], identify: boolean): Promise<Answer[]> {
  const { remote } = context;
  // A cookie can change hands at any moment, and the other user's records must not come here.
  const asksWho = remote.byCookie || identify;
  const answers = await remote.read([...asks.map(({ path }) => path), ...(asksWho ? ['/api'] : [])], Infinity);
  if (!asksWho) return answers;
  const root = answers.pop() as Answer;
  const info = readInfo(remote.host, root);
  if (remote.byCookie && info.userId !== remote.userId) {
    await remote.confirmUser();
    throw signInRequired();
  }
  remote.facts.info = info;
  const farm = Date.parse(root.headers.date ?? '') / 1000;
  if (farm && !context.serverTime) await noteTimeCheck(context.store.db, (context.serverTime = farm));
  return answers;
}

/** Reads a step's batches, two at a time. Once one has failed, so do all that had not begun. */
function readStep(context: Context, asks: readonly Ask[], identify: boolean) {
  const arrivals = new Map<Ask, (answer: Answer) => void>();
  const promises = asks.map((ask) => new Promise<Answer>((resolve) => arrivals.set(ask, resolve)));
  const planned = paced(context, BATCH_WEIGHT);
  const ended = mapAtMost(2, batchesOf(asks, planned), async (batch) => {
    // An earlier batch may have shown that this one is too large.
    const most = paced(context, BATCH_WEIGHT);
    for (const part of most < planned / 2 ? batchesOf(batch, most) : [batch]) {
      const began = performance.now();
      const answers = await readBatch(context, part, identify);
      notePace(context, weightOf(part), performance.now() - began);
      for (const [at, ask] of part.entries()) arrivals.get(ask)?.(answers[at] as Answer);
    }
  });
  const answers = promises.map((answer) => Promise.race([answer, ended.then(() => answer)]));
  // A reader need not look at every answer.
  for (const answer of answers) answer.catch(() => undefined);
  return { answers, ended };
}

/**
 * Runs a reader to its end. What is saved meanwhile goes out between two steps, so that it does not wait for a long
 * pull. No read is open then, so none can bring a copy from before the push.
 */
export async function runReader(context: Context, reader: Reader, { identify = false } = {}): Promise<void> {
  for (let step = await reader.next([]), first = true; !step.done; first = false) {
    const { answers, ended } = readStep(context, step.value, identify && first);
    step = await reader.next(answers).finally(() => ended);
    await context.inbox.pause();
  }
}
