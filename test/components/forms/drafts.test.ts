import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { clickButton, expectUsable, find, seeText, textOf, until, useFarm } from '../support.js';
import { attach, fill, input, named, openForm, picture, save, saveAndSend, slowDecoding } from './filling.js';

describe('a form’s draft', () => {
  const world = useFarm();
  let key: string;
  const open = (value = {}) =>
    openForm(world.farm, html`<farm-log-form type="harvest" draft-key=${key} .value=${value}></farm-log-form>`);
  const nameIs = (form: Element, name: string) =>
    until(async () => expect((await input(form, 'name')).value).to.equal(name));
  const stored = () => world.farm.drafts.keys('form');

  beforeEach(async () => {
    key = crypto.randomUUID();
    for (const old of await stored()) await world.farm.drafts.delete(old);
  });

  it('brings back text, half a number and a photo, and is gone with all its files once saved', async () => {
    const first = await open();
    await attach(first, 'image', await picture('leaf.jpg'));
    await fill(first, 'quantity.0.value', '1 1/');
    await fill(first, 'name', 'Interrupted');
    first.remove();
    const form = await open({ name: 'Preset', notes: 'Preset' });
    await nameIs(form, 'Interrupted');
    await seeText(form, 'Unsaved draft');
    await seeText(form, 'leaf.jpg');
    await expectUsable(form);
    expect((await input(form, 'quantity.0.value')).value).to.equal('1 1/');
    await fill(form, 'quantity.0.value', '1 1/4');
    const log = await saveAndSend(world, form);
    expect([log.image.length, log.quantity[0].amount, log.notes]).to.deep.equal([1, 1.25, null]);
    await until(async () => expect(await stored()).to.deep.equal([]));
  });

  it('is not made by merely opening a form with presets, unless saveDraft() is called', async () => {
    const form = await open({ name: 'Preset' });
    expect(await stored()).to.deep.equal([]);
    await form.saveDraft();
    form.remove();
    await nameIs(await open(), 'Preset');
  });

  it('does not come back once the user has emptied the form again', async () => {
    const first = await open();
    await fill(first, 'name', 'x');
    await fill(first, 'name', '');
    await until(async () => expect(await stored()).to.deep.equal([]));
  });

  it('has the last of many quick keystrokes when the form is closed at once', async () => {
    const first = await open();
    const name = await input(first, 'name');
    for (const letter of 'Typed in a hurry') {
      name.value += letter;
      name.dispatchEvent(new Event('input', { bubbles: true }));
    }
    first.remove();
    await nameIs(await open(), 'Typed in a hurry');
  });

  it('can be discarded', async () => {
    const first = await open();
    await fill(first, 'name', 'Unwanted');
    first.remove();
    const form = await open();
    await clickButton(form, 'Discard');
    await nameIs(form, '');
    await until(async () => expect(await stored()).to.deep.equal([]));
  });

  it('belongs to one form at a time, so two forms neither mix nor double their logs', async () => {
    const first = await open();
    await fill(first, 'name', 'First form');
    await first.saveDraft();
    const second = await open();
    await nameIs(second, '');
    await fill(second, 'name', 'Second form');
    await first.submit();
    second.remove();
    const third = await open();
    await nameIs(third, 'Second form');
    await third.submit();
    await world.farm.sync();
    for (const name of ['First form', 'Second form']) expect(await named(world, 'log', name)).to.have.length(1);
  });

  it('survives a move within the page, and a change of the type attribute', async () => {
    const form = await open();
    form.draftKey = undefined;
    await form.whenReady();
    await fill(form, 'name', 'Moved');
    form.parentElement.append(document.createElement('hr'), form);
    await form.whenReady();
    await nameIs(form, 'Moved');
    form.type = 'input';
    await nameIs(form, 'Moved');
    expect((await save(form)).type).to.equal('log--input');
    await until(async () => expect(await stored()).to.deep.equal([]));
  });

  it('keeps values with the draft key that they were set along with', async () => {
    const form = await open();
    await fill(form, 'name', 'For the first key');
    Object.assign(form, { value: { name: 'For the second key' }, draftKey: `${key}-2` });
    await nameIs(form, 'For the second key');
    form.draftKey = key;
    await nameIs(form, 'For the first key');
  });

  it('keeps a photo whose conversion was cut short', async () => {
    const first = await open();
    const photo = await picture('late.webp', 'image/webp');
    const finish = slowDecoding();
    await attach(first, 'image', photo);
    await first.saveDraft();
    first.remove();
    finish();
    const form = await open();
    await seeText(form, 'late.jpg');
    expect((await saveAndSend(world, form)).image).to.have.length(1);
  });

  it('is neither shown to the next user nor saved as them', async () => {
    const { farm } = world;
    const form = await open();
    await fill(form, 'name', 'The manager’s own');
    const photo = await picture('slow.webp', 'image/webp');
    const finish = slowDecoding();
    await attach(form, 'image', photo);
    await form.saveDraft();
    const saving = form.submit().catch((error) => error);
    await farm.auth.signOut();
    await find(form, 'farm-sign-in');
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    finish();
    expect(await saving).to.be.an('error');
    await nameIs(form, '');
    expect(textOf(form)).not.to.contain('slow');
    expect([await stored(), await farm.outbox.list()]).to.deep.equal([[], []]);
    await farm.auth.signOut();
    await farm.auth.signIn({ username: 'manager', password: 'manager' });
    await nameIs(form, 'The manager’s own');
  });

  it('says when the device is full, and keeps the input for another try', async () => {
    const form = await open();
    const { put, add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = IDBObjectStore.prototype.add = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
    try {
      await fill(form, 'name', 'No room');
      await seeText(form, 'not being kept as a draft');
      expect((await form.submit().catch((error) => error)).code).to.equal('storage-full');
    } finally {
      Object.assign(IDBObjectStore.prototype, { put, add });
    }
    expect((await saveAndSend(world, form)).name).to.equal('No room');
  });
});
