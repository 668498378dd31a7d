import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { sidewaysJpeg } from '../core/pictures.js';
import { jpegSize } from './records/jpeg.js';
import { openTarget } from './target.js';

// These run against a real farmOS when FARMOS_URL is set.
const LOG = 'log--activity';
const BYTES = new Uint8Array([65]);
let farm: any;
before(async () => (farm = await openTarget()));
after(() => farm.close());

describe('a write', () => {
  it('makes a revision of a log even when nothing changes, but never of a term', async () => {
    const log = await farm.create(LOG, { name: 'Same' });
    const term = await farm.create('taxonomy_term--unit', { name: 'kg' });
    assert.ok(
      (await farm.update(LOG, log.id, { name: 'Same' })).drupal_internal__revision_id >
        log.drupal_internal__revision_id,
    );
    assert.equal(
      (await farm.update(term.type, term.id, { name: 'kilo' })).drupal_internal__revision_id,
      term.drupal_internal__revision_id,
    );
  });

  it('goes on naming a deleted quantity in a log that has been read, and refuses to be sent it', async () => {
    const quantity = await farm.create('quantity--standard', { value: { decimal: '2' } });
    const { id } = await farm.create(LOG, { quantity: [quantity] });
    await farm.get(LOG, id);
    await farm.remove(quantity.type, quantity.id);
    assert.equal((await farm.get(LOG, id)).quantity[0]?.id, quantity.id);
    await assert.rejects(farm.update(LOG, id, { quantity: [quantity] }), /404/);
  });

  it("leaves a log on its quantity's old revision until the reference is sent again", async () => {
    const quantity = await farm.create('quantity--standard', { value: { decimal: '2.50' } });
    const log = await farm.create(LOG, { quantity: [quantity] });
    const edited = await farm.update(quantity.type, quantity.id, { label: 'Yield' });
    const pinned = async (fields: object) =>
      (await farm.update(LOG, log.id, fields)).quantity[0].meta.target_revision_id;
    const old = quantity.drupal_internal__revision_id;
    assert.equal(await pinned({ name: 'Renamed' }), old);
    const path = `/api/quantity/standard/${quantity.id}?resourceVersion=id:${old}`;
    assert.equal((await farm.request('GET', path)).status, farm.username === 'worker' ? 403 : 200);
    assert.equal(await pinned({ quantity: [quantity] }), edited.drupal_internal__revision_id);
    assert.deepEqual(edited.value, { numerator: 250, denominator: 100, decimal: '2.50' });
  });

  it('leaves a missing reference behind when a quantity is deleted', async () => {
    const quantity = await farm.create('quantity--standard');
    const log = await farm.create(LOG, { quantity: [quantity] });
    await farm.remove(quantity.type, quantity.id);
    assert.equal((await farm.get(LOG, log.id)).quantity[0].id, 'missing');
  });

  it('fails when notes come back as they were read, or a time is blank', async () => {
    const { notes } = await farm.create(LOG, { notes: { value: 'a <b and c> d & e', format: 'default' } });
    assert.equal(notes.processed, '<p>a  d &amp; e</p>\n');
    await assert.rejects(farm.create(LOG, { notes }), /answered 500/);
    await assert.rejects(farm.create('log--input', { purchase_date: '' }), /answered 422/);
  });

  it('is refused for a tag type of another bundle, a second birth, and a move into itself', async () => {
    await assert.rejects(
      farm.create('asset--equipment', { name: 'Cart', id_tag: [{ id: '1', type: 'ear_tag' }] }),
      /Invalid ID tag type/,
    );
    const cart = await farm.create('asset--equipment', { name: 'Cart', is_location: true });
    await assert.rejects(
      farm.create(LOG, { asset: [cart], location: [cart], is_movement: true }),
      /located within itself/,
    );
    const animal_type = await farm.create('taxonomy_term--animal_type', { name: 'Sheep' });
    const lamb = await farm.create('asset--animal', { name: 'Lamb', animal_type });
    const birth = await farm.create('log--birth', { asset: [lamb], timestamp: 1000 });
    assert.equal((await farm.get(lamb.type, lamb.id)).birthdate, birth.timestamp);
    await assert.rejects(farm.create('log--birth', { asset: [lamb] }), /already has a birth log/);
  });

  it("moves a group's members with it, without touching their revisions", async () => {
    const place = (wkt: string) =>
      farm.create('asset--land', { name: 'Pen', land_type: 'paddock', intrinsic_geometry: wkt });
    const location = [await place('POINT(1 2)'), await place('POINT(3 4)')];
    const member = await farm.create('asset--equipment', { name: 'Trough' });
    const group = await farm.create('asset--group', { name: 'Kit' });
    await farm.create(LOG, {
      status: 'done',
      timestamp: 50,
      asset: [member],
      group: [group],
      is_group_assignment: true,
    });
    await farm.create(LOG, { status: 'done', timestamp: 60, asset: [group], location, is_movement: true });
    const moved = await farm.get(member.type, member.id);
    assert.deepEqual(
      moved.location.map(({ id }: any) => id),
      location.map(({ id }) => id),
    );
    assert.equal(moved.geometry.value, 'GEOMETRYCOLLECTION (POINT (1 2),POINT (3 4))');
    assert.equal(moved.drupal_internal__revision_id, member.drupal_internal__revision_id);
  });
});

