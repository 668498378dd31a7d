import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  click,
  clickButton,
  cutOff,
  expectOnlyText,
  expectUsable,
  find,
  HOSTILE,
  mount,
  press,
  seeText,
  type,
  until,
  useFarm,
} from '../support.js';
import {
  choose,
  errorAt,
  fill,
  input,
  named,
  openForm,
  openMore,
  paths,
  pick,
  pressSave,
  save,
  saveAndSend,
} from './filling.js';

describe('editing a log', () => {
  const world = useFarm();
  const edit = (id: string) => openForm(world.farm, html`<farm-log-form record-id=${id}></farm-log-form>`);
  async function editNew(fields: object, bundle = 'observation') {
    const log = await world.server.create(`log--${bundle}`, {
      name: 'Old',
      timestamp: new Date(Date.now() - 61_000),
      ...fields,
    });
    await world.farm.sync();
    return { log, form: await edit(log.id) };
  }

  it('sends only what was changed, and an untouched time to the second', async () => {
    const { log, form } = await editNew({ notes: 'Line\r\n<b>two</b>', geometry: { value: 'POINT (1 2)' } });
    const time = (await input(form, 'timestamp-time')).value;
    await fill(form, 'timestamp-time', '01:01');
    await fill(form, 'timestamp-time', time);
    await fill(form, 'name', 'New');
    await expectUsable(form);
    await world.server.clearRequests();
    const saved = await saveAndSend(world, form);
    expect(saved).to.deep.include({ name: 'New', timestamp: log.timestamp, notes: log.notes, geometry: log.geometry });
    const writes = (await world.server.requests()).filter(({ body }) => body.includes('New'));
    expect(writes.map(({ body }) => body).join()).not.to.match(/\\"(timestamp|notes|geometry)\\":/);
    expect((await input(form, 'name')).value).to.equal('New');
  });

  it('shows a note as text, and keeps its markup through an edit', async () => {
    const { form } = await editNew({
      notes: '<p>See <a href="https://x.example/?a=1&amp;b">the <em>map</em></a></p><ul><li>pH &lt;6</li></ul>',
    });
    const notes = await input(form, 'notes');
    expect(notes.value).to.equal('See the map\n\npH <6');
    await click(notes);
    notes.setSelectionRange(3, 3);
    await type(' a<b');
    notes.setSelectionRange(99, 99);
    await press('Backspace');
    await type('7');
    expect((await saveAndSend(world, form)).notes.value).to.equal(
      '<p>See a&lt;b <a href="https://x.example/?a=1&amp;b">the <em>map</em></a></p><ul><li>pH &lt;7</li></ul>',
    );
  });

  it('runs nothing that a note holds', async () => {
    const { form } = await editNew({ name: HOSTILE, notes: HOSTILE });
    await input(form, 'notes');
    expectOnlyText(form);
  });

  it('changes, removes and adds quantities, and leaves an exact third alone', async () => {
    const values = [{ numerator: 1, denominator: 3 }, 5, 7];
    const quantity = await Promise.all(values.map((value) => world.server.create('quantity--standard', { value })));
    const { form } = await editNew({ quantity });
    expect((await input(form, 'quantity.0.value')).value).to.equal('1/3');
    await fill(form, 'quantity.2.value', '8 kg');
    await clickButton(form, 'Remove Quantity 2');
    await clickButton(form, 'Add quantity');
    await fill(form, 'quantity.2.value', '9');
    const saved = (await saveAndSend(world, form)).quantity;
    expect(saved.map(({ amount }) => amount)).to.deep.equal([1 / 3, 8, 9]);
    expect(saved.slice(0, 2).map(({ id }) => id)).to.deep.equal([quantity[0].id, quantity[2].id]);
    await until(async () => (await input(form, 'quantity.1.units')).value === 'kg');
    await fill(form, 'quantity.2.value', '10');
    expect((await saveAndSend(world, form)).quantity[2]).to.include({ id: saved[2].id, amount: 10 });
  });

  it('keeps another’s change to a different field, and makes a conflict of the same one, also after a reload', async () => {
    const { log, form } = await editNew({});
    await fill(form, 'name', 'Mine');
    form.remove();
    await world.server.update(log.id, { name: 'Theirs', flag: ['review'] });
    await world.farm.sync();
    const again = await edit(log.id);
    await until(async () => (await input(again, 'name')).value === 'Mine');
    await save(again);
    await seeText(again, 'changed on the farm too');
    const { attributes, meta } = (await world.farm.log.get(log.id))!;
    expect(attributes.flag).to.deep.equal(['review']);
    expect(meta.conflicts.map(({ local, remote }) => [local, remote])).to.deep.equal([['Mine', 'Theirs']]);
    await world.farm.outbox.discard(log.id);
  });

  it('follows the record until the user changes something', async () => {
    const { log, form } = await editNew({});
    await world.server.update(log.id, { name: 'Renamed' });
    await world.farm.sync();
    await until(async () => (await input(form, 'name')).value === 'Renamed');
  });

  it('fetches a log that is too old to be on the device, and says so when it cannot', async () => {
    const old = await world.server.create('log--activity', {
      name: 'Long ago',
      status: 'done',
      timestamp: '2015-01-01',
    });
    await cutOff(world.server);
    const form = await mount(world.farm, html`<farm-log-form record-id=${old.id}></farm-log-form>`);
    await seeText(form, 'not on this device');
    await expectUsable(form);
    await world.server.clearFaults();
    await clickButton(form, 'Try again');
    expect((await input(form, 'name')).value).to.equal('Long ago');
  });

  it('carries nothing over when it is pointed at another log', async () => {
    const { form } = await editNew({});
    await fill(form, 'name', 'Meant for the first');
    form.recordId = (await named(world, 'log', 'Weed the carrots'))[0].id;
    await until(async () => (await input(form, 'name')).value === 'Weed the carrots');
  });
});

