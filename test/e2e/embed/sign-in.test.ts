import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Page } from 'puppeteer-core';
import { serve } from '../../demo/serve.js';
import { page, unique, useHosts } from './hosts.js';
import { until } from '../../support/until.js';
import { isFirefox, Visitor } from './visitor.js';

const hosts = useHosts(() => ({ folders: { '/elements/': 'dist/browser' } }));

/** To a browser, localhost and 127.0.0.1 are different sites. A real farm and Firefox are set up for the second alone. */
const origin = () =>
  hosts.farm.real || isFirefox ? hosts.server.origin : hosts.server.origin.replace('127.0.0.1', 'localhost');

const blockPopups = (tab: Page) => tab.evaluateOnNewDocument('window.open = () => null');

function visit(path: string, redirect: string, prepare?: (tab: Page) => unknown) {
  const { farm, site } = hosts;
  farm.standIn?.allowOrigin(origin());
  farm.standIn?.allowRedirect(origin() + (redirect || '/'));
  for (const name of ['/callback.html', '/callback.js']) site.files[name] = readFileSync(`dist/browser${name}`, 'utf8');
  site.files[path.replace(/\?.*/, '').replace(/\/$/, '/index.html')] = page(`
    <script type="module" src="/elements/farm-elements.js"></script>
    <farm-log-form host="${farm.url}" client-id="${farm.clientId}" auth="oauth" redirect-uri="${redirect}" type="observation"></farm-log-form>`);
  return hosts.visit(origin() + path, prepare);
}

async function popupOf(visitor: Visitor): Promise<Visitor> {
  const popup = new Promise<Page>((resolve) => visitor.page.once('popup', (tab) => resolve(tab!)));
  await visitor.click('button', 'Sign in on the farm’s page');
  return new Visitor(await popup);
}

async function expectToSave(visitor: Visitor): Promise<void> {
  const name = unique('Frost');
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.click('[part=save]');
  assert.equal((await hosts.logsNamed('observation', name)).length, 1);
  assert.deepEqual(visitor.errors, []);
}

test('the browser in these tests does block third-party cookies', { skip: isFirefox }, async (t) => {
  const third = await serve({
    folders: {},
    files: { '/index.html': (request) => page(`<p>Cookie: ${request.headers.cookie ?? 'none'}</p>`) },
    headers: { 'set-cookie': 'login=1; SameSite=None; Secure' },
  });
  t.after(third.stop);
  const visitor = await hosts.visit(third.origin);
  await visitor.page.reload();
  await visitor.see('Cookie: login=1');
  hosts.site.files['/frame.html'] = page(`<iframe src="${third.origin}"></iframe>`);
  await visitor.page.goto(`${hosts.server.origin.replace('127.0.0.1', 'localhost')}/frame.html`);
  assert.equal(await until(() => visitor.page.frames()[1].evaluate('document.body.innerText')), 'Cookie: none');
});

for (const [where, path, redirect] of [
  ['the page itself', '/', ''],
  ['the callback page', '/crew/notes.html?week=7', '/callback.html'],
]) {
  test(`a popup signs in by way of ${where}, and closes`, async () => {
    const visitor = await visit(path, redirect);
    const popup = await popupOf(visitor);
    await popup.logInAndAllow(...hosts.login());
    await until(() => popup.page.isClosed());
    await expectToSave(visitor);
  });

  test(`where popups are blocked, a redirect signs in by way of ${where} and leaves a clean address`, async () => {
    const visitor = await visit(path, redirect, blockPopups);
    await visitor.click('button', 'Sign in on the farm’s page');
    await visitor.logInAndAllow(...hosts.login());
    await expectToSave(visitor);
    assert.equal(await visitor.page.evaluate('location.href'), origin() + path);
    await visitor.page.reload();
    await visitor.find('[part=save]');
  });
}

test(
  'a sign-in whose connection closes during the code exchange ends signed in',
  { skip: !!process.env.FARMOS_URL },
  async () => {
    const visitor = await visit('/', '');
    const popup = await popupOf(visitor);
    hosts.farm.standIn!.fault({ do: 'close', body: 'grant_type=authorization_code' });
    await popup.logInAndAllow(...hosts.login());
    // A real farm remembers the consent, and the stand-in asks again.
    await visitor.click('[type=submit][value=Allow]');
    await expectToSave(visitor);
  },
);

test('closing the popup leaves the sign-in ready for another try', async () => {
  const visitor = await visit('/', '');
  const first = await popupOf(visitor);
  await first.find('[name=pass]');
  await first.page.close();
  await visitor.see('The sign-in was not finished');
  await (await popupOf(visitor)).logInAndAllow(...hosts.login());
  await expectToSave(visitor);
});

// A real farm that has been allowed once does not ask again.
test('refusing on the farm’s page is explained, and signs nobody in', { skip: !!process.env.FARMOS_URL }, async () => {
  const visitor = await visit('/crew/notes.html', '/callback.html', blockPopups);
  await visitor.click('button', 'Sign in on the farm’s page');
  await visitor.logIn(...hosts.login());
  await visitor.click('#edit-cancel');
  await visitor.see('Access was not allowed');
  await visitor.find('button', 'Sign in on the farm’s page');
});
