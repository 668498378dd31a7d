import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Farm, UndoResult } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { photo } from '../pictures.js';
import { namesOf, sync } from '../support.js';
import { amountsOf, amountsOn, csv, edit, imported, RAIN, refsOf, send, withTwoDevices } from './support.js';

const DAYS = 'Date,Rain # (mm) / 2024-05-17,12.5 / 2024-05-18,0 / 2024-05-19,3';
const WETTER = 'Date,Rain # (mm) / 2024-05-17,13 / 2024-05-18,1 / 2024-05-19,3';
/** Each dam stands above her young, which is the order in which farmOS refuses to delete them. */
const HERD =
  'Name,Tag,Breed,Dam / Gran #,#1,Texel,, / Rose #,#2,Texel,#1 / Pip #,#3,Texel,#2 / Ewe #,#4,Texel, / Tup #,#5,Texel,#4';

const sparedIn = ({ spared }: UndoResult) => spared.map(({ id, reason }) => [id, reason]);
const rainOf = (...figures: number[]) => figures.map((figure) => `Rain # ${figure} mm`);
const firstAmount = async (farm: Farm, logId: string) => {
  const [log] = await farm.log.sync({ filter: { id: logId } });
  return refsOf(log!.relationships.quantity)[0]!.id;
};

withTwoDevices('Undoing an import', (world) => {
  async function sent(rows: string, choices = {}) {
    const result = await imported(world.mine.farm, world.table(rows), choices);
    await send(world.mine.farm);
    return result as typeof result & Record<'logs' | 'assets', [string, string, string, string, string]>;
  }

  test('deletes its logs and their amounts, does nothing a second time, and lets the table be imported again', async () => {
    const { farm } = world.mine;
    const { id, logs } = await sent(DAYS, { name: '', type: 'seeding' });
    assert.deepEqual(await farm.imports.undo(id), { id, logs, assets: [], corrected: [], spared: [], complete: true });
    await send(farm);
    assert.deepEqual(await world.quantities(), []);

    await sent(DAYS, { type: 'seeding' });
    assert.deepEqual((await farm.imports.undo(id)).logs, []);
    await send(farm, world.theirs.farm);
    assert.deepEqual([(await world.logs('log--seeding')).length, (await world.quantities()).length], [3, 3]);
  });

  test('and importing again is no sign of a restore to a device that had the first logs', async () => {
    const today = `Date,Rain # (mm) / ${new Date().toISOString().slice(0, 10)},2`;
    const { id } = await sent(today);
    await send(world.theirs.farm);
    await world.mine.farm.imports.undo(id);
    await send(world.mine.farm);
    const { logs } = await sent(today.replace(/2$/, '3'));
    await send(world.theirs.farm);
    assert.equal(
      world.plain(await amountsOf(world.theirs.farm, (await world.theirs.farm.log.get(logs[0]))!)),
      'Rain # 3 mm',
    );
  });

  test('can be followed by the same import before it is sent', async () => {
    await world.mine.farm.imports.undo((await sent(DAYS)).id);
    assert.equal((await sent(DAYS)).logs.length, 3);
    assert.deepEqual([await world.amounts(), (await world.quantities()).length], [rainOf(12.5, 0, 3), 3]);
  });

  test('sends nothing of one that is still in the outbox, nor its new unit', async () => {
    const { farm } = world.mine;
    const { series } = await farm.imports.plan(world.table(DAYS));
    const corrections = { series: { [series[0]!.id]: { unit: world.word } } };
    await farm.imports.undo((await imported(farm, world.table(DAYS), { corrections })).id);
    assert.deepEqual([await farm.outbox.list(), await farm.term.load({ filter: { name: world.word } })], [[], []]);
  });

  for (const hasSynced of [true, false]) {
    const knowing = `when this device has ${hasSynced ? '' : 'not '}synced that`;
    const catchUp = async (ids: readonly string[]) => {
      await send(world.theirs.farm);
      if (hasSynced) await world.mine.farm.log.sync({ filter: { id: ids } }).then(() => sync(world.mine.farm));
    };

    test(`spares the logs that a co-worker has given a note, a photo or another figure, ${knowing}`, async () => {
      const [mine, theirs] = [world.mine.farm, world.theirs.farm];
      const { id, logs } = await sent(`${DAYS} / 2024-05-20,4`);
      await edit(theirs, 'log', logs[0], { notes: 'The gauge was blocked.' });
      await edit(theirs, 'log', logs[1], {}, { image: [photo('gauge.png')] });
      await edit(theirs, 'quantity', await firstAmount(theirs, logs[2]), { value: '30' });
      await catchUp(logs);

      const undone = await mine.imports.undo(id);
      assert.deepEqual([undone.logs, sparedIn(undone)], [[logs[3]], logs.slice(0, 3).map((log) => [log, 'changed'])]);
      await send(mine);
      const [noted, pictured] = await world.logs();
      assert.deepEqual([noted.notes.value, pictured.image.length], ['The gauge was blocked.', 1]);
      assert.deepEqual(await world.amounts(), rainOf(12.5, 0, 30));
      assert.equal((await sent(`${DAYS} / 2024-05-20,4`)).logs.length, 1);
    });

    test(`puts back what it corrected, but for a value that was entered since, ${knowing}`, async () => {
      const [mine, theirs] = [world.mine.farm, world.theirs.farm];
      const { logs } = await sent(DAYS);
      const { id } = await sent(WETTER, { changed: 'correct' });
      await edit(theirs, 'quantity', await firstAmount(theirs, logs[0]), { value: '14' });
      await edit(theirs, 'log', logs[1], { notes: 'Dew only.' });
      await catchUp(logs);

      assert.deepEqual(sparedIn(await mine.imports.undo(id)), [[logs[0], 'changed']]);
      await send(mine);
      assert.deepEqual([await world.amounts(), (await world.logs())[1].notes.value], [rainOf(14, 0, 3), 'Dew only.']);
    });

    test(`keeps an animal that is in use, with its dam and hers, ${knowing}`, async () => {
      const [mine, theirs] = [world.mine.farm, world.theirs.farm];
      const { id, assets } = await sent(HERD, { as: 'assets' });
      await sync(theirs);
      const weighing = await add(theirs, 'log', { type: 'observation', asset: await theirs.asset.get(assets[2]) });
      await catchUp([weighing.id]);

      assert.deepEqual(
        sparedIn(await mine.imports.undo(id)),
        assets.slice(0, 3).map((asset) => [asset, 'in-use']),
      );
      await send(mine);
      assert.deepEqual(await world.animals(), ['Gran #', 'Pip #', 'Rose #']);
    });
  }

  test('keeps an animal that has been edited or has a stock, with its dam', async () => {
    const { farm } = world.mine;
    const { id, assets } = await sent(HERD, { as: 'assets' });
    await edit(world.theirs.farm, 'asset', assets[4], { nickname: ['Boss'] });
    await send(world.theirs.farm);
    const count = farm.quantity.create({
      value: 1,
      inventory_adjustment: 'reset',
      inventory_asset: await farm.asset.get(assets[0]),
    });
    await farm.save([count, farm.log.create({ type: 'observation', quantity: [count] })]);
    assert.deepEqual(sparedIn(await farm.imports.undo(id)), [
      [assets[4], 'changed'],
      [assets[0], 'in-use'],
      [assets[3], 'in-use'],
    ]);
    await send(farm);
    assert.deepEqual(await world.animals(), ['Ewe #', 'Gran #', 'Tup #']);
  });

  test('offline, leaves it to the sync to hold back what a co-worker has changed, and to say so', async () => {
    const { mine, theirs } = world;
    const { id, logs } = await sent(DAYS);
    await edit(theirs.farm, 'log', logs[0], { notes: 'The gauge was blocked.' });
    await edit(theirs.farm, 'log', logs[1], {}, { image: [photo('gauge.png')] });
    await send(theirs.farm);
    mine.online = false;
    const undone = await mine.farm.imports.undo(id);
    assert.deepEqual([undone.logs, undone.complete], [logs, false]);
    mine.online = true;
    await mine.farm.sync();
    assert.deepEqual(await world.amounts(), rainOf(12.5, 0));
    const held = await mine.farm.outbox.list();
    assert.deepEqual(
      held.map(({ id, error }) => [id, /changed on the farm/.test(error!.message)]),
      logs.slice(0, 2).map((log) => [log, true]),
    );
    assert.equal((await mine.farm.imports.plan(world.table(DAYS))).counts.known, 2);
  });

  test('offline, asks before a correction is put back over a co-worker’s value', async () => {
    const { mine, theirs } = world;
    const { logs } = await sent(DAYS);
    const { id } = await sent(WETTER, { changed: 'correct' });
    await edit(theirs.farm, 'quantity', await firstAmount(theirs.farm, logs[0]), { value: '14' });
    await send(theirs.farm);
    mine.online = false;
    await mine.farm.imports.undo(id);
    mine.online = true;
    await mine.farm.sync();
    assert.deepEqual(await world.amounts(), rainOf(14, 0, 3));
    assert.ok((await mine.farm.outbox.list()).some(({ state }) => state === 'conflict'));
  });

  test('offline, is told in plain words of the animals that the farm keeps', async () => {
    const { mine, theirs } = world;
    const { id, assets } = await sent(HERD, { as: 'assets' });
    await sync(theirs.farm);
    await add(theirs.farm, 'log', { type: 'observation', asset: await theirs.farm.asset.get(assets[1]) });
    await send(theirs.farm);
    mine.online = false;
    await mine.farm.imports.undo(id);
    mine.online = true;
    await mine.farm.sync();
    assert.deepEqual(await world.animals(), ['Gran #', 'Rose #']);
    assert.deepEqual(
      (await mine.farm.outbox.list()).map(({ error }) => error!.message),
      Array(2).fill('The farm keeps this, since other records refer to it. Take it out of those first, or keep it.'),
    );
  });
});

