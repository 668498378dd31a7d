// These run against the real farmOS when FARMOS_URL is set, so every name is unique.
import { expect, fixtureCleanup } from '@open-wc/testing';
import { html } from 'lit';
import { textToHtml, type Farm, type FieldDescriptor } from '../../../core/index.js';
import { openTarget, type Target } from '../../farmos/target.js';
import { click, clickButton, expectUsable, newFarm, shown } from '../support.js';
import {
  attach,
  choose,
  errorAt,
  fill,
  input,
  openForm,
  openMore,
  paths,
  pick,
  picture,
  pressSave,
  save,
} from './filling.js';

const BUNDLES = 'activity birth harvest input lab_test maintenance medical observation seeding transplanting';

describe('what the forms save arrives intact', function () {
  this.timeout(240_000);
  const run = Math.random().toString(36).slice(2, 8);
  let target: Target;
  let farm: Farm;
  const assets: Record<string, any> = {};

  before(async () => {
    target = await openTarget();
    await target.standIn?.addBundle('log--hive_check', {
      label: 'Hive check',
      fields: {
        frames: { kind: 'integer', title: 'Frames' },
        brood: { kind: 'number', title: 'Brood share' },
        weight: { kind: 'fraction', title: 'Weight' },
        remarks: { kind: 'string', title: 'Remarks' },
        seen: { kind: 'string', title: 'Seen', many: true, max: 20 },
        temper: { kind: 'string', title: 'Temper', required: true, options: { calm: 'Calm', cross: 'Cross' } },
        inspector: { kind: 'reference', title: 'Inspector', target: 'user--user' },
      },
    });
    const animal_type = await target.create('taxonomy_term--animal_type', { name: `Breed ${run}` });
    const make = async (key: string, bundle: string, more = {}) =>
      (assets[key] = await target.create(`asset--${bundle}`, { name: `${key}${run}`, ...more }));
    await make('location', 'land', { land_type: 'bed' });
    await make('equipment', 'equipment');
    await make('group', 'group');
    for (const key of ['asset', 'mother']) await make(key, 'animal', { animal_type });
    farm = newFarm(target.url, { clientId: target.clientId });
    await farm.auth.signIn(target);
    await farm.sync();
  });

  after(async () => {
    fixtureCleanup();
    farm?.close();
    await target?.close();
  });

  async function send(form: Element) {
    const { type, id } = await save(form);
    await farm.sync();
    expect(await farm.outbox.list()).to.deep.equal([]);
    return (await target.get(type, id))!;
  }
  const follow = async (refs: any) => (await target.get([refs].flat()[0].type, [refs].flat()[0].id))!;
  const idsOf = (refs: any) => [refs].flat().map((ref) => ref?.id);
  const amountOf = ({ value }: any) => value.numerator / value.denominator;

  type Check = (held: any) => unknown;
  const equals =
    (wanted: unknown, read = (held: any) => held): Check =>
    async (held) =>
      expect(await read(held)).to.deep.equal(wanted);

  async function enterQuantity(form: Element): Promise<Check> {
    if (!shown(form, '[data-path="quantity.0"]').length) await clickButton(form, 'Add quantity');
    await fill(form, 'quantity.0.value', `1 200,25 u${run}`);
    await fill(form, 'quantity.0.label', 'Größe <1>');
    await choose(form, 'quantity.0.measure', 'weight');
    return equals([1200.25, 'Größe <1>', 'weight', `u${run}`], async (held) => {
      const quantity = await follow(held);
      return [amountOf(quantity), quantity.label, quantity.measure, (await follow(quantity.units)).name];
    });
  }

  /** Fills one field as a user does, and gives the check of what the server should then hold. */
  async function enter(
    form: Element,
    { name, kind, multiple, options, targetEntity }: FieldDescriptor,
  ): Promise<Check> {
    const text = `${name} ü "{{a.b@c}}" <6 & N>2`;
    const typed = async (words: string, check: Check, path = name) => (await fill(form, path, words), check);
    if (name === 'quantity') return enterQuantity(form);
    if (kind === 'image' || kind === 'file') {
      const file = kind === 'image' ? await picture(`${run}.jpg`) : new File(['a;b\r\n'], `${run}.csv`);
      await attach(form, name, file);
      return equals([1, new Uint8Array(await file.arrayBuffer())], async (held) => [
        held.length,
        await target.fileBytes(held[0].id),
      ]);
    }
    if (kind === 'reference') {
      const wanted =
        targetEntity === 'asset' ? assets[name].name : targetEntity === 'user' ? target.username : `${name}${run}`;
      await pick(form, name, wanted);
      return equals(wanted, (held) => follow(held).then((record) => record.display_name ?? record.name));
    }
    if (kind === 'option') {
      const { value } = options!.find((option) => option.value !== 'done')!;
      await choose(form, name, String(value));
      return equals(multiple ? [value] : value);
    }
    if (kind === 'boolean') return (await click(await input(form, name)), equals(true));
    if (kind === 'datetime') {
      await fill(form, name, '2024-07-08');
      return typed('21:30', equals(+new Date(2024, 6, 8, 21, 30), Date.parse), `${name}-time`);
    }
    if (kind === 'geometry')
      return typed(
        '41.15, -73.05',
        equals([41.15, -73.05], (held) => [held.lat, held.lon]),
      );
    if (kind === 'html')
      return typed(
        `${text}\nmore`,
        equals(textToHtml(`${text}\nmore`), (held) => held.value),
      );
    if (kind === 'integer') return typed('1 200', equals(1200));
    if (kind === 'number') return typed('0,75', equals(0.75));
    if (kind === 'fraction')
      return typed(
        '2 1/3',
        equals(7 / 3, (value) => amountOf({ value })),
      );
    return multiple ? typed('eggs', equals(['eggs']), `${name}.0`) : typed(text, equals(text));
  }

  for (const bundle of [...BUNDLES.split(' '), 'hive_check']) {
    it(`with every field of a ${bundle} log filled`, async function () {
      const schema = farm.schema.get('log', bundle);
      if (!schema && target.real) return this.skip();
      const form = await openForm(farm, html`<farm-log-form type=${bundle}></farm-log-form>`);
      await openMore(form);
      const checks = new Map<string, Check>();
      for (const path of paths(form)) checks.set(path, await enter(form, schema!.fields[path]));
      expect(checks.size).to.be.at.least(17);
      if (/input|hive/.test(bundle)) await expectUsable(form);
      const log = await send(form);
      for (const [name, check] of checks) await check(log[name]);
    });
  }

  describe('from the quick form', () => {
    async function open(name: string) {
      const form = await openForm(farm, html`<farm-quick-form name=${name}></farm-quick-form>`);
      await input(form, 'timestamp');
      await expectUsable(form);
      return form;
    }

    it('observation', async () => {
      const form = await open('observation');
      await fill(form, 'notes', 'Limping');
      await attach(form, 'image', await picture(`${run}.jpg`));
      await pick(form, 'asset', assets.asset.name);
      const log = await send(form);
      expect([log.notes.value, log.image.length, log.status]).to.deep.equal(['Limping', 1, 'done']);
    });

    it('harvest', async () => {
      const form = await open('harvest');
      await pressSave(form);
      await errorAt(form, 'quantity.0.value', 'Fill in');
      await fill(form, 'quantity.0.value', `12,5 u${run}`);
      const quantity = await follow((await send(form)).quantity);
      expect([amountOf(quantity), (await follow(quantity.units)).name]).to.deep.equal([12.5, `u${run}`]);
    });

    it('input', async () => {
      const form = await open('input');
      await pick(form, 'quantity.0.material_type', `Lime${run}`);
      await fill(form, 'quantity.0.value', '3');
      const quantity = await follow((await send(form)).quantity);
      expect([amountOf(quantity), (await follow(quantity.material_type)).name]).to.deep.equal([3, `Lime${run}`]);
    });

    it('move', async () => {
      const form = await open('move');
      await pick(form, 'asset', assets.equipment.name);
      await pressSave(form);
      await errorAt(form, 'location', 'Fill in');
      await pick(form, 'location', assets.location.name);
      expect((await send(form)).name).to.equal(`Move equipment${run} to location${run}`);
      expect(idsOf((await follow(assets.equipment)).location)).to.deep.equal([assets.location.id]);
    });

    it('inventory', async () => {
      const form = await open('inventory');
      for (const [adjustment, amount, name] of [
        ['reset', '10', `Count mother${run}: 10`],
        ['decrement', '2 1/2', `Use 2.5 of mother${run}`],
      ]) {
        await pick(form, 'quantity.0.inventory_asset', assets.mother.name);
        await choose(form, 'quantity.0.inventory_adjustment', adjustment);
        await fill(form, 'quantity.0.value', amount);
        expect((await send(form)).name).to.equal(name);
      }
      expect((await follow(assets.mother)).inventory.map(({ value }) => Number(value))).to.deep.equal([7.5]);
    });

    it('planting', async () => {
      const form = await open('planting');
      await pick(form, 'asset.plant_type', `Chard${run}`);
      await pick(form, 'location', assets.location.name);
      const log = await send(form);
      const plant = await follow(log.asset);
      expect([plant.name, log.name, log.quantity]).to.deep.equal([
        `location${run} Chard${run}`,
        `Seed ${plant.name}`,
        [],
      ]);
      expect((await follow(plant.plant_type)).name).to.equal(`Chard${run}`);
      expect(idsOf(plant.location)).to.deep.equal([assets.location.id]);
    });
  });
});
