import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { readFileSync } from 'node:fs';
import { serve } from '../../demo/serve.js';
import { startFarmos, type RunningFarmos } from '../../farmos/index.js';
import { until } from '../../support/until.js';
import { page } from './hosts.js';
import { launch, Visitor } from './visitor.js';

const TAGS = {
  module: '<script type="module" src="/elements/farm-elements.js"></script>',
  classic: '<script src="/elements/farm-elements.classic.js"></script>',
};

/** What each element does on its first use. `put` shows markup in the place of what the page had. */
const USES: Record<
  string,
  (visitor: Visitor, put: (markup: string) => Promise<unknown>, kale: string) => Promise<unknown>
> = {
  async 'farm-log-form'(visitor, put) {
    await put('<farm-log-form type="observation"></farm-log-form>');
    await visitor.fill('[data-path=name] >> input', 'Frost');
    await visitor.click('summary', 'More');
    await visitor.find('[data-path=owner] >> [role=combobox]');
    await visitor.click('[part=save]');
    await visitor.see('Saved on this device');
  },
  async 'farm-asset-form'(visitor, put) {
    await put('<farm-asset-form type="equipment"></farm-asset-form>');
    await visitor.fill('[data-path=name] >> input', 'Pump');
    await visitor.click('[part=save]');
    await visitor.see('Saved on this device');
  },
  async 'farm-quick-form'(visitor, put) {
    await put('<farm-quick-form name="harvest"></farm-quick-form>');
    await visitor.pick('[data-path=asset]', 'Kale');
    await visitor.fill('[data-path="quantity.0.value"] >> input', '3 kg');
    await visitor.click('[part=save]');
    await visitor.see('Saved on this device');
  },
  async 'farm-table-import'(visitor, put) {
    await put('<farm-table-import></farm-table-import>');
    const element = await visitor.find('farm-table-import');
    await element.evaluate((it) => (it.source = 'Date,Rain (mm)\n2026-05-01,4\n2026-05-02,7'));
    await visitor.click('button', 'Save');
    await visitor.find('button', 'Undo');
  },
  async 'farm-asset-picker'(visitor, put) {
    await put('<farm-asset-picker multiple offers-all></farm-asset-picker>');
    await visitor.pick('farm-asset-picker', 'Kale');
    await visitor.find('[part=tag]', 'Kale');
  },
  async 'farm-term-picker'(visitor, put) {
    await put('<farm-term-picker vocabulary="unit"></farm-term-picker>');
    await visitor.pick('farm-term-picker', 'bales');
  },
  async 'farm-record-picker'(visitor, put) {
    await put('<farm-record-picker></farm-record-picker>');
    await visitor.pick('farm-record-picker', 'manager');
  },
  'farm-log-list': (visitor, put) => put('<farm-log-list></farm-log-list>').then(() => visitor.find('[part=row]')),
  async 'farm-asset-list'(visitor, put) {
    await put('<farm-asset-list></farm-asset-list>');
    await visitor.click('button, summary', 'Equipment');
    await visitor.see('Tractor');
  },
  'farm-asset-card': (visitor, put, kale) =>
    put(`<farm-asset-card record-id="${kale}"></farm-asset-card>`).then(() => visitor.see('Kale')),
  'farm-chart': (visitor, put) => put('<farm-chart type="harvest"></farm-chart>').then(() => visitor.find('canvas')),
  'farm-sync-status': (visitor, put) =>
    put('<farm-sync-status open></farm-sync-status>').then(() => visitor.see('Offline')),
  'farm-sign-in': (visitor, put) => put('<farm-sign-in></farm-sign-in>').then(() => visitor.find('button', 'Sign out')),
  'farm-app': (visitor, put) => put('<farm-app></farm-app>').then(() => visitor.see('Tasks')),
  async 'farm-copy'(visitor, put) {
    await visitor.page.evaluate(`(async () => {
      const own = elements.createFarm({ local: 'own' });
      await own.ready;
      await own.save(own.log.create({ type: 'activity', name: 'Swept' }));
      await own.backup();
    })()`);
    await put('<farm-copy from="own"></farm-copy>');
    await visitor.find('farm-copy >> button');
  },
};

test('every element is tried here, but the map, which waits until it is asked for, and the one that shows nothing', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const tags = Object.keys(exports).flatMap((name) => /^\.\/components\/(.+)/.exec(name)?.[1] ?? []);
  assert.deepEqual(
    tags.filter((name) => !(`farm-${name}` in USES)),
    ['connection', 'map'],
  );
});

for (const [kind, tag] of Object.entries(TAGS)) {
  describe(`a page that had only a form when it went offline, with the ${kind} script`, () => {
    const fetched: string[] = [];
    const missed: string[] = [];
    let farm: RunningFarmos, visitor: Visitor, kale: string;
    let stop: () => Promise<unknown>;

    before(async () => {
      const files: Record<string, string> = {};
      const site = await serve({ files, folders: { '/elements/': 'dist/browser' } });
      farm = await startFarmos({ origins: [site.origin] });
      const browser = await launch();
      stop = () => Promise.all([browser.close(), site.stop(), farm.close()]);
      kale = farm.records('asset').find(({ name }: any) => name.startsWith('Kale'))!.id;
      files['/index.html'] = page(
        `${tag}<farm-connection host="${farm.url}"><farm-log-form type="harvest"></farm-log-form></farm-connection>`,
      );
      visitor = await Visitor.arrive(browser, site.origin, (tab) => {
        tab.on('requestfinished', (request) => fetched.push(request.url()));
        tab.on('requestfailed', (request) => request.url().includes('/elements/') && missed.push(request.url()));
      });
      await visitor.signIn();
      await visitor.find('[part=save]');
      await visitor.page.evaluate(`(async () => {
        window.elements = window.FarmElements ?? (await import('/elements/farm-elements.js'));
        window.farm = document.querySelector('farm-log-form').activeFarm;
      })()`);
      // The Spanish texts are the last part to be fetched ahead.
      await until(() => fetched.some((url) => /\/es-[^/]+\.js$/.test(url)), 120_000);
      await visitor.page.waitForNetworkIdle();
      await visitor.page.setOfflineMode(true);
    });
    after(() => stop());

    test('has not fetched the map or the large decoders', () => {
      assert.deepEqual(
        fetched.filter((url) => /\/(pdf[.-]|libheif-|shapefile-|map-)/.test(url)),
        [],
      );
    });

    test('works out totals and an asset’s state, and reads a table and a place', async () => {
      const answers = await visitor.page.evaluate(`Promise.all([
        farm.log.totals({ filter: { type: 'harvest' } }).then(({ rows }) => rows.length > 0),
        farm.asset.stateAt('${kale}', new Date()).then(({ location }) => location.length),
        elements.readTables('Tag,Weight (kg)\\nA1,40').then(([{ records }]) => records[0].quantities[0].value),
        elements.readPlaces('{"type":"Point","coordinates":[8,50]}').then(([{ wkt }]) => wkt),
      ])`);
      assert.deepEqual([answers, missed], [[true, 1, 40, 'POINT (8 50)'], []]);
    });

    for (const [name, use] of Object.entries(USES)) {
      test(`can use <${name}> for the first time`, async () => {
        const put = (markup: string) =>
          visitor.page.$eval('farm-connection', (it, html) => (it.innerHTML = html), markup);
        await use(visitor, put, kale);
        assert.deepEqual([missed.splice(0), visitor.errors.splice(0)], [[], []]);
      });
    }
  });
}
