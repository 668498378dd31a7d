import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findFarm, normalizeHost, signInMethods } from '../../../core/index.js';
import { newFarm, onEachServer, signedIn, standIn } from '../support.js';

const login = { username: 'worker', password: 'worker' };

test('an address is taken as people paste it', () => {
  const pasted = {
    'https://farm.example': [
      'farm.example',
      ' FARM.Example/ ',
      'HTTPS://farm.example:443',
      'farm.example/user/login?destination=x',
      'https://farm.example/asset/12#map',
      'farm.example/api',
      '<https://farm.example>',
      'https:/farm.example',
      'farm.example/index.php/logs',
      '\u200bfarm.example\n',
    ],
    'https://example.com/farm': [
      'example.com/farm/',
      'example.com/farm/log/7/edit',
      'https://example.com/farm/api/log/harvest',
    ],
    'http://localhost:8080': ['localhost:8080', 'http://LOCALHOST:8080/'],
    'http://192.168.1.20': ['192.168.1.20'],
  };
  for (const [host, texts] of Object.entries(pasted))
    for (const text of texts) assert.equal(normalizeHost(text), host, text);
});

test('what is no address is refused, without repeating a password in it', () => {
  for (const text of [
    '',
    'my farm',
    'ftp://farm.example',
    'javascript:alert(1)',
    'https://me:hunter2@farm.example',
    undefined,
  ]) {
    assert.throws(
      () => normalizeHost(text as string),
      (error: any) => error.code === 'bad-address' && !error.message.includes('hunter2'),
    );
  }
});

test('a farm in a subdirectory is found from any of its pages', async (t) => {
  const server = await standIn(t, { basePath: '/farm' });
  assert.equal((await findFarm(`${server.url}/some/add-on/page`)).host, server.url);
});

for (const [options, code, remedy] of [
  [{ mode: 'not-farmos' }, 'not-farmos', /address/],
  [{ mode: 'farmos1' }, 'farmos-1', /Upgrade/],
  [{ mode: 'api-off' }, 'api-off', /farm_api\b/],
  [{ mode: 'oauth-off' }, 'oauth-off', /farm_api_oauth/],
  [{ passwordGrant: false }, 'grant-not-allowed', /password grant/],
] as const) {
  test(`a server with ${JSON.stringify(options)} gives ${code} and its remedy`, async (t) => {
    await assert.rejects(signedIn((await standIn(t, options)).url), { code, message: remedy });
  });
}

test('a server that is down is unreachable', async (t) => {
  const server = await standIn(t);
  await server.stop();
  await assert.rejects(signedIn(server.url), { name: 'ConnectionError', code: 'unreachable' });
});

test('an https page is told that it cannot call an http farm', async (t) => {
  Object.assign(globalThis, { location: new URL('https://crew.example/') });
  const farm = newFarm('http://farm.example', { adapter: () => Promise.reject(new TypeError('Mixed content')) });
  t.after(() => Reflect.deleteProperty(globalThis, 'location'));
  await assert.rejects(farm.auth.signIn(login), { code: 'insecure-host', message: /https address/ });
});

test('the ways to sign in follow what the server offers', async (t) => {
  assert.deepEqual(await signInMethods((await standIn(t, { passwordGrant: false })).url), {
    password: false,
    browser: true,
  });
  assert.deepEqual(await signInMethods((await standIn(t, { mode: 'oauth-off' })).url), {
    password: false,
    browser: false,
  });
});

onEachServer('Connecting', (world) => {
  test('the farm says what it is, and who the caller is', async () => {
    const info = await world.farm.info();
    assert.equal(Number.parseInt(info.version), world.target.version);
    assert.equal(info.userId, world.farm.auth.user?.id);
    assert.equal((await findFarm(`${world.target.url}/user/login?destination=x`)).host, world.target.url);
    assert.deepEqual(await signInMethods(world.target.url, world.target), { password: true, browser: true });
  });

  test('each fault of a sign-in has its own code', async () => {
    const { url, clientId, real, username, password } = world.target;
    const signIn = (options: object, input = real ? { username, password } : login) =>
      newFarm(url, { clientId, ...options }).auth.signIn(input);
    await assert.rejects(signIn({}, { username: `nobody ${Math.random()}`, password: 'wrong' }), {
      code: 'wrong-password',
    });
    await assert.rejects(signIn({ clientId: 'nothing' }), { code: 'unknown-client', message: /“nothing”/ });
    await assert.rejects(signIn({ scope: 'nothing' }), { code: 'unknown-scope' });
    await assert.rejects(signIn({ scope: '' }), { code: 'no-access' });
  });

  test('a server call before any sign-in says so, and gives no empty list', async () => {
    await assert.rejects(newFarm(world.target.url).log.fetch(), { code: 'sign-in-required' });
  });
});
