import { expect } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { html, LitElement } from 'lit';
import { registerFieldModule } from '../../../components/index.js';
import { until } from '../../support/until.js';
import {
  click,
  clickButton,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  mount,
  seeText,
  shown,
  textOf,
  type,
  useFarm,
} from '../support.js';

/** Asks for the farm by the context protocol alone, as an element written with no library would. */
customElements.define(
  'test-gauge',
  class extends HTMLElement {
    params: any;
    connectedCallback() {
      const callback = (farm) => (this.textContent = `Gauge ${this.params.id ?? ''} of ${farm.auth.user.name}`);
      const request = new Event('context-request', { bubbles: true, composed: true });
      this.dispatchEvent(Object.assign(request, { context: 'farm-elements.farm', callback }));
    }
  },
);

let isBroken = true;
const breakDown = () => {
  if (isBroken) throw new Error('Out of order');
};
const BROKEN = {
  'test-bad-constructor': class extends HTMLElement {
    constructor() {
      super();
      breakDown();
    }
    connectedCallback() {
      this.textContent = 'Mended';
    }
  },
  'test-bad-connect': class extends HTMLElement {
    connectedCallback() {
      breakDown();
      this.textContent = 'Mended';
    }
  },
  'test-bad-render': class extends LitElement {
    render() {
      breakDown();
      return 'Mended';
    }
  },
};
for (const [tag, element] of Object.entries(BROKEN)) customElements.define(tag, element);

