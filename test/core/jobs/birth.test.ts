import { codesOf, office, saved, secondsAgo } from './support.js';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daysAgo, idsOf, onEachServer, sync, unique } from '../support.js';
import { deviceOn, loseRequest } from '../sync/links.js';

onEachServer('A birth', (world) => {
  const { add, field, fresh, log, sent } = office(world);
  const ewe = async (name: string) =>
    add('asset--animal', name, {
      animal_type: await add('taxonomy_term--animal_type', 'Sheep'),
      id_tag: [{ id: unique('UK'), type: 'ear_tag' }],
    });
  const move = (days: number, asset: object, to: object) =>
    log(days, { is_movement: true, asset: [asset], location: [to] });
  const weighingsOf = async ({ id }: any) =>
    Promise.all((await world.target.list('log--observation', { 'asset.id': id })).map(sent));

  test('gives twins their mother, kind, birth date, place and group, and tags like hers', async () => {
    const [mother, paddock, flock] = [await ewe('Ewe'), await field('Paddock'), await add('asset--group', 'Flock')];
    await move(9, mother, paddock);
    await log(9, { is_group_assignment: true, asset: [mother], group: [flock] });
    await sync(world.farm);
    const plan = await world.farm.jobs.plan('birth', {
      mother,
      young: [
        { tag: '0501', sex: 'F' },
        { tag: '0502', name: 'Bob' },
      ],
    });
    const birth = await sent(await plan.save());
    assert.deepEqual([plan.warnings, birth.name, birth.mother.id], [[], 'Birth: 0501, Bob', mother.id]);
    const young: any[] = await Promise.all(birth.asset.map(fresh));
    assert.deepEqual(
      young.map(({ name, sex, id_tag: [tag] }) => [name, sex, tag.id, tag.type]),
      [
        ['0501', 'F', '0501', 'ear_tag'],
        ['Bob', null, '0502', 'ear_tag'],
      ],
    );
    for (const { parent, animal_type, birthdate, location, group } of young)
      assert.deepEqual(
        [idsOf(parent), animal_type.id, birthdate, idsOf(location), idsOf(group)],
        [[mother.id], mother.animal_type.id, birth.timestamp, [paddock.id], [flock.id]],
      );
  });

  test('makes a weighing of a birth weight, and archives one that did not survive', async () => {
    const mother = await ewe('Ewe');
    await sync(world.farm);
    const birth = await sent(
      await saved(world.farm.jobs.plan('birth', { mother, young: [{ weight: '4.2 kg', died: true }] })),
    );
    const [{ name, amounts, timestamp }] = await weighingsOf(birth.asset[0]);
    assert.deepEqual(
      [
        name,
        amounts,
        timestamp,
        (await world.farm.asset.get(birth.asset[0].id))?.attributes.archived,
        birth.is_movement,
      ],
      [`Weight of Young 1 of ${mother.name} is 4.2 kg`, ['4.2 kg weight'], birth.timestamp, true, false],
    );
  });

  test('that is entered late gets the place and group that the mother had then, or says that it is unsure', async () => {
    const [mother, gimmers] = [await ewe('Dolly'), await add('asset--group', 'Gimmers')];
    const [north, south, hill] = [await field('North'), await field('South'), await field('Hill')];
    await move(200, mother, north);
    await log(150, { is_group_assignment: true, asset: [mother], group: [gimmers] });
    await move(140, gimmers, south);
    await log(3, { is_group_assignment: true, asset: [mother], group: [] });
    await move(2, mother, hill);
    const { farm, strike } = await deviceOn(world.target);
    const bornAgo = async (days: number, more = {}) => {
      const plan = await farm.jobs.plan('birth', { mother, young: [{}], timestamp: daysAgo(days), ...more });
      const { location, group } = plan.records.find(({ type }) => type === 'log--birth')!.relationships;
      return [idsOf(location), idsOf(group), codesOf(plan)];
    };
    strike('.', loseRequest);
    assert.deepEqual(await bornAgo(5), [[], [], ['birthplace-unsure']]);
    assert.deepEqual(await bornAgo(1), [[hill.id], [], []]);
    assert.deepEqual(await bornAgo(170), [[north.id], [], []]);
    assert.deepEqual(await bornAgo(5), [[south.id], [gimmers.id], []]);
    assert.deepEqual(await bornAgo(5, { location: hill }), [[hill.id], [gimmers.id], []]);
  });

  test('that is revised takes along the young and their weighings, but not what somebody has changed since', async () => {
    const { jobs } = world.farm;
    const [wrong, right, north, south] = [
      await ewe('Wrong'),
      await ewe('Right'),
      await field('North'),
      await field('South'),
    ];
    await move(300, wrong, north);
    await move(300, right, south);
    await sync(world.farm);
    const young = [{ tag: '01', weight: '4 kg' }, { tag: '02' }];
    const birth = await sent(await saved(jobs.plan('birth', { mother: wrong, young, timestamp: secondsAgo(1) })));
    const [first, second] = birth.asset;
    await world.target.update(second.type, second.id, { name: 'Pet' });
    await sync(world.farm);
    const changes = { mother: right, timestamp: secondsAgo(2), young: [{ tag: '11', weight: '5' }, { tag: '12' }, {}] };
    const revised = await sent(await saved(jobs.revise(birth, changes)));
    const all: any[] = await Promise.all(revised.asset.map(fresh));
    assert.deepEqual(
      all.map(({ name, id_tag }) => [name, id_tag[0]?.id ?? null]),
      [
        ['11', '11'],
        ['Pet', '12'],
        [`Young 3 of ${right.name}`, null],
      ],
    );
    for (const { parent, animal_type, birthdate, location } of all)
      assert.deepEqual(
        [idsOf(parent), animal_type.id, Date.parse(birthdate) / 1000, idsOf(location)],
        [[right.id], right.animal_type.id, changes.timestamp, [south.id]],
      );
    assert.deepEqual(
      (await weighingsOf(first)).map(({ name, timestamp, amounts }) => [name, timestamp, amounts]),
      [['Weight of 11 is 5 kg', revised.timestamp, ['5 kg weight']]],
    );
    await assert.rejects(jobs.revise(birth, { young: [{}] }), /This birth has 3/);
  });
});
