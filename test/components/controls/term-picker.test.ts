import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/controls/term-picker/term-picker.js';
import { usePickers } from './picking.js';
import { click, cutOff, expectUsable, find, press, seeText, type, until } from '../support.js';

describe('<farm-term-picker>', () => {
  const { world, options, open } = usePickers();

  const units = html`<farm-term-picker label="Unit" vocabulary="unit"></farm-term-picker>`;
  const named = async (name: string) =>
    (await world.server.records('taxonomy_term--unit')).filter((term) => term.name === name);

  it('adds a term without a connection, which reaches the farm once', async () => {
    await cutOff(world.server);
    const { picker, input } = await open(units);
    await type('half  crates ');
    await find(picker, '[role=option]', 'Add “half crates”');
    await expectUsable(picker);
    await press('Enter');
    await until(() => input.value === 'half crates');
    await world.server.clearFaults();
    await world.farm.sync();
    expect((await named('half crates')).map(({ id }) => id)).to.deep.equal([picker.value[0].id]);
  });

  it('ends up with the farm’s own term when someone added the same one meanwhile', async () => {
    const { picker, input } = await open(units);
    await type('punnets');
    await click(await find(picker, '[role=option]', 'Add “punnets”'));
    await until(() => picker.value.length);
    const theirs = await world.server.create('taxonomy_term--unit', { name: 'punnets' });
    await world.farm.sync();
    expect(await named('punnets')).to.have.length(1);
    await until(() => expect([picker.value[0].id, input.value]).to.deep.equal([theirs.id, 'punnets']));
  });

  it('does not offer to add a term that exists in another letter case', async () => {
    const { picker } = await open(units);
    await type('KG');
    await until(() => expect(options(picker)).to.deep.equal(['kg']));
  });

  it('finds a unit that is only a sign', async () => {
    await world.server.create('taxonomy_term--unit', { name: '%' });
    await world.farm.sync();
    const { picker, paste } = await open(units);
    paste('%');
    await until(() => expect(options(picker)).to.deep.equal(['%']));
  });

  it('adds nothing with existing-only, or for a name that the farm would refuse', async () => {
    const { picker, paste } = await open(units);
    paste('x'.repeat(256));
    await seeText(picker, 'at most 255 characters');
    picker.existingOnly = true;
    paste('bushels');
    await seeText(picker, 'Nothing matches.');
    expect(options(picker)).to.deep.equal([]);
  });
});
