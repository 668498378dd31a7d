import { expect } from '@open-wc/testing';
import { click, find, type } from '../../support.js';
import { csv, review, useImports } from './importing.js';

describe('The assets of a table', () => {
  const { world, send, logs, create, otherDevice } = useImports();
  const animals = async (): Promise<any[]> =>
    (await world.server.records('asset--animal')).sort((a: any, b: any) => a.name.localeCompare(b.name));

  async function flock(...all: object[]) {
    const sheep = await world.server.create('taxonomy_term--animal_type', { name: 'Sheep' });
    for (const fields of all) await create('asset--animal', { animal_type: sheep, ...fields });
    return sheep;
  }

  it('turns a scale’s file into a weighing for each animal, and lists the tags that match none', async () => {
    const sheep = await flock(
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
    const [made] = await animals();
    expect([made.id_tag[0].id, made.animal_type.id]).to.deep.equal(['78', sheep.id]);

    const nextMonth = await review(world.farm, csv((await scale.text()).replaceAll('-05-', '-06-')));
    await nextMonth.summary('4 observations for 4 assets');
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

  it('imports a sheet of animals once, with their fields, and undoes that but for those in use', async () => {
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
    await send();
    const [clover, pip, rose] = await animals();
    expect([pip.sex, pip.id_tag[0].id, pip.parent[0].id, rose.parent[0].id]).to.deep.equal([
      'M',
      '103',
      rose.id,
      clover.id,
    ]);
    expect([rose.animal_type.id, new Date(rose.birthdate).getMonth()]).to.deep.equal([clover.animal_type.id, 2]);
    expect([pip.notes.value, rose.notes.value]).to.deep.equal([
      'Colour: black\n\nSource: station.csv',
      'Sex: ewe\n\nSource: station.csv',
    ]);

    const second = await review(await otherDevice(), sheet);
    await second.choose('Save as', 'Assets');
    await second.summary('and skipped: 3');

    await world.farm.save(world.farm.log.create({ type: 'observation', asset: [rose] }));
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('Assets that other records use are kept: 1');
    await send();
    expect((await animals()).map(({ name }) => name)).to.deep.equal(['Clover', 'Rose']);
  });

  it('asks once for what a sheet of beds leaves out', async () => {
    const screen = await review(world.farm, csv('Bed,Comment / Bed A,stony / Bed B,wet in spring'));
    await screen.choose('Asset type', 'Land');
    await screen.summary('Left out until the required fields are filled in: 2');
    await screen.choose('Land type', 'Bed');
    await screen.summary('2 assets (Land)');
    await screen.save();
    await send();
    const beds = await world.server.records('asset--land');
    expect(beds.map(({ name, land_type }) => `${name} ${land_type}`)).to.have.members(['Bed A bed', 'Bed B bed']);
  });
});
