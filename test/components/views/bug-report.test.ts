import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/views/sync-status/sync-status.js';
import { logError } from '../../../core/model/logger.js';
import { clickButton, expectUsable, find, focused, mount, seeText, signedInFarm, useFarm } from '../support.js';

describe('the details for a bug report', () => {
  const world = useFarm({ empty: true, each: true });
  const show = (farm = world.farm) => mount(farm, html`<farm-sync-status open></farm-sync-status>`);
  afterEach(() => delete (navigator.clipboard as any).write);

  it('say what is stuck and why, with no token, name or text of a record', async () => {
    let signIn: any;
    const tokenStorage = { get: async () => signIn, set: async (it: unknown) => void (signIn = it) };
    const farm = await signedInFarm(world.server.url, { tokenStorage });
    const { id } = await world.server.create('log--activity', { name: 'Secret start' });
    await farm.sync();
    await farm.log.save(farm.log.update((await farm.log.get(id))!, { name: 'Secret here' }));
    await world.server.update(id, { name: 'Secret there' });
    const asset = [{ type: 'asset--equipment', id: crypto.randomUUID() }];
    const files = { file: [new File(['x'], 'Secret.txt')] };
    await farm.log.save(farm.log.create({ type: 'harvest', name: 'Secret', notes: 'Secret', asset }), { files });
    await farm.sync();
    logError('Trying something', new TypeError('Secret'));
    let copied = '';
    navigator.clipboard.write = async ([item]) => void (copied = await (await item.getType('text/plain')).text());

    const element = await show(farm);
    await clickButton(element, 'Copy details for a bug report');
    await seeText(element, 'Copied.');
    await expectUsable(element);
    farm.close();
    expect((await find<HTMLTextAreaElement>(element, 'textarea')).value).to.equal(copied);
    for (const line of [
      /^Farm Elements \d/,
      /^farmOS: \d/m,
      /^Unsent: 0 waiting, 1 failed, 1 in conflict$/m,
      /^- log--harvest, failed, [a-z-]+ 4\d\d.*, 1 unsent files$/m,
      /^- log--activity, conflict, conflicts at name$/m,
      /Trying something, TypeError/,
    ])
      expect(copied).to.match(line);
    expect(signIn.credentials.accessToken).to.be.a('string');
    const { accessToken, refreshToken } = signIn.credentials;
    for (const secret of ['Secret', 'manager', world.server.url, accessToken, refreshToken])
      expect(copied).not.to.contain(secret);
  });

  it('are selected for copying by hand where the clipboard is closed, and need no connection', async () => {
    await world.server.fault({ do: 'drop-request', times: Infinity });
    navigator.clipboard.write = () => Promise.reject(new DOMException('No', 'NotAllowedError'));
    const element = await show();
    await clickButton(element, 'Copy details for a bug report');
    await seeText(element, 'Copy the text below.');
    const text = await find<HTMLTextAreaElement>(element, 'textarea');
    expect(text.value).to.contain('farmOS: unknown');
    expect([focused() === text, text.selectionStart, text.selectionEnd]).to.deep.equal([true, 0, text.value.length]);
  });
});
