import { startFarmos } from '../farmos/index.js';
import { LARGE_FARM } from './answers.js';
import { median, openStage } from './stage.js';

const RUNS = 9;
const MEASURES = [
  ['A harvest form is shown', 'phone.form', 'shown'],
  ['It is saved', 'phone.form', 'saved'],
  ['The picker finds a tag', 'phone.picker', 'found'],
  ['An animal’s card is shown', 'answers.card', 'facts'],
];

/** With the page's processor slowed four times, as a cheap phone's is. */
export async function phone() {
  const server = await startFarmos({ empty: true });
  server.populate({ ...LARGE_FARM, logs: 5000 });
  const { link, page, call, close } = await openStage(server.url);
  const rows: Record<string, Record<string, string>> = {};
  try {
    for (const part of ['answers', 'phone'])
      await call(`${part}.open`, { host: link.url, username: 'manager', password: 'manager' });
    for (const slowdown of [1, 4]) {
      await page.emulateCPUThrottling(slowdown);
      for (const [name, measure, figure] of MEASURES) {
        const times = [];
        for (let run = 0; run < RUNS; run++)
          times.push((await call(measure, 1007 + run * 1000 + slowdown * 100, { hasHistory: false }))[figure]);
        (rows[name] ??= {})[`slowed ${slowdown}x`] = `${Math.round(median(times))} ms`;
      }
    }
  } finally {
    await Promise.all([close(), server.close()]);
  }
  console.log(`\nWith 10,000 assets and 5,000 logs on the device, median of ${RUNS}:`);
  console.table(rows);
}
