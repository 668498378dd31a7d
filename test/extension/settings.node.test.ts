import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { nameFor, withQuickForm } from '../../extension/settings/quick-forms.js';
import { newFarm, readSettings, ruleFor } from '../../extension/settings/settings.js';

describe('the extension’s settings', () => {
  it('start empty, whatever is stored in their place', () => {
    for (const stored of [undefined, null, 'x', 7, { farms: 'x' }, { farms: [null, {}, { host: 'no address' }] }]) {
      assert.deepEqual(readSettings(stored), { version: 1, farms: [], active: undefined, reminders: false });
    }
  });

  it('are read as the first release wrote them', () => {
    const rule = {
      site: 'lab.example',
      type: 'log--lab_test',
      category: [],
      asset: [{ type: 'asset--land', id: 'a', name: 'Bed 1' }],
    };
    const farm = {
      host: 'https://farm.example',
      name: 'Hill',
      method: 'session',
      clientId: 'farm',
      rules: [rule],
      quickForms: [{ name: 'eggs' }],
    };
    const stored = { version: 1, farms: [farm], active: farm.host, reminders: true };
    assert.deepEqual(readSettings(stored), stored);
  });

  it('keep what a later version has added', () => {
    const read: any = readSettings({
      version: 2,
      sound: true,
      farms: [{ host: 'https://farm.example', color: 'red' }],
    });
    assert.deepEqual([read.version, read.sound, read.farms[0].color], [2, true, 'red']);
  });

  it('turn to the first farm when the chosen one is gone', () => {
    assert.equal(
      readSettings({ active: 'https://gone.example', farms: [{ host: 'https://a.example' }] }).active,
      'https://a.example',
    );
  });

  it('give a page the rule of its closest site', () => {
    const rules = ['example.com', 'lab.example.com'].map((site) => ({
      site,
      type: 'log--input',
      category: [],
      asset: [],
    }));
    const farm = newFarm({ host: 'https://farm.example', rules });
    const sites = [
      'https://www.example.com/a',
      'http://my.lab.example.com:81/',
      'https://badexample.com/',
      'about:blank',
    ];
    assert.deepEqual(
      sites.map((url) => ruleFor(farm, url)?.site),
      ['example.com', 'lab.example.com', undefined, undefined],
    );
  });
});

describe('a farm’s own quick forms', () => {
  const eggs = { name: 'eggs', label: 'Eggs', type: 'harvest', fields: ['notes'] };
  const ducks = { ...eggs, label: 'Duck eggs' };

  it('are neither doubled nor overwritten by an import', () => {
    const { fields, ...rest } = eggs;
    assert.deepEqual(withQuickForm([eggs], { fields, ...rest }), [eggs]);
    const both = withQuickForm([eggs], ducks);
    assert.deepEqual(both, [eggs, { ...ducks, name: 'eggs-2' }]);
    assert.deepEqual(withQuickForm(both, ducks), both);
  });

  it('keep their place when they are edited', () => {
    const milk = { ...eggs, name: 'milk' };
    assert.deepEqual(withQuickForm([eggs, milk], ducks, 'eggs'), [ducks, milk]);
  });

  it('get a machine name from any label', () => {
    assert.deepEqual(['Hühner füttern!', '卵'].map(nameFor), ['huhner-futtern', 'form']);
  });
});
