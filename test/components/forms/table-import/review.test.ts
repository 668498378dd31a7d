import { expect, oneEvent } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { html } from 'lit';
import { setLocale } from '../../../../components/base/locale.js';
import {
  chooseFiles,
  deepAll,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  mount,
  press,
  seeText,
  textOf,
  type,
  until,
} from '../../support.js';
import { csv, RAIN, review, useImports } from './importing.js';

describe('The review of a table', () => {
  const { world, send, logs, values, create } = useImports();

  it('says what it will save, and saves that', async () => {
    const field = await create('asset--land', { name: 'North field', land_type: 'field' });
    await create('taxonomy_term--unit', { name: 'Millimetres' });
    const screen = await review(world.farm, csv(RAIN), { asset: field.id });
    await screen.summary('3 observations for North field, 2 values each');
    await screen.summary('New units on the farm: °C');
    const event = oneEvent(screen.element, 'farm-imported');
    await screen.save();
    await send();
    const saved = await logs();
    expect((await event).detail.logs).to.have.members(saved.map(({ id }) => id));
    expect(saved.map(({ values }) => values)).to.deep.equal([
      'Rain 12.5 Millimetres, High 21 °C',
      'Rain 0 Millimetres, High 23.5 °C',
      'Rain 3 Millimetres, High 19 °C',
    ]);
    expect([saved[0].notes.value, saved[0].assets]).to.deep.equal(['Source: station.csv', 'North field']);
    await screen.see('Saved on the farm.');

    const months = await review(world.farm, csv('Month,Low (°C) / 2024-01,-0.25 / 2024-02,3'));
    await months.summary('January 2024 – February 2024. Each log is dated on the first day.');
  });

  it('leaves out unticked rows and columns, corrects a column once, and remembers that for the header', async () => {
    const screen = await review(world.farm, csv(RAIN));
    await screen.tick('Include High');
    await screen.tick('Include row 3');
    await screen.summary('2 observations, 1 value each');
    await screen.press('Rain (mm)');
    await screen.write('Label', 'Gauge');
    await screen.press('Done');
    await screen.press('Correct Gauge');
    await screen.write('Unit', 'in');
    await screen.choose('Measure', 'Rate');
    await screen.press('Done');
    await screen.choose('Log type', 'Activity');
    await screen.save();

    const next = await review(
      world.farm,
      csv('Date;Rain (mm);High (°C) / 20.05.2024;1,5;20 / 21.05.2024;2;20', 'june.csv'),
    );
    await next.summary('2 activities, 1 value each');
    await next.save();
    await send();
    expect(await values()).to.deep.equal(['Gauge 12.5 in', 'Gauge 3 in', 'Gauge 1.5 in', 'Gauge 2 in']);
    expect((await world.server.records('quantity')).map(({ measure }) => measure)).to.deep.equal(Array(4).fill('rate'));
    expect((await world.server.records('taxonomy_term--unit')).map(({ name }) => name)).to.deep.equal(['in']);
  });

  it('keeps doubts unticked and says why, until one answer settles them all', async () => {
    const screen = await review(world.farm, csv('Date,Rain (mm) / 03/04/2024,2 / 11/07/2024,<0.5 / 06/12/2024,T'));
    await screen.summary('No value is ticked');
    await screen.see('The date could be');
    expect(await screen.element.submit()).to.equal(undefined);
    await screen.press('Day first');
    await screen.summary('1 observation, 1 value');
    await screen.see('This is no plain number.');
    await screen.tick('Rain: <0.5');
    await screen.summary('2 observations');
    await screen.summary('Apr 3, 2024 – Jul 11, 2024');
  });

  it('puts a text column in the name or the notes, as text', async () => {
    const quoted = `"${HOSTILE.replaceAll('"', '""')}"`;
    const screen = await review(
      world.farm,
      csv(`Date,Yield (kg),Weather,Comment / 2024-05-17,4,sunny,${quoted} / 2024-05-18,5,wet,`, `${HOSTILE}.csv`),
    );
    await screen.write('Name', 'Kale');
    await screen.press('Weather', 'th');
    await screen.choose('It goes to', 'Name');
    await screen.press('Done');
    expectOnlyText(screen.element);
    await screen.save();
    await send();
    const [first, second] = await logs();
    expect([first.name, second.name]).to.deep.equal(['Kale: sunny', 'Kale: wet']);
    expect(first.notes.value).to.match(/^Comment: &lt;img src=x [^<]*\n\nSource: &lt;img[^<]*$/);
  });

  it('rolls hours up into days, and holds back a day that is not complete', async () => {
    const hours = Array.from(
      { length: 10 },
      (_, at) => `2024-05-${17 + (at >> 2)} ${String((at % 4) * 6).padStart(2, '0')}:00,0.1,${at},${at},${at},${at}`,
    );
    const screen = await review(
      world.farm,
      csv(['Time,Rain (mm),Temp (°C),Min temp (°C),Gust (km/h),Level (cm)', ...hours].join(' / ')),
    );
    await screen.summary('10 observations');
    await screen.tick('One log for each day');
    await screen.summary('2 observations');
    await screen.see('only a part of the day: May 19, 2024');
    await screen.choose('A day’s value of Level', 'last');
    await screen.tick('Rain: 0.1');
    await screen.save();
    await send();
    expect(await values()).to.deep.equal([
      'Rain (sum) 0.3 mm, Temp (mean) 1.5 °C, Min temp (lowest) 0 °C, Gust (highest) 3 km/h, Level (last) 3 cm',
      'Rain (sum) 0.4 mm, Temp (mean) 5.5 °C, Min temp (lowest) 4 °C, Gust (highest) 7 km/h, Level (last) 7 cm',
    ]);
  });

  it('is worked by keyboard alone, across the pages of a long table', async () => {
    const days = Array.from({ length: 30 }, (_, at) => `2024-05-${String(at + 1).padStart(2, '0')},${at + 1}.5`);
    const screen = await review(world.farm, csv(['Date,Rain (mm)', ...days].join(' / ')));
    expect(deepAll(screen.element, 'table [tabindex="0"]').length).to.equal(1);
    deepAll(screen.element, 'table [tabindex="0"]')[0].focus();
    await press('ArrowDown', 'ArrowDown', ' ', 'ArrowDown', 'End', ' ', 'PageDown');
    await until(() => expect(focused()!.ariaLabel).to.equal('Rain: 27.5'));
    await screen.see('Rows 26 to 30 of 30');
    await press('Enter');
    await screen.write('Value', '2 kg');
    expect(deepAll(screen.element, 'dialog :invalid')).to.not.be.empty;
    deepAll<HTMLInputElement>(screen.element, 'dialog input')[0].select();
    await type('2.75');
    await press('Enter');
    await until(() => expect(focused()!.ariaLabel).to.equal('Rain: 27.5'));
    await screen.summary('28 observations');
    (await find(screen.element, '[part=save]')).focus();
    await press('Enter');
    await until(() => expect(textOf(focused()!)).to.equal('Saved: 28 logs'));
    await send();
    const saved = await values();
    expect([saved[0], saved[24]]).to.deep.equal(['Rain 3.5 mm', 'Rain 2.75 mm']);
  });

  it('fits a phone, in another language too, and goes on from where a review was left', async () => {
    const source = csv(
      'Date,Tag,Weight (kg),Condition score,Comment / 2024-05-17,101,41.5,3,lame / 2024-05-17,102,<20,2,',
    );
    await setViewport({ width: 360, height: 740 });
    try {
      const screen = await review(world.farm, source);
      await expectUsable(screen.element);
      const event = oneEvent(screen.element, 'farm-review');
      await screen.choose('Log type', 'Harvest');
      const resume = JSON.parse(JSON.stringify((await event).detail.resume));
      screen.element.remove();
      const next = await review(world.farm, source, { resume });
      await setLocale('de');
      await next.summary('2 Ernten, je 1 bis 2 Werte');
      await expectUsable(next.element);
    } finally {
      await setLocale();
      await setViewport({ width: 800, height: 600 });
    }
  });

  it('takes a chosen file or a paste, and says why it cannot read one', async () => {
    const element = await mount(world.farm, html`<farm-table-import></farm-table-import>`);
    chooseFiles(await find(element, '[type=file]'), new File([''], 'empty.csv'));
    await seeText(element, 'There is nothing to read');
    await expectUsable(element);
    const paste = Object.assign(new Event('paste', { bubbles: true }), {
      clipboardData: { getData: () => 'Date\tEggs\n2024-05-17\t31\n2024-05-18\t29\n' },
    });
    (await find(element, 'textarea')).dispatchEvent(paste);
    await seeText(element, '2 observations, 1 value each');
  });
});
