import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { openTarget } from './target.js';

// These run against a real farmOS when FARMOS_URL is set. Letter case and the place of empty values are SQLite's.
describe('a query', () => {
  const mark = crypto.randomUUID();
  let farm: any, alpha: any, beta: any;
  let count = 0;

  const where = (path: string, operator: string, value?: string | string[], group?: string) => {
    const key = `filter[c${count++}][condition]`;
    const values = [value ?? []].flat().map((each) => [`${key}[value]${Array.isArray(value) ? '[]' : ''}`, each]);
    const member = group ? [[`${key}[memberOf]`, group]] : [];
    return String(new URLSearchParams([[`${key}[path]`, path], [`${key}[operator]`, operator], ...values, ...member]));
  };
  const group = (id: string, conjunction: string) => `filter[${id}][group][conjunction]=${conjunction}`;
  const ask = (...parts: string[]) => farm.request('GET', `/api/log/activity?filter[data]=${mark}&${parts.join('&')}`);
  const names = async (...parts: string[]) =>
    (await ask(...parts)).body.data.map(({ attributes }: any) => attributes.name).join(' ');
  const found = (...parts: string[]) => names('sort=drupal_internal__id', ...parts);

  before(async () => {
    farm = await openTarget();
    alpha = await farm.create('asset--equipment', { name: 'alpha' });
    beta = await farm.create('asset--equipment', { name: 'beta', id_tag: [{ id: 'T1', type: 'eid' }] });
    const log = (name: string, fields = {}) =>
      farm.create('log--activity', { name, data: mark, timestamp: 1000, status: 'done', ...fields });
    await log('none');
    const edited = await log('a', { asset: [alpha], flag: ['monitor'] });
    await log('ab', { asset: [alpha, beta], flag: ['monitor', 'review'] });
    await log('B', { asset: [beta], flag: ['priority'] });
    await farm.update(edited.type, edited.id, { notes: { value: '100% ripe', format: 'default' } });
  });
  after(() => farm.close());

  it('matches nothing when one AND group asks a field for two values', async () => {
    assert.equal(await found(where('asset.id', '=', alpha.id), where('asset.id', '=', beta.id)), '');
    assert.equal(await found(where('flag', '=', 'monitor'), where('flag', '=', 'review')), '');
    assert.equal(await found(where('asset.id', '=', alpha.id), where('asset.name', '=', 'beta')), '');
  });

  it('finds records with both values when each is in a group of its own', async () => {
    assert.equal(
      await found(
        group('x', 'AND'),
        group('y', 'AND'),
        where('asset.id', '=', alpha.id, 'x'),
        where('asset.id', '=', beta.id, 'y'),
      ),
      'ab',
    );
  });

  it('takes "not equal" to mean that some value differs, which no empty field does', async () => {
    assert.equal(await found(where('asset.id', '<>', alpha.id)), 'ab B');
    assert.equal(await found(where('flag', 'NOT IN', ['monitor'])), 'ab B');
    assert.equal(await found(where('is_group_assignment', '<>', '1')), '');
  });

  it('keeps records with an empty reference in an OR group', async () => {
    assert.equal(
      await found(group('o', 'OR'), where('asset.id', '=', beta.id, 'o'), where('name', '=', 'none', 'o')),
      'none ab B',
    );
  });

  it('finds empty fields, with or without a path into the reference', async () => {
    for (const path of ['asset', 'asset.id', 'flag']) assert.equal(await found(where(path, 'IS NULL')), 'none');
    assert.equal(await found(where('notes.value', 'IS NOT NULL')), 'a');
  });

  it('ignores letter case in names, but not in choices or tags', async () => {
    assert.equal(await found(where('name', 'IN', ['AB', 'b'])), 'ab B');
    assert.equal(await found(where('name', 'NOT BETWEEN', ['A', 'AB'])), 'none B');
    assert.equal(await found(where('status', '=', 'DONE')), '');
    assert.equal(await found(where('asset.id_tag.id', '=', 't1')), '');
    assert.equal(await found(where('asset.id_tag.id', '=', 'T1')), 'ab B');
  });

  it('takes % and _ in a text literally', async () => {
    assert.equal(await found(where('notes.value', 'CONTAINS', '0% R')), 'a');
    assert.equal(await found(where('name', 'STARTS_WITH', '_')), '');
    assert.equal(await found(where('name', 'ENDS_WITH', 'b')), 'ab B');
  });

  it('puts an edited record last when nothing else decides', async () => {
    assert.equal(await names(), 'none ab B a');
    assert.equal(await names('sort=-timestamp'), 'none ab B a');
  });

  it('sorts capitals first', async () => assert.equal(await names('sort=name'), 'B a ab none'));

  it('sorts empty fields first, and many values by the least going up and the greatest going down', async () => {
    assert.equal(await names('sort=flag,name'), 'none a ab B');
    assert.equal(await names('sort=-flag,name'), 'ab B a none');
    assert.equal(await names('sort=-asset.name,name'), 'B ab a none');
  });

  it('gives an empty page far beyond the end', async () => assert.equal(await names('page[offset]=99999'), ''));

  it('is refused when a path is incomplete, and fails on a group without members', async () => {
    for (const part of [
      'filter[notes]=x',
      'filter[asset]=x',
      'sort=asset',
      where('name', 'LIKE', 'a'),
      'page[limit]=0',
    ]) {
      assert.equal((await ask(part)).status, 400, part);
    }
    assert.equal((await ask(group('o', 'OR'))).status, 500);
  });
});
