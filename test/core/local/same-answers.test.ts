// LOCAL_SEEDS sets the number of histories, and LOCAL_SEASON the assets, logs and photos of the copy: "200,2000,50".
import assert from 'node:assert/strict';
import { test } from 'node:test';
import axios from 'axios';
import { onEachServer, signedIn, sync, unique } from '../support.js';
import { deviceOn, loseAnswer, loseRequest } from '../sync/links.js';
import { fetchAssets, playSeason, statesOf } from './season.js';
import { add, localFarm, measured } from './support.js';

const [assets, logs, photos] = (process.env.LOCAL_SEASON ?? '10,70,4').split(',').map(Number);

/** The farm does what the request at `cutAt` asks. From then on nothing gets through, nor does that answer. */
async function onPoorLine({ url, clientId, username, password }: any) {
  const line: { cutAt?: RegExp; isCut?: boolean } = {};
  const adapter = (config: any) => {
    const pass = () => axios.getAdapter('fetch')(config);
    if (line.isCut) return loseRequest(pass);
    line.isCut = line.cutAt?.test(`${config.method} ${config.url} ${config.data}`);
    return line.isCut ? loseAnswer(pass) : pass();
  };
  return { line, farm: await signedIn(url, { clientId, adapter }, username, password) };
}

onEachServer('A farm with no server', (world) => {
  for (let count = 1; count <= Number(process.env.LOCAL_SEEDS ?? 1); count++) {
    test(`gives the locations, groups and stock that the server gives, for random history ${count}`, async () => {
      const [seed, name, size] = [count * 7919 + world.target.version, unique('Run'), { assets: 10, logs: 40 }];
      const [local, { farm }] = [await localFarm(), await deviceOn(world.target)];
      const here = statesOf(await playSeason(local, seed, name, size), await local.asset.load());
      const there = await playSeason(farm, seed, name, size);
      await sync(farm);
      assert.deepEqual(await farm.outbox.list(), []);
      assert.ok(here.some(({ location }) => location.length) && here.some(({ stock }) => stock.length));
      assert.deepEqual(here, statesOf(there, await fetchAssets(farm, name)));
      farm.close();
    });
  }

  test('gives a stock exactly where the server rounds it to one decimal', async () => {
    const [local, name] = [await localFarm(), unique('Store')];
    const store = await add(local, 'asset', { type: 'equipment', name });
    await measured(
      local,
      { name },
      { value: '12.35', unit: name, inventory_asset: store, inventory_adjustment: 'increment' },
    );
    await local.copyTo(world.farm);
    await sync(world.farm);
    const both = [...(await local.asset.load()), ...(await fetchAssets(world.farm, name))];
    assert.deepEqual(
      both.map(({ attributes }) => attributes.inventory[0].value),
      ['12.35', '12.4'],
    );
  });

  test('is copied with the same locations, stock, totals and photos, though the copy is cut off twice', async () => {
    const name = unique('Season');
    const local = await localFarm();
    const season = await playSeason(local, 104729, name, { assets, logs, photos });
    const { farm, line } = await onPoorLine(world.target);
    const plan = await local.copyTo(farm);
    assert.deepEqual([plan.files, plan.leftBehind, plan.inNotes], [photos, [], []]);

    const middle = season.logs[Math.floor(logs / 2)].id;
    for (const request of [`^post .*/subrequests.*${middle}`, '^post .*/image ']) {
      line.cutAt = new RegExp(request);
      await farm.sync();
      assert.ok(line.isCut && farm.status.waiting > 0, request);
      Object.assign(line, { cutAt: undefined, isCut: false });
      assert.deepEqual((await local.copyTo(farm)).added, []);
    }
    await sync(farm);
    assert.deepEqual(await farm.outbox.list(), []);

    const fresh = (await deviceOn(world.target)).farm;
    const theirAssets = await fetchAssets(fresh, name);
    const theirLogs = (await fresh.log.fetch({ filter: { name }, limit: Infinity })).data;
    assert.deepEqual([theirAssets.length, theirLogs.length], [season.assets.length, logs]);
    assert.deepEqual(statesOf(season, theirAssets), statesOf(season, await local.asset.load()));
    const pictures = (records: readonly any[]) =>
      records.flatMap(({ id, relationships }) => relationships.image.map(() => id)).sort();
    assert.deepEqual(
      pictures([...theirAssets, ...theirLogs]),
      pictures([...(await local.asset.load()), ...(await local.log.load())]),
    );
    for (const by of ['asset', 'month'] as const) {
      const [ours, theirs] = await Promise.all([local, fresh].map(({ log }) => log.totals({ filter: { name }, by })));
      assert.ok(ours.rows.length > 1);
      assert.deepEqual(theirs, ours);
    }
  });
});
