import assert from 'node:assert/strict';
import { test } from 'node:test';
import { photo } from '../pictures.js';
import { idsOf, newFarm, onEachServer, signedIn, standIn, sync, unique } from '../support.js';
import { deviceOn } from '../sync/links.js';
import { add, change, localFarm, measured } from './support.js';

onEachServer('Copying a farm with no server', (world) => {
  async function copy(local: any, farm = world.farm) {
    const plan = await local.copyTo(farm);
    await sync(farm);
    assert.deepEqual(await farm.outbox.list(), []);
    return plan;
  }
  const onFarm = async (entity: string, filter: object): Promise<any[]> => [
    ...(await world.farm.entity(entity).fetch({ filter: filter as any })).data,
  ];

  test('the plan changes nothing, and a term joins the farm’s of its name', async () => {
    const [local, name] = [await localFarm(), unique('crate')];
    const { id } = await world.target.create('taxonomy_term--unit', { name });
    const log = await measured(local, { name }, { value: '3', unit: name }, { files: { image: [photo('a.png')] } });
    const plan = await local.planCopy(world.farm);
    assert.deepEqual(
      [plan.added.map(({ type, count }) => `${count} ${type}`), plan.files, await world.farm.outbox.list()],
      [['1 log--harvest', '1 quantity--standard', '1 taxonomy_term--unit'], 1, []],
    );
    assert.deepEqual(await copy(local), plan);
    const [quantity] = await onFarm('quantity', { id: log.relationships.quantity[0].id });
    const [theirs] = await onFarm('log', { name });
    assert.deepEqual([quantity.relationships.units.id, idsOf(await onFarm('term', { name }))], [id, [id]]);
    assert.deepEqual(idsOf(theirs.relationships.owner), [world.farm.auth.user!.id]);
    assert.deepEqual(await local.log.get(log.id), log);
  });

  test('a second copy takes the new work, and keeps what was changed on the farm', async () => {
    const [local, name] = [await localFarm(), unique('Kale')];
    const kept = await measured(
      local,
      { name, lot_number: '1' },
      { value: '3', unit: name },
      { files: { image: [photo('a.png')] } },
    );
    const gone = await measured(local, { name }, { value: '4', unit: name });
    await copy(local);
    await world.farm.log.send(
      world.farm.log.update((await onFarm('log', { id: kept.id }))[0], { lot_number: 'farm’s' }),
    );
    await change(local, kept, { flag: ['priority'] }, { files: { image: [photo('b.png')] } });
    await change(local, kept.relationships.quantity[0], { value: '5' });
    await local.log.remove(gone.id);
    const fresh = await measured(local, { name }, { value: '6', unit: name });
    const { changed, deleted, files } = await copy(local);
    assert.deepEqual([changed, deleted, files], [2, 1, 1]);
    assert.deepEqual(await copy(local), { added: [], files: 0, changed: 0, deleted: 0, inNotes: [], leftBehind: [] });

    assert.deepEqual(idsOf(await onFarm('log', { name })).sort(), [kept.id, fresh.id].sort());
    const [{ attributes, relationships }] = await onFarm('log', { id: kept.id });
    assert.deepEqual([attributes.lot_number, attributes.flag, relationships.image.length], ['farm’s', ['priority'], 2]);
    const { rows } = await (await deviceOn(world.target)).farm.log.totals({ filter: { name }, by: 'year' });
    assert.deepEqual(
      rows.map(({ sum }) => sum),
      [11],
    );
  });

  test('a copy from a second device, of the same backup, doubles nothing', async () => {
    const [phone, laptop, name] = [await localFarm(), await localFarm(), unique('Leek')];
    await measured(phone, { name }, { value: '3', unit: name }, { files: { image: [photo('a.png')] } });
    await laptop.restore(await phone.backup());
    await copy(phone);
    await copy(laptop, (await deviceOn(world.target)).farm);
    const logs = await onFarm('log', { name });
    assert.deepEqual(
      logs.map(({ relationships }) => [relationships.quantity.length, relationships.image.length]),
      [[1, 1]],
    );
    assert.equal((await onFarm('term', { name })).length, 1);
  });

  test('records that refer to each other, a birth and a place that is archived all arrive', async () => {
    const [local, name] = [await localFarm(), unique('Ewe')];
    const animal_type = await add(local, 'term', { type: 'animal_type', name });
    const ewe = await add(local, 'asset', { type: 'animal', name, animal_type, sex: 'F' });
    const lamb = await add(local, 'asset', { type: 'animal', name, animal_type, is_sterile: true });
    await add(local, 'log', {
      type: 'birth',
      name,
      status: 'done',
      timestamp: '2024-03-01T08:00:00Z',
      mother: ewe,
      asset: [lamb],
    });
    const shed = await add(local, 'asset', { type: 'structure', name, structure_type: 'building' });
    await add(local, 'log', {
      type: 'activity',
      name,
      status: 'done',
      is_movement: true,
      asset: [lamb],
      location: [shed],
    });
    await change(local, shed, { archived: true });
    const bean = await add(local, 'term', { type: 'plant_type', name: `${name} bean` });
    const maize = await add(local, 'term', { type: 'plant_type', name: `${name} maize`, companions: [bean] });
    await change(local, bean, { companions: [maize] });
    assert.deepEqual((await copy(local)).leftBehind, []);

    const [{ attributes, relationships }] = await onFarm('asset', { id: lamb.id });
    assert.deepEqual(
      [idsOf(relationships.parent), idsOf(relationships.location), Date.parse(attributes.birthdate)],
      [[ewe.id], [shed.id], Date.parse('2024-03-01T08:00:00Z')],
    );
    assert.equal(attributes.is_sterile ?? attributes.is_castrated, true);
    assert.deepEqual(idsOf(await onFarm('asset', { name, archived: true })), [shed.id]);
    const crops = await onFarm('term', { type: 'plant_type', id: [bean.id, maize.id] });
    assert.deepEqual(crops.flatMap((crop) => idsOf(crop.relationships.companions)).sort(), [bean.id, maize.id].sort());
  });
});

