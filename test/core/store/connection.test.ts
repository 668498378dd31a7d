import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { forceCloseDatabase } from 'fake-indexeddb';
import { namesOf, newFarm, signedIn, standIn, sync, until } from '../support.js';

/** Does to the databases what iOS does to those of a page in the background. Call it before any is opened. */
function watchConnections(t: TestContext) {
  const connections: IDBDatabase[] = [];
  const open = indexedDB.open.bind(indexedDB);
  const outage = { isOn: false, refusals: 0, begin, end: () => void (outage.isOn = false) };
  t.mock.method(indexedDB, 'open', (name: string, version?: number) => {
    if (!outage.isOn) {
      const request = open(name, version);
      request.addEventListener('success', () => connections.push(request.result));
      return request;
    }
    outage.refusals++;
    const error = new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
    const request: { onerror?(event: object): void } = {};
    setTimeout(() => request.onerror?.({ target: { error } }));
    return request;
  });
  function begin({ silently = false } = {}) {
    outage.isOn = true;
    for (const connection of connections.splice(0)) {
      if (silently) connection.close();
      else forceCloseDatabase(connection as never);
    }
  }
  return outage;
}

async function scene(t: TestContext, options = {}) {
  const outage = watchConnections(t);
  const server = await standIn(t);
  const storagePrefix = crypto.randomUUID();
  const farm = await signedIn(server.url, { storagePrefix, ...options });
  t.after(() => farm.close());
  await sync(farm);
  const save = (name: string) => farm.save(farm.log.create({ type: 'activity', name }));
  return { outage, server, farm, save, reopen: () => newFarm(server.url, { storagePrefix }) };
}

test('a long outage of the database ends by itself: live queries resume, and what waits is sent', async (t) => {
  const { outage, server, farm, save } = await scene(t, { autoSync: true });
  await save('Before');
  await sync(farm);
  await server.create('log--activity', { name: 'From the office', status: 'pending' });
  outage.begin();
  const seen: unknown[] = [];
  farm.log.watch({ sort: { name: 'ASC' } }).subscribe({
    next: (logs) => seen.push(namesOf(logs).join()),
    error: (error) => seen.push((error as { code: string }).code),
  });
  await pause(5000);
  assert.deepEqual(seen, ['storage-interrupted']);
  outage.end();
  await until(() => seen.at(-1) === 'Before,From the office' && !farm.status.error);
});

for (const silently of [false, true]) {
  test(`in an outage that begins ${silently ? 'with no' : 'with an'} event, a save fails aloud, and works right after it`, async (t) => {
    const { outage, farm, save } = await scene(t);
    await save('Before');
    outage.begin({ silently });
    for (let tries = 0; tries < 10; tries++) await assert.rejects(save('During'), { code: 'storage-interrupted' });
    await farm.sync();
    const { auth, waiting, cleared, temporary } = farm.status;
    assert.deepEqual([auth, waiting, cleared, temporary], ['signed-in', 1, undefined, undefined]);
    assert.equal((await farm.request('/api')).status, 200);
    outage.end();
    await save('After');
    await sync(farm);
    assert.deepEqual(namesOf((await farm.log.fetch()).data).sort(), ['After', 'Before']);
  });
}

test('a page that opens in an outage finds its sign-in afterwards, and is not taken for a private window', async (t) => {
  const { outage, farm, save, reopen } = await scene(t);
  await save('Before');
  farm.close();
  outage.begin();
  const later = reopen();
  await later.ready;
  outage.end();
  await until(() => later.status.auth === 'signed-in' && later.status.waiting === 1);
  assert.deepEqual([later.status.temporary, later.status.cleared], [undefined, undefined]);
});

test('a sign-out in an outage is stored once that is over', async (t) => {
  const { outage, farm, reopen } = await scene(t);
  outage.begin();
  await farm.auth.signOut();
  outage.end();
  await until(async () => {
    const later = reopen();
    await later.ready;
    later.close();
    return !later.auth.user;
  });
});

test('a farm that is closed in an outage stops trying', async (t) => {
  const { outage, farm } = await scene(t);
  outage.begin();
  await until(() => outage.refusals);
  farm.close();
  await pause(100);
  const { refusals } = outage;
  await pause(1500);
  assert.equal(outage.refusals, refusals);
});
