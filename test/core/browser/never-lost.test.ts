import { expect } from '@open-wc/testing';
import { sessionCookie } from '../../../core/index.js';
import { until } from '../../support/until.js';
import { photo, pngOf } from '../pictures.js';
import { onEachVersion, pulledLog, statesOf, sync } from './device.js';

const failure = (work: Promise<unknown>) =>
  work.then(
    () => expect.fail('It did not fail.'),
    (error) => error,
  );

onEachVersion('Nothing is lost', (scene) => {
  const onServer = async ({ id }: { id: string }) =>
    (await scene.server.records('log')).find((log) => log.id === id) as any;
  const realNow = Date.now;
  afterEach(() => (Date.now = realNow));

  for (const days of [0, 1, -1]) {
    it(`when notes change here and status there, with this clock ${days} days off`, async () => {
      const { farm, server } = scene;
      Date.now = () => realNow() + days * 86_400_000;
      const log = await pulledLog(scene);
      await farm.save(farm.log.update(log, { notes: 'On the kale' }));
      await server.update(log.id, { status: 'done' });
      await sync(farm);
      for (const { notes, status } of [await onServer(log), (await farm.log.get(log.id))!.attributes]) {
        expect([notes.value, status]).to.deep.equal(['On the kale', 'done']);
      }
      expect(await statesOf(farm)).to.deep.equal([]);
    });
  }

  for (const first of ['here', 'there']) {
    it(`when both sides rename, ${first} first: one conflict, until it is resolved`, async () => {
      const { farm, server } = scene;
      const log = await pulledLog(scene);
      const edits = [
        () => farm.save(farm.log.update(log, { name: 'Ours' })),
        () => server.update(log.id, { name: 'Theirs' }),
      ];
      for (const edit of first === 'here' ? edits : edits.reverse()) await edit();
      for (let round = 0; round < 3; round++) {
        await sync(farm);
        expect((await farm.log.get(log.id))?.meta.conflicts).to.deep.equal([
          { field: 'name', base: 'Aphids', local: 'Ours', remote: 'Theirs' },
        ]);
        expect([await statesOf(farm), (await onServer(log)).name]).to.deep.equal([['conflict'], 'Theirs']);
      }
      await farm.outbox.resolve(log.id, 'name', 'Ours');
      await sync(farm);
      expect([await statesOf(farm), (await onServer(log)).name]).to.deep.equal([[], 'Ours']);
    });
  }

  it('when a photo and an asset are added on each side', async () => {
    const { farm, server } = scene;
    const [ours, theirs] = [
      await server.create('asset--equipment', { name: 'Hoe' }),
      await server.create('asset--equipment', { name: 'Rake' }),
    ];
    const log = await pulledLog(scene);
    await farm.save(farm.log.update(log, { asset: [await farm.asset.get(ours.id)] }), {
      files: { image: [photo('ours.png')] },
    });
    await server.update(log.id, { asset: [theirs.id] });
    await server.attach(log.id, 'image', 'theirs.png', pngOf());
    await sync(farm);
    for (const { asset, image } of [await onServer(log), (await farm.log.get(log.id))!.relationships]) {
      expect(asset.map(({ id }: any) => id)).to.have.members([ours.id, theirs.id]);
      const files = await Promise.all(image.map(({ id }: any) => farm.file.get(id)));
      expect(files.map((file: any) => file.attributes.filename)).to.deep.equal(['theirs.png', 'ours.png']);
    }
  });

  it('when cached logs are deleted on the server: the clean one goes, and the edited one asks', async () => {
    const { farm, server } = scene;
    const weight = await server.create('quantity--standard', { value: 4 });
    const [clean, edited] = [await pulledLog(scene), await pulledLog(scene, { quantity: [weight.id] })];
    await farm.save(farm.log.update(edited, { notes: 'Still there' }));
    for (const { id } of [clean, edited]) await server.remove(id);
    await sync(farm);
    await sync(farm);
    expect([await farm.log.get(clean.id), await statesOf(farm), await server.records('log')]).to.deep.equal([
      undefined,
      ['conflict deleted-on-server'],
      [],
    ]);
    await farm.outbox.retry(edited.id);
    await sync(farm);
    const { name, notes, quantity } = await onServer(edited);
    expect([name, notes.value, quantity.length, (await server.records('quantity'))[0].value.decimal]).to.deep.equal([
      'Aphids',
      'Still there',
      1,
      '4',
    ]);
  });

  it("when one of three edits is refused: the others arrive, and discarding it brings back the server's copy", async () => {
    const { farm } = scene;
    const logs = [await pulledLog(scene), await pulledLog(scene), await pulledLog(scene)];
    await farm.save(['First', 'x'.repeat(256), 'Third'].map((name, at) => farm.log.update(logs[at], { name })));
    await sync(farm);
    expect((await scene.server.records('log')).map(({ name }) => name)).to.deep.equal(['First', 'Aphids', 'Third']);
    const [{ id, state, error }] = await farm.outbox.list();
    expect([id, state, error?.status, error?.issues?.[0].field]).to.deep.equal([logs[1].id, 'failed', 422, 'name']);
    await farm.log.discard(id);
    expect([(await farm.log.get(id))?.attributes.name, await statesOf(farm)]).to.deep.equal(['Aphids', []]);
  });

  for (const cors of [true, false]) {
    it(`when a proxy answers 413 to a photo, ${cors ? 'with' : 'without'} CORS headers: it is kept, and shown`, async () => {
      const { farm, server } = scene;
      await server.fault({ do: 'html', status: 413, method: 'POST', path: '/image', times: 1000, cors });
      const log = await farm.save(farm.log.create({ type: 'observation', name: 'Blight' }), {
        files: { image: [photo('big.png')] },
      });
      for (let round = 0; round < (cors ? 1 : 3); round++) await farm.sync();
      const [{ state, files }] = await farm.outbox.list();
      expect([(await onServer(log)).name, state, farm.status.failed]).to.deep.equal(['Blight', 'failed', 1]);
      expect(files[0].error?.message).to.match(/big\.png.*larger/);
      expect((await farm.file.download((await farm.log.get(log.id))!.relationships.image[0])).size).to.equal(
        photo('big.png').size,
      );
      await server.clearFaults();
      await farm.outbox.retry(log.id);
      await sync(farm);
      expect([(await onServer(log)).image.length, await statesOf(farm)]).to.deep.equal([1, []]);
    });
  }

  it('when tokens are revoked with work waiting, and somebody else signs in', async () => {
    const { farm, server } = scene;
    await pulledLog(scene);
    const log = await farm.save(farm.log.create({ type: 'activity', name: "The worker's" }));
    await server.revokeTokens();
    await farm.sync();
    expect([farm.status.auth, farm.status.error?.code, (await farm.log.load()).length]).to.deep.equal([
      'expired',
      'sign-in-required',
      2,
    ]);
    await farm.auth.signIn({ username: 'manager', password: 'manager' });
    await sync(farm);
    expect([await onServer(log), await farm.log.get(log.id)]).to.deep.equal([undefined, undefined]);
    const worker = await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await sync(farm);
    expect((await onServer(log)).uid.id).to.equal(worker.id);
  });

  it("when the login cookie runs out, or becomes somebody else's", async () => {
    const { server } = scene;
    const logIn = (name: string) =>
      fetch(`${server.url}/user/login?_format=json`, {
        method: 'POST',
        credentials: 'include',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ name, pass: name }),
      });
    await logIn('worker');
    const farm = await scene.open({ auth: sessionCookie() });
    await pulledLog({ ...scene, farm });
    const workerId = farm.auth.user?.id;
    await server.revokeTokens();
    await farm.sync();
    expect([farm.status.auth, (await farm.log.load()).length]).to.deep.equal(['expired', 1]);
    const log = await farm.save(farm.log.create({ type: 'activity', name: "The worker's" }));
    await logIn('manager');
    await farm.sync();
    await sync(farm);
    expect([farm.auth.user?.name, await onServer(log), await farm.log.get(log.id)]).to.deep.equal([
      'manager',
      undefined,
      undefined,
    ]);
    await server.revokeTokens();
    await logIn('worker');
    await farm.sync();

    // The cookie changes hands after the last check, while the write is on its way.
    await server.fault({ do: 'hold', body: "The worker's" });
    const syncing = farm.sync();
    await until(async () => (await server.held()).length);
    await server.revokeTokens();
    await logIn('manager');
    await server.release();
    await syncing;
    expect(await onServer(log)).to.equal(undefined);
    await server.revokeTokens();
    await logIn('worker');
    await farm.sync();
    await sync(farm);
    expect((await onServer(log)).uid.id).to.equal(workerId);
  });

  for (const isNew of [true, false]) {
    it(`when ${isNew ? 'a new' : 'an old'} record is edited again while its push is in flight`, async () => {
      const { farm, server } = scene;
      const log = isNew ? farm.log.create({ type: 'observation' }) : await pulledLog(scene);
      const saved = await farm.save(farm.log.update(log, { name: 'First' }));
      await server.fault({ do: 'hold', body: 'First', after: true });
      const syncing = sync(farm);
      await until(async () => (await server.held()).length);
      await farm.save(farm.log.update(saved, { name: 'Second', notes: 'And more' }));
      await server.release();
      await syncing;
      const { name, notes } = await onServer(log);
      expect([name, notes.value, await statesOf(farm)]).to.deep.equal(['Second', 'And more', []]);
    });
  }

  for (const isNew of [true, false]) {
    it(`when a field that ${isNew ? 'a new' : 'an edited'} log uses is removed from the server`, async () => {
      const { farm, server } = scene;
      const log = isNew ? farm.log.create({ type: 'harvest' }) : await pulledLog(scene, {}, 'log--harvest');
      await farm.save(farm.log.update(log, { name: 'Kale', lot_number: 'L7' }));
      await server.removeField('log--harvest', 'lot_number');
      await sync(farm);
      const [{ error, kept }] = await farm.outbox.list();
      expect([(await onServer(log)).name, error?.code, kept]).to.deep.equal([
        'Kale',
        'field-removed',
        { lot_number: 'L7' },
      ]);
      expect((await farm.log.get(log.id))?.attributes.lot_number).to.equal('L7');
      expect(farm.schema.get('log--harvest')?.fields).not.to.have.property('lot_number');
    });
  }

  it('when the device is full: save fails aloud, and keeps no half of a record', async () => {
    const { farm } = scene;
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (this.name === 'state') throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, args);
    };
    const weight = farm.quantity.create({ value: 1 });
    const saving = farm.save([weight, farm.log.create({ type: 'harvest', quantity: [weight] })], {
      files: { image: [photo('a.png')] },
    });
    const error = await failure(saving).finally(() => (IDBObjectStore.prototype.put = put));
    expect([error.code, await farm.log.load(), await farm.quantity.load()]).to.deep.equal(['storage-full', [], []]);
  });

  it('when the database cannot be opened: save fails aloud, and send still works', async () => {
    const { open } = IDBFactory.prototype;
    IDBFactory.prototype.open = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
    try {
      const farm = await scene.open({}, 'worker');
      const log = farm.log.create({ type: 'activity' });
      expect((await failure(farm.save(log))).code).to.equal('storage-unavailable');
      await farm.log.send(log);
      expect(await onServer(log)).to.include({ id: log.id });
    } finally {
      IDBFactory.prototype.open = open;
    }
  });
});
