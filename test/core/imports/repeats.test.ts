import assert from 'node:assert/strict';
import { test } from 'node:test';
import { add, localFarm } from '../local/support.js';
import { signedIn, standIn, sync } from '../support.js';
import { amountsOn, codesOf, csv, edit, imported, RAIN, send, withTwoDevices } from './support.js';

const TWO_DAYS = 'Date,Rain # (mm),High # (°C) / 2024-05-17,12.5,21 / 2024-05-18,0,23.5';
const AS_LOGGED = ['Rain # 12.5 mm, High # 21 °C', 'Rain # 0 mm, High # 23.5 °C'];

withTwoDevices('A table that was imported before', (world) => {
  test('has its rows skipped on another device, though they are old, renamed and under one more heading', async () => {
    const [mine, theirs] = [world.mine.farm, world.theirs.farm];
    const [rain] = (await mine.imports.plan(world.table(TWO_DAYS))).series;
    const corrections = { series: { [rain!.id]: { label: world.own('Gauge #') } } };
    await imported(mine, world.table(TWO_DAYS), { type: 'activity', timeZone: 'Pacific/Auckland', corrections });
    await send(mine);
    const grown =
      'Date,Rain # (mm),High # (°C),Comment / 2024-05-17,12.5,21,wet / 2024-05-18,0,23.5, / 2024-05-20,1,18,';
    const plan = await theirs.imports.plan(world.table(grown, 'copy.csv'), { timeZone: 'America/Denver' });
    assert.deepEqual([plan.counts.logs, plan.counts.known], [1, 2]);
    await plan.save();
    await send(theirs);
    assert.deepEqual([(await world.logs('log--activity')).length, (await world.logs()).length], [2, 1]);
  });

  test('makes one log of a row that two devices saved offline, which is the first one’s to undo', async () => {
    const { mine, theirs } = world;
    mine.online = theirs.online = false;
    await imported(mine.farm, world.table(TWO_DAYS));
    const plan = await theirs.farm.imports.plan(world.table(TWO_DAYS, 'copy.csv'));
    assert.deepEqual(codesOf(plan), ['farm-not-asked']);
    const { id } = await plan.save();
    mine.online = theirs.online = true;
    await send(mine.farm, theirs.farm);
    assert.deepEqual([await world.amounts(), (await world.quantities()).length], [AS_LOGGED, 4]);

    const { logs, spared } = await theirs.farm.imports.undo(id);
    assert.deepEqual([logs, spared.map(({ reason }) => reason)], [[], ['other-import', 'other-import']]);
    await send(theirs.farm);
    assert.deepEqual(await world.amounts(), AS_LOGGED);
  });

  test('has a changed row corrected only if that is chosen, and keeps a person’s edits', async () => {
    const [mine, theirs] = [world.mine.farm, world.theirs.farm];
    await imported(mine, world.table(TWO_DAYS));
    await send(mine);
    const [first, second] = await world.logs();
    await edit(mine, 'quantity', first.quantity[0].id, { label: world.own('Gauge #') });
    await edit(mine, 'quantity', second.quantity[0].id, { value: '0.5' });
    await send(mine);

    const newer = world.table('Date,Rain # (mm),High # (°C),Wind # (km/h) / 2024-05-17,13,21,8 / 2024-05-18,1,23.5,');
    const open = await theirs.imports.plan(newer);
    assert.deepEqual([codesOf(open), open.counts], [['changed'], { logs: 0, assets: 0, corrected: 0, known: 0 }]);
    const { id, corrected, spared } = await imported(theirs, newer, { changed: 'correct' });
    assert.deepEqual([corrected, spared.map(({ id }) => id)], [[first.id], [second.id]]);
    await send(theirs);
    const edited = 'Rain # 0.5 mm, High # 23.5 °C';
    assert.deepEqual(await world.amounts(), ['Gauge # 13 mm, High # 21 °C, Wind # 8 km/h', edited]);

    assert.deepEqual((await theirs.imports.undo(id)).spared, []);
    await send(theirs);
    assert.deepEqual(await world.amounts(), ['Gauge # 12.5 mm, High # 21 °C', edited]);
    assert.equal((await world.quantities()).length, 4);
    assert.equal((await theirs.imports.plan(newer)).questions[0]!.count, 2);
  });
});

test('a plan that is saved twice, or beside another of the same table, logs each row once', async () => {
  const farm = await localFarm();
  const [one, two] = [await farm.imports.plan(csv(RAIN)), await farm.imports.plan(csv(RAIN))];
  const saves = await Promise.all([one.save(), one.save(), two.save()]);
  assert.deepEqual([(await farm.log.load()).length, (await farm.quantity.load()).length], [3, 6]);
  assert.deepEqual([saves[1].logs, (await two.save()).logs], [[], []]);
});

test('two equal rows of a day stay two, and a differing one can be a log of its own', async () => {
  const farm = await localFarm();
  await imported(farm, csv('Date,Yield (kg) / 2024-05-17,4 / 2024-05-17,4'));
  await imported(farm, csv('Date,Yield (kg) / 2024-05-17,9 / 2024-05-17,4 / 2024-05-17,4'));
  const evening = csv('Date,Yield (kg) / 2024-05-17,2 / 2024-05-18,1');
  await imported(farm, evening, { changed: 'add' });
  assert.deepEqual(
    await amountsOn(farm),
    [2, 4, 4, 9, 1].map((weight) => `Yield ${weight} kg`),
  );
  assert.equal((await farm.imports.plan(evening)).counts.known, 2);
});

test('a table is new for another asset', async () => {
  const farm = await localFarm();
  const station = (name: string) => add(farm, 'asset', { type: 'equipment', name });
  await imported(farm, csv(RAIN), { asset: [await station('North')] });
  assert.equal((await farm.imports.plan(csv(RAIN))).counts.logs, 0);
  assert.equal((await farm.imports.plan(csv(RAIN), { asset: [await station('South')] })).counts.logs, 3);
});

test('a table with no dates is known by its content, also on a device that has never synced', async (t) => {
  const server = await standIn(t);
  const [one, two] = [await signedIn(server.url), await signedIn(server.url)];
  const report = csv('Test,Result,Unit / K,120,ppm / P,12,ppm / OM,3.1,%');
  await imported(one, report, { corrections: { date: '2024-03-05' } });
  await sync(one);
  const { questions, counts } = await two.imports.plan(report);
  assert.deepEqual([questions[0]!.code, counts.logs], ['saved-before', 0]);
  assert.match(questions[0]!.message, /2024-03-05/);
  assert.equal((await two.imports.plan(report, { corrections: { date: '2024-09-05' } })).counts.logs, 1);
});
