import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { DATABASES, databaseOf, openTarget } from './target.js';

// These run against a real farmOS when FARMOS_URL is set.
for (const played of process.env.FARMOS_URL ? [undefined] : DATABASES)
  describe(`a query, on ${played ?? 'a real farmOS'}`, () => {
    const mark = crypto.randomUUID();
    let farm: any, alpha: any, beta: any, database: string;
    /** What this database gives. */
    const on = (usual: unknown, others: object) => others[database] ?? usual;
    let count = 0;

    const where = (path: string, operator: string, value?: string | string[], group?: string) => {
      const key = `filter[c${count++}][condition]`;
      const values = [value ?? []].flat().map((each) => [`${key}[value]${Array.isArray(value) ? '[]' : ''}`, each]);
      const member = group ? [[`${key}[memberOf]`, group]] : [];
      return String(
        new URLSearchParams([[`${key}[path]`, path], [`${key}[operator]`, operator], ...values, ...member]),
      );
    };
    const group = (id: string, conjunction: string) => `filter[${id}][group][conjunction]=${conjunction}`;
    const ask = (...parts: string[]) =>
      farm.request('GET', `/api/log/activity?filter[data]=${mark}&${parts.join('&')}`);
    const names = async (...parts: string[]) =>
      (await ask(...parts)).body.data.map(({ attributes }: any) => attributes.name).join(' ');
    const found = (...parts: string[]) => names('sort=drupal_internal__id', ...parts);

    before(async () => {
      farm = await openTarget({ database: played });
      database = await databaseOf(farm);
      assert.equal(database, played ?? database);
      alpha = await farm.create('asset--equipment', { name: 'älpha' });
      beta = await farm.create('asset--equipment', { name: 'beta', id_tag: [{ id: 'T1', type: 'eid' }] });
      const log = (name: string, fields = {}) =>
        farm.create('log--activity', { name, data: mark, timestamp: 1000, status: 'done', ...fields });
      await log('none');
      const edited = await log('a', { asset: [alpha], flag: ['monitor'] });
      await log('ab', { asset: [alpha, beta], flag: ['monitor', 'review'] });
      await log('B', { asset: [beta], flag: ['priority'] });
      await farm.update(edited.type, edited.id, { notes: { value: '100% ripe möhre 🐛', format: 'default' } });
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

    it('ignores letter case in names, but in choices and tags only on MariaDB', async () => {
      assert.equal(await found(where('name', 'IN', ['AB', 'b'])), 'ab B');
      assert.equal(await found(where('status', '=', 'DONE')), on('', { mariadb: 'none a ab B' }));
      assert.equal(await found(where('asset.id_tag.id', '=', 't1')), on('', { mariadb: 'ab B' }));
      assert.equal(await found(where('asset.id_tag.id', '=', 'T1')), 'ab B');
    });

    it('takes % and _ in a text literally', async () => {
      assert.equal(await found(where('notes.value', 'CONTAINS', '0% R')), 'a');
      assert.equal(await found(where('name', 'STARTS_WITH', '_')), '');
      assert.equal(await found(where('name', 'ENDS_WITH', 'b')), 'ab B');
    });

    it('puts an edited record last on SQLite when nothing else decides', async (t) => {
      if (database !== 'sqlite') return t.skip('Other databases keep no order here.');
      assert.equal(await names(), 'none ab B a');
      assert.equal(await names('sort=-timestamp'), 'none ab B a');
    });

    it('sorts capitals first, except on MariaDB', async () =>
      assert.equal(await names('sort=name'), on('B a ab none', { mariadb: 'a ab B none' })));

    it('on PostgreSQL minds case in a range of text, and fails on BETWEEN', async () => {
      assert.equal(await found(where('name', '>', 'ab')), on('none B', { postgresql: 'none' }));
      assert.equal((await ask(where('name', 'BETWEEN', ['a', 'b']))).status, on(200, { postgresql: 500 }));
    });

    it('on PostgreSQL fails on a time that its column cannot hold', async () => {
      for (const time of ['-2208988800', '4102444800', '999.5'])
        assert.equal((await ask(where('timestamp', '>', time))).status, on(200, { postgresql: 500 }));
    });

    it('on PostgreSQL takes a second list on one field for the first', async () => {
      const lists = [where('name', 'IN', ['a', 'ab'], 'o'), where('name', 'IN', ['B', 'none'], 'o')];
      assert.equal(await found(group('o', 'OR'), ...lists), on('none a ab B', { postgresql: 'a ab' }));
    });

    it('on MariaDB ignores accents, takes all emoji for one, and fails on them in an id or a status', async () => {
      assert.equal(await found(where('name', '=', 'ä')), on('', { mariadb: 'a' }));
      assert.equal(await found(where('name', '<>', 'ä')), on('none a ab B', { mariadb: 'none ab B' }));
      assert.equal(await found(where('notes.value', 'CONTAINS', '🐝')), on('', { mariadb: 'a' }));
      for (const path of ['id', 'status'])
        assert.equal((await ask(where(path, '=', 'ä'))).status, on(200, { mariadb: 500 }));
    });

    it('on SQLite minds the case of letters outside ASCII, except in a list of names', async () => {
      assert.equal(await found(where('notes.value', 'CONTAINS', 'MÖHRE')), on('a', { sqlite: '' }));
      assert.equal(await found(where('asset.name', '=', 'ÄLPHA')), on('a ab', { sqlite: '' }));
      assert.equal(await found(where('asset.name', 'IN', ['ÄLPHA'])), 'a ab');
    });

    it('sorts empty fields first, and many values by the least going up and the greatest going down', async () => {
      assert.equal(await names('sort=flag,name'), 'none a ab B');
      assert.equal(await names('sort=-flag,name'), 'ab B a none');
      assert.equal(await names('sort=-asset.name,name'), on('a ab B none', { mariadb: 'ab B a none' }));
    });

    it('checks what to include only where it finds a record', async () => {
      assert.equal((await ask('include=none')).status, 400);
      assert.equal((await ask('include=none', 'page[offset]=99')).status, 200);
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
