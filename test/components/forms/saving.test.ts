import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  click,
  clickButton,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  press,
  seeText,
  type,
  until,
} from '../support.js';
import {
  errorAt,
  field,
  fill,
  input,
  named,
  openForm,
  openMore,
  pressSave,
  save,
  saveAndSend,
  useLogForms,
} from './filling.js';

describe('<farm-log-form>', () => {
  const { world, open } = useLogForms();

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
});
