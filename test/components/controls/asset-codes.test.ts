import { expect } from '@open-wc/testing';
import { html } from 'lit';
import encodeQR from 'qr';
import '../../../components/controls/asset-picker/asset-picker.js';
import { usePickers } from './picking.js';
import { chooseFiles, clickButton, deepAll, expectUsable, focused, seeText, until } from '../support.js';

function drawCode(text: string): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 480 });
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#d8d2c0';
  context.fillRect(0, 0, 640, 480);
  context.fillStyle = '#332';
  context.translate(220, 80);
  context.rotate(0.2);
  if (text)
    encodeQR(text, 'raw').forEach((row, y) =>
      row.forEach((dark, x) => dark && context.fillRect(x * 7, y * 7, 7.4, 7.4)),
    );
  return canvas;
}

const photoOf = (text: string) =>
  new Promise<File>((resolve) =>
    drawCode(text).toBlob((blob) => resolve(new File([blob!], 'tag.jpg')), 'image/jpeg', 0.6),
  );

describe('<farm-asset-picker>, given an address or a code', () => {
  const { world, pageOf, open } = usePickers();

  it('chooses the asset whose address is pasted, also one that is not on the device yet', async () => {
    const { picker, input, paste } = await open();
    paste(`${await pageOf('Tractor')}/logs?page=2`);
    await until(() => input.value === 'Tractor');
    const { id, type } = await world.server.create('asset--equipment', { name: 'Baler' });
    paste(await pageOf('Baler'));
    await until(() => expect(picker.value).to.deep.equal([{ type, id }]));
  });

  it('refuses the address of another farm’s asset, of an archived one, and of one that does not fit', async () => {
    const { picker, paste } = await open(html`<farm-asset-picker label="A" types="equipment"></farm-asset-picker>`);
    for (const [address, reason] of [
      ['https://neighbour.example/asset/13', 'belongs to another farm, neighbour.example'],
      [await pageOf('Old rototiller'), 'Old rototiller is archived.'],
      [await pageOf('Pond'), 'Pond cannot be chosen here.'],
      [`${world.server.url}/asset/99999`, 'The farm has no such asset'],
      [`${world.server.url}/log/3`, 'not the address of an asset'],
    ]) {
      paste(address);
      await seeText(picker, reason);
      expect(picker.value).to.deep.equal([]);
    }
  });

  it('reads a QR code with the camera, and then turns the camera off', async () => {
    const canvas = drawCode(await pageOf('Clover'));
    const stream = canvas.captureStream();
    navigator.mediaDevices.getUserMedia = async () => stream;
    const { picker, input } = await open();
    await clickButton(picker, 'Scan a QR code');
    // A canvas gives a frame only when it is drawn on.
    await until(() => (canvas.getContext('2d')!.fillRect(-50, -50, 1, 1), input.value === 'Clover'));
    await until(() => stream.getTracks()[0].readyState === 'ended' && !deepAll(picker, 'farm-scanner').length);
    expect(focused() === input).to.equal(true);
  });

  it('reads a QR code from a photo when the camera is refused, and says when a file has none', async () => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    const { picker, input } = await open();
    await clickButton(picker, 'Scan a QR code');
    await seeText(picker, 'may not use the camera');
    const [chooser] = deepAll<HTMLInputElement>(picker, '[type=file]');
    chooseFiles(chooser, new File(['words'], 'tag.jpg'));
    await seeText(picker, 'not a picture');
    chooseFiles(chooser, await photoOf(''));
    await seeText(picker, 'No QR code was found');
    await expectUsable(picker);
    chooseFiles(chooser, await photoOf(await pageOf('Sorrel')));
    await until(() => input.value === 'Sorrel');
  });

  it('chooses the animal whose ID tag a code holds', async () => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
    const { picker, input } = await open();
    await clickButton(picker, 'Scan a QR code');
    await seeText(picker, 'No camera could be started.');
    chooseFiles(deepAll<HTMLInputElement>(picker, '[type=file]')[0], await photoOf('US 0414'));
    await until(() => input.value === 'Thistle');
  });
});
