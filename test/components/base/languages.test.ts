import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { errorText, setLocale } from '../../../components/base/locale.js';
import '../../../components/views/log-list/log-list.js';
import '../../../components/base/sign-in/sign-in.js';
import { startFarmos } from '../../farmos/browser.js';
import { find, mount, newFarm, seeText, useFarm } from '../support.js';

describe('the language', () => {
  const world = useFarm();
  const loaded = () =>
    performance.getEntriesByType('resource').flatMap(({ name }) => /generated\/(\w+)/.exec(name)?.[1] ?? []);

  beforeEach(() => performance.clearResourceTimings());
  afterEach(async () => {
    document.documentElement.lang = '';
    await setLocale();
  });

  it('follows the page’s lang, dates included, and fetches only that language', async () => {
    const list = await mount(world.farm, html`<farm-log-list status="upcoming"></farm-log-list>`);
    await seeText(list, 'Tomorrow');
    expect(loaded()).to.deep.equal([]);
    document.documentElement.lang = 'de-CH';
    await find(list, 'button', 'Geplant');
    await seeText(list, 'Morgen');
    expect(loaded()).to.deep.equal(['de']);
  });

  it('can be chosen over the page’s, and is English where there is no translation', async () => {
    document.documentElement.lang = 'de';
    const element = await mount(world.farm, html`<farm-sign-in></farm-sign-in>`);
    await setLocale('es-MX');
    await seeText(element, 'Cerrar sesión');
    for (const tag of ['fi', 'constructor', 'not a tag']) {
      await setLocale(tag);
      await seeText(element, 'Sign out');
    }
  });

  it('is English where the browser names a language that is none, and takes a system’s spelling', async () => {
    try {
      for (const [given, shown] of [
        ['C', 'Tomorrow'],
        ['', 'Tomorrow'],
        ['de_DE.UTF-8', 'Morgen'],
      ]) {
        Object.defineProperties(navigator, {
          language: { value: given, configurable: true },
          languages: { value: [given], configurable: true },
        });
        await setLocale();
        await seeText(await mount(world.farm, html`<farm-log-list status="upcoming"></farm-log-list>`), shown);
      }
    } finally {
      for (const name of ['language', 'languages']) delete navigator[name];
    }
  });

  it('reaches core’s errors, which keep their remedy', async () => {
    const server = await startFarmos({ empty: true, origins: [] });
    const farm = newFarm(server.url);
    await setLocale('es');
    await find(
      await mount(farm, html`<farm-sign-in></farm-sign-in>`),
      '[role=alert]',
      `Añade ${location.origin} a los orígenes`,
    );
    farm.close();
    await server.close();
  });

  it('reaches the issues that core finds in a record', async () => {
    const { log, asset } = world.farm;
    const issues = [
      ...asset.validate(asset.create({ type: 'equipment' })),
      ...log.validate(
        log.create({ type: 'activity', name: 'x'.repeat(256), timestamp: '2040-01-01', notes: 'x'.repeat(1e6 + 1) }),
      ),
    ];
    await setLocale('de');
    expect(issues.map(errorText)).to.have.members([
      'Name ist erforderlich.',
      'Das darf höchstens 255 Zeichen lang sein.',
      'farmOS nimmt Zeiten von Dezember 1901 bis Januar 2038 an.',
      'Ein Textfeld darf höchstens 1 MB enthalten. Kürzen Sie den Text oder hängen Sie ihn als Datei an.',
    ]);
  });
});
