import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import axios from 'axios';
import { ConnectionError } from '../../../core/index.js';
import { BATCH_WEIGHT, notePace, paced } from '../../../core/sync/json-api/pace.js';
import { PAGE_WEIGHT } from '../../../core/sync/json-api/scan.js';
import { daysAgo, signedIn, standIn, sync } from '../support.js';

const PAGE_OF_LOGS = /sort=-drupal_internal__id|\[operator\]=IN/g;

/** A farm that needs `secondsAPage` for each page of logs. No time really passes: the clock is moved on instead. */
async function slowFarm(t: TestContext, logs: number) {
  const server = await standIn(t);
  for (let count = 0; count < logs; count++) server.create('log--activity', { timestamp: daysAgo(1), notes: 'Weeded' });
  let now = 0;
  t.mock.method(performance, 'now', () => now);
  const line = {
    secondsAPage: 12,
    isDead: false,
    requests: [] as { pages: number; timedOut: boolean; text: string }[],
    before: undefined as ((pages: number) => Promise<void>) | undefined,
  };
  const adapter = async (config: any) => {
    const text = decodeURIComponent(`${config.method} ${config.url} ${config.data}`);
    const pages = text.match(PAGE_OF_LOGS)?.length ?? 0;
    await line.before?.(pages);
    const seconds = pages * line.secondsAPage;
    const timedOut = line.isDead || seconds > 30;
    line.requests.push({ pages, timedOut, text });
    now += 1000 * Math.min(seconds, 30);
    if (timedOut) throw new ConnectionError('timeout', 'The farm did not answer in time.');
    return axios.getAdapter('fetch')(config);
  };
  return { server, line, farm: await signedIn(server.url, { adapter }) };
}

test('a first sync ends on a farm that cannot answer a whole batch in time', async (t) => {
  const { farm } = await slowFarm(t, 400);
  await sync(farm);
  const logs = await farm.log.load();
  assert.equal(logs.filter(({ attributes, meta }) => attributes.notes && !meta.partial).length, 400);
});

test('once a batch has timed out, the later steps ask for less, and none of them times out', async (t) => {
  const { farm, line } = await slowFarm(t, 1300);
  await sync(farm);
  const secondStep = line.requests.findIndex(({ pages, text }) => pages && text.includes('[operator]=<'));
  const timedOut = (requests: typeof line.requests) => requests.filter(({ timedOut }) => timedOut).length;
  assert.ok(timedOut(line.requests.slice(0, secondStep)) > 0);
  assert.equal(timedOut(line.requests.slice(secondStep)), 0);
  assert.equal((await farm.log.load()).length, 1300);
});

test('what is saved during a slow pull waits for only a few pages', async (t) => {
  const { farm, line } = await slowFarm(t, 700);
  let savedAt = 0;
  line.before = async (pages) => {
    if (savedAt || !pages || farm.status.progress?.step !== 'details') return;
    savedAt = line.requests.length;
    await farm.save(farm.log.create({ type: 'observation', name: 'Aphids' }));
  };
  await sync(farm);
  const sentAt = line.requests.findIndex(({ text }) => text.includes('Aphids'));
  const waited = line.requests.slice(savedAt, sentAt).reduce((sum, { pages }) => sum + pages, 0);
  assert.ok(waited > 0 && waited <= 5, `${waited} pages`);
});

test('the batches grow again when the farm has caught up', async (t) => {
  const { farm, line } = await slowFarm(t, 1300);
  let quickFrom = 0;
  line.before = async () => {
    if (quickFrom || farm.status.progress?.step !== 'details') return;
    [quickFrom, line.secondsAPage] = [line.requests.length, 0];
  };
  await sync(farm);
  const pages = line.requests.slice(quickFrom).flatMap(({ pages }) => pages || []);
  assert.deepEqual([pages[0], Math.max(...pages)], [1, 5]);
});

test('single pages that come in time do not lead to batches that would not', () => {
  const round: any = { remote: { timeout: 30_000 } };
  notePace(round, 8 * PAGE_WEIGHT, 32_000);
  for (let page = 0; page < 10; page++) notePace(round, PAGE_WEIGHT, 2500);
  assert.equal(Math.floor(paced(round, BATCH_WEIGHT) / PAGE_WEIGHT), 2);
});

test('with no timeout, the batches stay whole', () => {
  const round: any = { remote: { timeout: 0 } };
  notePace(round, BATCH_WEIGHT, 2500);
  assert.equal(paced(round, BATCH_WEIGHT), BATCH_WEIGHT);
});

test('a connection that answers nothing is not tried again in smaller batches', async (t) => {
  const { farm, line } = await slowFarm(t, 1);
  await sync(farm);
  [line.isDead, line.requests] = [true, []];
  await farm.sync();
  assert.deepEqual([farm.status.online, farm.status.error?.code], [false, 'timeout']);
  assert.equal(line.requests.filter(({ text }) => text.includes('/subrequests')).length, 1);
});
