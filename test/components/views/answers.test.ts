import { expect, fixtureCleanup } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { html } from 'lit';
import { setLocale } from '../../../components/index.js';
import { picture, pick, pressSave } from '../forms/filling.js';
import {
  click,
  clickButton,
  cutOff,
  deepAll,
  expectOnlyText,
  expectUsable,
  find,
  HOSTILE,
  mount,
  press,
  seeText,
  shown,
  textOf,
  type,
  until,
  useFarm,
} from '../support.js';

describe('The farm’s answers', () => {
  const world = useFarm({ season: true });
  const asset = async (name: string) => (await world.farm.asset.load({ filter: { name } }))[0]!;
  const card = async (name: string) =>
    mount(world.farm, html`<farm-asset-card record-id=${(await asset(name)).id}></farm-asset-card>`);
  const section = (root: Element, title: string) => find(root, 'section', title);
  const tableOf = async (chart: Element) =>
    deepAll<HTMLTableRowElement>(chart, 'tbody tr').map((row) =>
      [...row.cells].map((cell) => cell.textContent!.trim()),
    );
  /** What pressing "Export CSV" hands over. */
  async function exported(root: Element): Promise<string> {
    const { click: original } = HTMLAnchorElement.prototype;
    let href = '';
    HTMLAnchorElement.prototype.click = function () {
      href = this.href;
    };
    try {
      await clickButton(root, 'Export CSV');
      return (await fetch(await until(() => href))).text();
    } finally {
      HTMLAnchorElement.prototype.click = original;
    }
  }

  before(() => setViewport({ width: 320, height: 700 }));
  afterEach(async () => {
    fixtureCleanup();
    await setLocale();
    for (const { id } of await world.farm.outbox.list()) await world.farm.outbox.discard(id);
    await world.server.clearFaults();
    if (!world.farm.status.online) await world.farm.sync();
  });

  describe('<farm-asset-card>', () => {
    it('tells of an animal’s tag, place, group, family and weight, and leads to them and back', async () => {
      const element = await card('Hazel');
      for (const text of ['US 0432', 'Location Hill paddock', 'Group Sheep flock', 'Parents Bramble', 'kg a day'])
        await seeText(element, text);
      await clickButton(element, 'Bramble');
      await seeText(await section(element, 'Offspring'), '2 Hazel Rowan');
      await seeText(await section(element, 'History'), 'Treat Bramble for foot scald');
      await clickButton(element, 'Sheep flock');
      await seeText(await section(element, 'Members'), '10');
      await seeText(await section(element, 'Tasks'), 'Move the flock to the river paddock');
      await clickButton(await find(element, '.back'), 'Bramble');
      await find(element, 'h2', 'Bramble');
    });

    it('counts unsent work at once, and archives', async () => {
      await cutOff(world.server);
      const element = await card('Tractor');
      await clickButton(element, 'Move');
      const form = await find(element, 'farm-quick-form');
      await pick(form, 'location', 'Greenhouse');
      await pressSave(form);
      await seeText(element, 'Location Greenhouse');
      await seeText(await section(element, 'History'), 'Move Tractor to Greenhouse');
      await clickButton(element, 'Archive');
      await find(element, 'button', 'Restore');
      expect((await asset('Tractor')).attributes.archived).to.equal(true);
    });

    it('has a stock with the logs that changed it, what is in a place, and older logs on demand', async () => {
      const hay = await card('Hay');
      await seeText(hay, 'Stock 112 bales');
      await seeText(await section(hay, 'History'), 'Feed hay Hay −8 bales');
      const barn = await card('Barn');
      await seeText(await section(barn, 'Here now'), 'Hay');
      await seeText(barn, 'Store the feed');
      expect(textOf(barn)).not.to.contain('Park equipment');
      await clickButton(barn, 'Look for older logs');
      await seeText(barn, 'Park equipment in the barn');
    });

    it('takes the address of a page, draws a photo, keeps text as text, and says when there is no such asset', async () => {
      const { farm, server } = world;
      const { id, drupal_internal__id: number } = await server.create('asset--equipment', {
        name: HOSTILE,
        notes: HOSTILE,
      });
      const element = await mount(
        farm,
        html`<farm-asset-card record-id="${server.url}/asset/${number}/logs"></farm-asset-card>`,
      );
      await find(element, 'h2', HOSTILE);
      await farm.asset.save((await farm.asset.get(id))!, { files: { image: [await picture('cart.jpg')] } });
      await find(await find(element, '[part=photo]'), 'canvas');
      expectOnlyText(element);
      element.recordId = crypto.randomUUID();
      await seeText(element, 'The farm has no such asset');
    });
  });

  describe('<farm-asset-list>', () => {
    const list = (by = 'type') => mount(world.farm, html`<farm-asset-list by=${by}></farm-asset-list>`);

    it('counts by type and by place, and moves all of a place at once', async () => {
      const element = await list();
      await find(element, '.fold', 'Animal 11');
      await clickButton(element, 'By place');
      await click(await find(element, 'input', 'Choose all: Hill paddock'));
      await seeText(element, 'Chosen: 11');
      await clickButton(await find(element, '[part=actions]'), 'Move');
      const form = await find(element, 'farm-quick-form');
      await pick(form, 'location', 'River paddock');
      await pressSave(form);
      await find(element, '.fold', 'River paddock 11');
    });

    it('opens the one that a tag or a scanned address means, and none where several match', async () => {
      const element = await list();
      const opened: string[] = [];
      element.addEventListener('farm-open', (event) => opened.push(event.detail.entity.attributes.name));
      await click(await find(element, '[type=search]'));
      await type('US 041');
      await press('Enter');
      await find(element, '.fold', 'Results 4');
      await until(async () => (await find<HTMLInputElement>(element, '[type=search]')).selectionStart === 0);
      await type('us0433');
      await press('Enter');
      await find(await find(element, 'dialog'), 'h2', 'Rowan');
      await press('Escape');
      element.search = world.farm.urlOf(await asset('Pond'));
      await click(await find(element, '[type=search]'));
      await press('Enter');
      await until(() => expect(opened).to.deep.equal(['Rowan', 'Pond']));
    });

    it('archives several, with undo, and exports what it shows', async () => {
      const element = await mount(world.farm, html`<farm-asset-list types="material"></farm-asset-list>`);
      expect((await exported(element)).split('\r\n').slice(0, 2)).to.deep.equal([
        'Name,Type,Kind,ID tags,Sex,Birthdate,Location,Group,Parents,Stock (bales),Stock (bags)',
        'Hay,Material,Feed,,,,Barn,,,112,',
      ]);
      await click(await find(element, 'input', 'Choose all'));
      await clickButton(await find(element, '[part=actions]'), 'Archive');
      await seeText(element, 'No assets');
      await clickButton(element, 'Undo');
      await find(element, '.fold', 'Material 2');
    });

    it('marks them on a map with a scale, which says who would see the requests for a background', async () => {
      const element = await mount(
        world.farm,
        html`<farm-asset-list types="animal" by="map" search="US 04"></farm-asset-list>`,
      );
      const map = await find<any>(element, 'farm-map');
      await until(() => expect(textOf(deepAll(map, '.scale')[0])).to.match(/^[125]0+ (m|ft)$/));
      await seeText(map, 'OpenStreetMap, which then sees your IP address');
      const { canvas } = map.view;
      const [mark] = await until(
        () => !canvas.places.isEmpty() && canvas.marks.getFeatures().length === 1 && canvas.marks.getFeatures(),
      );
      canvas.map.renderSync();
      const [[x, y], [width, height]] = [
        canvas.map.getPixelFromCoordinate(mark.getGeometry().getCoordinates()),
        canvas.map.getSize(),
      ];
      await click(await find(map, '.canvas'), [x - width / 2, y - height / 2 - 22]);
      await find(element, '.fold', 'At this mark 10');
    });
  });

  describe('<farm-chart>', () => {
    it('says offline that older logs are missing, and then has the farm’s whole figures in its table and export', async () => {
      const { farm, server } = world;
      await cutOff(server);
      await farm.sync();
      const chart = await mount(farm, html`<farm-chart type="harvest" by="crop"></farm-chart>`);
      await seeText(chart, 'These figures may be incomplete');
      await server.clearFaults();
      await farm.sync();
      const [logs, quantities] = await Promise.all([server.records('log--harvest'), server.records('quantity')]);
      const { id } = await asset('Kale');
      const picks = logs
        .filter((log) => log.asset[0].id === id)
        .map((log) => quantities.find((it) => it.id === log.quantity[0].id)!.value);
      const kale = [
        'Kale',
        String(Math.round(picks.reduce((sum, it) => sum + (10 * it.numerator) / it.denominator, 0)) / 10),
        String(picks.length),
      ];
      await until(async () => expect(await tableOf(chart)).to.deep.include(kale));
      expect(textOf(chart)).not.to.contain('incomplete');
      await find(chart, 'canvas', 'Harvest');
      await click(await find(chart, 'summary'));
      expect(await exported(chart)).to.contain(`\r\n${kale.join()}\r\n`);
    });

    it('counts an unsent log of two plantings once in all, and marks the rows that share it', async () => {
      const { farm } = world;
      const chart = await mount(
        farm,
        html`<farm-chart type="harvest" by="asset" from="2037-01-01" hide-controls></farm-chart>`,
      );
      await seeText(chart, 'No amounts to add up');
      const weight = farm.quantity.create({ value: 7 });
      const assets = [await asset('Kale'), await asset('Carrots')];
      await farm.save([
        weight,
        farm.log.create({ type: 'harvest', asset: assets, quantity: [weight], timestamp: new Date(2037, 5, 1) }),
      ]);
      await seeText(chart, 'In all: 7');
      expect(await tableOf(chart)).to.deep.equal([
        ['Carrots shared', '7', '1'],
        ['Kale shared', '7', '1'],
      ]);
    });

    it('adds up rain and one product by field, but gives weights a mean', async () => {
      const open = (type: string, by: string, quantity = '') =>
        mount(world.farm, html`<farm-chart type=${type} by=${by} quantity=${quantity}></farm-chart>`);
      await seeText(await open('observation', 'week', 'rain'), 'Sum (mm)');
      await seeText(await open('observation', 'month'), 'Mean (kg)');
      const inputs = await open('input', 'location', 'Seaweed extract');
      await until(async () =>
        expect(await tableOf(inputs)).to.deep.equal([
          ['North field', '9', '3'],
          ['South field', '6', '2'],
        ]),
      );
    });
  });

  describe('a log in a list', () => {
    async function openLog(name: string) {
      const element = await mount(world.farm, html`<farm-log-list search=${name}></farm-log-list>`);
      // The row moves up as the search takes effect.
      await until(() => shown(element, '[part=row]').length === 1);
      await clickButton(element, name);
      return element;
    }

    it('shows its amounts, assets and thumbnail, and opens to read', async () => {
      const { farm } = world;
      const [log] = await farm.log.load({ filter: { name: 'Spray North field' }, limit: 1 });
      await farm.log.save(farm.log.update(log, { name: 'Leaf feed', notes: 'Still air' }), {
        files: { image: [await picture('leaf.jpg')] },
      });
      const element = await openLog('Leaf feed');
      const row = await find(element, '[part=row]');
      await seeText(row, 'Seaweed extract 3 l/ha · Copper hydroxide 1.5 kg/ha');
      await seeText(row, 'North field');
      await find(await find(row, '[part=thumbnail]'), 'canvas');
      const dialog = await find(element, 'dialog');
      for (const text of ['Notes Still air', 'Boom sprayer, Tractor']) await seeText(dialog, text);
      expect(shown(dialog, 'input')).to.deep.equal([]);
      await expectUsable(element);
    });

    it('is copied as a new one of today, with quantities of its own', async () => {
      const { farm } = world;
      const element = await openLog('Change the tractor oil');
      await clickButton(element, 'Copy as new');
      const form = await find<any>(element, 'farm-log-form');
      await form.whenReady();
      await pressSave(form);
      await until(async () => (await farm.outbox.list()).length);
      const [copy, original] = await farm.log.load({ filter: { name: 'Change the tractor oil' } });
      const quantity = await farm.quantity.get(copy.relationships.quantity[0].id);
      expect([
        copy.meta.isNew,
        copy.relationships.asset,
        quantity?.meta.isNew,
        quantity?.attributes.label,
      ]).to.deep.equal([true, original.relationships.asset, true, 'Engine hours']);
      expect(Date.now() - Date.parse(copy.attributes.timestamp)).to.be.below(120_000);
    });

    it('is deleted only once the chance to undo has passed, and sync status then tells of it', async () => {
      const { farm } = world;
      const element = await openLog('Aphids on the kale');
      await clickButton(element, 'Delete');
      await until(() => !shown(element, '[part=row]').length);
      expect(await farm.log.load({ filter: { name: 'Aphids on the kale' } })).to.deep.equal([]);
      await clickButton(element, 'Undo');
      await until(() => element.shadowRoot!.activeElement?.matches('.open'));
      expect(await farm.outbox.list()).to.deep.equal([]);
      await clickButton(element, 'Aphids on the kale');
      await clickButton(element, 'Delete');
      await find(element, 'button', 'Undo');
      element.remove();
      await until(async () => (await farm.outbox.list()).length);
      await farm.log.save(farm.log.create({ type: 'activity', name: 'Swept the yard' }));
      await farm.sync();
      const status = await mount(farm, html`<farm-sync-status open></farm-sync-status>`);
      await click(await find(status, 'summary', 'Sent lately'));
      await seeText(status, 'Aphids on the kale Deleted');
      expect((await find<HTMLAnchorElement>(status, 'a', 'Swept the yard')).href).to.match(/\/log\/\d+$/);
      await expectUsable(status);
    });
  });

  describe('all together', () => {
    for (const [language, scheme, width, weight] of [
      ['en', 'light', 320, 'Weight'],
      ['de', 'dark', 320, 'Gewicht'],
      ['es', 'light', 1000, 'Peso'],
    ] as const) {
      it(`can be used in ${language}, ${scheme}, at ${width} px`, async () => {
        await Promise.all([setLocale(language), setViewport({ width, height: 700 })]);
        const page = await mount(
          world.farm,
          html`<div style="color-scheme: ${scheme}; background: Canvas">
            <farm-asset-card record-id=${(await asset('Clover')).id}></farm-asset-card>
            <farm-asset-list types="material"></farm-asset-list>
            <farm-chart type="harvest"></farm-chart>
          </div>`,
        );
        await find(page, 'h3', weight);
        await click(await find(await find(page, 'farm-asset-list'), '[type=checkbox]'));
        await until(
          () =>
            shown(page, 'farm-chart').every((chart) => shown(chart, 'canvas').length) &&
            !shown(page, '.spinner').length,
        );
        for (const summary of shown(page, 'summary')) summary.click();
        await until(() => shown(page, 'table').length === 2);
        await expectUsable(page);
      });
    }
  });
});
