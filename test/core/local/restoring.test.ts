// A backup meets a device that has been worked on since.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { idsOf, namesOf, signedIn, standIn } from '../support.js';
import { add, addAmount, amountsOf, change, localFarm, measured, rewritten } from './support.js';

/** Two devices with the same harvest of 10 kg, and the same move to North. */
async function twoDevices() {
  const [phone, laptop] = [await localFarm(), await localFarm()];
  const log = await measured(phone, { name: 'Kale', flag: ['review'] }, { value: '10', unit: 'kg' });
  const places = [];
  for (const name of ['North', 'Creek', 'Hill'])
    places.push(await add(phone, 'asset', { type: 'land', land_type: 'field', name }));
  const cart = await add(phone, 'asset', { type: 'equipment', name: 'Cart' });
  const move = await add(phone, 'log', { type: 'activity', is_movement: true, asset: [cart], location: [places[0]] });
  const first = await phone.backup();
  await laptop.restore(first);
  return { phone, laptop, log, quantity: log.relationships.quantity[0], move, places, first };
}

/** Two devices' saves in one millisecond have no order. */
const aMomentLater = () => new Promise((resolve) => setTimeout(resolve, 30));

/** Release 0.2.0 noted when a field had changed, but not which of its items. */
const asReleased = (backup: Blob) =>
  rewritten(backup, ({ records }) => {
    for (const { edited = {} } of records)
      for (const key of Object.keys(edited)) if (key.includes(' ')) delete edited[key];
  });

for (const [kind, prepare] of Object.entries({ 'this release': async (it: Blob) => it, 'release 0.2.0': asReleased })) {
  test(`amounts and flags that each side added all stay, with a backup of ${kind}`, async () => {
    for (const isBackupLater of [true, false]) {
      const { phone, laptop, log } = await twoDevices();
      const edits = [
        async () => change(phone, await addAmount(phone, log, '5', 'kg'), { flag: ['review', 'monitor'] }),
        async () => change(laptop, await addAmount(laptop, log, '6', 'crate'), { flag: ['review', 'priority'] }),
      ];
      for (const edit of isBackupLater ? edits : edits.reverse()) await edit().then(aMomentLater);
      const backup = await prepare(await laptop.backup());
      assert.equal((await phone.restore(backup)).updated, 1);
      assert.equal((await phone.restore(backup)).updated, 0);
      assert.deepEqual(await amountsOf(phone, log), ['10 kg', '5 kg', '6 crate']);
      assert.deepEqual((await phone.log.get(log.id))!.attributes.flag, ['review', 'monitor', 'priority']);
    }
  });

  test(`a corrected place replaces the old one, and two corrections never add up, with a backup of ${kind}`, async () => {
    const { phone, laptop, move, places, first } = await twoDevices();
    const placeOn = async (farm: any) => idsOf((await farm.log.get(move.id)).relationships.location);
    const third = await localFarm();
    await third.restore(first);
    await change(phone, move, { location: [places[1]] }).then(aMomentLater);
    await change(laptop, move, { location: [places[2]] });
    const backup = await prepare(await laptop.backup());
    assert.equal((await phone.restore(backup)).newerHere, 1);
    for (const file of [backup, first]) await third.restore(file);
    assert.deepEqual([await placeOn(phone), await placeOn(third)], [[places[1].id], [places[2].id]]);
  });

  test(`an amount that was edited here stays although the backup of ${kind} has removed it`, async () => {
    const { phone, laptop, log, quantity } = await twoDevices();
    await change(phone, quantity, { value: '99' }).then(aMomentLater);
    await change(laptop, log, { quantity: [] });
    assert.equal((await phone.restore(await prepare(await laptop.backup()))).newerHere, 1);
    assert.deepEqual(await amountsOf(phone, log), ['99 kg']);
  });
}

test('an old backup does not bring back an amount beside the one that replaced it', async () => {
  const { phone, log, first } = await twoDevices();
  await addAmount(phone, await change(phone, log, { quantity: [] }), '11', 'kg');
  await phone.restore(first);
  assert.deepEqual(await amountsOf(phone, log), ['11 kg']);
});

test('a figure and its unit come from the same side', async () => {
  const { phone, laptop, log, quantity } = await twoDevices();
  await change(phone, quantity, { value: '12' }).then(aMomentLater);
  await change(laptop, quantity, { units: await add(laptop, 'term', { type: 'unit', name: 'lb' }) });
  await phone.restore(await laptop.backup());
  assert.deepEqual(await amountsOf(phone, log), ['10 lb']);
});

test('a unit that was renamed on one side does not change the amounts that only the other side has', async () => {
  const { phone, laptop, log } = await twoDevices();
  const own = await measured(phone, {}, { value: '500', unit: 'kg' });
  await change(laptop, (await laptop.term.load())[0], { name: 'lb' });
  const [fromPhone, fromLaptop] = [await phone.backup(), await laptop.backup()];
  for (const [farm, backup] of [[phone, fromLaptop] as const, [laptop, fromPhone] as const]) {
    for (const file of [backup, backup]) await farm.restore(file);
    assert.deepEqual([await amountsOf(farm, log), await amountsOf(farm, own)], [['10 lb'], ['500 kg']]);
    assert.deepEqual(namesOf(await farm.term.load()), ['kg', 'lb']);
  }
});

test('whatever a program could save restores', async (t) => {
  const [farm, other] = [await localFarm(), await localFarm()];
  const cart = await add(farm, 'asset', { type: 'equipment', name: 'Cart' });
  const asset = [{ type: 'asset--animal', id: cart.id }];
  const log = await add(farm, 'log', { type: 'activity', name: 'Wrong bundle', asset });
  assert.deepEqual(log.relationships.asset, [{ type: 'asset--equipment', id: cart.id }]);
  await change(farm, await add(farm, 'log', { type: 'activity', name: 'No time' }), { timestamp: null });
  const server = await signedIn((await standIn(t, { version: 3 })).url);
  await farm.log.save(await server.log.send(server.log.create({ type: 'activity', name: 'From a server' })));
  // Release 0.2.0 kept the wrong bundle, and let a form bring back a deleted log without its quantity.
  const backup = await rewritten(await farm.backup(), ({ records }) => {
    const quantity = [{ type: 'quantity--standard', id: crypto.randomUUID() }];
    Object.assign(records.find(({ id }: any) => id === log.id).fields, { asset, quantity });
  });
  await other.restore(backup);
  assert.deepEqual(namesOf(await other.log.load()).sort(), ['From a server', 'No time', 'Wrong bundle']);
  assert.deepEqual((await other.log.get(log.id))!.relationships, log.relationships);
});

test('a form that was open while its log was deleted cannot bring it back without its amounts', async () => {
  const farm = await localFarm();
  const log = await measured(farm, {}, { value: '1', unit: 'kg' });
  await farm.log.remove(log.id);
  await assert.rejects(farm.log.save(farm.log.update(log, { name: 'Kale' })), /quantity: It refers to a record/);
});
