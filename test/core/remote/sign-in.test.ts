import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { clientCredentials, oauth } from '../../../core/index.js';
import { browserOf, logIn } from '../cookies.js';
import { newFarm, onEachServer, onEachStandIn, signedIn, standIn } from '../support.js';

const refreshes = (server: any) =>
  server.requests().filter(({ body }: any) => body.includes('grant_type=refresh_token'));

function keeper() {
  const kept: any[] = [];
  return { kept, get: () => kept.at(-1), set: (signIn: unknown) => void kept.push(signIn) };
}

onEachStandIn('Tokens', (world) => {
  test('many calls that meet a 401 share one refresh', async () => {
    world.server.expireTokens();
    await Promise.all([1, 2, 3, 4].map(() => world.farm.asset.fetch()));
    assert.equal(refreshes(world.server).length, 1);
  });

  test('a token is refreshed ahead of its expiry', async (t) => {
    const farm = await signedIn(world.server.url);
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 3570_000 });
    await farm.info();
    assert.equal(refreshes(world.server).length, 1);
    assert.ok(world.server.requests().every(({ status }) => status !== 401));
  });

  test('being offline, or a failing token endpoint, signs nobody out', async () => {
    const { server, farm } = world;
    server.expireTokens();
    for (const fault of [
      { do: 'drop-request' },
      { do: 'status', status: 503 },
      { do: 'html' },
      { do: 'html', status: 403 },
    ] as const) {
      server.fault({ path: '/oauth/token', ...fault });
      await assert.rejects(farm.request('/api'));
      assert.equal(farm.status.auth, 'signed-in');
    }
    assert.equal((await farm.info()).userId, farm.auth.user?.id);
  });

  test('dead refresh tokens ask for a sign-in, and neither is tried again', async () => {
    const { server, farm } = world;
    server.revokeTokens();
    await assert.rejects(farm.log.fetch(), { name: 'AuthError', code: 'sign-in-required' });
    await assert.rejects(farm.log.fetch(), { code: 'sign-in-required' });
    assert.deepEqual([farm.status.auth, farm.status.user?.name, refreshes(server).length], ['expired', 'worker', 2]);
  });

  for (const fault of ['twice', 'drop-answer'] as const) {
    test(`a refresh that meets the fault "${fault}" signs nobody out`, async () => {
      const { server, farm } = world;
      server.expireTokens();
      server.fault({ do: fault, path: '/oauth/token' });
      if (fault === 'drop-answer') await assert.rejects(farm.info(), { code: 'unreachable' });
      for (let times = 0; times < 3; times++) {
        assert.equal((await farm.info()).userId, farm.auth.user?.id);
        server.expireTokens();
      }
    });
  }

  test('the spare token is used in turn, so that it does not run out', async () => {
    const tokenStorage = keeper();
    const farm = await signedIn(world.server.url, { tokenStorage });
    const { refreshToken, spareToken } = tokenStorage.get().credentials;
    for (let times = 0; times < 2; times++) {
      world.server.expireTokens();
      await farm.info();
    }
    const used = refreshes(world.server).map(({ body }: any) => new URLSearchParams(body).get('refresh_token'));
    assert.deepEqual(used, [spareToken, refreshToken]);
  });

  test('a sign-in that is blocked for too many tries says so', async () => {
    const signIn = (password: string) => newFarm(world.server.url).auth.signIn({ username: 'viewer', password });
    for (let tries = 0; tries < 5; tries++) await assert.rejects(signIn('no'), { code: 'wrong-password' });
    await assert.rejects(signIn('viewer'), { code: 'sign-in-blocked' });
  });

  test('the passing 500 after a cache rebuild, or any other, fails no sign-in', async () => {
    const { server, farm } = world;
    server.rebuildCaches();
    await signedIn(server.url);
    server.fault({ do: 'status', status: 500, path: '/api/log_type' });
    await signedIn(server.url);
    server.rebuildCaches();
    assert.deepEqual((await farm.log.fetch({ filter: { type: ['activity', 'harvest'] } })).rejected, []);
    assert.equal(server.requests().filter(({ status }) => status === 500).length, 5);
  });

  test("the caller's own storage keeps the sign-in, and never a password", async () => {
    const tokenStorage = keeper();
    await signedIn(world.server.url, { tokenStorage }, 'viewer');
    assert.doesNotMatch(JSON.stringify(tokenStorage.kept.map(({ credentials }) => credentials)), /viewer|password/);
    const later = newFarm(world.server.url, { tokenStorage });
    assert.equal((await later.info()).userId, tokenStorage.get().user.id);
    await later.auth.signOut();
    assert.deepEqual(tokenStorage.get(), {});
  });

  test('no error holds a token', async () => {
    const tokenStorage = keeper();
    const farm = await signedIn(world.server.url, { tokenStorage });
    for (const fault of [{ do: 'drop-answer' }, { do: 'status', status: 500 }] as const) {
      world.server.fault(fault);
      const error = await farm.request('/api').then(
        () => assert.fail(),
        (error) => error,
      );
      assert.ok(!inspect(error, { depth: 20, showHidden: true }).includes(tokenStorage.get().credentials.accessToken));
    }
  });

  test('a token goes to no other origin', async (t) => {
    const other = await standIn(t);
    for (const url of [
      `${other.url}/api`,
      `${other.url}/api`.replace('http:', ''),
      `${other.url}/api`.replace('http://', '/\\\\'),
    ]) {
      await assert.rejects(world.farm.request(url), { code: 'foreign-origin' });
    }
    await world.farm.request({ url: '/api', baseURL: other.url, allowAbsoluteUrls: false });
    assert.deepEqual(other.requests(), []);
  });

  test('client credentials sign in by themselves, and again when the token has run out', async () => {
    const farm = newFarm(world.server.url, {
      clientId: 'machine',
      auth: clientCredentials({ clientSecret: 'machine-secret' }),
    });
    await farm.log.send(farm.log.create({ type: 'activity' }));
    world.server.expireTokens();
    assert.equal((await farm.log.fetch()).data.length, 1);
    const wrong = newFarm(world.server.url, { clientId: 'machine', auth: clientCredentials({ clientSecret: 'no' }) });
    await assert.rejects(wrong.log.fetch(), { code: 'unknown-client' });
  });

  test("a caller's own strategy needs nothing but headers", async () => {
    const tokenStorage = keeper();
    await signedIn(world.server.url, { tokenStorage }, 'manager');
    const headers = () => ({ Authorization: `Bearer ${tokenStorage.get().credentials.accessToken}` });
    const farm = newFarm(world.server.url, { auth: { headers } });
    await farm.log.fetch();
    assert.equal(farm.auth.user?.name, 'manager');
  });
});

