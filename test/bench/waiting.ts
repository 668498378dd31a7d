import { setTimeout as pause } from 'node:timers/promises';
import { openTarget, type Target } from '../farmos/target.js';
import { median, openStage } from './stage.js';

const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const { FARMOS_URL, FARMOS_LARGE_URL } = process.env;

const loginAt = (host: string, { clientId, username, password }: Target) => ({ host, clientId, username, password });
const ms = (time: number) => `${Math.round(time)} ms`;

export async function backlog() {
  const target = await openTarget();
  const { link, page, call, close } = await openStage(target.url);
  // 8 Mbit/s, on which the upload takes most of a minute.
  await page.emulateNetworkConditions({ upload: 1_000_000, download: -1, latency: 0 });
  async function captures(start?: string, size?: number) {
    await call('waiting.open', loginAt(link.url, target));
    if (start) await call(`waiting.${start}`, size);
    const times = [];
    for (let run = 0; run < 7; run++) {
      await (start ? pause(500) : pause(500).then(() => call('waiting.idle')));
      times.push(await call('waiting.capture'));
    }
    if (start && !(await call('waiting.waiting'))) console.log(`${start}: the backlog ended before the last capture.`);
    await call('waiting.close');
    return median(times);
  }
  const alone = await captures();
  const row = (time: number) => ({ measured: ms(time), times: `${(time / alone).toFixed(1)}x`, goal: '3x' });
  const rows = {
    'With no backlog': { measured: ms(alone) },
    'Behind a 50 MB upload': row(await captures('startUpload', 50_000_000)),
    'Behind 1,000 imported logs': row(await captures('startImport', 1000)),
  };
  console.log(`\nA new capture, until ${target.real ? 'a real farmOS' : 'the stand-in'} has it, median of 7:`);
  console.table(rows);
  await Promise.all([close(), target.close()]);
}

async function firstUseOf(url: string | undefined, counts: { assets: number; logs: number }) {
  const target = await openTarget({}, FARMOS_URL && FARMOS_LARGE_URL ? url : '');
  target.standIn?.populate({ ...counts, days: 80 });
  const { type, id } = await target.create('asset--equipment', { name: 'Cart' });
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const { link, call, close } = await openStage(target.url);
    runs.push(await call('waiting.firstUse', loginAt(link.url, target)));
    await close();
    // The server finishes the requests that were cut off.
    await pause(5000);
  }
  await target.remove(type, id);
  await target.close();
  return [median(runs.map(({ saved }) => saved)), median(runs.map(({ found }) => found))];
}

export async function firstUse() {
  const empty = await firstUseOf(FARMOS_URL, { assets: 0, logs: 0 });
  const large = await firstUseOf(FARMOS_LARGE_URL, { assets: 10_000, logs: 50_000 });
  const row = (at: number) => ({
    'one asset': ms(empty[at]),
    '10,000 assets, 50,000 logs': ms(large[at]),
    times: `${(large[at] / empty[at]).toFixed(1)}x`,
    goal: '2x',
  });
  console.log(
    `\nFrom the sign-in, on ${FARMOS_URL && FARMOS_LARGE_URL ? 'a real farmOS' : 'the stand-in'}, median of ${RUNS}:`,
  );
  console.table({ 'A log is saved': row(0), 'The first assets are found': row(1) });
}