test('a value that the farm has no place for goes into the notes, and a record of a type that it lacks is listed', async (t) => {
  const bundles = ['log--harvest', 'asset--land', 'quantity--standard', 'taxonomy_term--unit'];
  const server = await standIn(t, { version: 3, bundles });
  const [local, farm] = [await localFarm(), await signedIn(server.url, {}, 'manager')];
  const pump = await add(local, 'asset', { type: 'equipment', name: 'Pump <2>' });
  const dose = await measured(local, { type: 'medical', name: 'Dose' }, { value: '1', unit: 'ml' });
  const image = [new File(['RIFF'], 'kale.webp', { type: 'image/webp' })];
  const notes = { value: '<p>Wet</p>', format: 'default' };
  await measured(
    local,
    { name: 'Kale', notes, status: 'abandoned', asset: [pump] },
    { value: '2', unit: 'kg' },
    { files: { image } },
  );
  const { inNotes, leftBehind } = await local.copyTo(farm);
  await sync(farm);
  assert.deepEqual(inNotes.map(({ field }) => field).sort(), ['asset', 'status']);
  assert.deepEqual(
    leftBehind.map(({ name, reason }) => `${name}: ${reason}`),
    ['Pump <2>: type', 'Dose: type', 'kale.webp: file'],
  );
  const [log] = server.records('log');
  assert.deepEqual([await farm.outbox.list(), log.status, server.records('quantity').length], [[], 'pending', 1]);
  for (const text of ['<p>Wet</p>', 'Status: Abandoned', 'Pump &lt;2&gt;'])
    assert.ok(log.notes.value.includes(text), log.notes.value);
  assert.ok(await local.log.get(dose.id));
});

test('a copy that is stopped queues nothing, and one to no signed-in farm says why', async (t) => {
  const server = await standIn(t);
  const [local, farm] = [await localFarm(), await signedIn(server.url)];
  await add(local, 'log', { type: 'activity' });
  await assert.rejects(local.copyTo(farm, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  assert.deepEqual(await farm.outbox.list(), []);
  await assert.rejects(local.copyTo(newFarm(server.url)), { code: 'sign-in-required' });
  await assert.rejects(local.copyTo(await localFarm()), /a farm with a server/);
});