test('a redirect is reported and not followed', async (t) => {
  const { createServer } = await import('node:http');
  const other = await standIn(t);
  const moved = createServer((request, answer) => answer.writeHead(307, { location: other.url + request.url }).end());
  await new Promise<void>((resolve) => moved.listen(0, '127.0.0.1', resolve));
  t.after(() => moved.close().closeAllConnections());
  await assert.rejects(signedIn(`http://127.0.0.1:${(moved.address() as any).port}`), {
    code: 'redirected',
    message: new RegExp(other.url),
  });
  assert.deepEqual(other.requests(), []);
});

onEachServer('Signing in without a password in the script', (world) => {
  const redirectUri = 'http://127.0.0.1:8100/callback';

  /** Does what a user does in the window: logs in, and allows. */
  async function launch(url: string) {
    const { cookie } = await logIn(world.target);
    const consent = await fetch(url, { headers: { cookie }, redirect: 'manual' });
    const inputs = [
      ...(await consent.text()).matchAll(/<input[^>]*type="hidden"[^>]*name="(\w+)"[^>]*value="([^"]*)"/g),
    ];
    const body = new URLSearchParams([...inputs.map(([, name, value]) => [name, value]), ['op', 'Allow']]);
    const answer =
      consent.status === 302
        ? consent
        : await fetch(url, { method: 'POST', body, headers: { cookie }, redirect: 'manual' });
    return answer.headers.get('location')!;
  }

  test('the code flow proves itself with PKCE', async () => {
    const farm = newFarm(world.target.url, { clientId: 'pkce_client', auth: oauth({ redirectUri, launch }) });
    assert.equal((await farm.auth.signIn()).name, world.target.username);
  });

  test('a code that reached the farm twice is asked for once more', async (t) => {
    const { standIn: server, url } = world.target;
    if (!server) return t.skip('It needs a fault.');
    const farm = newFarm(url, { clientId: 'pkce_client', auth: oauth({ redirectUri, launch }) });
    server.fault({ do: 'twice', path: '/oauth/token', times: 3 });
    await assert.rejects(farm.auth.signIn(), { code: 'sign-in-failed', message: /lost/ });
    assert.equal((await farm.auth.signIn()).name, world.target.username);
    server.fault({ do: 'drop-answer', path: '/oauth/token' });
    assert.equal((await farm.auth.signIn()).name, world.target.username);
  });

  test('an answer with another state is refused', async () => {
    const forged = async (url: string) => (await launch(url)).replace(/state=/, 'state=x');
    const farm = newFarm(world.target.url, { clientId: 'pkce_client', auth: oauth({ redirectUri, launch: forged }) });
    await assert.rejects(farm.auth.signIn(), { code: 'sign-in-failed' });
    assert.equal(farm.auth.user, undefined);
  });

  test('the login cookie writes with its CSRF token, also after a new login', async () => {
    const browser = browserOf(await logIn(world.target));
    const farm = newFarm(world.target.url, browser.options);
    const log = await farm.log.send(farm.log.create({ type: 'activity', name: 'By cookie' }));
    Object.assign(browser, await logIn(world.target));
    await farm.log.send(farm.log.update(log, { name: 'By the next cookie' }));
    assert.equal((await world.target.get(log.type, log.id))?.name, 'By the next cookie');
  });

  test('a cookie that has run out gives an error, not empty lists', async () => {
    const browser = browserOf(await logIn(world.target));
    const farm = newFarm(world.target.url, browser.options);
    await farm.log.fetch({ limit: 1 });
    browser.cookie = '';
    await assert.rejects(farm.log.fetch(), { code: 'sign-in-required' });
  });
});
