import { codesOf, saved } from './support.js';
import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { add, change, localFarm } from '../local/support.js';
import { idsOf, signedIn, standIn, sync } from '../support.js';

describe('Jobs on a farm with no server', () => {
  let farm: any, ewe: any, field: any, trailer: any, crate: any;
  before(async () => {
    farm = await localFarm();
    const animal_type = await add(farm, 'term', { type: 'animal_type', name: 'Sheep' });
    ewe = await add(farm, 'asset', { type: 'animal', name: 'Ewe {amount}', animal_type });
    field = await add(farm, 'asset', { type: 'land', name: 'Field', land_type: 'field' });
    trailer = await add(farm, 'asset', { type: 'equipment', name: 'Trailer', is_location: true });
    crate = await add(farm, 'asset', { type: 'equipment', name: 'Crate', is_location: true });
    await saved(farm.jobs.plan('move', { assets: crate, location: trailer }));
  });

  test('refuse what cannot be right, naming the part of the input, and save nothing', async () => {
    const cases: [job: unknown, input: unknown, at: string, message: RegExp][] = [
      ['shear', {}, 'job', /not one of: birth, group/],
      ['constructor', {}, 'job', /not one of/],
      ['harvest', undefined, 'input', /Give an object/],
      ['harvest', { amount: ' ' }, 'amount', /needed/],
      ['harvest', { amount: '1', ammount: '2' }, 'ammount', /not one of/],
      ['harvest', { amount: '1O kg' }, 'amount', /letter in place/],
      ['harvest', { amount: '1,200' }, 'amount', /1200 or 1.2/],
      ['harvest', { amount: '-1 kg' }, 'amount', /less than 0/],
      ['harvest', { amount: NaN }, 'amount', /text/],
      ['harvest', { amount: '0.00000000001' }, 'amount', /nine decimals/],
      ['harvest', { amount: '1', timestamp: '30.2.2026' }, 'timestamp', /Give a Date/],
      ['harvest', { amount: '1', timestamp: '2040-01-01' }, 'timestamp', /2038/],
      ['harvest', { amount: '1', lot: 'x'.repeat(300) }, 'lot', /at most/],
      ['harvest', { amount: '1', assets: 'Kale' }, 'assets', /Give a record/],
      ['harvest', { amount: '1', assets: [crypto.randomUUID()] }, 'assets', /no such asset/],
      ['weigh', { assets: ewe, amount: '52' }, 'amount', /units: This is needed/],
      ['weigh', { assets: ewe, amount: '52 l' }, 'amount', /not a weight/],
      ['move', { assets: [], location: field }, 'assets', /needed/],
      ['move', { assets: field, location: trailer }, 'assets', /fixed/],
      ['move', { assets: trailer, location: ewe }, 'location', /not a location/],
      ['move', { assets: trailer, location: crate }, 'location', /Trailer cannot be put in itself/],
      ['group', { assets: ewe }, 'group', /empty list/],
      ['group', { assets: ewe, group: field }, 'group', /cannot refer/],
      ['birth', { mother: field, young: [{}] }, 'mother', /one animal/],
      ['birth', { mother: ewe, young: 2 }, 'young', /list/],
      ['birth', { mother: ewe, young: [{}, null] }, 'young.1', /object/],
      ['birth', { mother: ewe, young: [{ sex: 'ram' }] }, 'young.0', /sex: .*F, M/],
      ['birth', { mother: ewe, young: [{ weight: '4' }] }, 'young.0.weight', /units/],
      ['spray', { assets: field }, 'product', /needed/],
      ['spray', { assets: field, amount: '1 l/ha' }, 'product', /needed/],
      ['spray', { assets: field, product: 'A', products: [{ product: 'B' }] }, 'product', /within products/],
      ['spray', { assets: field, product: 'A', intervals: { harvest: '7' } }, 'intervals.harvest', /period/],
      ['spray', { assets: field, product: 'A', intervals: { wool: '7 d' } }, 'intervals.wool', /not one of/],
      ['stock', { asset: crate, amount: '1', change: 'sell' }, 'change', /count, use, receive/],
      ['planting', { crop: [' '] }, 'crop', /required/],
      ['planting', { crop: 'Leek', harvestDays: 1.5 }, 'harvestDays', /whole number/],
      ['planting', { crop: 'Leek', repeat: { every: '2 kg', times: 2 } }, 'repeat.every', /days or weeks/],
      ['planting', { crop: 'Leek', repeat: { every: 7, times: 1e6 } }, 'repeat.times', /1 to 100/],
    ];
    for (const [job, input, at, message] of cases) {
      const error = await farm.jobs.plan(job, input).catch((reason: unknown) => reason);
      assert.deepEqual([error.code, error.issues?.[0].field], ['invalid', at], `${job}: ${error.stack}`);
      assert.match(error.message, message);
    }
    const [log, ...others] = await farm.log.load();
    assert.deepEqual([others, (await farm.term.load()).length], [[], 1]);
    await assert.rejects(farm.jobs.revise(log, { amount: '1' }), /amount: This is not one of: assets, location/);
    await assert.rejects(farm.jobs.revise(log, { location: [] }), /location: This is needed/);
    await assert.rejects(farm.jobs.revise(ewe, {}), /no such log/);
    await assert.rejects(farm.jobs.plan('harvest', { amount: '1' }, { locale: 'de_DE' }), /language tag/);
  });

  test('read and name in the caller’s language, and keep braces in a name as text', async () => {
    const options = { locale: 'de', names: { weigh: '{animal} wiegt {amount}' } };
    const log = await saved(farm.jobs.plan('weigh', { assets: ewe, amount: '1,250 kg' }, options));
    assert.equal(log.attributes.name, 'Ewe {amount} wiegt 1,25 kg');
    assert.equal(
      (await saved(farm.jobs.revise(log, { amount: '2' }, options))).attributes.name,
      'Ewe {amount} wiegt 2 kg',
    );
  });

  test('put the young where the mother is, revise them, and ask about an archived animal', async () => {
    await saved(farm.jobs.plan('move', { assets: ewe, location: field }));
    const birth = await saved(farm.jobs.plan('birth', { mother: ewe, young: [{ tag: '7', weight: '4 kg' }] }));
    const revised = await saved(farm.jobs.revise(birth, { young: [{ tag: '8' }] }));
    const [lamb] = await farm.asset.load({ filter: { 'parent.id': ewe.id } });
    const logs = await farm.log.load({ filter: { asset: lamb.id }, sort: { name: 'ASC' } });
    assert.deepEqual(
      [idsOf(lamb.relationships.location), revised.id, logs.map(({ attributes }: any) => attributes.name)],
      [[field.id], birth.id, ['Birth: 8', 'Weight of 8 is 4 kg']],
    );
    await change(farm, lamb, { archived: true });
    assert.deepEqual(codesOf(await farm.jobs.plan('weigh', { assets: lamb, amount: '9 kg' })), ['archived']);
  });
});

test('a job names the type that a farm lacks, and is not saved as the next user', async (t) => {
  const server = await standIn(t, {
    bundles: ['log--harvest', 'log--seeding', 'quantity--standard', 'taxonomy_term--unit'],
  });
  const farm = await signedIn(server.url);
  await assert.rejects(farm.jobs.plan('harvest', { amount: '1' }), /Sync first/);
  await sync(farm);
  await assert.rejects(farm.jobs.plan('observation', {}), /no record type log--observation/);
  await assert.rejects(farm.jobs.plan('planting', { crop: 'Leek' }), { code: 'invalid' });
  const plan = await farm.jobs.plan('harvest', { amount: '1' });
  await farm.auth.signIn({ username: 'manager', password: 'manager' });
  await assert.rejects(plan.save(), { code: 'sign-in-required' });
  await farm.auth.signIn({ username: 'worker', password: 'worker' });
  await plan.save();
  await sync(farm);
  assert.equal(server.records('log').length, 1);
});
