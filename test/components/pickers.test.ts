import { expect } from '@open-wc/testing';
import { html, type TemplateResult } from 'lit';
import encodeQR from 'qr';
import '../../components/asset-picker/asset-picker.js';
import '../../components/term-picker/term-picker.js';
import {
  chooseFiles,
  click,
  clickButton,
  cutOff,
  deepAll,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  mount,
  press,
  seeText,
  shown,
  textOf,
  type,
  until,
  useFarm,
} from './support.js';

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

describe('the pickers', () => {
  const world = useFarm();
  const asset = async (name: string) => (await world.server.records('asset')).find((record) => record.name === name)!;
  const pageOf = async (name: string) => `${world.server.url}/asset/${(await asset(name)).drupal_internal__id}`;
  const options = (picker: Element) => shown(picker, '[role=option]').map(textOf);

  async function open(template: TemplateResult = html`<farm-asset-picker label="Asset"></farm-asset-picker>`) {
    const picker = await mount(world.farm, template);
    const input = await find<HTMLInputElement>(picker, '[role=combobox]');
    await click(input);
    const paste = (text: string) => {
      input.value = text;
      input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
    };
    return { picker, input, paste };
  }

  afterEach(() => {
    delete (navigator.geolocation as any).getCurrentPosition;
    delete (navigator.permissions as any).query;
    delete (navigator.mediaDevices as any).getUserMedia;
  });

  describe('<farm-asset-picker>', () => {
    it('tells two assets of one name apart, in the list and once chosen', async () => {
      const { picker } = await open(html`<farm-asset-picker label="Beds" multiple></farm-asset-picker>`);
      for (const field of ['North field', 'South field']) {
        await type('bed 1');
        await until(() =>
          expect(options(picker)).to.have.members(['Bed 1 Land · North field', 'Bed 1 Land · South field']),
        );
        await click(await find(picker, '[role=option]', `Bed 1 Land · ${field}`));
      }
      await until(() =>
        expect(shown(picker, '[part=tag]').map(textOf)).to.deep.equal([
          'Bed 1 Land · North field',
          'Bed 1 Land · South field',
        ]),
      );
    });

    it('finds an animal by its tag without a connection, and says where it is', async () => {
      await cutOff(world.server);
      const { picker } = await open();
      await type('0413');
      await until(() => expect(options(picker)[0]).to.equal('Bramble Animal · US 0413 · Hill paddock'));
    });

    it('offers only the given types, or only locations', async () => {
      const typed = await open(html`<farm-asset-picker label="A" types="water, asset--compost"></farm-asset-picker>`);
      await find(typed.picker, '[role=option]', 'Pond');
      expect(options(typed.picker).filter((option) => option !== 'Near me')).to.have.members([
        'Compost windrow Compost',
        'Pond Water',
      ]);
      await press('Escape');
      const { picker } = await open(html`<farm-asset-picker label="B" locations-only></farm-asset-picker>`);
      await type('green');
      await until(() => expect(options(picker)).to.deep.equal(['Greenhouse Structure']));
    });

    it('does not offer an archived asset, but names one that it holds', async () => {
      const { picker } = await open(
        html`<farm-asset-picker label="A" multiple .value=${[await asset('Old rototiller')]}></farm-asset-picker>`,
      );
      await find(picker, '[part=tag]', 'Old rototiller');
      await type('rototiller');
      await seeText(picker, 'Nothing matches.');
      await expectUsable(picker);
    });

    it('keeps a reference that the device does not have, and says so', async () => {
      const ref = { type: 'asset--land', id: crypto.randomUUID() };
      const { picker, input } = await open(html`<farm-asset-picker label="A" .value=${[ref]}></farm-asset-picker>`);
      await until(() => input.value === 'Not on this device');
      expect(picker.value).to.deep.equal([ref]);
    });

    it('offers what was chosen last first', async () => {
      const first = await open();
      await type('winter');
      await press('Enter');
      await until(() => first.picker.value.length);
      const { picker } = await open();
      const recent = await find(picker, '[role=group]', 'Recent');
      expect(options(recent)[0]).to.contain('Winter squash');
      expect(options(picker).filter((option) => option.includes('Winter squash'))).to.have.length(1);
    });

    describe('asked for what is near', () => {
      async function standAt(accuracy: number) {
        const coords = { longitude: -72.61 + 40 / 82_000, latitude: 42.42 + 73.5 / 111_000, accuracy };
        navigator.geolocation.getCurrentPosition = (found, failed) =>
          accuracy ? found({ coords } as any) : failed!({ code: 1 } as any);
        const { picker } = await open(html`<farm-asset-picker label="A" locations-only></farm-asset-picker>`);
        await click(await find(picker, '[role=option]', 'Near me'));
        return picker;
      }

      it('starts with the bed that the user stands in, then the field around it', async () => {
        const picker = await standAt(3);
        const near = options(await find(picker, '[role=group]', 'Nearby'));
        expect(near.slice(0, 2)).to.deep.equal(['Bed 2 Land · North field', 'North field Land']);
        expect(near[2]).to.match(/^Bed [13] Land · North field · [45] m$/);
        await expectUsable(picker);
      });

      it('needs no asking once the position is allowed, but does not shift an open list', async () => {
        const coords = { longitude: -72.6085, latitude: 42.4206, accuracy: 5 };
        let deliver: PositionCallback;
        navigator.geolocation.getCurrentPosition = (found) => void (deliver = found);
        navigator.permissions.query = async () => ({ state: 'granted' }) as any;
        const { picker, input } = await open();
        await find(picker, '[role=option]', 'Near me');
        const before = options(picker);
        deliver!({ coords } as any);
        await world.farm.sync();
        expect(options(picker)).to.deep.equal(before);
        await press('Escape');
        await click(input);
        expect(options(await find(picker, '[role=group]', 'Nearby'))[0]).to.contain('Hill paddock');
      });

      it('calls nothing near when the position is too rough', async () => {
        await seeText(await standAt(3000), 'too rough (±3,000 m)');
      });

      it('says what to do when the position is refused', async () => {
        await seeText(await standAt(0), 'Allow it in the browser’s settings');
      });
    });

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

    it('shows markup in a name as text', async () => {
      await world.server.create('asset--animal', {
        name: `Evil ${HOSTILE}`,
        id_tag: [{ id: HOSTILE, type: 'ear_tag' }],
      });
      await world.farm.sync();
      const { picker } = await open(html`<farm-asset-picker label=${HOSTILE} multiple></farm-asset-picker>`);
      await type('Evil');
      await find(picker, '[role=option]', `Evil ${HOSTILE} Animal · ${HOSTILE}`);
      expectOnlyText(picker);
      await press('Enter');
      await find(picker, '[part=tag]', HOSTILE);
      expectOnlyText(picker);
    });
  });

  describe('<farm-term-picker>', () => {
    const units = html`<farm-term-picker label="Unit" vocabulary="unit"></farm-term-picker>`;
    const named = async (name: string) =>
      (await world.server.records('taxonomy_term--unit')).filter((term) => term.name === name);

    it('adds a term without a connection, which reaches the farm once', async () => {
      await cutOff(world.server);
      const { picker, input } = await open(units);
      await type('half  crates ');
      await find(picker, '[role=option]', 'Add “half crates”');
      await expectUsable(picker);
      await press('Enter');
      await until(() => input.value === 'half crates');
      await world.server.clearFaults();
      await world.farm.sync();
      expect((await named('half crates')).map(({ id }) => id)).to.deep.equal([picker.value[0].id]);
    });

    it('ends up with the farm’s own term when someone added the same one meanwhile', async () => {
      const { picker, input } = await open(units);
      await type('punnets');
      await click(await find(picker, '[role=option]', 'Add “punnets”'));
      await until(() => picker.value.length);
      const theirs = await world.server.create('taxonomy_term--unit', { name: 'punnets' });
      await world.farm.sync();
      expect(await named('punnets')).to.have.length(1);
      await until(() => expect([picker.value[0].id, input.value]).to.deep.equal([theirs.id, 'punnets']));
    });

    it('does not offer to add a term that exists in another letter case', async () => {
      const { picker } = await open(units);
      await type('KG');
      await until(() => expect(options(picker)).to.deep.equal(['kg']));
    });

    it('finds a unit that is only a sign', async () => {
      await world.server.create('taxonomy_term--unit', { name: '%' });
      await world.farm.sync();
      const { picker, paste } = await open(units);
      paste('%');
      await until(() => expect(options(picker)).to.deep.equal(['%']));
    });

    it('adds nothing with existing-only, or for a name that the farm would refuse', async () => {
      const { picker, paste } = await open(units);
      paste('x'.repeat(256));
      await seeText(picker, 'at most 255 characters');
      picker.existingOnly = true;
      paste('bushels');
      await seeText(picker, 'Nothing matches.');
      expect(options(picker)).to.deep.equal([]);
    });
  });
});
