import { expect } from '@open-wc/testing';
import axios from 'axios';
import { until } from '../../support/until.js';
import { phonePhoto, photo } from '../pictures.js';
import { onEachVersion, pulledLog, statesOf, sync, unit } from './device.js';

onEachVersion('Nothing is doubled', (scene) => {
  for (const killed of [false, true]) {
    it(`whichever answer is dropped${killed ? ', with the tab closed right then' : ''}`, async () => {
      const { server, storagePrefix } = scene;
      const tool = await server.create('asset--equipment', { name: 'Knife' });
      let step = 0;
      for (let dropped = true; dropped; step++) {
        let left = step;
        dropped = false;
        const adapter = async (config: any) => {
          const answer = await axios.getAdapter('fetch')(config);
          if (left-- !== 0) return answer;
          dropped = true;
          if (killed) farm.close();
          throw new Error('The answer was lost.');
        };
        const farm = await scene.open({ storagePrefix, adapter });
        const quantities = [1, 2].map((value) => farm.quantity.create({ value }));
        const log = farm.log.create({
          type: 'harvest',
          quantity: quantities,
          asset: [{ type: tool.type, id: tool.id }],
        });
        await farm.save([...quantities, log], {
          subrequest: unit(`crates ${step}`),
          files: { image: [photo(`${step}.png`)] },
        });
        await farm.sync();
        await sync(scene.farm);
        const counts = await Promise.all(
          ['log', 'quantity', 'taxonomy_term--unit', 'file'].map(async (type) => (await server.records(type)).length),
        );
        expect(counts, `after dropping answer ${step}`).to.deep.equal([1, 2, 1, 1].map((each) => each * (step + 1)));
        const { quantity, image } = (await server.records('log')).at(-1)!;
        expect([quantity.length, image.length, await statesOf(scene.farm)]).to.deep.equal([2, 1, []]);
      }
      expect(step).to.be.above(4);
    });
  }

  it('when connections close with no answer, and the browser may send each request again by itself', async () => {
    const { server, farm } = scene;
    const lamb = await server.create('asset--animal', { name: 'Lamb' });
    await sync(farm);
    const weight = farm.quantity.create({ value: 4 });
    const birth = farm.log.create({ type: 'birth', asset: [await farm.asset.get(lamb.id)], quantity: [weight] });
    await farm.save([weight, birth], { subrequest: unit('kg'), files: { image: [photo('a.png'), phonePhoto(100)] } });
    await server.fault({ do: 'close', body: '"create"' });
    await server.fault({ do: 'close', method: 'POST', path: '/image' });
    await server.fault({ do: 'close', method: 'POST', path: '/image', skip: 1 });
    for (let round = 0; round < 3; round++) await farm.sync();
    await sync(farm);
    const counts = await Promise.all(
      ['log', 'quantity', 'taxonomy_term--unit'].map(async (type) => (await server.records(type)).length),
    );
    const [{ image }] = await server.records('log');
    expect([counts, image.map(({ meta }: any) => meta.height).sort(), await statesOf(farm)]).to.deep.equal([
      [1, 1, 1],
      [1, 100],
      [],
    ]);
    expect((await server.records('file')).length, 'A photo did reach the farm twice.').to.be.above(2);
  });

  it('when three tabs sync with an expired token: one refresh, and each record sent once', async () => {
    const { server, farm, storagePrefix } = scene;
    const tabs = await Promise.all([1, 2, 3].map(() => openTab({ host: server.url, storagePrefix, autoSync: false })));
    const logs = await farm.save(
      ['One', 'Two', 'Three'].map((name) => farm.log.create({ type: 'activity', name })),
      { files: { image: [photo('a.png')] } },
    );
    await server.expireTokens();
    await server.clearRequests();
    await Promise.all(tabs.flatMap((tab) => [tab.sync(), tab.info()]));
    const answered = (await server.requests()).filter(({ status }) => status !== 401);
    expect(answered.filter(({ body }) => body.includes('grant_type=refresh_token'))).to.have.length(1);
    for (const { id } of logs)
      expect(answered.filter(({ body }) => body.includes('"create"') && body.includes(id))).to.have.length(1);
    expect(await server.records('file')).to.have.length(1);
    await until(() => farm.status.waiting === 0 && !farm.status.syncing);
    for (const tab of tabs) tab.close();
  });

  it('when tabs have no Web Locks, as on plain http', async () => {
    const { server, farm, storagePrefix } = scene;
    const tabs = await Promise.all(
      [1, 2].map(() => openTab({ host: server.url, storagePrefix, autoSync: false }, { locks: false })),
    );
    await farm.save(farm.log.create({ type: 'activity' }), { files: { image: [photo('a.png')] } });
    await server.expireTokens();
    await Promise.all(tabs.map((tab) => tab.sync()));
    expect([(await server.records('file')).length, ...tabs.map(({ status }) => status.auth)]).to.deep.equal([
      1,
      'signed-in',
      'signed-in',
    ]);
    for (const tab of tabs) tab.close();
  });

  it('when two devices each add the unit "bushels" offline', async () => {
    const farms = [scene.farm, await scene.open({}, 'manager')];
    await sync(farms[1]);
    for (const farm of farms) {
      const amount = farm.quantity.create({ value: 1 });
      await farm.save([amount, farm.log.create({ type: 'harvest', quantity: [amount] })], {
        subrequest: unit('bushels'),
      });
    }
    for (const farm of farms) await sync(farm);
    const terms = await scene.server.records('taxonomy_term--unit');
    expect(terms).to.have.length(1);
    expect((await scene.server.records('quantity')).map(({ units }) => units.id)).to.deep.equal([
      terms[0].id,
      terms[0].id,
    ]);
    expect((await farms[1].term.load()).map(({ id }) => id)).to.deep.equal([terms[0].id]);
  });

  it('and a sync costs 1 request with nothing changed, and at most 6 for 50 logs with two quantities each', async () => {
    const { server, farm } = scene;
    const cost = async () => {
      await server.clearRequests();
      await sync(farm);
      return (await server.requests()).filter(({ method }) => method !== 'OPTIONS').length;
    };
    await pulledLog(scene);
    expect(await cost()).to.equal(1);
    for (let count = 0; count < 50; count++) {
      const quantities = [1, 2].map((value) => farm.quantity.create({ value }));
      await farm.save([...quantities, farm.log.create({ type: 'harvest', quantity: quantities })], {
        subrequest: unit('kg'),
      });
    }
    expect(await cost()).to.be.at.most(6);
    expect([(await server.records('quantity')).length, await cost()]).to.deep.equal([100, 1]);
  });
});

/** A frame has its own copy of every module, and shares with this page only what tabs share. */
async function openTab(options: object, { locks = true } = {}) {
  const frame = document.body.appendChild(document.createElement('iframe'));
  await new Promise((resolve) =>
    Object.assign(frame, { onload: resolve, src: new URL('tab.html', import.meta.url).href }),
  );
  const page = frame.contentWindow as any;
  if (!locks) Object.defineProperty(page.navigator, 'locks', { value: undefined });
  const farm = page.createFarm(options);
  await farm.ready;
  return farm;
}
