// What the element asks and shows. The rules behind it are tested in test/core/imports.
import { expect, oneEvent } from '@open-wc/testing';
import { cutOff, expectUsable, find, until } from '../../support.js';
import { csv, RAIN, review, useImports } from './importing.js';

describe('A table that was imported before', () => {
  const { world, send, logs, values, imported } = useImports();

  it('is not saved again by a review that was open in another tab', async () => {
    const [one, two] = [await review(world.farm, csv(RAIN)), await review(world.farm, csv(RAIN))];
    await one.save();
    expect(await two.element.submit()).to.equal(undefined);
    await two.summary('Nothing new to save');
    await two.summary('Already logged, and skipped: 3');
  });

  it('offers changed rows as new logs or as corrections, names what it spared, and undoes that', async () => {
    await imported(world.farm, csv(RAIN));
    await world.server.update((await logs())[1].quantity[0].id, { value: { decimal: '0.5' } });
    await world.farm.quantity.sync();
    const screen = await review(world.farm, csv(RAIN.replace('12.5', '13').replace(',0,', ',1,')));
    await screen.summary('Nothing new to save');
    await screen.press('Show', '.notice');
    await screen.see('It was logged as 12.5 mm.');
    await screen.choose('Changed since they were logged: 2', 'Save the rows as new logs');
    await screen.summary('2 observations');
    await screen.choose('Changed since', 'Correct the logs');
    await screen.summary('Logs to correct: 2');
    await screen.save();
    await screen.see('Saved: 1 corrected');
    await screen.see('Not corrected, since someone has edited the value: station · May 18, 2024');
    await send();
    expect((await values())[0]).to.equal('Rain 13 mm, High 21 °C');

    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('The import is undone.');
    await screen.see('Changed since they were logged: 2');
  });

  it('can be saved for today too where it has no dates', async () => {
    const report = csv('Test,Result,Unit / K,120,ppm / P,12,ppm / OM,3.1,%');
    await (await world.farm.imports.plan(report, { corrections: { date: '2024-03-05' } })).save();
    const screen = await review(world.farm, report);
    await screen.see('was saved before for Mar 5, 2024');
    await screen.press('Save it for today too');
    await screen.summary('1 observation, 3 values');
  });
});

describe('Saving a table', () => {
  const { world, logs, imported } = useImports();

  it('says that nothing was saved when it is cancelled on the way', async () => {
    const rows = Array.from(
      { length: 600 },
      (_, at) => `${new Date(Date.UTC(2020, 0, at + 1)).toISOString().slice(0, 10)},1.5`,
    );
    const screen = await review(world.farm, csv(['Date,Rain (mm)', ...rows].join(' / ')));
    // By the page's own observer, since a real click might come after the last step.
    const root = screen.element.shadowRoot;
    new MutationObserver(
      () => root.querySelector('progress')?.value > 0.1 && root.querySelector('.cancel').click(),
    ).observe(root, {
      subtree: true,
      attributes: true,
    });
    expect(await screen.element.submit()).to.equal(undefined);
    await screen.see('Cancelled. Nothing was saved.');
    const { log, term, drafts } = world.farm;
    expect([await log.load(), await term.load(), await drafts.keys('table-import')]).to.deep.equal([[], [], []]);
  });

  it('is undone later from the recent imports, which names the log that someone has changed', async () => {
    const screen = await imported(world.farm, csv(RAIN));
    const [first, ...others] = await logs();
    await world.server.update(first.id, { notes: { value: 'The gauge was blocked.', format: 'default' } });
    await screen.press('Import another');
    await screen.see('station.csv 3 logs');
    const event = oneEvent(screen.element, 'farm-import-undone');
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('Kept, since someone has changed them: station · May 17, 2024');
    expect((await event).detail.logs).to.deep.equal(others.map(({ id }) => id));
    await expectUsable(screen.element);
  });

  it('says what it could not ask the farm while offline, before saving and after undoing', async () => {
    await imported(world.farm, csv(RAIN));
    await cutOff(world.server);
    const screen = await review(world.farm, csv(RAIN));
    await screen.see('The farm could not be asked what other devices have logged.');
    await screen.press('Another table');
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('The import is undone. The farm could not be asked.');
  });

  it('need not wait for a farm that does not answer', async () => {
    const screen = await review(world.farm, csv(RAIN));
    await world.server.fault({ do: 'hold', times: Infinity });
    screen.element.source = csv(RAIN, 'again.csv');
    await screen.see('again.csv');
    await until(() => screen.element.shadowRoot.querySelector('.plan .loading'));
    await screen.press('Save (3)');
    await screen.press('Save without asking');
    await find(screen.element, '[part=saved]');
    expect((await world.farm.log.load()).length).to.equal(3);
  });
});