for (const version of [3, 4] as const) {
  describe(`<farm-asset-form> on farmOS ${version}`, () => {
    const world = useFarm({ version });

    it('asks for a type, insists on required fields, and saves tags and lists', async () => {
      const form = await openForm(world.farm, html`<farm-asset-form></farm-asset-form>`);
      await expectUsable(form);
      await choose(form, 'type', 'asset--animal');
      await pressSave(form);
      await errorAt(form, 'name', 'Fill in');
      await errorAt(form, 'animal_type', 'Fill in');
      await fill(form, 'name', 'Daisy');
      await pick(form, 'animal_type', 'Jersey');
      await fill(form, 'birthdate', '2021-04-02');
      await click(await find(form, '[data-path="id_tag.add"] button'));
      await fill(form, 'id_tag.0.id', '0042');
      await choose(form, 'id_tag.0.type', 'ear_tag');
      await openMore(form);
      await fill(form, 'nickname.0', 'Dee');
      await click(await find(form, '[data-path="nickname.add"] button'));
      await expectUsable(form);
      expect(paths(form)).not.to.include('geometry').and.not.include('status').and.not.include('inventory');
      const animal = await saveAndSend(world, form);
      expect(animal).to.deep.include({ name: 'Daisy', nickname: ['Dee'] });
      expect(animal.id_tag[0]).to.include({ id: '0042', type: 'ear_tag' });
      expect(Date.parse(animal.birthdate)).to.equal(+new Date(2021, 3, 2));
    });

    it('makes a bed that can be a location before it is sent', async () => {
      const form = await openForm(world.farm, html`<farm-asset-form type="land" fields="name"></farm-asset-form>`);
      await fill(form, 'name', 'Bed 9');
      await choose(form, 'land_type', 'bed');
      expect((await save(form)).attributes).to.include({ is_location: true, land_type: 'bed' });
    });

    it('archives an asset', async () => {
      const [pump] = await named(world, 'asset', 'Irrigation pump');
      const form = await openForm(world.farm, html`<farm-asset-form record-id=${pump.id}></farm-asset-form>`);
      await openMore(form);
      await click(await input(form, 'archived'));
      expect(await saveAndSend(world, form)).to.include(version === 3 ? { status: 'archived' } : { archived: true });
    });
  });
}
