import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/controls/asset-picker/asset-picker.js';
import { usePickers } from './picking.js';
import {
  click,
  cutOff,
  expectOnlyText,
  expectUsable,
  find,
  HOSTILE,
  press,
  seeText,
  shown,
  textOf,
  type,
  until,
} from '../support.js';

describe('<farm-asset-picker>', () => {
  const { world, asset, options, open } = usePickers();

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

  it('lists a further key’s assets before the page can be drawn again', async () => {
    const { picker, paste } = await open();
    await type('bed');
    await until(() => expect(options(picker)).to.include('Bed 1 Land · North field'));
    paste('0413');
    // Promises alone, which all settle before the browser draws or hears from IndexedDB.
    for (let turn = 0; turn < 500; turn++) await Promise.resolve();
    expect(options(picker)).to.deep.equal(['Bramble Animal · US 0413 · Hill paddock']);
  });

  it('gives the whole asset to a subclass that describes it in its own way', async () => {
    class WithBirthdate extends (customElements.get('farm-asset-picker') as any) {
      describe = async (_: unknown, { attributes }: any) => `born ${attributes.birthdate?.slice(0, 4)}`;
    }
    customElements.define('birthdate-picker', WithBirthdate as any);
    await world.server.create('asset--animal', { name: 'Quince', birthdate: '2021-04-02T12:00:00Z' });
    await world.farm.sync();
    const { picker } = await open(html`<birthdate-picker label="Asset"></birthdate-picker>`);
    await type('quince');
    await until(() => expect(options(picker)).to.deep.equal(['Quince born 2021']));
  });

  describe('given tags', () => {
    const chosen = (picker: Element) => shown(picker, '[part=tag]').map(textOf);
    const TAGS = { Ash: '982 000123454321', Birch: '982 000123464321', Cedar: 'UK 0123456 00727' };

    before(async () => {
      for (const [name, id] of Object.entries(TAGS))
        await world.server.create('asset--animal', { name, id_tag: [{ id }] });
      await world.server.create('asset--animal', { name: 'Calf', notes: { value: 'Dam 982000999999999' } });
      await world.farm.sync();
    });

    it('takes one after another from a reader that does not wait, and lists those that chose nothing', async () => {
      const { picker, input } = await open(html`<farm-asset-picker label="A" multiple></farm-asset-picker>`);
      for (const tag of ['982000123464321', '982000999999999', '4321', 'UK012345600727', '982000123454321']) {
        for (const sign of tag) {
          input.setRangeText(sign, input.selectionStart!, input.selectionEnd!, 'end');
          input.dispatchEvent(new InputEvent('input'));
        }
        input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
      }
      await until(() => expect(chosen(picker)).to.deep.equal(['Birch', 'Cedar', 'Ash']));
      expect(shown(picker, '[role=alert] button').map(textOf)).to.deep.equal(['982000999999999', '4321']);
      await expectUsable(picker);
    });

    it('shows all that end alike and chooses none, and lets the next tag replace the last', async () => {
      const { picker, input } = await open();
      await type('4321');
      await press('Enter');
      await seeText(picker, 'Several match.');
      await picker.commit();
      expect(options(picker)).to.have.length(2);
      expect(picker.value).to.deep.equal([]);
      for (const [tag, name] of [
        ['64321', 'Birch'],
        ['0727', 'Cedar'],
      ]) {
        await type(tag);
        await press('Enter');
        await until(() => input.value === name && input.selectionStart === 0);
      }
    });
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
