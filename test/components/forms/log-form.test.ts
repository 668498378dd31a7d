import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { registerFieldControl } from '../../../components/fields/registry.js';
import { setLocale } from '../../../components/base/locale.js';
import {
  click,
  clickButton,
  cutOff,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  mount,
  newFarm,
  press,
  seeText,
  textOf,
  type,
  until,
  useFarm,
} from '../support.js';
import {
  choose,
  errorAt,
  field,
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

describe('<farm-log-form>', () => {
  const world = useFarm();
  const open = (bundle = 'observation', fields?: string) =>
    openForm(
      world.farm,
      html`<farm-log-form id=${crypto.randomUUID()} type=${bundle} .fields=${fields}></farm-log-form>`,
    );

  afterEach(async () => {
    await setLocale();
    for (const { id } of await world.farm.outbox.list()) await world.farm.outbox.discard(id);
  });

  describe('layout', () => {
    it('shows the common fields, and the others behind More', async () => {
      const form = await open('harvest');
      expect(paths(form)).to.deep.equal([
        'name',
        'notes',
        'asset',
        'location',
        'quantity',
        'image',
        'timestamp',
        'status',
      ]);
      await field(form, 'quantity.0.units');
      await expectUsable(form);
      await openMore(form);
      expect(paths(form)).to.include.members(['lot_number', 'geometry', 'flag', 'owner', 'file']);
      await expectUsable(form);
    });

    it('shows only the chosen fields, in their order', async () => {
      expect(paths(await open('harvest', 'lot_number, name uid nonsense'))).to.deep.equal(['lot_number', 'name']);
    });

    it('keeps what was typed when the user switches the type, and names what has no place', async () => {
      const form = await openForm(world.farm, html`<farm-log-form id="any"></farm-log-form>`);
      await fill(form, 'name', 'Switched');
      await choose(form, 'type', 'log--harvest');
      await openMore(form);
      await fill(form, 'lot_number', 'L-7');
      await choose(form, 'type', 'log--activity');
      await seeText(form, 'will not be saved: Lot number');
      await expectUsable(form);
      await choose(form, 'type', 'log--input');
      expect(await saveAndSend(world, form)).to.include({ type: 'log--input', name: 'Switched', lot_number: 'L-7' });
      expect(form.value.type).to.equal('log--input');
    });

    it('keeps Save in sight when it is sticky', async () => {
      const form = await open();
      form.toggleAttribute('sticky');
      await openMore(form);
      scrollTo(0, 0);
      expect(form.getBoundingClientRect().bottom).to.be.above(innerHeight);
      expect((await find(form, '[part=save]')).getBoundingClientRect().bottom).to.be.at.most(innerHeight);
    });

    it('says so when the farm lacks the type', async () => {
      await seeText(await open('beekeeping'), 'This farm has no type “beekeeping”');
    });

    it('offers to sign in, and keeps a preset value until then', async () => {
      const farm = newFarm(world.server.url);
      const form = await mount(farm, html`<farm-log-form type="activity" .value=${{ name: 'Early' }}></farm-log-form>`);
      await find(form, 'farm-sign-in');
      expect((await form.submit().catch((error) => error)).message).to.contain('Sign in');
      await farm.auth.signIn({ username: 'worker', password: 'worker' });
      expect((await input(form, 'name')).value).to.equal('Early');
      farm.close();
    });

    it('explains that it needs the schemas once, and tries again', async () => {
      const farm = newFarm(world.server.url);
      await farm.auth.signIn({ username: 'worker', password: 'worker' });
      await cutOff(world.server);
      const form = await mount(farm, html`<farm-log-form type="activity"></farm-log-form>`);
      await seeText(form, 'needs a connection to the farm once');
      await expectUsable(form);
      await world.server.clearFaults();
      await clickButton(form, 'Try again');
      await input(form, 'name');
      farm.close();
    });

    it('keeps the caret and the text when the schema changes under the user', async () => {
      const form = await open('maintenance');
      const notes = await input(form, 'notes');
      await click(notes);
      await type('Half a ');
      await world.server.addField('log--maintenance', 'hours', { kind: 'integer', title: 'Hours', required: true });
      await world.farm.schema.fetch();
      await field(form, 'hours');
      await type('thought');
      expect(focused()).to.equal(notes);
      await pressSave(form);
      await errorAt(form, 'hours', 'Fill in this field');
      await until(() => focused()?.id === 'hours');
      await type('3');
      const log = await saveAndSend(world, form);
      expect([log.notes.value, log.hours]).to.deep.equal(['Half a thought', 3]);
    });

    it('uses the control that a site registers', async () => {
      const form = await open('harvest', 'lot_number');
      form.value = { lot_number: 'A' };
      const unregister = registerFieldControl('log--harvest.lot_number', 'test-lot');
      const control = await until(() => form.shadowRoot.querySelector('test-lot'));
      customElements.define('test-lot', class extends HTMLElement {});
      await until(() => control.value === 'A' && control.field.label === 'Lot number');
      control.value = 'A-9';
      control.dispatchEvent(new Event('change'));
      expect((await saveAndSend(world, form)).lot_number).to.equal('A-9');
      unregister();
      await input(form, 'lot_number');
    });
  });

  describe('saving', () => {
    it('saves by keyboard alone, says where the log is, and links to it', async () => {
      const form = await open();
      form.focus();
      await type('By keyboard');
      await press('Enter');
      await seeText(form, 'Not on the farm yet');
      await expectUsable(form);
      expect(focused())
        .to.equal(await input(form, 'name'))
        .and.to.have.property('value', '');
      await world.farm.sync();
      await seeText(form, 'Saved on the farm');
      const [log] = await named(world, 'log', 'By keyboard');
      expect(log.status).to.equal('done');
      expect((await find<HTMLAnchorElement>(form, 'a')).href).to.equal(
        `${world.server.url}/log/${log.drupal_internal__id}`,
      );
      await expectUsable(form);
    });

    it('saves once, however quickly or slowly Save is pressed twice', async () => {
      const form = await open('activity');
      const before = (await world.server.records('log')).length;
      await fill(form, 'name', 'Once');
      const [first, second] = await Promise.all([form.submit(), form.submit()]);
      await pressSave(form);
      expect([second.id, (await form.submit()).id]).to.deep.equal([first.id, first.id]);
      await world.farm.sync();
      expect(await world.server.records('log')).to.have.length(before + 1);
    });

    it('takes and gives flat props, and fires input for the user alone', async () => {
      const form = await open('harvest');
      const [kale] = await named(world, 'asset', 'Kale');
      let inputs = 0;
      form.addEventListener('input', () => inputs++);
      form.value = { name: 'From a script', asset: [{ type: kale.type, id: kale.id }], category: ['Market'] };
      form.value = { notes: 'a < b', quantity: [{ value: 2.5, units: 'crates' }], timestamp: 1_700_000_042 };
      await fill(form, 'quantity.0.value', '3 1/2');
      expect(inputs).to.equal(1);
      expect(form.value).to.deep.include({ name: 'From a script', notes: 'a < b', type: 'log--harvest' });
      expect(form.value.quantity).to.deep.equal([{ type: 'quantity--standard', value: '7/2', units: 'crates' }]);
      const log = await saveAndSend(world, form);
      expect([log.asset[0].id, log.timestamp]).to.deep.equal([kale.id, '2023-11-14T22:14:02+00:00']);
      expect(log.quantity[0]).to.include({ amount: 3.5, unit: 'crates' });
      expect(log.category[0].id).to.equal((await named(world, 'taxonomy_term', 'Market'))[0].id);
    });

    it('brings defaults back after a save, but not values', async () => {
      const form = await openForm(
        world.farm,
        html`<farm-log-form type="activity" defaults='{"flag":["review"]}'></farm-log-form>`,
      );
      form.value = { name: 'Only the first' };
      await form.submit();
      expect(form.value)
        .to.deep.include({ flag: ['review'], status: 'done' })
        .and.not.to.have.property('name');
    });

    it('never writes over a record whose id it is given again', async () => {
      const form = await open('activity');
      const id = crypto.randomUUID();
      form.value = { id, name: 'Capture' };
      await form.submit();
      form.value = { id, name: 'Capture again' };
      await pressSave(form);
      await seeText(form, 'has been saved before');
      expect((await world.farm.log.get(id))!.attributes.name).to.equal('Capture');
      expect((await save(form)).id).not.to.equal(id);
    });

    it('shows an error at its field, keeps the input, and rejects submit() with the issues', async () => {
      const form = await open();
      await fill(form, 'name', 'x'.repeat(256));
      await fill(form, 'notes', 'y'.repeat(1_000_001));
      const { issues } = await form.submit().catch((error) => error);
      expect(issues.map((issue) => issue.field)).to.have.members(['name', 'notes']);
      await errorAt(form, 'name', '255');
      await errorAt(form, 'notes', '1 MB');
      expect((await input(form, 'notes')).value).to.have.length(1_000_001);
      await fill(form, 'notes', 'Short');
      expect(focused()!.id).to.equal('notes');
      await expectUsable(form);
    });

    it('does not save while a picker holds a name that is no asset', async () => {
      const form = await open();
      await click(await find(await field(form, 'asset'), 'input'));
      await type('No such beast');
      await form.submit().catch(() => {});
      await errorAt(form, 'asset', 'Choose from the list');
    });

    it('takes a refused log back, with the server’s error at its field', async () => {
      const form = await open('medical');
      // The device's schema does not know of this limit yet.
      await world.server.addField('log--medical', 'vet', { kind: 'string', title: 'Veterinarian', max: 5 });
      form.value = { name: 'Refused', vet: 'Doctor Long' };
      await save(form);
      await world.farm.sync();
      await errorAt(form, 'vet', '5 characters');
      expect((await input(form, 'name')).value).to.equal('Refused');
      await expectUsable(form);
      await fill(form, 'vet', 'Long');
      expect((await saveAndSend(world, form)).vet).to.equal('Long');
      expect(await named(world, 'log', 'Refused')).to.have.length(1);
      await until(async () => (await input(form, 'name')).value === '');
    });

    it('does not let a script’s next record overwrite a refused one that has come back', async () => {
      const form = await open('seeding');
      await world.server.addField('log--seeding', 'source', { kind: 'string', title: 'Source', max: 5 });
      form.value = { name: 'Refused first', source: 'Far away' };
      const refused = await form.submit();
      await world.farm.sync();
      await errorAt(form, 'source', '5 characters');
      form.value = { name: 'Scripted second' };
      expect((await form.submit()).id).not.to.equal(refused.id);
      expect((await world.farm.log.get(refused.id))!.attributes.name).to.equal('Refused first');
    });

    it('shows the server’s error about a quantity at that quantity', async () => {
      const form = await open('lab_test');
      await world.server.addField('quantity--test', 'label', { kind: 'string', title: 'Label', max: 5 });
      form.value = { quantity: [{ value: '6,5 pH', label: 'Acidity' }] };
      await save(form);
      await world.farm.sync();
      await errorAt(form, 'quantity.0.label', '5 characters');
      await fill(form, 'quantity.0.label', 'Acid');
      const { quantity } = await saveAndSend(world, form);
      expect(quantity.map(({ label, amount, unit }) => [label, amount, unit])).to.deep.equal([['Acid', 6.5, 'pH']]);
    });

    it('leaves the next entry alone when the last one is refused, and returns to it after the repair', async () => {
      const form = await open('birth');
      await world.server.addField('log--birth', 'vet', { kind: 'string', title: 'Veterinarian', max: 5 });
      form.value = { name: 'Refused late', vet: 'Doctor Long' };
      await save(form);
      await fill(form, 'name', 'The next one');
      await world.farm.sync();
      await seeText(form, 'the farm refused it');
      await clickButton(form, 'Edit');
      await fill(form, 'vet', 'Long');
      await saveAndSend(world, form);
      await until(async () => (await input(form, 'name')).value === 'The next one');
    });

    it('treats what users and the server say as text', async () => {
      await world.server.addBundle('log--odd', {
        label: HOSTILE,
        fields: { odd: { kind: 'string', title: HOSTILE, description: HOSTILE } },
      });
      await world.farm.schema.fetch();
      const form = await openForm(world.farm, html`<farm-log-form id="odd" .value=${{ type: 'odd' }}></farm-log-form>`);
      await openMore(form);
      for (const path of ['name', 'odd']) await fill(form, path, HOSTILE);
      await fill(form, 'notes', 'a <b and c> d\npH <6 & N>2');
      expectOnlyText(form);
      const log = await saveAndSend(world, form);
      expect(log).to.include({ name: HOSTILE, odd: HOSTILE });
      expect(log.notes.value).to.equal('a &lt;b and c&gt; d\npH &lt;6 &amp; N&gt;2');
    });
  });

  describe('quantities', () => {
    async function addRow(form: Element, at: number, value: string) {
      await clickButton(form, 'Add quantity');
      await until(() => focused()?.id === `quantity.${at}.value`);
      if (value) await fill(form, `quantity.${at}.value`, value);
    }

    it('reads numbers as people type them, keeps 0 and drops a blank row', async () => {
      const form = await open();
      await input(form, 'name').then(click);
      const typed = ['12,5', '1 200,5', '1,200.5', '.5', '', '1/2', '1 1/2', '½', '−3', '0', '12 kg'];
      for (const [at, text] of typed.entries()) await addRow(form, at, text);
      const { quantity } = await saveAndSend(world, form);
      expect(quantity.map(({ amount }) => amount)).to.deep.equal([12.5, 1200.5, 1200.5, 0.5, 0.5, 1.5, 0.5, -3, 0, 12]);
      expect(quantity.at(-1).unit).to.equal('kg');
      expect(await named(world, 'taxonomy_term', 'kg')).to.have.length(1);
    });

    it('asks about a number with two readings, and saves neither until it is answered', async () => {
      const form = await open('harvest');
      await fill(form, 'quantity.0.value', '1,200');
      await pressSave(form);
      await errorAt(form, 'quantity.0.value', 'two ways');
      await expectUsable(form);
      await clickButton(form, '1200');
      expect((await saveAndSend(world, form)).quantity[0].amount).to.equal(1200);
    });

    it('reads a number in the language that it was typed in', async () => {
      await setLocale('de');
      const form = await open('harvest');
      await fill(form, 'quantity.0.value', '1,200');
      await setLocale('en');
      expect((await saveAndSend(world, form)).quantity[0].amount).to.equal(1.2);
    });

    it('refuses what is no number, and two different units', async () => {
      const form = await open('harvest');
      await fill(form, 'quantity.0.units', 'lb');
      for (const [text, error] of [
        ['lots', 'is not a number'],
        ['12 kg', 'Take “kg” out'],
      ]) {
        await fill(form, 'quantity.0.value', text);
        await pressSave(form);
        await errorAt(form, 'quantity.0.value', error);
      }
    });

    it('makes one term of a new unit that two rows use, and removes the right row', async () => {
      const form = await open('harvest');
      await fill(form, 'quantity.0.value', '1 punnets');
      await addRow(form, 1, '2 sacks');
      await addRow(form, 2, '3 Punnets');
      await clickButton(form, 'Remove Quantity 2');
      const { quantity } = await saveAndSend(world, form);
      expect(quantity.map(({ amount, unit }) => `${amount} ${unit}`)).to.deep.equal(['1 punnets', '3 punnets']);
    });

    it('offers the fields of material, test and inventory quantities', async () => {
      const form = await open('input');
      await fill(form, 'quantity.0.value', '4');
      await click(await find(form, 'summary', 'Details'));
      await pick(form, 'quantity.0.material_type', 'Feed');
      await choose(form, 'quantity.0.inventory_adjustment', 'decrement');
      await pick(form, 'quantity.0.inventory_asset', 'Hay');
      await expectUsable(form);
      await addRow(form, 1, '6.5');
      await click(await find(await field(form, 'quantity.1'), 'summary'));
      await choose(form, 'quantity.1.type', 'quantity--test');
      await pick(form, 'quantity.1.test_method', 'Strip');
      const [material, test] = (await saveAndSend(world, form)).quantity;
      expect(material).to.include({ type: 'quantity--material', inventory_adjustment: 'decrement' });
      expect(material).to.include({ unit: 'bales', measure: 'count' });
      expect(material.inventory_asset.id).to.equal((await named(world, 'asset', 'Hay'))[0].id);
      expect(material.material_type[0].id).to.equal((await named(world, 'taxonomy_term', 'Feed'))[0].id);
      expect(test.test_method.id).to.equal((await named(world, 'taxonomy_term', 'Strip'))[0].id);
    });
  });

  describe('time', () => {
    it('saves now unless it is told another time, in the device’s zone', async () => {
      const form = await open();
      await fill(form, 'timestamp', '2024-03-09');
      await fill(form, 'timestamp-time', '21:05');
      expect(Date.parse((await saveAndSend(world, form)).timestamp)).to.equal(+new Date(2024, 2, 9, 21, 5));
      await fill(form, 'name', 'Now');
      const before = Date.now() - 1000;
      expect(Date.parse((await saveAndSend(world, form)).timestamp)).to.be.within(before, Date.now());
    });

    it('refuses a missing date, a half-typed one, and one that farmOS cannot hold', async () => {
      const form = await open('input', 'timestamp purchase_date');
      await fill(form, 'timestamp', '');
      await pressSave(form);
      await errorAt(form, 'timestamp', 'Finish the date');
      await fill(form, 'timestamp', '2040-01-01');
      (await input(form, 'purchase_date')).focus();
      await type('03');
      await pressSave(form);
      await errorAt(form, 'timestamp', '2038');
      await errorAt(form, 'purchase_date', 'Finish the date');
      expect(textOf(form)).not.to.contain('Saved');
    });
  });
});
