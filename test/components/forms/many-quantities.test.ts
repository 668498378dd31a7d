import { expect } from '@open-wc/testing';
import { clickButton, expectUsable, focused, seeText, shown, until } from '../support.js';
import { errorAt, fill, input, pressSave, saveAndSend, useLogForms } from './filling.js';

describe('<farm-log-form> with many quantities', () => {
  const { world, open } = useLogForms();
  const rowsOf = (form: Element) => shown(form, '.quantity').map(({ dataset }) => Number(dataset.path!.split('.')[1]));
  const upTo = (count: number) => [...Array(count).keys()];

  async function openWith(values: unknown[]) {
    const form = await open();
    form.value = { quantity: values.map((value) => ({ value, units: 'kg' })) };
    await input(form, 'quantity.0.value');
    return form;
  }

  it('shows the first ten and the last, and more on request', async () => {
    const form = await openWith(upTo(25));
    expect(rowsOf(form)).to.deep.equal([...upTo(10), 24]);
    await clickButton(form, 'Show more (14)');
    await until(() => focused()?.id === 'quantity.10.value');
    await clickButton(form, 'Show more (4)');
    await until(() => focused()?.id === 'quantity.20.value');
    await clickButton(form, 'Add quantity');
    await until(() => focused()?.id === 'quantity.25.value');
    expect(rowsOf(form)).to.deep.equal(upTo(26));
  });

  it('shows a wrong one that was out of sight, keeps it there while it is corrected, and saves them all', async () => {
    const form = await openWith(upTo(25).with(22, 'lots' as never));
    await pressSave(form);
    await errorAt(form, 'quantity.22.value', 'number');
    await seeText(form, 'Show more (13)');
    await expectUsable(form);
    await fill(form, 'quantity.22.value', '22');
    expect(rowsOf(form)).to.deep.equal([...upTo(10), 22, 24]);
    const { quantity } = await saveAndSend(world, form);
    expect(quantity.map(({ amount, unit }) => `${amount} ${unit}`)).to.deep.equal(upTo(25).map((at) => `${at} kg`));
  });
});
