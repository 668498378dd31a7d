import { expect } from '@open-wc/testing';
import { html, unsafeStatic } from 'lit/static-html.js';
import '../../../components/controls/asset-picker/asset-picker.js';
import '../../../components/controls/record-picker/record-picker.js';
import '../../../components/controls/term-picker/term-picker.js';
import {
  click,
  clickButton,
  expectUsable,
  find,
  focused,
  mount,
  press,
  seeText,
  shown,
  textOf,
  type,
  until,
  useFarm,
} from '../support.js';

const CONTROLS = [
  { tag: 'farm-asset-picker', settings: 'types="equipment"', entity: 'asset', names: ['Tractor', 'Push seeder'] },
  { tag: 'farm-term-picker', settings: 'vocabulary="unit"', entity: 'taxonomy_term', names: ['bales', 'hours'] },
  { tag: 'farm-record-picker', settings: 'types="user--user"', entity: 'user', names: ['worker', 'manager'] },
];

describe('every form control', () => {
  const world = useFarm();

  for (const { tag, settings, entity, names } of CONTROLS) {
    describe(`<${tag}>`, () => {
      let refs: { type: string; id: string }[];

      before(async () => {
        const records = await world.server.records(entity);
        refs = names
          .map((name) => records.find((record) => record.name === name)!)
          .map(({ type, id }) => ({ type, id }));
      });

      async function inForm(attributes = '') {
        const markup = unsafeStatic(`<${tag} id="it" name="it" ${settings} ${attributes}></${tag}>`);
        const form: HTMLFormElement = await mount(
          world.farm,
          html`<form>
            <fieldset><label for="it">Which one</label>${markup}</fieldset>
            <input aria-label="Next" />
          </form>`,
        );
        const submitted: unknown[][] = [];
        const entries = () => new FormData(form).getAll('it');
        form.addEventListener('submit', (event) => (event.preventDefault(), submitted.push(entries())));
        const input = await find<HTMLInputElement>(form, '[role=combobox]');
        return { form, control: form.querySelector(tag) as any, input, entries, submitted };
      }

      it('belongs to its form, and is named and focused by the page’s label', async () => {
        const { form, control, input } = await inForm();
        expect(control.form === form && form.elements.namedItem('it') === control).to.equal(true);
        expect(input.getAttribute('aria-label')).to.equal('Which one');
        await click(form.querySelector('label')!);
        expect(focused() === input).to.equal(true);
      });

      it('submits nothing while empty, and one id an entry as soon as the value is set', async () => {
        const { control, entries } = await inForm('multiple');
        expect(entries()).to.deep.equal([]);
        control.value = refs;
        expect(entries()).to.deep.equal(refs.map(({ id }) => id));
        control.value = null;
        expect(entries()).to.deep.equal([]);
      });

      it('fires input and change for the user’s choice, but not for letters or for code', async () => {
        const { form, control, input } = await inForm();
        const events: string[] = [];
        for (const name of ['input', 'change']) form.addEventListener(name, () => events.push(name));
        control.value = [refs[1]];
        await until(() => input.value === names[1]);
        await click(input);
        await type(names[0]);
        await press('Enter');
        await until(() => expect(control.value).to.deep.equal([refs[0]]));
        await press('Tab');
        expect(events).to.deep.equal(['input', 'change']);
      });

      it('keeps a form from being submitted while a required value is missing', async () => {
        const { form, control, input, submitted } = await inForm('required');
        form.requestSubmit();
        expect([control.validity.valueMissing, control.matches(':invalid'), submitted.length]).to.deep.equal([
          true,
          true,
          0,
        ]);
        await seeText(control, 'Fill in this field.');
        expect(input.getAttribute('aria-invalid')).to.equal('true');
        await expectUsable(control);
        control.value = refs[0];
        form.requestSubmit();
        expect(submitted).to.deep.equal([[refs[0].id]]);
      });

      it('does not let a form go off without what was typed but not chosen', async () => {
        const { form, control, input, submitted } = await inForm();
        await click(input);
        await type('zzz');
        form.requestSubmit();
        expect([control.validity.badInput, submitted.length]).to.deep.equal([true, 0]);
        await seeText(control, 'Choose from the list, or clear the text.');
      });

      it('chooses a name that was typed in full when the user moves on', async () => {
        const { form, control, input } = await inForm();
        await click(input);
        await type(` ${names[0].toUpperCase()} `);
        form.querySelector('input')!.focus();
        await until(() => expect(control.value).to.deep.equal([refs[0]]));
        expect(control.checkValidity()).to.equal(true);
      });

      it('goes back to its value attribute on reset', async () => {
        const { form, control, input, entries } = await inForm(`value="${refs[0].id}"`);
        await until(() => expect(control.value).to.deep.equal([refs[0]]));
        control.value = [refs[1]];
        await until(() => input.value === names[1]);
        form.reset();
        expect(entries()).to.deep.equal([refs[0].id]);
        await until(() => input.value === names[0]);
      });

      it('is neither usable nor submitted while it or its fieldset is disabled', async () => {
        const { form, control, input, entries } = await inForm(`value="${refs[0].id}"`);
        for (const target of [control, form.querySelector('fieldset')]) {
          target.disabled = true;
          expect(entries()).to.deep.equal([]);
          await until(() => input.disabled);
          expect(shown(control, 'button:enabled').length).to.equal(0);
          await expectUsable(control);
          target.disabled = false;
          await until(() => !input.disabled);
          expect(entries()).to.deep.equal([refs[0].id]);
        }
      });

      it('shows a custom error until it is cleared', async () => {
        const { form, control } = await inForm();
        control.setCustomValidity('Not that one.');
        expect([form.checkValidity(), control.validationMessage]).to.deep.equal([false, 'Not that one.']);
        await seeText(control, 'Not that one.');
        control.setCustomValidity('');
        expect(form.checkValidity()).to.equal(true);
      });

      it('is worked by arrow keys, Enter and Escape', async () => {
        const { control, input, submitted } = await inForm();
        const active = () => textOf(control.shadowRoot.getElementById(input.getAttribute('aria-activedescendant')));
        await click(input);
        await find(control, '[role=option]');
        await press('Escape', 'ArrowDown');
        await until(() => active() && active() === textOf(shown(control, '[role=option]')[0]));
        await expectUsable(control);
        await press('ArrowUp');
        const last = textOf(shown(control, '[role=option]').at(-1)!);
        await until(() => active() === last);
        await press('Escape');
        await until(() => input.getAttribute('aria-expanded') === 'false');
        expect(control.value).to.deep.equal([]);
        await press('ArrowUp');
        await until(() => active() === last);
        await press('Enter');
        await until(() => input.value && last.startsWith(input.value));
        expect(submitted).to.deep.equal([]);
        await press('Enter');
        expect(submitted).to.deep.equal([[control.value[0].id]]);
      });

      it('forgets the user’s choice as they sign out, even one that the page handed back, and keeps the page’s own', async () => {
        const { form, control, input, entries } = await inForm('multiple');
        control.value = [refs[1]];
        const heard: unknown[] = [];
        form.addEventListener('change', () => heard.push((control.value = [...control.value]).length));
        await click(input);
        await type(names[0]);
        await press('Enter');
        await until(() => entries().length === 2);
        await world.farm.auth.signOut();
        await until(() => expect(entries()).to.deep.equal([refs[1].id]));
        await world.farm.auth.signIn({ username: 'manager', password: 'manager' });
        await find(control, '[part=tag]', names[1]);
        expect([entries(), heard]).to.deep.equal([[refs[1].id], [2, 1]]);
      });

      it('takes several, and lets go of them by button and by Backspace', async () => {
        const { control, input } = await inForm('multiple');
        await click(input);
        for (const name of names) {
          await type(name);
          await press('Enter');
          await find(control, '[part=tag]', name);
        }
        expect(control.value).to.deep.equal(refs);
        await expectUsable(control);
        await clickButton(control, `Remove ${names[0]}`);
        expect(control.value).to.deep.equal([refs[1]]);
        await press('Backspace');
        expect(control.value).to.deep.equal([]);
      });
    });
  }
});
