import { expect } from '@open-wc/testing';
import { cutOff, find, until } from '../../support.js';
import { csv, RAIN, review, useImports } from './importing.js';

describe('A table that was imported before', () => {
  const { world, send, logs, values, create, otherDevice, imported } = useImports();

  it('has its rows skipped on another device, though they are old, renamed and under one more heading', async () => {
    const first = await review(world.farm, csv(RAIN), { type: 'activity', timeZone: 'Pacific/Auckland' });
    await first.press('Correct Rain');
    await first.write('Label', 'Gauge');
    await first.press('Done');
    await first.save();
    await send();
    const other = await otherDevice();
    expect(await other.log.load()).to.deep.equal([]);
    const grown = 'Date,Rain (mm),High (°C),Comment / 2024-05-17,12.5,21,wet / 2024-05-18,0,23.5, / 2024-05-20,1,18,';
    const screen = await review(other, csv(grown, 'copy.csv'), { timeZone: 'America/Denver' });
    await screen.summary('1 observation, 2 values');
    await screen.summary('Already logged, and skipped: 2');
    await screen.save();
    await send(other);
    expect((await logs()).length).to.equal(4);
  });

  it('makes one log of a row that two devices saved while offline', async () => {
    const other = await otherDevice();
    await cutOff(world.server);
    const screens = [await review(world.farm, csv(RAIN)), await review(other, csv(RAIN, 'copy.csv'))];
    await screens[1].see('The farm could not be asked');
    for (const screen of screens) await screen.save();
    await world.server.clearFaults();
    await send();
    await send(other);
    expect(await values()).to.deep.equal([
      'Rain 12.5 mm, High 21 °C',
      'Rain 0 mm, High 23.5 °C',
      'Rain 3 mm, High 19 °C',
    ]);
    expect((await world.server.records('quantity')).length).to.equal(6);

    // They are the first device's logs, and not the second's to delete.
    await screens[1].press('Undo');
    await screens[1].press('Undo', '.question');
    await screens[1].see('The import is undone.');
    await send(other);
    expect((await logs()).length).to.equal(3);
  });

  it('is not saved again by a review that was open in another tab', async () => {
    const [one, two] = [await review(world.farm, csv(RAIN)), await review(world.farm, csv(RAIN))];
    await one.save();
    expect(await two.element.submit()).to.equal(undefined);
    await two.summary('Nothing new to save');
    expect((await world.farm.log.load()).length).to.equal(3);
  });

  it('offers a changed row as a correction, which keeps a person’s edits and can be undone', async () => {
    await imported(world.farm, csv(RAIN));
    const [log] = await logs();
    await world.server.update(log.quantity[1].id, { label: 'Hottest' });
    const other = await otherDevice();
    const screen = await review(
      other,
      csv('Date,Rain (mm),High (°C),Wind (km/h) / 2024-05-17,13,21,8 / 2024-05-18,0,23.5, / 2024-05-19,3,19,'),
    );
    await screen.summary('Nothing new to save');
    await screen.press('Show', '.notice');
    await screen.see('It was logged as 12.5 mm.');
    await screen.choose('Changed since they were logged: 1', 'Correct the logs');
    await screen.summary('Logs to correct: 1');
    await screen.save();
    await send(other);
    expect((await values())[0]).to.equal('Rain 13 mm, Hottest 21 °C, Wind 8 km/h');
    expect((await logs()).length).to.equal(3);

    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('Changed since they were logged: 1');
    await send(other);
    expect((await values())[0]).to.equal('Rain 12.5 mm, Hottest 21 °C');
    expect((await world.server.records('quantity')).length).to.equal(6);
  });

  it('keeps two equal rows of a day apart, and can save a differing one as a log of its own', async () => {
    await imported(world.farm, csv('Date,Yield (kg) / 2024-05-17,4 / 2024-05-17,4'));
    const longer = await review(world.farm, csv('Date,Yield (kg) / 2024-05-17,9 / 2024-05-17,4 / 2024-05-17,4'));
    await longer.summary('1 observation');
    await longer.save();
    const evening = csv('Date,Yield (kg) / 2024-05-17,2 / 2024-05-18,1');
    const screen = await review(world.farm, evening);
    await screen.choose('Changed since', 'Save the rows as new logs');
    await screen.summary('2 observations');
    await screen.save();
    await send();
    expect(await values()).to.deep.equal([2, 4, 4, 9, 1].map((weight) => `Yield ${weight} kg`));
    await (await review(world.farm, evening)).summary('Already logged, and skipped: 2');
  });

  it('is new for another asset', async () => {
    const [north, south] = [
      await create('asset--equipment', { name: 'North' }),
      await create('asset--equipment', { name: 'South' }),
    ];
    await imported(world.farm, csv(RAIN), { asset: north.id });
    const other = await otherDevice();
    await (await review(other, csv(RAIN))).summary('Nothing new to save');
    await (await review(other, csv(RAIN), { asset: south.id })).summary('3 observations for South');
  });

  it('is known by its content where it has no dates', async () => {
    const report = csv('Test,Result,Unit / K,120,ppm / P,12,ppm / OM,3.1,%');
    await imported(world.farm, report, { resume: { table: 0, choices: { corrections: { date: '2024-03-05' } } } });
    const screen = await review(await otherDevice(), report);
    await screen.see('was saved before for Mar 5, 2024');
    await screen.press('Save it for today too');
    await screen.summary('1 observation, 3 values');
  });
});

describe('Saving a table', () => {
  const { world, send, logs, imported } = useImports();

  it('keeps nothing when it is cancelled on the way', async () => {
    const rows = Array.from(
      { length: 1500 },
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

  it('is undone before it is sent, with its new units', async () => {
    const screen = await review(world.farm, csv(RAIN));
    await screen.save();
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.summary('3 observations');
    expect([await world.farm.outbox.list(), await world.farm.quantity.load()]).to.deep.equal([[], []]);
  });

  it('is undone later from the recent imports, and can be imported again before that is sent', async () => {
    const screen = await imported(world.farm, csv(RAIN));
    await screen.press('Import another');
    await screen.see('station.csv 3 logs');
    await screen.press('Undo');
    await screen.press('Undo', '.question');
    await screen.see('The import is undone.');
    const again = await review(world.farm, csv(RAIN));
    await again.summary('3 observations');
    await again.save();
    await send();
    expect([(await logs()).length, (await world.server.records('quantity')).length]).to.deep.equal([3, 6]);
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