describe('<farm-app>', () => {
  const world = useFarm();
  const undo: (() => void)[] = [];
  const register = (module) => undo.push(registerFieldModule(module));
  const rain = {
    name: 'rain',
    label: 'Rain',
    widget: 'test-gauge',
    routes: [
      { path: '/rain/:id', element: 'test-gauge', label: ({ id }) => `Reading ${id}` },
      { path: '/rain', element: 'test-gauge' },
    ],
  };
  const open = (hash = '#/', modules = '') => {
    history.pushState(null, '', hash);
    return mount(world.farm, html`<farm-app label="Sample Farm" modules=${modules}></farm-app>`);
  };
  const title = (app: Element, text: string) => find(app, 'h1', text);
  const follow = async (app: Element, name: string) => click(await find(app, 'a', name));

  beforeEach(() => setViewport({ width: 1000, height: 800 }));
  afterEach(() => undo.splice(0).forEach((step) => step()));

  it('gives a module its widget, menu entry and routes, with the farm from context, until it is taken out', async () => {
    const app = await open();
    await title(app, 'Sample Farm');
    register(rain);
    await seeText(await find(app, 'section', 'Rain'), 'Gauge of manager');
    await click(await find(app, '.menu a', 'Rain'));
    await title(app, 'Rain');
    location.hash = `#/rain/${encodeURIComponent('a/ü %')}`;
    await title(app, 'Reading a/ü %');
    await seeText(app, 'Gauge a/ü % of manager');
    undo.pop()!();
    await seeText(app, 'There is no such screen');
  });

  it('follows the browser’s back and forward buttons, and moves the focus to the title', async () => {
    const app = await open();
    await follow(app, 'Logs');
    await title(app, 'Logs');
    await follow(app, 'Settings');
    await title(app, 'Settings');
    await until(() => focused()?.localName === 'h1');
    history.back();
    await title(app, 'Logs');
    await clickButton(app, 'Back');
    await title(app, 'Sample Farm');
    history.forward();
    await title(app, 'Logs');
  });

  it('goes home, not out of the app, from a screen that was opened by a link', async () => {
    history.pushState(null, '', '#elsewhere');
    const app = await open('#/logs');
    await clickButton(app, 'Back');
    await title(app, 'Sample Farm');
    expect(location.hash).to.equal('#/');
  });

  it('shows the modules that are named, in that order, and lets a page replace a built-in one', async () => {
    register(rain);
    register({ ...rain, name: 'tasks', label: 'Chores' });
    const app = await open('#/', 'rain, tasks nonesuch');
    await title(app, 'Sample Farm');
    expect(shown(app, '.menu a').map(textOf)).to.deep.equal(['Home', 'Rain', 'Chores', 'Settings']);
  });

  for (const tag of Object.keys(BROKEN)) {
    it(`goes on when ${tag} throws, and tries it again on request`, async () => {
      // Mocha takes any uncaught error for a failure, and these are meant to reach the console.
      const { onerror } = window;
      const quiet = (event: Event) => (event.preventDefault(), event.stopImmediatePropagation());
      window.onerror = () => true;
      addEventListener('unhandledrejection', quiet, true);
      undo.push(() => ((window.onerror = onerror), removeEventListener('unhandledrejection', quiet, true)));
      isBroken = true;
      register({ name: 'bad', label: 'Bad', widget: tag });
      const app = await open();
      await seeText(app, 'Bad has stopped working');
      await seeText(app, 'Weed the carrots');
      isBroken = false;
      await clickButton(app, 'Try again');
      await seeText(app, 'Mended');
    });
  }

  it('waits for an element that is defined late, and keeps labels as text even if one throws', async () => {
    register({ name: 'late', label: HOSTILE, widget: 'test-late' });
    register({ ...rain, label: () => JSON.parse('') });
    const app = await open();
    await seeText(app, 'there is no element test-late');
    await find(app, '.menu a', 'rain');
    customElements.define(
      'test-late',
      class extends LitElement {
        render = () => 'Here now';
      },
    );
    await seeText(app, 'Here now');
    expectOnlyText(app);
  });

  it('refuses a bad module and names the place', () => {
    expect(() => register(undefined)).to.throw(TypeError, 'name must be');
    expect(() => register({ ...rain, label: '' })).to.throw('"rain": label is missing');
    expect(() => register({ ...rain, widget: 'div' })).to.throw('widget must be');
    expect(() => register({ ...rain, routes: [rain.routes[0], { path: 'rain' }] })).to.throw('routes[1]');
  });

  it('is usable at 320 px, with its menu behind a button', async () => {
    await setViewport({ width: 320, height: 640 });
    const app = await open();
    await find(app, 'a', 'Planting');
    await seeText(app, 'Weed the carrots');
    await expectUsable(app);
    await clickButton(app, 'Menu');
    await click(await find(app, 'dialog a', 'Tasks'));
    await title(app, 'Tasks');
    await seeText(app, 'Weed the carrots');
    expect(shown(app, 'dialog')).to.deep.equal([]);
    await expectUsable(app);
  });

  describe('Tasks', () => {
    const sent = async (name: string) => {
      await world.farm.sync();
      return (await world.server.records('log')).filter((log) => log.name === name);
    };

    it('marks a task done from the home screen, and takes that back', async () => {
      const app = await open();
      for (const status of ['done', 'pending']) {
        await click(await find(app, 'input', 'Done: Weed the carrots'));
        await until(async () => (await sent('Weed the carrots'))[0].status === status);
        await until(async () => (await find<HTMLInputElement>(app, 'input', 'Weed')).checked === (status === 'done'));
      }
    });

    it('adds a task for tomorrow that is the user’s own before it is sent', async () => {
      const worker = (await world.server.records('user')).find(({ name }) => name === 'worker');
      await world.server.create('log--activity', { name: 'Not mine', status: 'pending', owner: [worker] });
      await world.farm.sync();
      const app = await open('#/tasks');
      await follow(app, 'New task');
      await click(await find(app, '[data-path=name] input'));
      await type('Oil the gate');
      await clickButton(app, 'Save');
      await find(app, 'a.sync', 'Waiting: 1');
      await clickButton(app, 'Back');
      await clickButton(app, 'Only mine');
      await seeText(await find(app, '[part=row]', 'Oil the gate'), 'Tomorrow');
      expect(await sent('Oil the gate')).to.have.nested.property('[0].status', 'pending');
      expect(textOf(app)).not.to.contain('Not mine');
      await clickButton(app, 'Only mine');
      await seeText(app, 'Not mine');
    });
  });
});

describe('<farm-app> on a farm with few types', () => {
  const world = useFarm({ empty: true, bundles: ['log--observation', 'asset--land'] });

  it('offers only the quick forms that the farm has the types for', async () => {
    history.pushState(null, '', '#/');
    const app = await mount(world.farm, html`<farm-app></farm-app>`);
    await find(app, 'a', 'Observation');
    expect(shown(app, 'a.card').map(textOf)).to.deep.equal(['Observation', 'Other log', 'New asset', 'Import a table']);
  });
});
