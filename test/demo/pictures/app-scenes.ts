import { Visitor } from '../../e2e/embed/visitor.js';
import { photograph, sideBySide, type Panel, type Scenes, type Stage } from './stage.js';

/** The app on a phone, signed in and synced. `snap` adds what it shows to `panels`. */
async function openApp({ browser, origin }: Stage) {
  const phone = await Visitor.arrive(browser, `${origin}/app/`, (page) =>
    page.setViewport({ width: 360, height: 680 }),
  );
  await phone.signIn();
  await phone.find('a.sync', 'Synced');
  const panels: Panel[] = [];
  return {
    phone,
    panels,
    go: (route: string) => phone.page.evaluate(`location.hash = '${route}'`),
    snap: async (caption: string) => panels.push({ caption, picture: await photograph(phone.page) }),
    choose: async (label: string, option: string) => {
      const select = await phone.find('select', label);
      await phone.find('select', option);
      await select.evaluate((it: HTMLSelectElement, text) => {
        it.value = [...it.options].find((one) => one.text.includes(text))!.value;
        it.dispatchEvent(new Event('change', { bubbles: true }));
      }, option);
    },
  };
}

/** Two weeks that end yesterday. */
function eggTable(): string {
  const counts = [31, 34, 33, 38, 36, 41, 39, 43, 40, 44, 47, 45, 48, 46];
  const dayOf = (at: number) => new Date(Date.now() - (counts.length - at) * 86_400_000).toLocaleDateString('sv');
  return ['Egg count', 'Date,Eggs', ...counts.map((count, at) => `${dayOf(at)},${count}`)].join('\n');
}

export const appScenes: Scenes = {
  async table(stage) {
    const { phone, panels, go, snap, choose } = await openApp(stage);
    await phone.click('a.card', 'Import a table');
    await phone.fill('farm-table-import >> textarea', eggTable());
    await phone.click('button', 'Read this text');
    await phone.find('[part=save]', 'Save (14)');
    await (await phone.find('[part=grid]')).evaluate((grid) => grid.scrollIntoView({ block: 'center' }));
    await snap('1. Check the table');
    await phone.click('[part=save]');
    await phone.see('Saved on the farm.');
    await go('/logs');
    await phone.fill('farm-log-list >> [type=search]', 'Egg count');
    await snap('2. Each row is a log');
    await go('/totals');
    await choose('Type', 'Observation');
    await choose('By', 'Day');
    await choose('Value', 'Eggs');
    await snap('3. See the totals');
    return sideBySide(stage.browser, panels);
  },

  async 'daily-work'(stage) {
    const { phone, panels, go, snap } = await openApp(stage);
    await snap('Choose a job');
    await go('/record/harvest');
    await phone.click('.chip', 'Kale');
    await phone.fill('[data-path="quantity.0.value"] >> input', '12');
    await snap('Record a harvest');
    await phone.click('[part=save]');
    await phone.see('Saved');
    await go('/record/weigh');
    await phone.pick('[data-path=asset]', 'Hazel');
    await phone.fill('[data-path="quantity.0.value"] >> input', '41');
    await snap('Weigh an animal');
    return sideBySide(stage.browser, panels);
  },

  async answers(stage) {
    const { phone, panels, go, snap, choose } = await openApp(stage);
    await go(`/assets/${stage.farm.records('asset').find(({ name }) => name === 'Hazel')!.id}`);
    await phone.find('farm-asset-card >> canvas');
    await snap('An animal’s card');
    await go('/assets');
    await phone.fill('farm-asset-list >> [type=search]', 'US 04');
    await snap('Find by name or tag');
    await go('/totals');
    await choose('Type', 'Harvest');
    await choose('By', 'Crop');
    await snap('Totals');
    return sideBySide(stage.browser, panels);
  },

  async stuck(stage) {
    const { phone, panels, go, snap } = await openApp(stage);
    const task = stage.farm.records('log').find(({ name }) => name === 'Weed the carrots')!;
    await phone.page.setOfflineMode(true);
    await go(`/tasks/${task.id}`);
    await phone.fill('[data-path=name] >> input', 'Weed and thin the carrots');
    await phone.click('[part=save]');
    await phone.find('a.sync', '1');
    await go('/settings');
    await snap('Waiting for a signal');
    stage.farm.update(task.id, { name: 'Hoe the carrots' });
    await phone.page.setOfflineMode(false);
    await phone.see('Keep mine');
    await snap('Two people changed one field');
    return sideBySide(stage.browser, panels);
  },
};
