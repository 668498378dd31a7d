import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import { holdPending, pendingKeys } from '../../../components/forms/record-form/pending-draft.js';
import '../../../components/controls/asset-picker/asset-picker.js';
import '../../../components/base/sign-in/sign-in.js';
import { oauth, type Farm, type FarmOptions } from '../../../core/index.js';
import { startFarmos, type RemoteFarmos } from '../../farmos/browser.js';
import type { FarmosOptions } from '../../farmos/options.js';
import {
  click,
  clickButton,
  cutOff,
  deepAll,
  expectUsable,
  find,
  focused,
  mount,
  newFarm,
  press,
  seeText,
  shown,
  type,
  until,
} from '../support.js';

describe('<farm-sign-in>', () => {
  let server: RemoteFarmos;
  let farm: Farm;

  async function start(options: FarmosOptions = {}, farmOptions: Partial<FarmOptions> = {}) {
    server = await startFarmos({ empty: true, ...options });
    farm = newFarm(server.url, farmOptions);
  }

  const show = () => mount(farm, html`<farm-sign-in></farm-sign-in>`);

  async function enter(root: Element, username: string, password: string) {
    await click(await find(root, '#username'));
    await type(username);
    await press('Tab');
    await type(password);
    await press('Enter');
  }

  afterEach(async () => {
    farm.close();
    await server.close();
  });

  it('signs in from the keyboard, whatever spaces surround the username', async () => {
    await start();
    const element = await show();
    const heard: string[] = [];
    element.addEventListener('farm-sign-in', (event: CustomEvent) => heard.push(event.detail.user.name));
    await find(element, 'button', 'Sign in on the farm’s page');
    await expectUsable(element);
    await enter(element, 'worker ', 'worker');
    await find(element, 'button', 'Sign out');
    await until(() => expect(heard).to.deep.equal(['worker']));
    await expectUsable(element);
  });

  it('keeps the username after a wrong password, and takes the next try', async () => {
    await start();
    const element = await show();
    await enter(element, 'worker', 'nope');
    await find(element, '[role=alert]', 'password is wrong');
    await until(() => focused()?.id === 'password');
    await expectUsable(element);
    await type('worker');
    await press('Enter');
    await until(() => farm.auth.user?.name === 'worker');
  });

  it('offers only the farm’s own page where passwords are off, and starts that flow', async () => {
    const opened: string[] = [];
    const launch = async (url: string) => {
      opened.push(url);
      return `${location.origin}/?error=access_denied&state=${new URL(url).searchParams.get('state')}`;
    };
    await start({ passwordGrant: false }, { auth: oauth({ launch, redirectUri: `${location.origin}/` }) });
    const element = await show();
    await clickButton(element, 'Sign in on the farm’s page');
    await seeText(element, 'Access was not allowed');
    expect(shown(element, 'input').length).to.equal(0);
    expect(opened[0]).to.contain(`${server.url}/oauth/authorize`);
    await expectUsable(element);
  });

  it('gives the remedy when the farm does not allow this site', async () => {
    await start({ origins: [] });
    const element = await show();
    await find(element, '[role=alert]', `add ${location.origin} to the allowed origins`);
    await expectUsable(element);
  });

  it('gives the remedy when the farm has no OAuth', async () => {
    await start();
    await server.fault({ do: 'html', status: 404, path: '/oauth/token', times: Infinity });
    const element = await show();
    await enter(element, 'worker', 'worker');
    await find(element, '[role=alert]', 'farm_api_oauth');
  });

  it('gives the remedy when the farm does not know the client', async () => {
    await start({}, { clientId: 'nobody' });
    const element = await mount(farm, html`<farm-sign-in client-id="nobody"></farm-sign-in>`);
    await enter(element, 'worker', 'worker');
    await find(element, '[role=alert]', 'Consumers');
  });

  it('tries again once an unreachable farm is back', async () => {
    await start();
    await cutOff(server);
    const element = await show();
    await find(element, '[role=alert]', 'cannot be reached');
    await server.clearFaults();
    await clickButton(element, 'Try again');
    await find(element, '#password');
  });

  it('renews an expired sign-in, after which the waiting work goes out', async () => {
    await start();
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await farm.log.save(farm.log.create({ type: 'activity', name: 'Hoe' }));
    await server.revokeTokens();
    await farm.sync();
    const element = await show();
    await seeText(element, 'Your sign-in has expired');
    await expectUsable(element);
    await clickButton(element, 'Sign in again');
    await click(await find(element, '#password'));
    await type('worker');
    await press('Enter');
    await until(() => farm.status.auth === 'signed-in');
    await farm.sync();
    expect((await server.records('log')).map(({ name }) => name)).to.deep.equal(['Hoe']);
  });

  it('warns of unsent work before signing out, and keeps it', async () => {
    await start();
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await farm.log.save(farm.log.create({ type: 'activity', name: 'Hoe' }));
    const element = await mount(farm, html`<farm-sign-in erase></farm-sign-in>`);
    await clickButton(element, 'Sign out');
    await seeText(element, 'Not sent yet: 1');
    await expectUsable(element);
    await press('Enter');
    await until(() => focused()?.id === 'sign-out');
    expect(farm.status.auth).to.equal('signed-in');
    await press('Enter');
    await clickButton(element, 'Sign out anyway');
    await enter(element, 'worker', 'worker');
    await until(async () => expect(await farm.outbox.list()).to.have.length(1));
  });

  it('with erase, takes the text of a draft that a closed page left behind, and no other user’s', async () => {
    await start();
    for (const username of ['manager', 'worker']) {
      await farm.auth.signIn({ username, password: username });
      holdPending(farm, 'form:left', { values: { name: username } });
    }
    const element = await mount(farm, html`<farm-sign-in erase></farm-sign-in>`);
    const signedOut = new Promise((resolve) => element.addEventListener('farm-sign-out', resolve));
    await clickButton(element, 'Sign out');
    await signedOut;
    const left = [];
    for (const username of ['manager', 'worker']) {
      await farm.auth.signIn({ username, password: username });
      left.push(pendingKeys(farm));
      holdPending(farm, 'form:left', undefined);
    }
    expect(left).to.deep.equal([['form:left'], []]);
  });

  it('is offered in place by an element that needs it, and shared by all with the same host', async () => {
    await start();
    const page = await fixture(
      html`<div>
        <farm-asset-picker label="A" host=${server.url}></farm-asset-picker>
        <farm-connection host="${server.url}/"><farm-asset-picker label="B"></farm-asset-picker></farm-connection>
      </div>`,
    );
    let heard = 0;
    page.addEventListener('farm-sign-in', () => heard++);
    await seeText(page, 'You are not signed in.');
    await find(page, '#username');
    expect(shown(page, '#username').length).to.equal(1);
    await expectUsable(page);
    await click(await find(page, '.notice button', 'Sign in'));
    await until(() => shown(page, '#username').length === 2);
    await enter(page, 'worker', 'worker');
    await until(() => shown(page, '[role=combobox]').length === 2 && heard === 1);
    expect(deepAll(page, 'farm-sign-in').length).to.equal(0);
  });

  it('says what is missing or wrong about its host', async () => {
    await start();
    await seeText(await fixture(html`<farm-sign-in></farm-sign-in>`), 'No farm is set');
    await seeText(await fixture(html`<farm-sign-in host="not an address"></farm-sign-in>`), 'is not a farm');
  });
});
