import assert from 'node:assert/strict';
import { test } from 'node:test';
import { photo } from '../pictures.js';
import { idsOf, onEachServer, onEachStandIn, signedIn, standIn, unique, unit } from '../support.js';

onEachServer('Sending', (world) => {
  const held = (entity: any) => world.target.get(entity.type, entity.id) as Promise<any>;

  test('records arrive whole, whatever order they are given in', async () => {
    const { farm } = world;
    const values = [1.1, '0.07', -1.5, 0, '1/3'].map((value) => farm.quantity.create({ value }));
    const log = farm.log.create({
      type: 'harvest',
      name: 'Kale 🥬',
      notes: 'a <b and c> d',
      timestamp: new Date(1714564800_123),
      quantity: values,
    });
    const [sent, ...quantities] = await farm.log.send([log, ...values]);
    assert.equal(farm.meta.isUnsynced(sent), false);
    const { name, status, timestamp, notes, quantity } = await held(log);
    assert.deepEqual(
      [name, status, timestamp, idsOf(quantity)],
      ['Kale 🥬', 'done', '2024-05-01T12:00:00+00:00', idsOf(values)],
    );
    assert.match(notes.processed, /a &lt;b and c&gt; d/);
    assert.deepEqual(
      quantities.map(({ attributes }) => attributes.value),
      values.map(({ attributes }) => attributes.value),
    );
  });

  test('an update sends only what changed, and can empty a field', async () => {
    const { farm, target } = world;
    const log = await farm.log.send(
      farm.log.create({ type: 'activity', name: 'Old', notes: 'Gone soon', flag: ['review'] }),
    );
    await target.update(log.type, log.id, { name: 'Theirs' });
    await farm.log.send(farm.log.update(log, { status: 'pending', notes: null, flag: [] }));
    const { name, status, notes, flag } = await held(log);
    assert.deepEqual([name, status, notes, flag], ['Theirs', 'pending', null, []]);
  });

  test('an edited quantity shows on its log', async () => {
    const { farm } = world;
    const weight = farm.quantity.create({ value: 1 });
    const [sent, log] = await farm.log.send([weight, farm.log.create({ type: 'harvest', quantity: [weight] })]);
    await farm.quantity.send(farm.quantity.update(sent, { value: 2 }));
    assert.equal(
      (await held(log)).quantity[0].meta.target_revision_id,
      (await held(weight)).drupal_internal__revision_id,
    );
    assert.equal((await held(weight)).value.decimal, '2');
  });

  test('a lookup makes one term, however many records use it and however they spell it', async () => {
    const { farm, target } = world;
    const name = unique('Bushels');
    const spellings = [name, name.toUpperCase(), ` ${name} `];
    for (let round = 0; round < 2; round++) {
      const quantities = spellings.map((label) => farm.quantity.create({ label }));
      const sent = await farm.quantity.send(quantities, {
        subrequest: (it) => ({ units: unit(String(it.attributes.label)) }),
      });
      const terms = await target.list('taxonomy_term--unit', { name });
      assert.deepEqual([terms.length, ...new Set(sent.map((it: any) => it.relationships.units.id))], [1, terms[0].id]);
    }
  });

  test('milligrams are not taken for megagrams', async () => {
    const unitOf = async (name: string) =>
      (await world.farm.quantity.send(world.farm.quantity.create({}), { subrequest: { units: unit(name) } }))
        .relationships.units as any;
    assert.notEqual((await unitOf('mg')).id, (await unitOf('Mg')).id);
  });

  test('$create makes the target, and $find alone makes none', async () => {
    const { farm } = world;
    const subrequest = {
      quantity: { $create: { type: 'standard', value: 5 } },
      category: { $find: { name: unique('None') } },
    };
    const { quantity, category } = await held(await farm.log.send(farm.log.create({ type: 'input' }), { subrequest }));
    assert.deepEqual([(await held(quantity[0])).value.decimal, category], ['5', []]);
  });

  test("text that looks like a batch's token stays text", async () => {
    const { farm } = world;
    const text = 'Use {{a.body@$.data.id}} here';
    const weight = farm.quantity.create({ label: text });
    const logs = [{ name: 'Before' }, { name: text, notes: text, quantity: [weight] }, { name: 'After' }].map((it) =>
      farm.log.create({ type: 'activity', ...it }),
    );
    const [, sent] = await farm.log.send([...logs, weight]);
    await farm.log.send(farm.log.update(sent, { name: `${text}!` }));
    const { name, notes } = await held(sent);
    assert.deepEqual([name, notes.value, (await held(logs[2])).name], [`${text}!`, text, 'After']);
  });

  test('failures are reported by record and field, and the others arrive', async () => {
    const { farm } = world;
    const gone = { type: 'asset--land', id: crypto.randomUUID() };
    const logs = [{ name: 'x'.repeat(300), flag: ['nonsense'] }, { name: 'Fine' }, { asset: [gone] }].map((it) =>
      farm.log.create({ type: 'activity', ...it }),
    );
    const error = await farm.log.send(logs).then(
      () => assert.fail(),
      (error) => error,
    );
    assert.deepEqual(
      error.failures.map(({ id, error }: any) => [id, error.issues.map(({ field }: any) => field).sort()]),
      [
        [logs[0].id, ['flag', 'name']],
        [logs[2].id, ['asset']],
      ],
    );
    assert.deepEqual([idsOf(error.sent), (await held(logs[1])).name], [[logs[1].id], 'Fine']);
  });

  test('sending the same new record and photo twice makes one of each', async () => {
    const log = world.farm.log.create({ type: 'observation' });
    for (let round = 0; round < 2; round++) await world.farm.log.send(log, { files: { image: [photo('leaf.png')] } });
    assert.equal((await held(log)).image.length, 1);
  });

  test('files keep their bytes and their names, and download with authorization', async () => {
    const { farm } = world;
    const tool = farm.asset.create({ type: 'equipment', name: 'Hoe' });
    const stem = crypto.randomUUID();
    const image = [photo(`Blätter 葉 50% ${stem}.png`), photo(`a"b\r\nX-Evil: 1/../${stem}.png`)];
    const files = { image, file: [new File(['pH 6'], 'soil.txt')] };
    const [, log] = await farm.log.send([tool, farm.log.create({ type: 'observation', asset: [tool] })], { files });
    const refs = [log.relationships.image, log.relationships.file].flat() as any[];
    assert.equal((await held(refs[0])).filename, image[0].name);
    assert.equal(refs.length, 3);
    for (const [at, file] of [...image, ...files.file].entries()) {
      assert.deepEqual(await (await farm.file.download(refs[at])).arrayBuffer(), await file.arrayBuffer());
    }
  });

  test('a file that the server refuses is named, and its record arrives', async () => {
    const log = world.farm.log.create({ type: 'observation', name: 'With HEIC' });
    await assert.rejects(world.farm.log.send(log, { files: { image: [photo('IMG_1.heic')] } }), {
      code: 'send-failed',
      message: /IMG_1\.heic.*png/s,
    });
    assert.equal((await held(log)).name, 'With HEIC');
  });

  test('deleting may be repeated', async () => {
    const log = await world.farm.log.send(world.farm.log.create({ type: 'activity' }));
    for (let round = 0; round < 2; round++) await world.farm.log.delete('activity', log.id);
    assert.equal(await held(log), undefined);
  });

  test('sensor readings are published and read as numbers', async () => {
    const { id } = await world.target.create('asset--sensor', { name: 'Greenhouse', private_key: 'a&b=c' });
    const sensor = world.farm.sensor(id, 'a&b=c');
    await sensor.publish([
      { timestamp: new Date(1714564800_000), heat: 21.5 },
      { timestamp: '2024-05-01T13:00:00Z', heat: 0 },
    ]);
    assert.deepEqual(await sensor.read({ start: 1714560000 }), [
      { timestamp: 1714568400, heat: 0 },
      { timestamp: 1714564800, heat: 21.5 },
    ]);
    await assert.rejects(sensor.publish({ heat: '21,5' }), { code: 'invalid', message: /heat/ });
    await assert.rejects(world.farm.sensor(id, 'wrong').publish({ heat: 1 }), {
      code: 'forbidden',
      message: /private key/,
    });
  });
});

