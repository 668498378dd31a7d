import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { jpegSize } from '../../farmos/records/jpeg.js';
import { phonePhoto, photo, sidewaysJpeg } from '../pictures.js';
import { onEachServer, sync } from '../support.js';
import { deviceOn, loseAnswer, loseRequest, refTo, twice, type Device } from './links.js';

const UPLOAD = '^POST .*/image ';

onEachServer('A photo that the farm turns upright', (world) => {
  let device: Device;
  let tool: { type: string; id: string };
  before(async () => {
    tool = refTo(await world.target.create('asset--equipment', { name: 'Camera' }));
    device = await deviceOn(world.target);
  });

  const save = (photos: File[], asset = [tool]) =>
    device.farm.save(device.farm.log.create({ type: 'observation', asset }), { files: { image: photos } });
  const uploads = () => device.requests.splice(0).filter((request) => new RegExp(UPLOAD).test(request)).length;
  const attach = ({ type, id }: any, length: number) =>
    world.target.attach(type, id, 'image', 'image.jpg', sidewaysJpeg(length));
  async function heights({ type, id }: any, syncs = 1) {
    for (let left = syncs; left > 1; left--) await device.farm.sync();
    await sync(device.farm);
    const { image } = (await world.target.get(type, id))!;
    assert.deepEqual(await device.farm.outbox.list(), []);
    assert.deepEqual((await device.farm.log.get(id))?.relationships.image?.map(refTo), image.map(refTo));
    return Promise.all(image.map(async (file: any) => jpegSize(await world.target.fileBytes(file.id))?.height));
  }

  test('is uploaded once, beside another of the same name and size', async () => {
    uploads();
    assert.deepEqual([await heights(await save([phonePhoto(100), phonePhoto(200)]), 3), uploads()], [[100, 200], 2]);
  });

  test('stays beside a large file of the same name and size, such as a corrected report', async () => {
    const report = (mark: string) => new File(['%PDF-1.4\n', ' '.repeat(60_000), mark], 'report.pdf');
    const { farm } = device;
    const log = await farm.save(farm.log.create({ type: 'observation' }), {
      files: { file: [report('A'), report('B')] },
    });
    await sync(farm);
    await farm.save((await farm.log.get(log.id))!, { files: { file: [report('C')] } });
    await sync(farm);
    await sync(farm);
    const { file } = (await world.target.get(log.type, log.id))!;
    const endings = file.map(async ({ id }: any) => String.fromCharCode((await world.target.fileBytes(id)).at(-1)!));
    assert.deepEqual(await Promise.all(endings), ['A', 'B', 'C']);
  });

  test('is there once when it reaches the farm twice, and so is any other', async () => {
    device.strike(UPLOAD, twice, twice);
    assert.deepEqual(await heights(await save([phonePhoto(100), photo('a.png')])), [100, undefined]);
  });

  test('is there once when the answer is lost, however often', async () => {
    for (const lost of [1, 2, 3]) {
      device.strike(UPLOAD, ...Array(lost).fill(loseAnswer));
      const log = await save([phonePhoto(100)]);
      assert.deepEqual(await heights(log, Math.min(lost, 3) + 1), [100]);
      assert.doesNotMatch(
        String(
          (await device.farm.file.get((await device.farm.log.get(log.id))!.relationships.image[0].id))?.attributes
            .filename,
        ),
        /-/,
      );
    }
  });

  test('is told from its neighbour when only one answer is lost', async () => {
    device.strike(UPLOAD, loseAnswer);
    assert.deepEqual(await heights(await save([phonePhoto(100), phonePhoto(200)]), 2), [100, 200]);
  });

  test("is not taken for the same user's other photo of that name, when it never arrived", async () => {
    device.strike(UPLOAD, loseRequest);
    const log = await save([phonePhoto(100)], []);
    await device.farm.sync();
    await attach(log, 200);
    assert.deepEqual(await heights(log), [200, 100]);
  });

  test('is there once when its second copy lands after the answer', async () => {
    const log = await save([phonePhoto(100)], []);
    assert.deepEqual(await heights(log), [100]);
    for (const length of [100, 200]) await attach(log, length);
    assert.deepEqual(await heights(log), [100, 200]);
  });

  test('is gone when it was taken off again after a lost answer', async () => {
    const { farm, strike } = device;
    strike(UPLOAD, loseAnswer);
    const { id } = await save([phonePhoto(100)]);
    await farm.sync();
    const log = await farm.save(farm.log.update((await farm.log.get(id))!, { image: [] }));
    assert.deepEqual(await heights(log), []);
  });

  test('is there once when `send` reaches the farm twice, or is repeated', async () => {
    const { farm, strike } = device;
    const log = farm.log.create({ type: 'observation', asset: [tool] });
    strike(UPLOAD, twice);
    for (let tries = 0; tries < 2; tries++) await farm.log.send(log, { files: { image: [phonePhoto(100)] } });
    assert.deepEqual(await heights(log), [100]);
  });
});
