import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createClient } from './client.js';
import { createFarmos } from './index.js';

function open(options = {}) {
  const farmos = createFarmos({ empty: true, ...options });
  const url = `http://farm.test${farmos.basePath}`;
  const send = (address: any, init?: RequestInit) => farmos.handle(new Request(new URL(address, url), init));
  return {
    farmos,
    send,
    client: createClient({ url, username: 'worker', password: 'worker', clientId: 'farm' }, send),
  };
}

describe('the stand-in', () => {
  it('lives in a subdirectory, files included, and can give wrong links', async () => {
    const { farmos, client, send } = open({ basePath: 'farm/', wrongLinks: true });
    farmos.populate({ assets: 120, logs: 10 });
    assert.equal((await send('/api')).status, 404);
    assert.match(
      (await client.request('GET', '/api/asset/plant')).body.links.next.href,
      /^https:\/\/backend.invalid\/internal\/api/,
    );
    assert.equal((await client.list('asset--plant')).length, 60);
    const file = farmos.attach(farmos.records('log')[0].id, 'file', 'notes.txt', 'hello');
    assert.match(file.uri.url, /^\/farm\/system\/files\//);
    assert.deepEqual(await client.fileBytes(file.id), new TextEncoder().encode('hello'));
  });

  it('gives a short page with a next link when a record is hidden, and 403 for the record', async () => {
    const { farmos, client } = open();
    const [hidden] = ['a', 'b', 'c'].map((name) => farmos.create('asset--equipment', { name }));
    farmos.hide(hidden.id);
    const { data, links, meta } = (await client.request('GET', '/api/asset/equipment?page[limit]=2')).body;
    assert.deepEqual([data.length, 'next' in links, 'omitted' in meta], [1, true, true]);
    await assert.rejects(client.get(hidden.type, hidden.id), /answered 403/);
  });

  it('gains and loses types and fields, without other servers noticing', async () => {
    const { farmos, client } = open({ version: 4 });
    farmos.addBundle('log--irrigation', { label: 'Watering' });
    farmos.addField('log--irrigation', 'minutes', { kind: 'integer', title: 'Minutes' });
    const log = await client.create('log--irrigation', { minutes: 20 });
    assert.deepEqual([log.minutes, log.name], [20, 'Watering log 1']);
    assert.equal((await client.list('log_type--log_type', { drupal_internal__id: 'irrigation' }))[0].label, 'Watering');
    farmos.removeField('log--irrigation', 'minutes');
    await assert.rejects(client.create('log--irrigation', { minutes: 20 }), /minutes does not exist/);
    farmos.breakSchema('log--irrigation');
    assert.equal((await client.request('GET', '/api/log/irrigation/resource/schema')).status, 500);
    assert.throws(() => open({ version: 4 }).farmos.records('log--irrigation'), /no record type/);
  });

  it('names the field or record that a test got wrong', () => {
    const { farmos } = open();
    assert.throws(() => farmos.create('asset--land', { colour: 'red' }), /no field "colour"/);
    assert.throws(() => farmos.create('log--harvest', { asset: ['nothing'] }), /no record with the id nothing/);
  });

  it('plays servers that lack a part', async () => {
    const statuses = async (options: object) => {
      const { send } = open(options);
      const answers = [
        send('/'),
        send('/api'),
        send('/oauth/token', { method: 'POST' }),
        send('/subrequests?_format=json'),
      ];
      return (await Promise.all(answers)).map(({ status }) => status);
    };
    assert.deepEqual(await statuses({}), [403, 200, 400, 403]);
    assert.deepEqual(await statuses({ subrequests: false }), [403, 200, 400, 404]);
    assert.deepEqual(await statuses({ mode: 'oauth-off' }), [403, 200, 404, 403]);
    assert.deepEqual(await statuses({ mode: 'api-off' }), [403, 404, 404, 404]);
    assert.deepEqual(await statuses({ mode: 'not-farmos' }), [200, 404, 404, 404]);
    assert.match(await (await open({ mode: 'farmos1' }).send('/')).text(), /Drupal 7/);
    await assert.rejects(open({ passwordGrant: false }).client.list('log--harvest'), /unsupported_grant_type/);
  });

  it("logs a browser in and out, and shows it a record's page with the name as text", async () => {
    const { farmos, send } = open();
    farmos.create('asset--equipment', { name: '<Cart>' });
    const login = await send('/user/login?destination=/asset/1', { method: 'POST', body: 'name=worker&pass=worker' });
    const headers = { cookie: login.headers.getSetCookie()[0].split(';')[0] };
    assert.match(
      await (await send(login.headers.get('location'), { headers })).text(),
      /<title>&lt;Cart&gt; \|.*user-logged-in/s,
    );
    await send('/user/logout', { headers });
    assert.equal((await send('/asset/1', { headers })).status, 403);
  });

  for (const version of [3, 4] as const) {
    it(`holds a sample farm on ${version}, with two beds of one name, moved animals, stock, and tasks late and to come`, () => {
      const farmos = createFarmos({ version });
      const named = (name: string) => farmos.records('asset').filter((asset) => asset.name === name);
      assert.equal(new Set(named('Bed 1').map(({ geometry }) => geometry.value)).size, 2);
      assert.equal(named('Clover')[0].location[0].id, named('Hill paddock')[0].id);
      assert.deepEqual(named('Hay')[0].inventory, [{ measure: 'count', value: '112', units: 'bales' }]);
      const late = farmos
        .records('log')
        .filter(({ status }) => status === 'pending')
        .map(({ timestamp }) => Date.parse(timestamp) < Date.now());
      assert.deepEqual(new Set(late), new Set([true, false]));
    });
  }

  it('names a bad flag on the command line', () => {
    const cli = fileURLToPath(new URL('cli.ts', import.meta.url));
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', cli, '--version', '2'], {
      encoding: 'utf8',
    });
    assert.equal(status, 2);
    assert.match(stderr, /--version takes 3 or 4, not "2"/);
  });
});
