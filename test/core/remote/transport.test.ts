import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onEachStandIn, signedIn, until } from '../support.js';

onEachStandIn('Requests', (world) => {
  test('a 429 is waited out and tried again', async () => {
    world.server.fault({ do: 'status', status: 429, retryAfter: 0, times: 2 });
    await world.farm.request('/api');
    assert.deepEqual(
      world.server.requests().map(({ status }) => status),
      [429, 429, 200],
    );
  });

  test('nothing is sent during a long Retry-After', async (t) => {
    world.server.fault({ do: 'status', status: 429, retryAfter: 600 });
    await assert.rejects(world.farm.request('/api'), { code: 'rate-limited', retryAfter: 600 });
    await assert.rejects(world.farm.request('/api'), { code: 'rate-limited' });
    assert.equal(world.server.requests().length, 1);
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 601_000 });
    assert.equal((await world.farm.request('/api')).status, 200);
  });

  test('a request that is never answered times out', async () => {
    world.server.fault({ do: 'hold' });
    await assert.rejects(world.farm.request({ url: '/api', timeout: 20 }), { code: 'timeout' });
    world.server.fault({ do: 'hold', times: Infinity });
    await assert.rejects(signedIn(world.server.url, { timeout: 20 }), { code: 'timeout' });
  });

  test('every server call can be aborted', async () => {
    const { server, farm } = world;
    const log = farm.log.create({ type: 'activity' });
    server.fault({ do: 'hold', times: Infinity });
    for (const call of [
      (signal: AbortSignal) => farm.log.fetch({ signal }),
      (signal: AbortSignal) => farm.log.iterate({ signal }).next(),
      (signal: AbortSignal) => farm.log.pages({ signal }).next(),
      (signal: AbortSignal) => farm.log.send(log, { signal }),
      (signal: AbortSignal) => farm.log.delete('activity', log.id, { signal }),
      (signal: AbortSignal) => farm.schema.fetch({ signal }),
      (signal: AbortSignal) => farm.info({ signal }),
      (signal: AbortSignal) => farm.sensor(log.id).read({ signal }),
    ]) {
      const controller = new AbortController();
      server.clearRequests();
      const refusal = assert.rejects(call(controller.signal), { name: 'AbortError' });
      await until(() => server.requests().length);
      controller.abort();
      await refusal;
    }
  });

  test("a portal's page in place of an answer is no empty result", async () => {
    world.server.fault({ do: 'html', times: Infinity });
    await assert.rejects(world.farm.log.fetch(), { code: 'bad-answer' });
  });

  test('closing a farm ends its requests', async () => {
    world.server.fault({ do: 'hold' });
    const refusal = assert.rejects(world.farm.request('/api'), { code: 'closed' });
    await until(() => world.server.held().length);
    world.farm.close();
    await refusal;
  });
});
