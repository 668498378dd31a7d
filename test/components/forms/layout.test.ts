import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { registerFieldControl } from '../../../components/controls/fields/registry.js';
import {
  click,
  clickButton,
  cutOff,
  expectUsable,
  find,
  focused,
  mount,
  newFarm,
  seeText,
  type,
  until,
} from '../support.js';
import {
  choose,
  errorAt,
  field,
  fill,
  input,
  openForm,
  openMore,
  paths,
  pressSave,
  saveAndSend,
  useLogForms,
} from './filling.js';

describe('<farm-log-form>', () => {
  const { world, open } = useLogForms();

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
});
