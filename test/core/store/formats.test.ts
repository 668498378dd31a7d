// Format 1, as users have it on their devices. These literals must never change: a later format has to open them.
import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dexie } from 'dexie';
import { pngOf } from '../pictures.js';
import { newFarm, signedIn, standIn, sync } from '../support.js';

const id = (number: number) => `00000000-0000-4000-8000-00000000000${number}`;
const added = (value: unknown) => ({ base: null, value });

const ROWS = [
  {
    id: id(1),
    type: 'taxonomy_term--unit',
    changes: { name: added('kg') },
    files: [],
    find: { $find: { type: 'taxonomy_term--unit', name: 'kg' }, $createIfNotFound: true },
    order: ['taxonomy_term', 'kg', id(1)],
    stamp: ['taxonomy_term', 1],
    refs: [],
  },
  {
    id: id(2),
    type: 'quantity--standard',
    changes: {
      value: added({ numerator: 1, denominator: 3 }),
      units: added({ type: 'taxonomy_term--unit', id: id(1) }),
    },
    files: [],
    order: ['quantity', '', id(2)],
    stamp: ['quantity', 1],
    refs: [id(1)],
  },
  {
    id: id(3),
    type: 'log--harvest',
    changes: {
      name: { ...added('Kale'), sent: { value: 'Kale' } },
      timestamp: added('2024-05-01T12:00:00+00:00'),
      quantity: added([{ type: 'quantity--standard', id: id(2) }]),
    },
    files: [{ id: id(4), field: 'image', name: 'kale.png', single: false }],
    attempted: true,
    order: ['log', -1714564800, id(3)],
    stamp: ['log', 1],
    refs: [id(2), id(4)],
  },
  {
    id: id(5),
    type: 'log--activity',
    server: { name: 'Old', status: 'pending' },
    changes: { name: { base: 'Old', value: 'Ours' } },
    files: [],
    pending: 1,
    order: ['log', 0, id(5)],
    stamp: ['log', 1],
    refs: [],
  },
].map((row) => ({ ...row, unsent: 1, used: 1714564800000 }));

async function assertWhole(server: any, farm: any) {
  server.create('log--activity', { id: id(5), name: 'Theirs', status: 'pending' });
  await sync(farm);
  const [{ name, quantity, image }] = server.records('log--harvest');
  const [{ value, units }] = server.records('quantity');
  assert.deepEqual([name, quantity[0].id, value.denominator, units.id], ['Kale', id(2), 3, id(1)]);
  assert.deepEqual(new Uint8Array(server.fileBytes(image[0].id)), pngOf());
  assert.deepEqual(
    (await farm.outbox.list()).map(({ conflicts }: any) => conflicts),
    [[{ field: 'name', base: 'Old', local: 'Ours', remote: 'Theirs' }]],
  );
}

async function write(name: string, stores: Record<string, string>, fill: (db: any) => Promise<unknown>) {
  const db = new Dexie(name);
  db.version(1).stores(stores);
  await fill(db).finally(() => db.close());
}

test('a sign-in and a database of format 1 open whole', async (t) => {
  const server = await standIn(t);
  let kept: any;
  await signedIn(server.url, { tokenStorage: { get: () => kept, set: (signIn) => void (kept = signIn) } });
  const signIn = {
    user: { id: kept.user.id, name: 'worker' },
    credentials: { accessToken: 'old', refreshToken: kept.credentials.refreshToken, refreshAt: 0 },
  };
  await write('farm-elements', { signIns: '', leases: '' }, (db) => db.signIns.put(signIn, `${server.url} farm oauth`));
  const stores = {
    records: 'id, order, stamp, place, *refs, unsent, stale, moves, pending, outside',
    blobs: 'id, cached',
    aliases: '',
    drafts: '',
    state: '',
  };
  await write(`farm-elements ${server.url} ${kept.user.id}`, stores, async (db) => {
    await db.records.bulkPut(ROWS);
    await db.blobs.put({ id: id(4), name: 'kale.png', blob: new Blob([pngOf()], { type: 'image/png' }) });
    await db.drafts.put({ name: 'Half typed' }, 'form');
    await db.state.put(1, 'stamp');
  });
  const farm = newFarm(server.url, { storagePrefix: undefined });
  assert.deepEqual(await farm.drafts.get('form'), { name: 'Half typed' });
  await assertWhole(server, farm);
});

test('an export of format 1 opens whole', async (t) => {
  const server = await standIn(t);
  const farm = await signedIn(server.url);
  const attachments = [{ id: id(4), name: 'kale.png', type: 'image/png', size: pngOf().length }];
  const manifest = {
    format: 'farm-elements-outbox',
    version: 1,
    host: server.url,
    userId: farm.auth.user?.id,
    records: ROWS,
    attachments,
  };
  await assert.rejects(farm.outbox.import(new Blob([JSON.stringify({ ...manifest, version: 2 })])), /newer version/);
  await farm.outbox.import(new Blob([JSON.stringify(manifest), '\n', pngOf()]));
  await assertWhole(server, farm);
});
