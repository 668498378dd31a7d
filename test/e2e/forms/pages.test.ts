import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import type { Page } from 'puppeteer-core';
import { startFarmos, type RunningFarmos } from '../../farmos/index.js';
import { inForm, openSite, started, until, type Site } from './site.js';

describe('a form in real pages', () => {
  let site: Site;
  let server: RunningFarmos;
  let pages: Page[];

  before(async () => void (site = await openSite()));
  after(() => site.close());
  beforeEach(async () => {
    server = await startFarmos({ empty: true, origins: [site.origin] });
    pages = [];
  });
  afterEach(async () => {
    for (const page of pages) await page.close();
    await server.close();
  });

  const open = async (script = '') =>
    pages[pages.push(await site.open(server.url, (page) => page.evaluateOnNewDocument(`(() => { ${script} })()`))) - 1];
  const nameIs = (page: Page, name: string) => until(page, `${inForm('#name')}.value === ${JSON.stringify(name)}`);
  const drafted = (page: Page, name: string) =>
    until(
      page,
      `farm.drafts.keys('form:').then(([key]) => farm.drafts.get(key)).then((it) => it.values.name === '${name}')`,
    );
  async function typeName(page: Page, text: string) {
    await page.bringToFront();
    await page.evaluate('form.focus()');
    await page.keyboard.type(text);
  }
  async function reload(page: Page, start = 'location.reload()') {
    await page.evaluate(`window.started = false; ${start}; 0`).catch(() => {});
    await started(page);
  }
  async function namesOnServer(page: Page) {
    await page.evaluate('farm.sync()');
    return server
      .records('log')
      .map(({ name }) => name)
      .sort();
  }
  const ADD_PHOTO = `new OffscreenCanvas(9, 9).getContext('2d').canvas.convertToBlob().then((blob) => {
    form.value = { image: [new File([blob], 'leaf.png')] };
  })`;

  it('has every keystroke and photo after a reload', async () => {
    const page = await open();
    await typeName(page, 'Half a ');
    await page.evaluate(ADD_PHOTO);
    await page.keyboard.type('thought');
    await drafted(page, 'Half a thought');
    await reload(page);
    await nameIs(page, 'Half a thought');
    await page.evaluate('form.submit()');
    assert.deepEqual(await namesOnServer(page), ['Half a thought']);
    assert.equal(server.records('log')[0].image.length, 1);
  });

  it('has either the draft or the log, never both or neither, after a reload in the middle of a save', async () => {
    const page = await open();
    const names = [0, 2, 5, 10, 20, 40].map((delay) => `After ${delay}`);
    for (const name of names) {
      await typeName(page, name);
      await page.evaluate(`${ADD_PHOTO}.then(() => form.saveDraft())`);
      await reload(page, `form.submit(); setTimeout(() => location.reload(), ${name.slice(6)})`);
      const isSaved = await page.evaluate(`farm.log.load({ filter: { name: '${name}' } }).then((logs) => logs.length)`);
      await nameIs(page, isSaved ? '' : name);
      if (!isSaved) await page.evaluate('form.submit()');
    }
    assert.deepEqual(await namesOnServer(page), names.sort());
    assert.deepEqual(
      server.records('log').map(({ image }) => image.length),
      names.map(() => 1),
    );
  });

  it('saves once on a double click', async () => {
    const page = await open();
    await typeName(page, 'Once');
    const box: any = await page.evaluate(
      `${inForm('[part=save]')}.scrollIntoView(), ${inForm('[part=save]')}.getBoundingClientRect().toJSON()`,
    );
    await page.mouse.click(box.x + 20, box.y + 20, { count: 2 });
    await nameIs(page, '');
    assert.deepEqual(await namesOnServer(page), ['Once']);
  });

  it('gives each tab a draft of its own, and each its own back after a reload', async () => {
    const first = await open();
    await typeName(first, 'First tab');
    await first.evaluate('form.saveDraft()');
    const second = await open();
    await typeName(second, 'Second tab');
    await reload(first);
    await nameIs(first, 'First tab');
    for (const page of [first, second]) await page.evaluate('form.submit()');
    assert.deepEqual(await namesOnServer(first), ['First tab', 'Second tab']);
  });

  it('does not double a draft that two tabs share where there are no Web Locks', async () => {
    const noLocks = 'delete Navigator.prototype.locks';
    const first = await open(noLocks);
    await typeName(first, 'Shared');
    await first.evaluate('form.saveDraft()');
    const second = await open(noLocks);
    await nameIs(second, 'Shared');
    await first.evaluate('form.submit()');
    assert.match(String(await second.evaluate('form.submit().catch((error) => error.message)')), /saved before/);
    assert.deepEqual(await namesOnServer(first), ['Shared']);
  });

  it('shows today at 21:00 in New York, and dates a draft by when it was written', async () => {
    const page = await open(`
      const Real = Date;
      const now = () => Real.parse(sessionStorage.now ?? '2024-07-09T01:00:00Z');
      window.Date = new Proxy(Real, {
        construct: (_, given) => new Real(...(given.length ? given : [now()])),
        get: (_, name) => (name === 'now' ? now : Real[name]),
      });`);
    const shown = () => page.evaluate(`${inForm('#timestamp')}.value + ' ' + ${inForm('#timestamp-time')}.value`);
    assert.equal(await shown(), '2024-07-08 21:00');
    await typeName(page, 'Last night');
    await drafted(page, 'Last night');
    await page.evaluate(`sessionStorage.now = '2024-07-09T12:00:00Z'`);
    await reload(page);
    await nameIs(page, 'Last night');
    await page.evaluate('form.submit()');
    await namesOnServer(page);
    assert.equal(server.records('log')[0].timestamp, '2024-07-09T01:00:00+00:00');
  });

  it('saves a quantity, a photo and a position on a page that lost its connection after its first touch', async (test) => {
    if (process.env.TEST_BROWSER === 'firefox') return test.skip('Only Chromium can be taken offline.');
    const page = await open(
      'navigator.geolocation.getCurrentPosition = (give) => give({ coords: { latitude: 2, longitude: 1, accuracy: 5 } })',
    );
    await typeName(page, 'In the field');
    await until(page, `!!customElements.get('farm-field-place')`);
    await page.setOfflineMode(true);
    await page.evaluate(`${ADD_PHOTO}.then(() => (form.value = { quantity: [{ value: '2 kg' }] }))`);
    await page.evaluate(`${inForm('.more')}.open = true`);
    await until(page, `(${inForm('[data-path=geometry] button')}.click(), true)`);
    await until(page, `${inForm('#geometry')}.value === '2, 1'`);
    await page.evaluate('form.submit()');
    await until(page, `${inForm('.receipt')}.textContent.includes('when you are back online')`);
    await page.setOfflineMode(false);
    await namesOnServer(page);
    const [{ quantity, image, geometry }] = server.records('log');
    assert.deepEqual([quantity.length, image.length, geometry.value], [1, 1, 'POINT (1 2)']);
  });

  it('shows photos, quantities and a map, and reads KML, under a strict Content-Security-Policy', async () => {
    const page = await open();
    await page.evaluate(`${ADD_PHOTO}.then(() => (form.value = {
      quantity: [{ value: 1 }],
      notes: { value: '<p>caf&eacute;</p>' },
      geometry: '<kml><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></kml>',
    }))`);
    await until(page, `${inForm('canvas')}.checkVisibility()`);
    await page.evaluate(`${inForm('.more')}.open = true`);
    await until(page, `${inForm('.summary')}.textContent.includes('2° N')`);
    await page.evaluate(`${inForm('[data-path=geometry] button:nth-child(2)')}.click()`);
    await until(page, `!!${inForm('farm-map')}.shadowRoot.querySelector('canvas')`);
    assert.equal(await page.evaluate(`${inForm('#notes')}.value`), 'café');
    await page.evaluate('form.submit()');
    await page.evaluate(
      `show('farm-quick-form', { definition: { name: 'a', label: 'A', type: 'input', fields: ['name'] } })`,
    );
    assert.deepEqual(await page.evaluate('violations'), []);
    await namesOnServer(page);
    assert.equal(server.records('log')[0].geometry.value, 'POINT (1 2)');
  });
});
