import { expect } from '@open-wc/testing';
import { createFarm, findFarm } from '../../../core/index.js';
import { startFarmos } from '../../farmos/browser.js';
import { openTarget } from '../../farmos/target.js';
import { photo } from '../pictures.js';
import { sync } from './device.js';

async function signedIn(host: string, username = 'worker', password = username) {
  const farm = createFarm({ host, autoSync: false, storagePrefix: crypto.randomUUID() });
  await farm.auth.signIn({ username, password });
  return farm;
}

describe('From another origin than the farm', () => {
  it('a log is created, edited and given a photo, though CORS allows no PATCH', async () => {
    const target = await openTarget();
    const farm = await signedIn(target.url, target.username, target.password);
    const text = 'Use {{a.body@$.data.id}} here';
    const tool = farm.asset.create({ type: 'equipment', name: 'Hoe' });
    const [, log] = await farm.save([tool, farm.log.create({ type: 'observation', name: text, asset: [tool] })]);
    await sync(farm);
    const picture = photo(`Blätter 葉 ${log.id}.png`);
    await farm.save(farm.log.update(log, { status: 'pending', notes: text }), { files: { image: [picture] } });
    await sync(farm);
    const { name, status, notes, image } = (await target.get(log.type, log.id))!;
    expect([name, status, image.length, await farm.outbox.list()]).to.deep.equal([text, 'pending', 1, []]);
    expect(
      new DOMParser().parseFromString(notes.processed, 'text/html').body.textContent?.replace(/\s+/g, ' ').trim(),
    ).to.equal(text);
    expect((await target.get('file--file', image[0].id))?.filename).to.equal(picture.name);

    await farm.save(farm.log.update(log, { name: `${text}!` }));
    await sync(farm);
    expect((await farm.outbox.list())[0].error?.message).to.include('Put a space between the braces');
    farm.close();
    await target.close();
  });

  it('an origin that the farm does not list is named', async function () {
    // Every stand-in lists this one, to which a run against a real farmOS pins the page.
    if (location.origin === 'http://127.0.0.1:8100') this.skip();
    const server = await startFarmos({ empty: true, origins: [] });
    for (const attempt of [findFarm, signedIn]) {
      const error = await attempt(server.url).catch((error) => error);
      expect([error.code, error.message.includes(location.origin)]).to.deep.equal(['origin-not-allowed', true]);
    }
    await server.stop();
    expect((await findFarm(server.url).catch((error) => error)).code).to.equal('unreachable');
    await server.close();
  });

  it('without batches a new log arrives, and an edit says what to turn on', async () => {
    const server = await startFarmos({ empty: true, subrequests: false });
    const farm = await signedIn(server.url);
    const log = await farm.save(farm.log.create({ type: 'activity', name: 'New' }));
    await sync(farm);
    await farm.save(farm.log.update(log, { name: 'Edited' }));
    await sync(farm);
    expect((await farm.outbox.list())[0].error?.message).to.include('Subrequests');
    expect((await server.records('log')).map(({ name }) => name)).to.deep.equal(['New']);
    farm.close();
    await server.close();
  });
});
