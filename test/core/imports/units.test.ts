import assert from 'node:assert/strict';
import { test } from 'node:test';
import { typedTerms } from '../../../core/model/lookups.js';
import { sync } from '../support.js';
import { imported, send, withTwoDevices, type Device } from './support.js';

const TABLE = 'Date,Yield # (kg) / 2024-05-17,12.5 / 2024-05-18,3';

/** Holds each device's first write until both have come that far, so that both have looked for the unit in vain. */
function writeAtOnce(first: Device, second: Device) {
  const gate = () => {
    let open!: () => void;
    return { opened: new Promise<void>((resolve) => (open = resolve)), open };
  };
  const [secondIsThere, firstIsDone] = [gate(), gate()];
  const isWrite = (request: string) => /"create"|^POST \S*\/api\//.test(request);
  first.intercept = async (request, pass) => (isWrite(request) ? secondIsThere.opened.then(pass) : pass());
  second.intercept = async (request, pass) => {
    if (!isWrite(request)) return pass();
    secondIsThere.open();
    return firstIsDone.opened.then(pass);
  };
  return Promise.all([sync(first.farm).finally(firstIsDone.open), sync(second.farm)]);
}

withTwoDevices('A unit that two devices make by its name', (world) => {
  async function importOnBoth() {
    const ids = [];
    for (const device of [world.mine, world.theirs]) {
      device.online = false;
      const { series } = await device.farm.imports.plan(world.table(TABLE));
      const corrections = { series: { [series[0]!.id]: { unit: world.word } } };
      ids.push((await imported(device.farm, world.table(TABLE), { corrections })).id);
      device.online = true;
    }
    return ids as [string, string];
  }
  const units = async () => (await world.records('taxonomy_term--unit')).map(({ name }) => world.plain(name));
  async function expectOneOfEach() {
    await send(world.mine.farm, world.theirs.farm);
    assert.deepEqual([await world.amounts(), await units()], [['Yield # 12.5 #', 'Yield # 3 #'], ['#']]);
  }

  test('is one, with no conflict, where they sync in turn', async () => {
    await importOnBoth();
    await expectOneOfEach();
  });

  test('is one, with no conflict, where they sync at the same moment, and the import can be undone', async () => {
    const [id] = await importOnBoth();
    await writeAtOnce(world.mine, world.theirs);
    await expectOneOfEach();
    assert.equal((await world.mine.farm.imports.undo(id)).logs.length, 2);
    await send(world.mine.farm);
  });

  test('is one where the second device’s first try was lost on the way', async () => {
    await importOnBoth();
    world.theirs.intercept = (request, pass) =>
      /"create"|^POST \S*\/api\//.test(request) ? Promise.reject(new Error('Lost.')) : pass();
    await world.theirs.farm.sync();
    world.theirs.intercept = undefined;
    await expectOneOfEach();
  });

  test('is not taken for one that was made by that name and has been renamed', async () => {
    await importOnBoth();
    await send(world.mine.farm);
    const [{ type, id }] = await world.records('taxonomy_term--unit');
    await world.target.update(type, id, { name: world.own('# (old)') });
    await world.theirs.farm.sync();
    assert.deepEqual(await units(), ['#', '# (old)']);
    assert.equal((await world.target.get(type, id))!.name, world.own('# (old)'));
  });

  test('is one where forms make it, and keeps its id where a program has made it', async () => {
    const own = world.mine.farm.term.create({ type: 'unit', name: world.own('# (own)') });
    await world.mine.farm.save(own);
    for (const { farm } of [world.mine, world.theirs]) {
      const typed = farm.term.create({ type: 'unit', name: world.word });
      typedTerms.add(typed);
      await farm.save(typed);
    }
    await writeAtOnce(world.mine, world.theirs);
    await send(world.mine.farm, world.theirs.farm);
    assert.deepEqual([await units(), (await world.target.get(own.type, own.id))?.id], [['#', '# (own)'], own.id]);
  });

  test('is one, and so is each animal and its breed, where both import a herd list', async () => {
    for (const { farm } of [world.mine, world.theirs])
      await imported(farm, world.table('Name,Breed,Dam / Rose #,Breed #, / Pip #,Breed #,Rose #'));
    await writeAtOnce(world.mine, world.theirs);
    await send(world.mine.farm, world.theirs.farm);
    const breeds = await world.records('taxonomy_term--animal_type');
    assert.deepEqual([await world.animals(), breeds.length], [['Pip #', 'Rose #'], 1]);
  });
});
