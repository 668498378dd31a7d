import { codesOf, office, saved, secondsAgo } from './support.js';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daysAgo, idsOf, onEachServer, sync, unique } from '../support.js';
import { deviceOn } from '../sync/links.js';

onEachServer('A job', (world) => {
  const { add, field, fresh, log, sent } = office(world);

  test('harvest is named for its amount and crop, and its unit gives the measure, also once it is revised', async () => {
    const { jobs } = world.farm;
    const kale = await add('taxonomy_term--plant_type', 'Kale');
    const bed = await add('asset--plant', '2026 Bed 2 greens', { plant_type: [kale] });
    await sync(world.farm);
    const plan = await jobs.plan('harvest', { assets: [bed.id], amount: '12 kg', lot: 'K1', notes: 'a <b' });
    assert.deepEqual([plan.warnings, await world.farm.outbox.list()], [[], []]);
    const [first, again] = await Promise.all([plan.save(), plan.save()]);
    const { name, asset, amounts, status, lot_number, notes } = await sent(first);
    assert.deepEqual(
      [name, idsOf(asset), amounts, status, lot_number, notes.value, again.id],
      [`Harvest 12 kg ${kale.name}`, [bed.id], ['12 kg weight'], 'done', 'K1', 'a &lt;b', first.id],
    );
    for (const [amount, text, measure] of [
      ['3.5', '3.5 kg', 'weight'],
      ['2 l', '2 l', 'volume'],
      ['12 kilos', '12 kg', 'weight'],
    ]) {
      const revised = await sent(await saved(jobs.revise(first.id, { amount })));
      assert.deepEqual([revised.name, revised.amounts], [`Harvest ${text} ${kale.name}`, [`${text} ${measure}`]]);
    }
    await plan.save();
    assert.deepEqual(await world.farm.outbox.list(), []);
    assert.equal((await world.target.list('log--harvest', { 'asset.id': bed.id })).length, 1);
  });

  test('that is revised spares the name and the notes that somebody else has given it since', async () => {
    const { jobs } = world.farm;
    const { type, id } = await sent(await saved(jobs.plan('harvest', { amount: '1 kg' })));
    await world.target.update(type, id, { name: 'For the market' });
    await sync(world.farm);
    assert.deepEqual((await jobs.revise(id, { amount: '1 kg' })).records, []);
    const plan = await jobs.revise(id, { amount: '2 kg' });
    await world.target.update(type, id, { notes: { value: 'Wet', format: 'default' } });
    const { name, notes, amounts } = await sent(await plan.save());
    assert.deepEqual(
      [codesOf(plan), name, notes.value, amounts],
      [['name-kept'], 'For the market', 'Wet', ['2 kg weight']],
    );
  });

  test('move and group change where the assets are, and are named for what they do', async () => {
    const { jobs } = world.farm;
    const carts = [];
    for (let count = 0; count < 4; count++) carts.push(await add('asset--equipment', 'Cart'));
    const [north, south, fleet] = [await field('North'), await field('South'), await add('asset--group', 'Fleet')];
    await sync(world.farm);
    const listed = `${carts
      .slice(0, 3)
      .map(({ name }) => name)
      .join(', ')} (+1 more)`;
    const move = await sent(await saved(jobs.plan('move', { assets: carts, location: north, timestamp: daysAgo(1) })));
    assert.deepEqual([move.name, move.is_movement], [`Move ${listed} to ${north.name}`, true]);
    assert.equal(
      (await sent(await saved(jobs.revise(move, { location: south })))).name,
      `Move ${listed} to ${south.name}`,
    );
    const joined = await sent(await saved(jobs.plan('group', { assets: carts, group: fleet })));
    const { location, group } = await fresh(carts[3]);
    assert.deepEqual(
      [joined.name, idsOf(location), idsOf(group)],
      [`Group ${listed} into ${fleet.name}`, [south.id], [fleet.id]],
    );
    const left = await sent(await saved(jobs.plan('group', { assets: carts[3], group: [] })));
    assert.deepEqual([left.name, (await fresh(carts[3])).group], [`Clear group membership of ${carts[3].name}`, []]);
  });

  test('that is dated ahead is a task, which another device completes once', async () => {
    const [cart, barn] = [await add('asset--equipment', 'Cart'), await field('Barn')];
    await sync(world.farm);
    const task = await sent(
      await saved(world.farm.jobs.plan('move', { assets: cart, location: barn, timestamp: daysAgo(-3) })),
    );
    assert.equal(task.status, 'pending');
    const { farm } = await deviceOn(world.target);
    await assert.rejects(farm.jobs.complete(task.id, { timestamp: daysAgo(-1) }), { code: 'invalid' });
    await saved(farm.jobs.complete(task.id));
    await sync(farm);
    const done = await sent(task);
    assert.deepEqual([done.status, idsOf((await fresh(cart)).location)], ['done', [barn.id]]);
    assert.ok(Date.parse(done.timestamp) <= Date.now());
    const again = await world.farm.jobs.complete(task.id);
    assert.deepEqual([codesOf(again), again.records], [['already-done'], []]);
    const [chore, timestamp] = [await log(-1, { status: 'pending' }), secondsAgo(2)];
    await sync(world.farm);
    const { status, timestamp: when } = await sent(await saved(world.farm.jobs.complete(chore, { timestamp })));
    assert.deepEqual([status, Date.parse(when) / 1000], ['done', timestamp]);
  });

  test('spray has a quantity for each product, with the lots and periods, and can lose a product', async () => {
    const { jobs } = world.farm;
    const [north, sprayer] = [await field('North'), await add('asset--equipment', 'Sprayer')];
    const [sulphur, seaweed] = [(await add('taxonomy_term--material_type', 'Sulphur')).name, unique('Seaweed')];
    await sync(world.farm);
    const products = [
      { product: sulphur.toLowerCase(), amount: '1.5 kg/ha', lot: 'B17', intervals: { harvest: '7 d' } },
      { product: seaweed, amount: '3 l/ha' },
    ];
    const both = await sent(await saved(jobs.plan('spray', { assets: north, products, equipment: sprayer })));
    assert.deepEqual(
      [both.name, idsOf(both.location), idsOf(both.equipment), both.lot_number, both.amounts],
      [
        `Spray ${sulphur}, ${seaweed} on ${north.name}`,
        [north.id],
        [sprayer.id],
        `${sulphur}: B17`,
        [`${sulphur} 1.5 kg/ha rate`, `Harvest interval: ${sulphur} 7 d time`, `${seaweed} 3 l/ha rate`],
      ],
    );
    await assert.rejects(jobs.revise(both, { amount: '2' }), /several products/);
    await saved(jobs.revise(both, { products: [products[1]] }));
    const one = await sent(await saved(jobs.revise(both, { amount: '4', intervals: { entry: '12 h' } })));
    assert.deepEqual(
      [one.name, one.lot_number, one.amounts],
      [`Spray ${seaweed} on ${north.name}`, null, [`${seaweed} 4 l/ha rate`, 'Re-entry interval 12 h time']],
    );
  });

  test('input, observation and weigh make the logs of those forms', async () => {
    const { jobs } = world.farm;
    const animal_type = await add('taxonomy_term--animal_type', 'Sheep');
    const [ewe, oats] = [await add('asset--animal', 'Ewe', { animal_type }), unique('Oats')];
    await sync(world.farm);
    const fed = await sent(
      await saved(jobs.plan('input', { assets: ewe, product: oats, amount: '2 kg', method: 'Trough' })),
    );
    assert.deepEqual([idsOf(fed.asset), fed.method, fed.amounts], [[ewe.id], 'Trough', [`${oats} 2 kg weight`]]);
    const seen = await sent(await saved(jobs.plan('observation', { assets: ewe, notes: 'Lame' })));
    assert.deepEqual([seen.type, idsOf(seen.asset), seen.notes.value], ['log--observation', [ewe.id], 'Lame']);
    const weighed = await saved(jobs.plan('weigh', { assets: ewe, amount: '25 kg' }));
    const { name, amounts } = await sent(await saved(jobs.revise(weighed, { amount: 52 })));
    assert.deepEqual([name, amounts], [`Weight of ${ewe.name} is 52 kg`, ['52 kg weight']]);
  });

  test('stock changes the stock that the asset has, and warns before it starts another', async () => {
    const { jobs } = world.farm;
    const [hay, units] = [await add('asset--equipment', 'Hay'), await add('taxonomy_term--unit', 'bales')];
    const counted = { measure: 'count', units, inventory_adjustment: 'reset', inventory_asset: hay };
    await log(200, {
      quantity: [await world.target.create('quantity--standard', { value: { decimal: '120' }, ...counted })],
    });
    await sync(world.farm);
    const balances = async () => (await fresh(hay)).inventory.map(({ value }: any) => value);
    let last: any;
    for (const [change, amount, balance, name, how] of [
      ['use', '8', '112', `Use 8 ${units.name} of ${hay.name}`, 'decrement'],
      ['receive', '30', '142', `Receive 30 ${units.name} of ${hay.name}`, 'increment'],
      ['count', '140', '140', `Count ${hay.name}: 140 ${units.name}`, 'reset'],
    ] as const) {
      last = await sent(await saved(jobs.plan('stock', { asset: hay, amount, change })));
      assert.deepEqual(
        [last.name, last.amounts, await balances()],
        [name, [`${how} ${amount} ${units.name} count`], [balance]],
      );
    }
    const revised = await sent(await saved(jobs.revise(last, { change: 'use', amount: '2' })));
    assert.deepEqual([revised.name, await balances()], [`Use 2 ${units.name} of ${hay.name}`, ['140']]);
    const apart = await jobs.plan('stock', { asset: hay, amount: '5 kg', change: 'receive' });
    await sent(await apart.save());
    assert.deepEqual([codesOf(apart), (await balances()).sort()], [['new-stock'], ['140', '5']]);
    await assert.rejects(jobs.plan('stock', { asset: hay, amount: '1', change: 'use' }), /several stocks/);
  });

  test('planting makes the plants, their seedings and their tasks, and its plant follows a new crop', async () => {
    const { jobs } = world.farm;
    const [bed, leek, kale] = [await field('Bed'), unique('Leek'), unique('Kale')];
    await sync(world.farm);
    const input = { crop: leek, location: bed, amount: '2 g', transplantDays: 20, harvestDays: 60 };
    const first = await sent(await saved(jobs.plan('planting', { ...input, repeat: { every: '2 weeks', times: 2 } })));
    const plants = await world.farm.asset.load({ filter: { 'plant_type.name': leek } });
    const logs = await world.farm.log.load({ filter: { asset: idsOf(plants) }, sort: { timestamp: 'ASC' } });
    const day = (timestamp: any) => Math.round((Date.parse(timestamp) - Date.parse(first.timestamp)) / 86_400_000);
    const plant = `${bed.name} ${leek}`;
    assert.deepEqual(
      logs.map(({ attributes: { name, status, timestamp } }) => `${day(timestamp)} ${status} ${name}`),
      [
        `0 done Seed ${plant}`,
        `14 pending Seed ${plant} (2)`,
        `20 pending Transplant ${plant}`,
        `34 pending Transplant ${plant} (2)`,
        `60 pending Harvest ${plant}`,
        `74 pending Harvest ${plant} (2)`,
      ],
    );
    assert.deepEqual([first.amounts, idsOf((await fresh(first.asset[0])).location)], [['2 g'], [bed.id]]);
    const revised = await sent(await saved(jobs.revise(first, { crop: kale })));
    assert.deepEqual(
      [revised.name, (await fresh(first.asset[0])).name],
      [`Seed ${bed.name} ${kale}`, `${bed.name} ${kale}`],
    );
    const picked = await sent(await saved(jobs.complete(logs[4], { amount: '9 kg' })));
    assert.deepEqual([picked.status, picked.amounts], ['done', ['9 kg weight']]);
  });
});
