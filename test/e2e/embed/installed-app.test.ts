import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeEach, test } from 'node:test';
import { RAIN_PDF } from '../../core/tables/pdf-file.js';
import { page, unique, useHosts } from './hosts.js';
import { convertHeic } from '../../support/heic.js';
import { until } from '../../support/until.js';
import { isFirefox, type Visitor } from './visitor.js';

const PHOTO = resolve('components/hosts/installed-app/static/icons/192.png');
const hosts = useHosts(() => ({ folders: { '/field/': 'dist/app' } }), { empty: false });
const standInOnly = { skip: !!process.env.FARMOS_URL };

const useSettings = (settings: object) => (hosts.site.files['/field/settings.json'] = JSON.stringify(settings));
beforeEach(() => {
  for (const path in hosts.site.files) delete hosts.site.files[path];
  useSettings({ host: hosts.farm.url, clientId: hosts.farm.clientId });
});

async function install(): Promise<Visitor> {
  const visitor = await hosts.visit('/field/');
  await until(() => visitor.page.evaluate('!!navigator.serviceWorker.controller'));
  return visitor;
}

async function signIn(visitor: Visitor): Promise<void> {
  await hosts.signIn(visitor);
  await visitor.find('a.sync', 'Synced');
}

/** Neither the app's host nor the farm answers. */
async function offline(work: () => Promise<unknown>): Promise<void> {
  await Promise.all([hosts.server.stop(), hosts.farm.standIn!.stop()]);
  try {
    await work();
  } finally {
    await Promise.all([hosts.server.start(), hosts.farm.standIn!.start()]);
  }
}

/** Posts what a phone's share sheet does, as the manifest describes it. */
async function share(visitor: Visitor, texts: Record<string, string>, ...files: string[]): Promise<void> {
  const { action, method, enctype, params } = JSON.parse(
    readFileSync('dist/app/manifest.webmanifest', 'utf8'),
  ).share_target;
  const inputs = Object.entries(texts).map(([name, text]) => `<textarea name="${params[name]}">${text}</textarea>`);
  hosts.site.files['/sheet.html'] = page(`<form action="field/${action}" method="${method}" enctype="${enctype}">
    ${inputs.join('')}<input type="file" multiple name="${params.files[0].name}"><button>Share</button></form>`);
  await visitor.page.goto(`${hosts.server.origin}/sheet.html`);
  if (files.length) await (await visitor.find('[type=file]')).uploadFile(...files);
  // The sheet has the same texts as the form that it opens, so the caller must not see it any longer.
  await Promise.all([visitor.page.waitForNavigation(), visitor.click('button', 'Share')]);
}

test('with no farm in its settings, the app asks for one, explains a bad address and remembers a good one', async () => {
  delete hosts.site.files['/field/settings.json'];
  const visitor = await hosts.visit('/field/');
  await visitor.fill('[name=host]', 'no such farm');
  await visitor.click('button', 'Connect');
  await visitor.see('is not a farm');
  await visitor.fill('[name=host]', ` ${hosts.farm.url}/asset/1 `);
  await visitor.click('button', 'Connect');
  await signIn(visitor);
  await visitor.page.reload();
  await visitor.find('a', 'Observation');
  assert.deepEqual(visitor.errors, []);
});

test('the app signs in on the farm’s page and comes back', standInOnly, async () => {
  hosts.farm.standIn!.allowRedirect(`${hosts.server.origin}/field/`);
  const visitor = await install();
  await visitor.click('button', 'Sign in on the farm’s page');
  await visitor.logInAndAllow(...hosts.login());
  await visitor.see('Weed the carrots');
});

test(
  'after one visit it starts with no network, map, scanner and PDFs included, and sends later',
  standInOnly,
  async () => {
    const name = unique('Frost');
    const visitor = await install();
    await signIn(visitor);
    await offline(async () => {
      await visitor.page.goto('about:blank');
      await visitor.page.goto(`${hosts.server.origin}/field/`);
      await visitor.see('Weed the carrots');
      await visitor.click('.menu >> a', 'Map');
      await visitor.find('farm-map >> canvas');
      await visitor.page.goBack();
      await visitor.click('a', 'Other log');
      await visitor.click('[data-path=asset] >> button', 'Scan');
      await visitor.find('farm-scanner');
      await visitor.page.keyboard.press('Escape');
      await visitor.fill('[data-path=name] >> input', name);
      await visitor.pick('[data-path=asset]', 'Kale');
      await visitor.click('[part=save]');
      await visitor.find('a.sync', 'Waiting: 1');
      await visitor.page.goto(`${hosts.server.origin}/field/`);
      await visitor.click('a', 'Import a table');
      await (
        await visitor.find('farm-table-import')
      ).evaluate(
        (element, bytes) => void (element.source = new File([new Uint8Array(bytes)], 'rain.pdf')),
        [...RAIN_PDF],
      );
      await visitor.see('2 observations, 1 value each');
    });
    await visitor.page.reload();
    const logs = await hosts.logsNamed('observation', name);
    assert.deepEqual([logs.length, logs[0].asset.length, visitor.errors], [1, 1, []]);
  },
);

