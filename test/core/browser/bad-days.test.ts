import { expect } from '@open-wc/testing';
import { onEachVersion, statesOf, sync } from './device.js';

onEachVersion('On a farm’s bad day', (scene) => {
  it('a refresh whose connection closes plainly leaves the user signed in', async () => {
    const { server, farm } = scene;
    await farm.save(farm.log.create({ type: 'activity' }));
    await server.expireTokens();
    await server.fault({ do: 'close', path: '/oauth/token' });
    // Where the browser does not send it again by itself, this round fails.
    await farm.sync();
    await sync(farm);
    expect([farm.status.auth, (await server.records('log')).length]).to.deep.equal(['signed-in', 1]);
  });

  it('a sensor’s reading whose connection closes plainly is read once', async () => {
    const { server, farm } = scene;
    const sensor = farm.sensor(
      (await server.create('asset--sensor', { name: 'Cooler', private_key: 'key' })).id,
      'key',
    );
    const reading = { timestamp: 1714564800, heat: 4.5 };
    await server.fault({ do: 'close', method: 'POST', path: '/data/basic' });
    await sensor.publish(reading);
    expect(await sensor.read()).to.deep.equal([reading]);
  });

  it('maintenance mode is named as the cause, and holds no record against it', async () => {
    const { server, farm } = scene;
    await farm.save([farm.log.create({ type: 'activity' }), farm.log.create({ type: 'harvest' })]);
    await server.maintenance();
    for (let rounds = 0; rounds < 4; rounds++) {
      await farm.sync();
      expect(farm.status.error?.code).to.equal('maintenance');
    }
    expect(await statesOf(farm)).to.deep.equal(['waiting', 'waiting']);
    expect(await scene.open({}, 'manager').catch(({ code }) => code)).to.equal('maintenance');
    await server.maintenance(false);
    await sync(farm);
    expect(await server.records('log')).to.have.length(2);
  });
});
