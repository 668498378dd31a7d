import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/index.js';
import { useFarm } from '../support.js';
import { errorAt, fill, named, openForm, pick, pressSave, saveAndSend } from './filling.js';

describe('A form on a farm with organizations', () => {
  const world = useFarm({ version: 4, empty: true, organizations: true });
  let hill: any, vale: any;
  const quick = (name: string) => openForm(world.farm, html`<farm-quick-form name=${name}></farm-quick-form>`);
  const farmOf = async (name: string) => (await named(world, 'asset', name))[0].farm?.id;

  before(async () => {
    const { create } = world.server;
    [hill, vale] = [
      await create('organization--farm', { name: 'Hill' }),
      await create('organization--farm', { name: 'Vale' }),
    ];
    const animal_type = await create('taxonomy_term--animal_type', { name: 'Sheep' });
    const ewe = await create('asset--animal', { name: 'Dolly', animal_type, farm: hill });
    const fold = await create('asset--land', { name: 'Fold', land_type: 'paddock', farm: hill });
    await create('asset--land', { name: 'Meadow', land_type: 'field', farm: vale });
    await create('log--activity', { is_movement: true, asset: [ewe], location: [fold] });
    await world.farm.sync();
  });

  it('gives the young their mother’s farm', async () => {
    const form = await quick('birth');
    await pick(form, 'mother', 'Dolly');
    await fill(form, 'young.0.tag', '0501');
    expect((await saveAndSend(world, form)).location).to.have.length(1);
    expect(await farmOf('0501')).to.equal(hill.id);
  });

  it('gives a planting and a new animal the farm of their place', async () => {
    const planting = await quick('planting');
    await pick(planting, 'asset.plant_type', 'Leek');
    await pick(planting, 'location', 'Meadow');
    await saveAndSend(world, planting);
    const animal = await openForm(world.farm, html`<farm-asset-form type="animal"></farm-asset-form>`);
    await fill(animal, 'name', 'Bought ram');
    await pick(animal, 'animal_type', 'Sheep');
    await pick(animal, 'location', 'Fold');
    await saveAndSend(world, animal);
    expect([await farmOf('Meadow Leek'), await farmOf('Bought ram')]).to.deep.equal([vale.id, hill.id]);
  });

  it('saves no move to another farm, and says which is whose', async () => {
    const form = await quick('move');
    await pick(form, 'asset', 'Dolly');
    await pick(form, 'location', 'Meadow');
    await pressSave(form);
    await errorAt(form, 'location', 'Dolly belongs to Hill. Meadow belongs to Vale.');
    expect(await world.farm.outbox.list()).to.deep.equal([]);
  });
});
