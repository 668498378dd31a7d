import { mapAtMost } from '../../model/chunks.js';
import { signInRequired } from '../../remote/failure.js';
import type { Answer } from '../../remote/http.js';
import { readInfo } from '../../remote/info.js';
import { noteClocks } from '../../store/clock.js';
import { push } from '../push/push.js';
import type { Ask, Reader } from './reader.js';
import type { Round } from '../round.js';

/** About 400 records with list fields, which PHP's usual 128 MB holds with ease. */
const BATCH_WEIGHT = 160;

/** One batch if the step is light, and otherwise an even number of them, of even weight and in the order asked. */
function batchesOf(asks: readonly Ask[]): Ask[][] {
  const total = asks.reduce((sum, { weight }) => sum + weight, 0);
  const share = total <= BATCH_WEIGHT ? Infinity : total / (2 * Math.ceil(total / BATCH_WEIGHT / 2));
  const batches: Ask[][] = [];
  let before = 0;
  for (const ask of asks) {
    (batches[Math.floor((before + ask.weight / 2) / share)] ??= []).push(ask);
    before += ask.weight;
  }
  return batches.filter(Boolean);
}

async function readBatch(round: Round, asks: readonly Ask[], identify: boolean): Promise<Answer[]> {
  const { remote } = round;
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
  if (farm && !round.serverTime) await noteClocks(round.store.db, (round.serverTime = farm));
  return answers;
}

/** Reads a step's batches, two at a time. Once one has failed, so do all that had not begun. */
function readStep(round: Round, asks: readonly Ask[], identify: boolean) {
  const arrivals = new Map<Ask, (answer: Answer) => void>();
  const promises = asks.map((ask) => new Promise<Answer>((resolve) => arrivals.set(ask, resolve)));
  const ended = mapAtMost(2, batchesOf(asks), async (batch) => {
    const answers = await readBatch(round, batch, identify);
    for (const [at, ask] of batch.entries()) arrivals.get(ask)?.(answers[at] as Answer);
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
export async function runReader(round: Round, reader: Reader, { identify = false } = {}): Promise<void> {
  for (let step = await reader.next([]), first = true; !step.done; first = false) {
    const { answers, ended } = readStep(round, step.value, identify && first);
    step = await reader.next(answers).finally(() => ended);
    await push(round);
  }
}
