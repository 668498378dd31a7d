import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { isAvailable, shippedQuickForms } from '../../../components/forms/quick-form/shipped.js';
import {
  clickButton,
  cutOff,
  expectOnlyText,
  expectUsable,
  HOSTILE,
  mount,
  seeText,
  until,
  useFarm,
} from '../support.js';
import { errorAt, fill, input, named, openForm, paths, pick, pressSave, save, saveAndSend } from './filling.js';

const EGGS = {
  name: 'eggs',
  label: 'Eggs',
  type: 'harvest',
  fields: ['quantity', { name: 'lot_number', label: 'Tray', hint: 'On its side', required: true }],
  presets: { category: ['Poultry'], flag: ['review'] },
  quantities: [
    { label: 'Whole', measure: 'count', units: 'eggs' },
    { label: 'Cracked', measure: 'count', units: 'eggs' },
    { label: 'Labour', units: 'hours', value: '1/4' },
  ],
  logName: '{value} {units} in tray {lot_number}',
};

describe('<farm-quick-form>', () => {
  const world = useFarm();
  const show = (definition: unknown) =>
    mount(world.farm, html`<farm-quick-form id=${crypto.randomUUID()} .definition=${definition}></farm-quick-form>`);

  it('saves the presets and fixed quantities of a definition, and drops a quantity left blank', async () => {
    const form = await show(EGGS);
    await seeText(form, 'Whole (eggs)');
    expect(paths(form)).to.deep.equal(['lot_number']);
    await fill(form, 'quantity.0.value', '0');
    await pressSave(form);
    await errorAt(form, 'lot_number', 'Fill in');
    await expectUsable(form);
    await fill(form, 'lot_number', 'B');
    const log = await saveAndSend(world, form);
    expect(log).to.deep.include({ name: '0 eggs in tray B', flag: ['review'] });
    expect(log.quantity.map(({ label, amount, unit }) => [label, amount, unit])).to.deep.equal([
      ['Whole', 0, 'eggs'],
      ['Labour', 0.25, 'hours'],
    ]);
    expect(log.category[0].id).to.equal((await named(world, 'taxonomy_term', 'Poultry'))[0].id);
  });

  it('saves a form that asks nothing once for each entry', async () => {
    const form = await show({ name: 'fed', label: 'Fed', type: 'activity', fields: [], logName: 'Fed the hens' });
    await save(form);
    await pressSave(form);
    await clickButton(form, 'New entry');
    await saveAndSend(world, form);
    expect(await named(world, 'log', 'Fed the hens')).to.have.length(2);
  });

  it('makes a planting offline in one step, and sends it once though an answer is lost', async () => {
    const form = await openForm(world.farm, html`<farm-quick-form name="planting"></farm-quick-form>`);
    await cutOff(world.server);
    await pressSave(form);
    await errorAt(form, 'asset.plant_type', 'Fill in');
    expect(await world.farm.outbox.list()).to.deep.equal([]);
    await pick(form, 'asset.plant_type', 'Leek');
    await save(form);
    expect((await world.farm.outbox.list()).map(({ type }) => type)).to.include.members([
      'asset--plant',
      'log--seeding',
    ]);
    await world.server.clearFaults();
    await world.server.fault({ do: 'drop-answer', body: 'Seed Leek' });
    await world.farm.sync();
    await world.farm.sync();
    await seeText(form, 'Saved on the farm');
    const [plants, logs] = [await named(world, 'asset', 'Leek'), await named(world, 'log', 'Seed Leek')];
    expect(logs.map(({ asset }) => asset[0].id))
      .to.deep.equal(plants.map(({ id }) => id))
      .and.have.length(1);
  });

  it('keeps a draft for each definition, and is not upset by an equal copy of one', async () => {
    const form = await show(EGGS);
    await fill(form, 'lot_number', 'Kept');
    form.definition = { ...EGGS, name: 'other', label: 'Other' };
    await until(async () => (await input(form, 'lot_number')).value === '');
    form.definition = EGGS;
    await until(async () => (await input(form, 'lot_number')).value === 'Kept');
    const before = await input(form, 'lot_number');
    form.definition = JSON.stringify({ ...EGGS, label: HOSTILE });
    await seeText(form, HOSTILE);
    expect(await input(form, 'lot_number')).to.equal(before);
    expectOnlyText(form);
  });

  it('loads a definition from an address, and says when it cannot', async () => {
    const form = await mount(world.farm, html`<farm-quick-form src="/no-such-form.txt"></farm-quick-form>`);
    await seeText(form, '/no-such-form.txt could not be loaded. (HTTP 404)');
    await expectUsable(form);
    form.src = URL.createObjectURL(new Blob(['\ufeff', JSON.stringify(EGGS)]));
    await seeText(form, 'Tray');
  });

  it('names the place of a fault, or of what the farm lacks, and saves nothing', async () => {
    await seeText(await show({ ...EGGS, fields: [{ label: 'Tray' }] }), 'fields[0].name is missing');
    await seeText(
      await mount(world.farm, html`<farm-quick-form name="milking"></farm-quick-form>`),
      'one of these names',
    );
    const form = await show({ ...EGGS, fields: ['name', 'lot_numbre'] });
    await seeText(form, 'fields[1]: this farm has no “lot_numbre”');
    expect(await form.submit().catch((error) => error)).to.be.an('error');
  });

  it('offers a shipped form only where the farm has its types and fields', async () => {
    const first = ['observation', 'harvest', 'input', 'spray', 'move', 'weigh', 'birth'];
    const available = () => shippedQuickForms.filter((form) => isAvailable(form, world.farm)).map(({ name }) => name);
    expect(available()).to.deep.equal([...first, 'inventory', 'planting']);
    await world.server.removeField('quantity--standard', 'inventory_asset');
    await world.server.removeField('log--input', 'method');
    await world.farm.schema.fetch();
    expect(available()).to.deep.equal([...first, 'planting']);
  });
});
