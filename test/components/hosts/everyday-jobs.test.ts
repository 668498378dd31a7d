// Each job starts on the app's home screen at a phone's width. A tap is a step, and so is typing one value.
// What the records then mean to the farm is tested in test/core/jobs.
// With FARMOS_URL they run on that farm, which must start empty.
import { expect, fixtureCleanup } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { html } from 'lit';
import '../../../components/index.js';
import type { FarmQuickForm } from '../../../components/index.js';
import type { Farm } from '../../../core/index.js';
import { openTarget, type Target } from '../../farmos/target.js';
import { fill, input } from '../forms/filling.js';
import {
  click,
  expectUsable,
  find,
  focused,
  mount,
  press,
  seeText,
  signedInFarm,
  textOf,
  type,
  until,
} from '../support.js';

describe('An everyday job', function () {
  this.timeout(600_000);
  let target: Target, farm: Farm, app: Element, steps: number;
  const made: Record<string, any> = {};
  const herd: any[] = [];
  const daysAgo = (days: number) => Math.floor(Date.now() / 1000) - days * 86_400;
  const idsOf = (refs: any[]) => refs.map(({ id }) => id);

  async function add(type: string, name: string, fields = {}) {
    return (made[name] = await target.create(type, { name, ...fields }));
  }
  const log = (bundle: string, days: number, fields: object) =>
    target.create(`log--${bundle}`, { status: 'done', timestamp: daysAgo(days), ...fields });
  const amount = (decimal: string, unit: string, more = {}) =>
    target.create('quantity--standard', { value: { decimal }, units: made[unit], ...more });

  before(async () => {
    target = await openTarget();
    await setViewport({ width: 360, height: 740 });
    for (const name of ['kg', 'bales']) await add('taxonomy_term--unit', name);
    for (const name of ['Sulphur', 'Seaweed']) await add('taxonomy_term--material_type', name);
    for (const name of ['North field', 'South field']) await add('asset--land', name, { land_type: 'field' });
    for (const name of ['River paddock', 'Hill paddock']) await add('asset--land', name, { land_type: 'paddock' });
    await add('asset--plant', '2026 Bed 2 greens', { plant_type: [await add('taxonomy_term--plant_type', 'Kale')] });
    await add('asset--equipment', 'Boom sprayer');
    const [animal_type, flock] = [await add('taxonomy_term--animal_type', 'Sheep'), await add('asset--group', 'Flock')];
    for (let number = 101; number <= 130; number++)
      herd.push(
        await add('asset--animal', `Ewe ${number}`, {
          animal_type,
          id_tag: [{ id: `UK 0123456 00${number}`, type: 'ear_tag' }],
        }),
      );
    await log('activity', 9, { is_movement: true, asset: herd, location: [made['River paddock']] });
    await log('activity', 9, { is_group_assignment: true, asset: [herd[0]], group: [flock] });
    // Older than the logs that a device keeps.
    await log('observation', 100, { asset: [herd[1]], quantity: [await amount('40', 'kg', { measure: 'weight' })] });
    await log('observation', 10, { asset: [herd[0]], quantity: [await amount('50', 'kg', { measure: 'weight' })] });
    const stock = {
      measure: 'count',
      inventory_adjustment: 'reset',
      inventory_asset: await add('asset--material', 'Hay', {
        material_type: [await add('taxonomy_term--material_type', 'Feed')],
      }),
    };
    await log('observation', 5, { quantity: [await amount('120', 'bales', stock)] });
    farm = await signedInFarm(target.url);
  });
  async function goHome() {
    fixtureCleanup();
    history.replaceState(null, '', '#/');
    app = await mount(farm, html`<farm-app></farm-app>`);
    steps = 0;
  }
  beforeEach(goHome);
  after(async () => {
    fixtureCleanup();
    farm?.close();
    await target?.close();
  });

  async function tap(selector: string, name: string) {
    await click(await find(app, selector, name));
    steps += 1;
  }
  async function enter(path: string, text: string, key?: string) {
    const holder = await find(app, `[data-path="${path}"]`);
    (await find(holder, 'input')).focus();
    await type(text);
    if (key) await press(key);
    steps += 1;
  }
  const focusReaches = (what: string) =>
    until(() => expect(`${focused()?.id} ${focused()?.role}`, textOf(app)).to.contain(what));
  async function save() {
    await tap('[part=save]', 'Save');
    await seeText(app, 'Saved on this device');
  }
  /** Sends all, and gives the log of that name with its quantities in words. */
  async function onFarm(bundle: string, name: string) {
    await farm.sync();
    expect(await farm.outbox.list()).to.deep.equal([]);
    const logs: any[] = await target.list(`log--${bundle}`, { name });
    expect(logs.length, `logs called “${name}”`).to.equal(1);
    const nameOf = async (ref: any) => ref && (await target.get(ref.type, ref.id))?.name;
    const amounts = logs[0].quantity.map(async ({ type, id }: any) => {
      const { value, units, measure, material_type, inventory_adjustment }: any = await target.get(type, id);
      const parts = [
        await nameOf(material_type?.[0]),
        inventory_adjustment,
        value.numerator / value.denominator,
        await nameOf(units),
        measure,
      ];
      return parts.filter(Boolean).join(' ');
    });
    return { ...logs[0], amounts: await Promise.all(amounts) };
  }
  const fresh = ({ type, id }: any): Promise<any> => target.get(type, id);

  it('a harvest takes 4 steps, is named for its amount and crop, and leaves its unit for the next', async () => {
    for (const [typed, name] of [
      ['12 kg', 'Harvest 12 kg Kale'],
      ['3.5', 'Harvest 3.5 kg Kale'],
    ]) {
      await goHome();
      await tap('a', 'Harvest');
      await tap('.chip', 'Bed 2 greens');
      await focusReaches('quantity.0.value');
      if (typed === '3.5')
        await until(async () => (await find<HTMLInputElement>(app, '[id="quantity.0.units"]')).value === 'kg');
      await enter('quantity.0.value', typed);
      await save();
      const { asset, amounts, status } = await onFarm('harvest', name);
      expect([steps, idsOf(asset), amounts, status]).to.deep.equal([
        4,
        [made['2026 Bed 2 greens'].id],
        [`${parseFloat(typed)} kg weight`],
        'done',
      ]);
    }
    await expectUsable(app);
  });

  it('moving 30 animals takes 6, and its name keeps the destination', async () => {
    await tap('a', 'Move');
    await enter('asset', 'river');
    await tap('[role=option]', 'All in River paddock (30)');
    await enter('location', 'hill');
    await tap('[role=option]', 'Hill paddock');
    await save();
    const { asset, is_movement } = await onFarm(
      'activity',
      'Move Ewe 101, Ewe 102, Ewe 103 (+27 more) to Hill paddock',
    );
    expect([steps, idsOf(asset), is_movement]).to.deep.equal([6, idsOf(herd), true]);
  });

  it('the picker of a move also takes a group’s members, and all that a search finds', async () => {
    await tap('a', 'Move');
    await enter('asset', 'flock');
    await tap('[role=option]', 'All members of Flock (1)');
    await enter('asset', 'ewe');
    await tap('[role=option]', 'All 30 results');
    const form = await find<any>(app, 'farm-quick-form');
    await until(() => expect(idsOf(form.value.asset)).to.have.members(idsOf(herd)));
    form.reset();
  });

  it('a spray of two products takes 10, and 4 to repeat on another field', async () => {
    await tap('a', 'Spray');
    await tap('.chip', 'North field');
    for (const [at, [product, rate]] of [
      ['Sulphur', '1.5 kg/ha'],
      ['Seaweed', '3 l/ha'],
    ].entries()) {
      await enter(`quantity.${at}.material_type`, product.slice(0, 3));
      await tap('[role=option]', product);
      await enter(`quantity.${at}.value`, rate);
    }
    await tap('.chip', 'Boom sprayer');
    await expectUsable(app);
    await save();
    const counted = [steps];
    await goHome();
    await tap('a', 'Spray');
    await tap('button', 'Repeat the last one');
    await tap('.chip', 'South field');
    await save();
    expect([...counted, steps]).to.deep.equal([10, 4]);
    for (const field of ['North field', 'South field']) {
      const { location, equipment, amounts } = await onFarm('input', `Spray Sulphur, Seaweed on ${field}`);
      expect([idsOf(location), idsOf(equipment), amounts]).to.deep.equal([
        [made[field].id],
        [made['Boom sprayer'].id],
        ['Sulphur 1.5 kg/ha rate', 'Seaweed 3 l/ha rate'],
      ]);
    }
  });

  it('a birth of twins takes 7, and has the mother’s place and group filled in', async () => {
    await tap('a', 'Birth');
    await enter('mother', '00101');
    await tap('[role=option]', 'Ewe 101');
    await tap('.chip', 'Twins');
    await enter('young.0.tag', '0501');
    await enter('young.1.tag', '0502');
    await expectUsable(app);
    await save();
    const birth = await onFarm('birth', 'Birth: 0501, 0502');
    const mother = await fresh(herd[0]);
    expect([steps, birth.mother.id, birth.asset.length]).to.deep.equal([7, mother.id, 2]);
    expect([idsOf(birth.location), idsOf(birth.group)]).to.deep.equal([idsOf(mother.location), [made.Flock.id]]);
  });

  it('the place of a birth follows its date', async () => {
    const mother = await add('asset--animal', 'Dolly', { animal_type: made.Sheep });
    const move = (days: number, to: string) =>
      log('activity', days, { is_movement: true, asset: [mother], location: [made[to]] });
    await move(200, 'North field');
    await move(140, 'South field');
    await move(2, 'Hill paddock');
    await farm.sync();
    await tap('a', 'Birth');
    await enter('mother', 'Dolly', 'Enter');
    const place = await find(app, '[data-path=location]');
    const bornAgo = (days: number) => fill(app, 'timestamp', new Date(daysAgo(days) * 1000).toLocaleDateString('sv'));
    await seeText(place, 'Hill paddock');
    await bornAgo(170);
    await seeText(place, 'North field');
    await bornAgo(5);
    await save();
    expect(idsOf((await onFarm('birth', 'Birth: Young 1 of Dolly')).location)).to.deep.equal([made['South field'].id]);
  });

  it('a late birth is not saved until the user has been told that its place is in doubt', async function () {
    const { standIn } = target;
    if (!standIn) return this.skip();
    await tap('a', 'Birth');
    await enter('mother', 'Ewe 110', 'Enter');
    await seeText(await find(app, '[data-path=location]'), 'paddock');
    await standIn.fault({ do: 'drop-request', times: Infinity });
    try {
      const [date, form] = [await input(app, 'timestamp'), await find<FarmQuickForm>(app, 'farm-quick-form')];
      date.value = new Date(daysAgo(200) * 1000).toLocaleDateString('sv');
      date.dispatchEvent(new Event('input'));
      expect(await form.submit().catch(String)).to.contain('Check the place and group');
      await find(app, '[part~=notice]', 'Check the place and group');
      await save();
    } finally {
      await standIn.clearFaults();
    }
    expect((await onFarm('birth', 'Birth: Young 1 of Ewe 110')).location).to.deep.equal([]);
  });

  it('a birth weight becomes a weighing, and one that did not survive is archived', async () => {
    await tap('a', 'Birth');
    await enter('mother', 'Ewe 105', 'Enter');
    await until(async () => (await find<HTMLInputElement>(app, '[id="young.0.quantity.0.units"]')).value === 'kg');
    await enter('young.0.quantity.0.value', '4.2');
    await click(await find(app, '[id="young.0.died"]'));
    await save();
    const { amounts, asset } = await onFarm('observation', 'Weight of Young 1 of Ewe 105 is 4.2 kg');
    expect([amounts, (await farm.asset.get(asset[0].id))?.attributes.archived]).to.deep.equal([
      ['4.2 kg weight'],
      true,
    ]);
  });

  it('weighing takes 2 for each of 20 animals, and shows the last weight and the gain', async () => {
    await tap('a', 'Weigh');
    const shown = [/Last: 50 kg, .* \+2 kg, \+0.2 kg a day/, /Last: 40 kg, .* \+12 kg, \+0.12 kg a day/];
    for (let at = 0; at < 20; at++) {
      // The second half are tapped among those still to be weighed, and the first are read by their tags.
      if (at >= 10) await tap('.chip', `Ewe ${101 + at}`);
      else await enter('asset', `UK012345600${101 + at}`, 'Enter');
      await focusReaches('quantity.0.value');
      await until(async () => (await find<HTMLInputElement>(app, '[id="quantity.0.units"]')).value === 'kg');
      await enter('quantity.0.value', '52');
      if (shown[at])
        await until(async () => expect((await find(app, '.outlook')).textContent).to.match(shown[at]), 120_000);
      await press('Enter');
      await focusReaches('combobox');
    }
    const { asset, amounts } = await onFarm('observation', 'Weight of Ewe 120 is 52 kg');
    expect([steps, idsOf(asset), amounts]).to.deep.equal([1 + 2 * 20, [herd[19].id], ['52 kg weight']]);
    const all = (await target.list('log--observation')).filter(({ name }) => /^Weight of Ewe/.test(name));
    expect(all.map(({ asset }) => asset[0].id)).to.have.members(idsOf(herd.slice(0, 20)));
  });

  it('a new animal gets its place in the same form', async () => {
    await tap('a', 'New animal');
    await enter('name', 'Bought ram');
    await enter('animal_type', 'She');
    await tap('[role=option]', 'Sheep');
    await enter('location', 'river');
    await tap('[role=option]', 'River paddock');
    await save();
    const { asset } = await onFarm('activity', 'Move Bought ram to River paddock');
    expect(idsOf((await fresh(asset[0])).location)).to.deep.equal([made['River paddock'].id]);
  });

  it('using, receiving and counting stock take 4 each, and show the new balance', async () => {
    const jobs = [
      ['Use', '8', '112', 'Use 8 bales of Hay', 'decrement'],
      ['Receive', '30', '142', 'Receive 30 bales of Hay', 'increment'],
      ['Count', '140', '140', 'Count Hay: 140 bales', 'reset'],
    ];
    for (const [way, typed, balance, name, adjustment] of jobs) {
      await goHome();
      await tap('a', 'Inventory');
      await tap('button', `${way}: Hay`);
      await enter('quantity.0.value', typed);
      await seeText(app, `New balance: ${balance} bales`);
      await save();
      await seeText(app, `Hay ${balance} bales`);
      const { amounts } = await onFarm('observation', name);
      expect([steps, amounts]).to.deep.equal([4, [`${adjustment} ${typed} bales count`]]);
    }
    await expectUsable(app);
  });
});