test('an undo spares what was edited on this device, on a farm with no server too', async () => {
  const farm = await localFarm();
  const { id, logs } = await imported(farm, csv(RAIN));
  await edit(farm, 'log', logs[0]!, { flag: ['review'] });
  await edit(farm, 'log', logs[1]!, {}, { image: [photo('gauge.png')] });
  const undone = await farm.imports.undo(id);
  assert.deepEqual(undone.spared[0], {
    type: 'log--observation',
    id: logs[0],
    name: 'station',
    timestamp: (await farm.log.get(logs[0]!))!.attributes.timestamp,
    reason: 'changed',
  });
  assert.deepEqual([undone.logs, (await farm.quantity.load()).length], [[logs[2]], 4]);
});

test('an import that was corrected is undone once the correction has been', async () => {
  const farm = await localFarm();
  const rain = (figure: number) => imported(farm, csv(`Date,Rain (mm) / 2024-05-17,${figure}`), { changed: 'correct' });
  const [first, second, third] = [await rain(1), await rain(2), await rain(3)];
  assert.deepEqual(
    (await farm.imports.recent()).map(({ id }) => id),
    [third.id, second.id, first.id],
  );
  await farm.imports.undo(third.id);
  assert.deepEqual(await amountsOn(farm), ['Rain 2 mm']);
  await farm.imports.undo(second.id);
  await farm.imports.undo(first.id);
  assert.deepEqual([await amountsOn(farm), await farm.imports.recent()], [[], []]);

  const [made, corrected] = [await rain(1), await rain(2), await rain(3)];
  for (const { id } of [corrected, made]) assert.equal((await farm.imports.undo(id)).spared.length, 1);
  assert.deepEqual(await amountsOn(farm), ['Rain 3 mm']);
});

