import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { createClient } from './client.js';
import { createFarmos, startFarmos } from './index.js';

const LOG = 'log--observation';
const POST = { method: 'POST', path: '/api/log' };
const ORIGIN = { origin: 'http://127.0.0.1:8100' };

async function open(t: any) {
  const farmos = await startFarmos({ empty: true });
  t.after(farmos.close);
  const client = createClient({ url: farmos.url, username: 'worker', password: 'worker', clientId: 'farm' });
  return { farmos, client, names: () => farmos.records('log').map(({ name }) => name) };
}

async function untilHeld(farmos: any, signal: AbortSignal) {
  while (!farmos.held().length) await turn(undefined, { signal });
}

describe('a fault', () => {
  it('drops a request before anything is saved, and an answer after', async (t) => {
    const { farmos, client, names } = await open(t);
    farmos.fault({ ...POST, body: 'Lost', do: 'drop-request' });
    farmos.fault({ ...POST, body: 'Kept', do: 'drop-answer' });
    await assert.rejects(client.create(LOG, { name: 'Kept' }), TypeError);
    await assert.rejects(client.create(LOG, { name: 'Lost' }), TypeError);
    assert.deepEqual(names(), ['Kept']);
  });

  it('makes handle() reject as fetch does', async () => {
    const farmos = createFarmos({ empty: true });
    farmos.fault({ do: 'drop-answer' });
    await assert.rejects(farmos.handle(new Request('http://farm.test/api')), TypeError);
    assert.equal((await farmos.handle(new Request('http://farm.test/api'))).status, 200);
  });

  it('skips and repeats as told, and spares preflights', async (t) => {
    const { farmos } = await open(t);
    farmos.fault({ do: 'status', status: 413, skip: 1, times: 2 });
    const statuses = [];
    for (const method of ['GET', 'OPTIONS', 'GET', 'GET', 'GET'])
      statuses.push((await fetch(`${farmos.url}/api`, { method })).status);
    assert.deepEqual(statuses, [200, 200, 413, 413, 200]);
  });

  it('answers with Retry-After, or with HTML and no CORS headers, until it is cleared', async (t) => {
    const { farmos } = await open(t);
    const ask = () => fetch(`${farmos.url}/api`, { headers: ORIGIN });
    farmos.fault({ do: 'status', status: 429, retryAfter: 7 });
    farmos.fault({ do: 'html', status: 502, cors: false, times: Infinity });
    const [busy, gateway] = [await ask(), await ask()];
    assert.deepEqual(
      [busy.status, busy.headers.get('retry-after'), busy.headers.get('access-control-allow-origin')],
      [429, '7', ORIGIN.origin],
    );
    assert.deepEqual([gateway.status, gateway.headers.has('access-control-allow-origin')], [502, false]);
    assert.match(await gateway.text(), /^<!DOCTYPE html>/);
    farmos.clearFaults();
    assert.equal((await ask()).status, 200);
  });

  it('saves first when it comes after', async (t) => {
    const { farmos, client, names } = await open(t);
    farmos.fault({ ...POST, do: 'status' });
    farmos.fault({ ...POST, do: 'status', after: true });
    for (const name of ['Refused', 'Saved']) await assert.rejects(client.create(LOG, { name }), /answered 500/);
    assert.deepEqual(names(), ['Saved']);
  });

  it('holds a request until it is released', async (t) => {
    const { farmos, client, names } = await open(t);
    farmos.fault({ ...POST, do: 'hold' });
    const saving = client.create(LOG, { name: 'Late' });
    await untilHeld(farmos, t.signal);
    assert.deepEqual([farmos.held()[0].user, names()], ['worker', []]);
    farmos.release();
    await saving;
    assert.deepEqual([farmos.held(), names()], [[], ['Late']]);
  });

  it('delays a request by the time given', async (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    const farmos = createFarmos({ empty: true });
    farmos.fault({ do: 'delay', ms: 5000 });
    const answer = farmos.handle(new Request('http://farm.test/api'));
    while (!farmos.requests().length) await turn();
    t.mock.timers.tick(4999);
    await turn();
    assert.equal(farmos.requests()[0].status, undefined);
    t.mock.timers.tick(1);
    assert.equal((await answer).status, 200);
  });

  it('is refused when its kind is misspelt', () => {
    assert.throws(() => createFarmos({ empty: true }).fault({ do: 'drop' } as any), /must be one of drop-request/);
  });

  it('slips an edit in between the read and the update of one batch', async (t) => {
    const { farmos, client } = await open(t);
    const { id, changed } = farmos.create(LOG, { name: 'Before' });
    // In a later second, the update would be refused.
    farmos.betweenParts({ id, fields: { name: 'Between', changed } });
    const part = { uri: `/api/log/observation/${id}`, headers: { 'Content-Type': 'application/vnd.api+json' } };
    const edit = JSON.stringify({ data: { type: LOG, id, attributes: { status: 'done' } } });
    const parts = [
      { ...part, requestId: 'read', action: 'view' },
      { ...part, requestId: 'write', action: 'update', body: edit, waitFor: ['read'] },
    ];
    const { body } = await client.request('POST', '/subrequests?_format=json', parts);
    assert.deepEqual(
      [body.read, body.write].map((each) => JSON.parse(each.body).data.attributes.name),
      ['Before', 'Between'],
    );
  });

  it('expires tokens so that they can be refreshed, and revokes them so that they cannot', async (t) => {
    const { farmos } = await open(t);
    const grant = async (fields: object) =>
      (
        await fetch(`${farmos.url}/oauth/token`, {
          method: 'POST',
          body: new URLSearchParams({ client_id: 'farm', ...fields }),
        })
      ).json();
    const refresh = ({ refresh_token }: any) => grant({ grant_type: 'refresh_token', refresh_token });
    const status = async ({ access_token }: any) =>
      (await fetch(`${farmos.url}/api`, { headers: { authorization: `Bearer ${access_token}` } })).status;
    const first = await grant({ grant_type: 'password', username: 'worker', password: 'worker' });
    farmos.expireTokens();
    assert.equal(await status(first), 401);
    const second = await refresh(first);
    assert.equal(await status(second), 200);
    farmos.revokeTokens();
    assert.deepEqual([await status(second), (await refresh(second)).error], [401, 'invalid_request']);
  });

  it('stops the server, which comes back with what it held', async (t) => {
    const { farmos, client } = await open(t);
    const { id } = await client.create(LOG, { name: 'Stays' });
    await farmos.stop();
    await assert.rejects(client.get(LOG, id), TypeError);
    await farmos.start();
    assert.equal((await client.get(LOG, id))?.name, 'Stays');
  });
});
