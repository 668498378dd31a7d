import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onEachServer, onEachStandIn } from '../support.js';

const at = (second: number, values: object) => ({ timestamp: 1714564800 + second, ...values });

onEachServer('A sensor', (world) => {
  async function newSensor() {
    const { id } = await world.target.create('asset--sensor', { name: 'Cooler', private_key: 'key' });
    const address = `${world.target.url}/asset/${id}/data/basic?private_key=key`;
    return { sensor: world.farm.sensor(id, 'key'), address, rows: async () => (await fetch(address)).json() };
  }

  test('adds nothing when readings are published again', async () => {
    const { sensor, rows } = await newSensor();
    await sensor.publish([at(0, { heat: 4.5 }), at(1, { heat: 4.5 })]);
    await sensor.publish([at(0, { heat: '4.50', damp: 80 }), at(1, { heat: 4.5 })]);
    await sensor.publish(at(0, { damp: 80 }));
    assert.equal((await rows()).length, 3);
  });

  test('reads once what the farm has twice, in pages that are full', async () => {
    const { sensor, address, rows } = await newSensor();
    const readings = [4, 3, 2, 1, 0].map((second) => at(second, { heat: 7 }));
    for (let times = 0; times < 2; times++) await fetch(address, { method: 'POST', body: JSON.stringify(readings) });
    assert.equal((await rows()).length, 10);
    assert.deepEqual(await sensor.read(), readings);
    for (const offset of [0, 2, 4])
      assert.deepEqual(await sensor.read({ offset, limit: 2 }), readings.slice(offset, offset + 2));
  });
});

onEachStandIn('A sensor’s reading', (world) => {
  test('whose answer is lost is known to have arrived, and one whose request is lost is known not to have', async () => {
    const { id } = world.server.create('asset--sensor', { name: 'Cooler', private_key: 'key' });
    const sensor = world.farm.sensor(id, 'key');
    world.server.fault({ do: 'drop-answer', method: 'POST' });
    await sensor.publish({ heat: 4 });
    world.server.fault({ do: 'drop-request', method: 'POST' });
    await assert.rejects(sensor.publish({ heat: 5 }), { code: 'unreachable' });
    assert.deepEqual(
      (await sensor.read()).map(({ heat }) => heat),
      [4],
    );
  });

  test('that has no time is given one, so that a late copy of it is known', async () => {
    const { id } = world.server.create('asset--sensor', { name: 'Cooler', private_key: 'key' });
    await world.farm.sensor(id, 'key').publish({ heat: 4 });
    const [{ timestamp }] = JSON.parse(world.server.requests().at(-1)!.body);
    assert.ok(Math.abs(timestamp - Date.now() / 1000) < 60);
  });
});