test('an undo of a correction keeps a changed unit with its figure, an edited new amount and added notes', async () => {
  const farm = await localFarm();
  const [log] = (await imported(farm, csv('Date,Rain (mm),High (°C),Comment / 2024-05-17,12.5,21,wet'))).logs as [
    string,
  ];
  const newer = csv('Date,Rain (mm),High (°C),Comment,Wind (km/h) / 2024-05-17,13,22,very wet,8');
  const { id } = await imported(farm, newer, { changed: 'correct' });
  const [rain, , wind] = refsOf((await farm.log.get(log))!.relationships.quantity);
  await edit(farm, 'quantity', rain!.id, { units: await add(farm, 'term', { type: 'unit', name: 'in' }) });
  await edit(farm, 'quantity', wind!.id, { value: 9 });
  await edit(farm, 'log', log, { notes: 'Hail too.' });
  await farm.imports.undo(id);
  assert.deepEqual(await amountsOn(farm), ['Rain 13 in, High 21 °C, Wind 9 km/h']);
  assert.equal(((await farm.log.get(log))!.attributes.notes as { value: string }).value, 'Hail too.');
});

test('an undo keeps the new animal of a log that it spares, and deletes the other', async () => {
  const farm = await localFarm();
  const { id, logs } = await imported(farm, csv('Date,Tag,Weight (kg) / 2024-05-17,77,35 / 2024-05-17,78,36'), {
    subjects: { 77: 'create', 78: 'create' },
    assetValues: { animal_type: 'Sheep' },
  });
  await edit(farm, 'log', logs[0]!, { notes: 'Lame.' });
  const { spared } = await farm.imports.undo(id);
  assert.deepEqual(
    [spared.map(({ reason }) => reason), namesOf(await farm.asset.load())],
    [['changed', 'in-use'], ['77']],
  );
});

test('an undo that is cancelled changes nothing, and one of an unknown or old import is refused', async (t) => {
  const farm = await localFarm();
  const { id } = await imported(farm, csv(RAIN));
  const stop = new AbortController();
  await assert.rejects(farm.imports.undo(id, { signal: stop.signal, progress: () => stop.abort() }), {
    name: 'AbortError',
  });
  assert.deepEqual((await farm.imports.undo((await imported(farm, csv(RAIN))).id)).logs, []);
  await assert.rejects(farm.imports.undo('nonsense'), { code: 'invalid', message: /no such import/ });

  const later = Date.now() + 8 * 86_400_000;
  t.mock.method(Date, 'now', () => later);
  await assert.rejects(farm.imports.undo(id), { code: 'invalid', message: /seven days/ });
  assert.deepEqual(
    [await farm.imports.recent(), await farm.drafts.keys(), (await farm.log.load()).length],
    [[], [], 3],
  );
});