test('a new release waits until the user asks, and the draft with its photo is still there', async () => {
  const visitor = await install();
  await signIn(visitor);
  await visitor.click('a', 'Observation');
  await visitor.fill('textarea', 'Half a thought');
  await (await visitor.find('[data-path=image] >> [type=file]')).uploadFile(PHOTO);
  await visitor.find('[part=attachment]');
  const built = (name: string) => readFileSync(`dist/app/${name}`, 'utf8');
  hosts.site.files['/field/service-worker.js'] = built('service-worker.js').replace('"hash":"', '"hash":"next');
  hosts.site.files['/field/index.html'] = built('index.html').replace('<title>', '<title>Next ');
  await visitor.page.evaluate("dispatchEvent(new Event('online'))");
  await visitor.see('A new version is ready');
  await visitor.page.reload();
  await visitor.see('A new version is ready');
  assert.equal(await visitor.page.title(), 'Farm Elements');
  await visitor.fill('textarea', 'A whole thought');
  await visitor.click('button', 'Update');
  await until(async () => (await visitor.page.title()) === 'Next Farm Elements');
  await until(async () => (await visitor.valueOf('textarea')) === 'A whole thought');
  await visitor.find('[part=attachment]');
  assert.doesNotMatch(await visitor.text(), /A new version/);
});

test('offline, the app converts a HEIC photo in a worker', standInOnly, async () => {
  const visitor = await install();
  await signIn(visitor);
  await offline(async () => {
    await visitor.click('a', 'Observation');
    await (await visitor.find('farm-quick-form')).evaluate((form) => void Object.assign(window, { form }));
    assert.deepEqual(await visitor.page.evaluate(await convertHeic('form')), { name: 'IMG_8.jpg', inWorker: true });
  });
});

test('a release that cannot be fetched whole leaves the working one in place', standInOnly, async () => {
  const visitor = await install();
  const worker = readFileSync('dist/app/service-worker.js', 'utf8');
  hosts.site.files['/field/service-worker.js'] = worker
    .replace('"hash":"', '"hash":"next')
    .replace('"files":[', '"files":["gone.js",');
  const state = await visitor.page.evaluate(`navigator.serviceWorker.ready.then(async (registration) => {
    await registration.update();
    const worker = registration.installing;
    while (worker?.state === 'installing') await new Promise((resolve) => (worker.onstatechange = resolve));
    return registration.waiting?.state ?? 'none waiting';
  })`);
  assert.equal(state, 'none waiting');
  await offline(async () => {
    await visitor.page.reload();
    await visitor.see('Sign in to your farm');
  });
});

test('text, a link and a photo shared before sign-in survive a restart, and become one log', async () => {
  const title = unique('Blight <b>');
  const visitor = await install();
  await share(visitor, { title, text: 'Größer als gestern', url: 'https://seeds.example/blight' }, PHOTO);
  await visitor.see('What you shared is kept');
  await visitor.page.goto('about:blank');
  await visitor.page.goto(`${hosts.server.origin}/field/`);
  await signIn(visitor);
  await visitor.see('not saved yet: 1');
  await visitor.click('.notice >> a', 'Open');
  await visitor.find('[part=attachment]');
  const address = await visitor.page.evaluate('location.href');
  await visitor.click('[part=save]');
  await until(async () => (await hosts.logsNamed('observation', title))[0].image.length);

  await visitor.page.goto('about:blank');
  await visitor.page.goto(String(address));
  assert.doesNotMatch(await visitor.see('Saved'), /not saved yet/);
  const [log, ...others] = await hosts.logsNamed('observation', title);
  assert.match(log.notes.value, /Größer als gestern[^]*https:\/\/seeds.example\/blight/);
  assert.deepEqual(Buffer.from(await hosts.farm.fileBytes(log.image[0].id)), readFileSync(PHOTO));
  assert.deepEqual([others, log.image.length], [[], 1]);
});

test('a second share does not replace the first, and discarding one keeps the other', async () => {
  const visitor = await install();
  await signIn(visitor);
  await share(visitor, { text: 'First' });
  await until(async () => (await visitor.valueOf('textarea')) === 'First');
  await share(visitor, { text: 'Second' });
  await until(async () => (await visitor.valueOf('textarea')) === 'Second');
  visitor.page.once('dialog', (dialog) => dialog.accept());
  await visitor.click('[slot=actions]', 'Discard');
  await visitor.see('Nothing is waiting here');
  await visitor.click('.notice >> a', 'Open');
  await until(async () => (await visitor.valueOf('textarea')) === 'First');
  assert.doesNotMatch(await visitor.text(), /not saved yet/);
});

test('a module of the site’s own works offline after one visit, beside one that is broken', standInOnly, async () => {
  useSettings({ host: hosts.farm.url, modules: ['modules/broken.js', 'modules/flock.js'] });
  hosts.site.files['/field/modules/broken.js'] = 'throw new Error("Out of order")';
  hosts.site.files['/field/modules/flock.js'] = `
    import { registerFieldModule } from '../farm-elements.js';
    customElements.define('flock-count', class extends HTMLElement {
      connectedCallback() {
        this.farm.asset.watch({ filter: { name: 'Clover' } }).subscribe((found) => (this.textContent = 'Clovers: ' + found.length));
      }
    });
    registerFieldModule({ name: 'flock', label: 'Flock', widget: 'flock-count' });`;
  const visitor = await install();
  await signIn(visitor);
  await visitor.see('modules/broken.js: Out of order');
  await offline(async () => {
    await visitor.page.reload();
    await visitor.see('Clovers: 1');
  });
});

test('the browser finds the app installable', { skip: isFirefox }, async () => {
  const session = await (await install()).page.createCDPSession();
  assert.deepEqual((await session.send('Page.getAppManifest')).errors, []);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito'),
    [],
  );
});
