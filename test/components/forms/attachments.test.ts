import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/views/sync-status/sync-status.js';
import { clickButton, cutOff, expectUsable, find, mount, seeText, shown, until, useFarm } from '../support.js';
import { heicPhoto, tiffPhoto } from './camera-files.js';
import {
  attach,
  errorAt,
  fill,
  input,
  openForm,
  openMore,
  picture,
  pressSave,
  save,
  saveAndSend,
  slowDecoding,
} from './filling.js';

/** A JPEG as a phone that is held upright writes it: lying on its side, with EXIF orientation 6. */
async function sideways(width: number, height: number): Promise<File> {
  const bytes = await picture('upright.jpg', 'image/jpeg', width, height);
  const tiff = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0];
  const exif = Uint8Array.from([0xff, 0xe1, 0, 34, ...new TextEncoder().encode('Exif\0\0'), ...tiff]);
  return new File([bytes.slice(0, 2), exif, bytes.slice(2)], bytes.name, { type: bytes.type });
}

const heic = () => new File(['\0\0\0\x18ftypheic and so on'], 'IMG_7.HEIC', { type: 'image/heic' });

describe('photos and files', () => {
  const world = useFarm();
  const open = (size?: number) =>
    openForm(world.farm, html`<farm-log-form id=${crypto.randomUUID()} .maxPhotoSize=${size}></farm-log-form>`);
  const namesOf = async (refs: { id: string }[]) => {
    const files = await world.server.records('file');
    return refs.map(({ id }) => files.find((file) => file.id === id)!.filename);
  };
  const bytesOf = async ({ id }: { id: string }) => new Blob([(await world.server.fileBytes(id)) as BlobPart]);

  function hand(target: Element, type: 'drop' | 'paste', ...files: File[]) {
    const data = new DataTransfer();
    for (const file of files) data.items.add(file);
    const event = new Event(type, { bubbles: true, cancelable: true, composed: true });
    target.dispatchEvent(Object.assign(event, { [type === 'drop' ? 'dataTransfer' : 'clipboardData']: data }));
  }

  it('takes them chosen, pasted and dropped, each into its field, with a preview and a way to remove one', async () => {
    const form = await open();
    const chosen = await picture('chosen.jpg');
    await attach(form, 'image', chosen, await picture('unwanted.jpg'));
    hand(await input(form, 'notes'), 'paste', await picture('pasted.png', 'image/png'));
    hand(await input(form, 'name'), 'drop', new File(['a,b'], 'yield.csv'), await picture('dropped.jpg'));
    await until(() => shown(form, 'canvas').length === 4);
    await expectUsable(form);
    await clickButton(form, 'Remove unwanted.jpg');
    const log = await saveAndSend(world, form);
    expect(await namesOf(log.image)).to.deep.equal(['chosen.jpg', 'pasted.png', 'dropped.jpg']);
    expect(await namesOf(log.file)).to.deep.equal(['yield.csv']);
    expect((await bytesOf(log.image[0])).size).to.equal(chosen.size);
  });

  it('converts a format that the server refuses, whatever its name says, and mends a wrong name', async () => {
    const form = await open();
    const photos = [picture('a.webp', 'image/webp'), picture('b.jpg', 'image/webp'), picture('c', 'image/png')];
    await attach(form, 'image', ...(await Promise.all(photos)));
    const { image } = await saveAndSend(world, form);
    expect(await namesOf(image)).to.deep.equal(['a.jpg', 'b.jpg', 'c.png']);
    expect([...(await world.server.fileBytes(image[1].id)).slice(0, 2)]).to.deep.equal([0xff, 0xd8]);
  });

  it('converts HEIC and TIFF upright, and offers a photo’s own time and place', async () => {
    const form = await open();
    await attach(form, 'image', heicPhoto(), tiffPhoto('scan.tif'));
    await until(() => shown(form, 'canvas').length === 2);
    await clickButton(form, 'Use its time');
    await clickButton(form, 'Use its place');
    await expectUsable(form);
    const log = await saveAndSend(world, form);
    expect([Date.parse(log.timestamp), log.geometry.value]).to.deep.equal([
      Date.UTC(2024, 4, 3, 8, 15),
      'POINT (-73.05 41.15)',
    ]);
    expect(await namesOf(log.image)).to.deep.equal(['IMG_8.jpg', 'scan.jpg']);
    for (const image of log.image) {
      const sent = await createImageBitmap(await bytesOf(image));
      const context = new OffscreenCanvas(1, 4).getContext('2d')!;
      context.drawImage(sent, 0, 0, 1, 4);
      const [top, bottom] = [0, 3].map((row) => context.getImageData(0, row, 1, 1).data);
      expect([sent.height / sent.width, top[0] > 200, bottom[2] > 200]).to.deep.equal([2, true, true]);
    }
  });

  it('refuses a TIFF of which it would lose pages or draw nothing', async () => {
    const form = await open();
    await attach(form, 'image', tiffPhoto('pages.tif', { pages: 2 }), tiffPhoto('odd.tif', { packing: 50000 }));
    await errorAt(form, 'image', 'pages.tif was not added. It has several pages.');
    await errorAt(form, 'image', 'odd.tif was not added');
  });

  it('offers Shrink wherever it shows that the farm found a photo too large', async () => {
    async function refusePhoto(goOn?: (form: Element) => Promise<void>) {
      const form = await open();
      await attach(form, 'image', await sideways(2400, 1200));
      const { id } = await save(form);
      await goOn?.(form);
      await world.server.fault({ do: 'status', status: 413, method: 'POST', path: '/image' });
      await world.farm.sync();
      return { form, id };
    }
    async function expectShrunk(id: string) {
      await until(async () => (await world.farm.sync(), !(await world.farm.outbox.list()).length));
      const { image } = (await world.server.records('log')).find((log) => log.id === id)!;
      expect([image.length, (await createImageBitmap(await bytesOf(image[0]))).height]).to.deep.equal([1, 1600]);
    }

    const edited = await refusePhoto();
    await clickButton(await find(edited.form, '[part=attachment]', 'Shrink'), 'Shrink');
    await save(edited.form);
    await expectShrunk(edited.id);
    edited.form.remove();

    const movedOn = await refusePhoto((form) => fill(form, 'name', 'The next'));
    await clickButton(await find(movedOn.form, '[part=actions]'), 'Shrink');
    await expectShrunk(movedOn.id);
    movedOn.form.remove();

    const closed = await refusePhoto(async (form) => form.remove());
    await clickButton(await mount(world.farm, html`<farm-sync-status open></farm-sync-status>`), 'Shrink');
    await expectShrunk(closed.id);
  });

  it('refuses at once, by name, what cannot be sent, and keeps the rest', async () => {
    const form = await open();
    await fill(form, 'name', 'Still here');
    await attach(form, 'image', heic(), await picture('good.jpg'), new File([], 'empty.jpg'));
    await errorAt(form, 'image', 'IMG_7.HEIC was not added');
    await errorAt(form, 'image', 'empty.jpg was not added');
    await openMore(form);
    const megabyte = new Blob([new Uint8Array(1e6)]);
    await attach(form, 'file', new File(['<p>'], 'page.html'), new File(Array(101).fill(megabyte), 'huge.zip'));
    await errorAt(form, 'file', 'page.html was not added');
    await errorAt(form, 'file', 'huge.zip was not added: an attachment may be at most 100 MB');
    await expectUsable(form);
    const log = await saveAndSend(world, form);
    expect([log.name, await namesOf(log.image), log.file]).to.deep.equal(['Still here', ['good.jpg'], []]);
  });

  it('scales a large photo down, and keeps it upright', async () => {
    const form = await open(100);
    await attach(form, 'image', await sideways(400, 200));
    const scaled = await createImageBitmap(await bytesOf((await saveAndSend(world, form)).image[0]));
    expect([scaled.width, scaled.height]).to.deep.equal([50, 100]);
    const context = new OffscreenCanvas(50, 100).getContext('2d')!;
    context.drawImage(scaled, 0, 0);
    expect(context.getImageData(40, 10, 1, 1).data[0]).to.be.above(200);
  });

  it('lets the user shrink a large photo, and waits for that when Save follows at once', async () => {
    const form = await open();
    const padded = new File([await sideways(2000, 1000), new Uint8Array(1_200_000)], 'big.jpg');
    await attach(form, 'image', padded);
    await find(form, 'canvas');
    const finish = slowDecoding();
    await clickButton(form, 'Shrink');
    const saved = saveAndSend(world, form);
    await find(form, '[part=save] .spinner').finally(finish);
    expect((await createImageBitmap(await bytesOf((await saved).image[0]))).height).to.equal(1600);
  });

  it('waits for a slow conversion when Save is pressed, and takes what is typed meanwhile', async () => {
    const form = await open();
    const photo = await picture('slow.webp', 'image/webp');
    const finish = slowDecoding();
    await attach(form, 'image', photo);
    const saved = saveAndSend(world, form);
    await find(form, '[part=save] .spinner');
    await pressSave(form);
    await fill(form, 'name', 'Typed meanwhile');
    await expectUsable(form).finally(finish);
    const log = await saved;
    expect([log.name, await namesOf(log.image)]).to.deep.equal(['Typed meanwhile', ['slow.jpg']]);
  });

  it('does not save without a photo that is refused after Save was pressed', async () => {
    const form = await open();
    form.value = { image: [heic()] };
    const { issues } = await form.submit().catch((error) => error);
    expect(issues[0].message).to.contain('IMG_7.HEIC');
    expect(await world.farm.outbox.list()).to.deep.equal([]);
  });

  it('previews an unsent photo offline, and removes a sent one', async () => {
    const first = await open();
    await attach(first, 'image', await picture('one.jpg'), await picture('two.jpg'));
    await cutOff(world.server);
    const { id } = await save(first);
    first.remove();
    const form = await openForm(world.farm, html`<farm-log-form record-id=${id}></farm-log-form>`);
    await until(() => shown(form, 'canvas').length === 2);
    await world.server.clearFaults();
    await world.farm.sync();
    await seeText(form, 'two.jpg');
    await clickButton(form, 'Remove one.jpg');
    await attach(form, 'image', await picture('three.jpg'));
    expect(await namesOf((await saveAndSend(world, form)).image)).to.deep.equal(['two.jpg', 'three.jpg']);
  });

  it('keeps the photos that were sent while the log was being edited', async () => {
    const first = await open();
    await attach(first, 'image', await picture('sent.jpg'));
    const { id } = await save(first);
    first.remove();
    const form = await openForm(world.farm, html`<farm-log-form record-id=${id}></farm-log-form>`);
    await attach(form, 'image', await picture('added.jpg'));
    await world.farm.sync();
    expect(await namesOf((await saveAndSend(world, form)).image)).to.deep.equal(['sent.jpg', 'added.jpg']);
  });
});
