import { expect } from '@open-wc/testing';
import { setLocale } from '../../../components/base/locale.js';
import { click, clickButton, expectUsable, find, focused, seeText, textOf, type, until } from '../support.js';
import { choose, errorAt, field, fill, input, named, pick, pressSave, saveAndSend, useLogForms } from './filling.js';

describe('<farm-log-form>', () => {
  const { world, open } = useLogForms();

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
        ['1O', 'a letter in place of a digit'],
        ['12 kg', 'Take “kg” out'],
      ]) {
        await fill(form, 'quantity.0.value', text);
        await pressSave(form);
        await errorAt(form, 'quantity.0.value', error);
      }
    });

    it('shows how it read an amount and which unit would be new, and uses the farm’s word for a unit', async () => {
      const form = await open('harvest');
      await fill(form, 'quantity.0.value', '9st 7lb');
      await seeText(form, 'Read as 9.5 st (new unit)');
      await click(await input(form, 'quantity.0.label'));
      await seeText(await field(form, 'quantity.0.units'), 'new unit');
      await expectUsable(form);
      await addRow(form, 1, '2 x 3 Bale');
      await seeText(form, 'Read as 6 bales');
      await addRow(form, 2, '');
      await fill(form, 'quantity.2.units', 'bales');
      await fill(form, 'quantity.2.value', '5 Bales');
      const { quantity } = await saveAndSend(world, form);
      expect(quantity.map(({ amount, unit }) => `${amount} ${unit}`)).to.deep.equal(['9.5 st', '6 bales', '5 bales']);
    });

    it('asks what a decrease by a negative amount means', async () => {
      const form = await open('input');
      await fill(form, 'quantity.0.value', '−5');
      await click(await find(form, 'summary', 'Details'));
      await choose(form, 'quantity.0.inventory_adjustment', 'decrement');
      await pick(form, 'quantity.0.inventory_asset', 'Hay');
      await pressSave(form);
      await errorAt(form, 'quantity.0.value', 'goes down or up');
      await find(form, 'button', 'Increase by 5');
      await clickButton(form, 'Decrease by 5');
      expect((await saveAndSend(world, form)).quantity[0]).to.include({ amount: 5, inventory_adjustment: 'decrement' });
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
