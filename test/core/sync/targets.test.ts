import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { namesOf, onEachStandIn, sync } from '../support.js';

onEachStandIn('What a reference field can point at', (world) => {
  test('is on the device: organizations, plans and data streams, as they come, change and go', async () => {
    const { server, farm } = world;
    server.addBundle('organization--farm');
    server.addBundle('plan--grazing');
    server.addField('asset--land', 'farm', { kind: 'reference', title: 'Farm', target: 'organization--farm' });
    const [home, sold] = ['Home Farm', 'Hill Farm'].map((name) => server.create('organization--farm', { name }));
    for (let count = 0; count < 60; count++) server.create('plan--grazing', { name: `Rotation ${count}` });
    server.create('data_stream--basic', { name: 'Heat' });
    await sync(farm);
    assert.deepEqual(namesOf(await farm.entity('organization').search('hill')), ['Hill Farm']);
    assert.deepEqual(namesOf(await farm.entity('data_stream').load()), ['Heat']);
    assert.equal((await farm.plan.load()).length, 60);

    server.update(home.id, { name: 'Old Home Farm', notes: { value: 'Since 1890', format: 'default' } });
    server.remove(sold.id);
    await sync(farm);
    const [{ attributes }, ...others]: any[] = await farm.entity('organization').load();
    assert.deepEqual([attributes.name, attributes.notes.value, others], ['Old Home Farm', 'Since 1890', []]);

    server.clearRequests();
    await sync(farm);
    assert.equal(server.requests().length, 1);
  });

  test('may be configuration, which is found by its label', async () => {
    const { server, farm } = world;
    server.addField('log--activity', 'field_follow_up', {
      kind: 'reference',
      title: 'Follow up with',
      target: 'log_type--log_type',
    });
    await farm.schema.fetch();
    await sync(farm);
    await sync(farm);
    assert.deepEqual(namesOf(await farm.entity('log_type').search('harv')), ['Harvest']);
  });
});