onEachStandIn('Batches', (world) => {
  const logsOf = (count: number) =>
    Array.from({ length: count }, (_, at) => world.farm.log.create({ type: 'activity', name: `Log ${at}` }));

  test('many records share few requests', async () => {
    await world.farm.log.send(logsOf(150));
    assert.deepEqual([world.server.records('log').length, world.server.requests().length], [150, 2]);
  });

  test('a record that brings its batch down is found, and the others arrive', async () => {
    world.server.fault({ do: 'html', status: 413, body: 'Log 5', times: Infinity });
    const error = await world.farm.log.send(logsOf(8)).then(
      () => assert.fail(),
      (error) => error,
    );
    assert.deepEqual(
      [error.failures.map(({ error }: any) => error.code), world.server.records('log').length],
      [['too-large'], 7],
    );
  });

  test('input past a limit is refused before any request', async () => {
    const { farm } = world;
    const send = (props: object, options = {}) =>
      farm.log.send(farm.log.create({ type: 'activity', ...props }), options);
    const huge = Object.defineProperty(new File([], 'film.zip'), 'size', { value: 100_000_001 });
    await assert.rejects(send({ notes: 'ä'.repeat(500_001) }), { code: 'limit', message: /1 MB/ });
    await assert.rejects(send({ geometry: `LINESTRING (${'1 2,'.repeat(100_000)}1 2)` }), {
      code: 'limit',
      message: /100,000 points/,
    });
    await assert.rejects(send({}, { files: { file: [huge] } }), { code: 'limit', message: /film\.zip.*100 MB/ });
    assert.deepEqual(world.server.requests(), []);
  });
});

for (const options of [{ subrequests: false }, { basePath: '/farm' }]) {
  test(`records and files are sent to a server with ${JSON.stringify(options)}`, async (t) => {
    const server = await standIn(t, options);
    const farm = await signedIn(server.url);
    const weight = farm.quantity.create({ value: 1 });
    const [log] = await farm.log.send([farm.log.create({ type: 'harvest', quantity: [weight] }), weight], {
      files: { image: [photo('a.png')] },
    });
    await farm.log.send(farm.log.update(log, { name: 'Edited' }));
    const [{ name, quantity, image }] = server.records('log');
    assert.deepEqual(
      [name, idsOf(quantity), (await farm.file.download(image[0])).size],
      ['Edited', [weight.id], photo('a.png').size],
    );
  });
}