describe("an asset's location", () => {
  const place = () => farm.create('asset--equipment', { name: 'Trailer', is_location: true });
  const move = (asset: object, location: object, timestamp: number) =>
    farm.create(LOG, { status: 'done', is_movement: true, asset: [asset], location: [location], timestamp });
  const locationOf = async ({ type, id }: any) => (await farm.get(type, id)).location.map(({ id }: any) => id);

  it("is its own, though its group's move is dated later, if the farm got that one first", async () => {
    const [cart, group] = [await place(), await farm.create('asset--group', { name: 'Fleet' })];
    await farm.create(LOG, {
      status: 'done',
      is_group_assignment: true,
      asset: [cart],
      group: [group],
      timestamp: 1000,
    });
    await move(group, await place(), 3000);
    const own = await place();
    await move(cart, own, 2000);
    assert.deepEqual(await locationOf(cart), [own.id]);
  });

  it('is cached, and misses a move that falls due, but its relationship does not', async () => {
    const [cart, barn] = [await place(), await place()];
    assert.deepEqual(await locationOf(cart), []);
    const due = Math.ceil(Date.now() / 1000) + (farm.real ? 8 : 2);
    await move(cart, barn, due);
    await new Promise((resolve) => setTimeout(resolve, due * 1000 - Date.now() + 100));
    const { body } = await farm.request('GET', `/api/asset/equipment/${cart.id}/relationships/location?asOf=${due}`);
    assert.deepEqual([await locationOf(cart), body.data[0]?.id], [[], barn.id]);
  });
});

describe('an upload', () => {
  it('onto a log with an asset is kept, though farmOS 3.1 answers 500', async (t) => {
    if (farm.version !== 3) return t.skip('seen only on farmOS 3.1');
    const log = await farm.create(LOG, { asset: [await farm.create('asset--equipment', { name: 'Cart' })] });
    await assert.rejects(farm.attach(LOG, log.id, 'file', 'a.txt', BYTES), /answered 500.*leaked metadata/);
    const { file } = await farm.get(LOG, log.id);
    assert.equal(file.length, 1);
    assert.deepEqual(await farm.fileBytes(file[0].id), BYTES);
  });

  it('can come back under another name', async () => {
    const log = await farm.create(LOG);
    const stem = crypto.randomUUID();
    assert.equal((await farm.attach(LOG, log.id, 'file', `.${stem}.final.txt`, BYTES)).filename, `${stem}.final_.txt`);
  });

  it('of a photo that lies on its side is turned, to the same bytes each time, and cannot be deleted', async () => {
    const log = await farm.create(LOG);
    const upload = () => farm.attach(LOG, log.id, 'image', 'image.jpg', sidewaysJpeg(100));
    const [first, second] = [await upload(), await upload()];
    const stored = await farm.fileBytes(first.id);
    assert.deepEqual([jpegSize(stored), await farm.fileBytes(second.id)], [{ width: 8, height: 100 }, stored]);
    assert.equal((await farm.request('DELETE', `/api/file/file/${second.id}`)).status, 403);
  });

  it('cannot be downloaded once no record refers to it', async () => {
    const log = await farm.create(LOG);
    const file = await farm.attach(LOG, log.id, 'file', 'a (1).txt', BYTES);
    assert.deepEqual(await farm.fileBytes(file.id), BYTES);
    await farm.update(LOG, log.id, { file: [] });
    await assert.rejects(farm.fileBytes(file.id), /answered 403/);
  });
});

describe('a batch', () => {
  const headers = { 'Content-Type': 'application/vnd.api+json' };
  const send = (...parts: object[]) =>
    farm.request('POST', '/subrequests?_format=json', parts, { 'content-type': 'application/json' });
  const uri = (query = '') => `${new URL(`${farm.url}/api/log/activity`).pathname}${query}`;
  const creating = (id: string, attributes = {}, more = {}) => {
    return {
      requestId: id,
      action: 'create',
      uri: uri(),
      headers,
      body: JSON.stringify({ data: { type: LOG, id, attributes } }),
      ...more,
    };
  };
  const ids = () => [crypto.randomUUID(), crypto.randomUUID(), crypto.randomUUID()];

  it('runs all parts that wait for nothing first', async () => {
    const [a, b, c] = ids();
    assert.deepEqual(Object.keys((await send(creating(a, {}, { waitFor: [b] }), creating(b), creating(c))).body), [
      b,
      c,
      a,
    ]);
  });

  it('ignores the query of a part with a body', async () => {
    const [a] = ids();
    const { body } = await send(creating(a, {}, { uri: uri(`?fields[${LOG}]=name`) }));
    assert.ok(JSON.parse(body[a].body).data.attributes.timestamp);
  });

  it('runs nothing when a part waits for one that is not there', async () => {
    const [a, b, c] = ids();
    assert.equal((await send(creating(a), creating(b, {}, { waitFor: [c] }))).status, 400);
    assert.equal(await farm.get(LOG, a), undefined);
  });

  it('keeps its earlier parts when a later one holds something like a token, even across two fields', async () => {
    const [a, b] = ids();
    assert.equal((await send(creating(a), creating(b, { name: '{{a.b', data: '@c}}' }, { waitFor: [a] }))).status, 400);
    assert.ok(await farm.get(LOG, a));
    assert.equal(await farm.get(LOG, b), undefined);
  });

  it('decodes an address with double braces once too often', async () => {
    const { body } = await send({
      requestId: 'a',
      action: 'view',
      uri: uri(`?filter[name]=${encodeURIComponent('{{a}}&sort=nothing')}`),
    });
    assert.deepEqual(body.a.headers.status, ['400']);
  });

  it('fails when it is empty', async () => assert.equal((await send()).status, 500));
});
