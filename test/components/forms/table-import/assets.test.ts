import { expect } from '@open-wc/testing';
import { click, find, type } from '../../support.js';
import { csv, review, useImports } from './importing.js';

describe('The assets of a table', () => {
  const { world, send, logs, create } = useImports();

  async function flock(...all: object[]) {
    const sheep = await world.server.create('taxonomy_term--animal_type', { name: 'Sheep' });
    for (const fields of all) await create('asset--animal', { animal_type: sheep, ...fields });
  }

  it('turns a scale’s file into a weighing for each animal, and lists the tags that match none', async () => {
    await flock(
      { name: 'Clover', id_tag: [{ id: '982000111' }] },
      { name: 'Daisy', id_tag: [{ id: '0042' }] },
      { name: 'Fern' },
    );
    const rows = ['982 000111,41.5', '42,39', '77,35', '78,36', '79,37'].map((row) => `2024-05-17,${row}`);
    const scale = csv(['Date,Tag,Weight (kg)', ...rows].join(' / '));
    const screen = await review(world.farm, scale);
    await screen.see('Not matched to an asset: 3');
    await screen.choose('77', 'Choose an asset');
    await click(await find(await find(screen.element, 'dialog'), '[role=combobox]'));
    await type('Fern');
    await click(await find(await find(screen.element, 'dialog'), '[role=option]', 'Fern'));
    await screen.choose('79', 'Leave its rows out');
    await screen.choose('78', 'Create it');
    await screen.summary('New on the farm: 1 animal');
    await screen.press('Save (4)');
    await screen.see('Species/breed is required');
    await screen.write('Species', 'sheep');
    await screen.save();
    await send();
    expect((await logs()).map(({ assets, values }) => `${assets}: ${values}`)).to.deep.equal([
      'Fern: Weight 35 kg',
      '78: Weight 36 kg',
      'Daisy: Weight 39 kg',
      'Clover: Weight 41.5 kg',
    ]);
  });

  it('asks which of two assets of one name is meant', async () => {
    await flock({ name: 'Clover' }, { name: 'clover' }, { name: 'Daisy' });
    const screen = await review(
      world.farm,
      csv('Date,Animal,Weight (kg) / 2024-05-17,Clover,41 / 2024-05-17,Daisy,39'),
    );
    await screen.see('Several match: choose');
    await screen.summary('for Daisy,');
  });

  it('says what a sheet of animals comes to, and which of them an undo keeps', async () => {
    await flock({ name: 'Clover', id_tag: [{ id: '101' }] });
    const sheet = csv(
      'Name,Ear tag,Breed,Sex,Born,Dam,Colour / Clover,101,Sheep,F,01/02/2020,,white / ' +
        'Pip,103,Texel,male,25/03/2024,Rose,black / Rose,102,sheep,ewe,04/03/2022,101,',
    );
    const screen = await review(world.farm, sheet);
    await screen.choose('Save as', 'Assets');
    await screen.summary('2 animals');
    await screen.summary('and skipped: 1');
    await screen.summary('Texel');
    await screen.see('This cannot be read as “Sex”, so it goes to the notes.');
    await screen.save();
    const [rose] = await world.farm.asset.load({ filter: { name: 'Rose' } });
    await world.farm.save(world.farm.log.create({ type: 'observation', asset: [rose] }));
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('Kept, since other records use them: Rose');
  });

  it('asks once for what a sheet of beds leaves out', async () => {
    const screen = await review(world.farm, csv('Bed,Comment / Bed A,stony / Bed B,wet in spring'));
    await screen.choose('Asset type', 'Land');
    await screen.summary('Left out until the required fields are filled in: 2');
    await screen.choose('Land type', 'Bed');
    await screen.summary('2 assets (Land)');
  });
});
