import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { cutOff, seeText, useFarm } from '../support.js';
import { choose, field, fill, openForm, paths, pick, save, saveAndSend } from './filling.js';

describe('a form on a farm with fields of its own', () => {
  const world = useFarm({ empty: true, each: true, version: 4 });

  async function update() {
    await world.farm.schema.fetch();
    await world.farm.sync();
  }

  it('names a decimal field that it cannot show, and saves the rest', async () => {
    await world.server.addField('log--input', 'field_cost', { kind: 'decimal', title: 'Cost' });
    await update();
    const form = await openForm(
      world.farm,
      html`<farm-log-form type="input" fields="method field_cost"></farm-log-form>`,
    );
    await seeText(form, 'some of its fields may be missing here');
    await fill(form, 'method', 'Broadcast');
    expect(await saveAndSend(world, form)).to.include({ method: 'Broadcast' });
    await seeText(form, 'Fill them in on the farm’s own pages: Cost');
    expect(paths(form)).to.deep.equal(['method']);
  });

  it('asks for the time in a date-and-time field', async () => {
    await world.server.addField('log--medical', 'field_due', { kind: 'date-and-time', title: 'Due' });
    await update();
    const form = await openForm(world.farm, html`<farm-log-form type="medical" fields="field_due"></farm-log-form>`);
    await fill(form, 'field_due', '2024-05-01');
    await fill(form, 'field_due-time', '14:30');
    expect(Date.parse((await saveAndSend(world, form)).field_due)).to.equal(+new Date(2024, 4, 1, 14, 30));
  });

  it('finds an asset’s farm offline', async () => {
    const { server, farm } = world;
    await server.addBundle('organization--farm');
    await server.addField('asset--land', 'farm', { kind: 'reference', title: 'Farm', target: 'organization--farm' });
    const { id } = await server.create('organization--farm', { name: 'Hill Farm' });
    await update();
    await cutOff(server);
    const form = await openForm(farm, html`<farm-asset-form type="land" fields="name farm"></farm-asset-form>`);
    await fill(form, 'name', 'Top field');
    await choose(form, 'land_type', 'field');
    await pick(form, 'farm', 'Hill');
    expect((await save(form)).relationships.farm.id).to.equal(id);
  });

  it('finds a log that is too old to be on the device', async () => {
    const { server, farm } = world;
    await server.addField('log--harvest', 'field_sown', {
      kind: 'reference',
      title: 'Sown in',
      target: 'log--seeding',
    });
    const { id } = await server.create('log--seeding', { name: 'Asparagus', status: 'done', timestamp: 1e9 });
    await update();
    expect(await farm.log.get(id)).to.equal(undefined);
    const form = await openForm(farm, html`<farm-log-form type="harvest" fields="field_sown"></farm-log-form>`);
    await field(form, 'field_sown');
    await pick(form, 'field_sown', 'Aspar');
    expect((await saveAndSend(world, form)).field_sown.id).to.equal(id);
  });
});
