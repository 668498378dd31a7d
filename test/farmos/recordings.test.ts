import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { createFarmos, startFarmos } from './index.js';

const folder = process.env.FARMOS_RECORDINGS ?? '';
const skip = !folder && 'FARMOS_RECORDINGS does not name a folder of recordings';

/** The stand-in words its own descriptions. A property that is itself named `description` is an object, and stays. */
const shapeOf = (text: string) =>
  JSON.parse(text, (key, value) => (key === 'description' && typeof value === 'string' ? undefined : value));

describe('the stand-in, beside recordings of real servers', { concurrency: true }, () => {
  for (const [version, name] of [
    [3, '3.1'],
    [4, '4.0'],
  ] as const) {
    it(`gives every answer that farmOS ${name} gave`, { skip }, async (t) => {
      const farmos = await startFarmos({ version, empty: true });
      t.after(farmos.close);
      const args = [join(folder, 'probe.mjs'), farmos.url, '--compare', join(folder, name)];
      const report = await new Promise<string>((resolve) =>
        execFile(process.execPath, args, (_, out, errors) => resolve(out + errors)),
      );
      assert.match(report, /^([1-9]\d+) of \1 answers match\n$/);
    });

    it(`has the record types of farmOS ${name}, with schemas of the same shape`, { skip }, async () => {
      const farmos = createFarmos({ version, empty: true });
      const read = async (path: string) => (await farmos.handle(new Request(`http://farmos.test/api${path}`))).text();
      const types = (await readdir(join(folder, name, 'schemas'))).map((file) => file.replace('.json', '')).sort();
      const offered = Object.keys(JSON.parse(await read('')).links).filter((type) =>
        /^(asset|log|quantity|taxonomy_term|user|file|data_stream)--/.test(type),
      );
      assert.deepEqual(offered.sort(), types);
      for (const type of types) {
        const recorded = await readFile(join(folder, name, 'schemas', `${type}.json`), 'utf8');
        assert.deepEqual(shapeOf(await read(`/${type.replace('--', '/')}/resource/schema`)), shapeOf(recorded));
      }
    });

    it(`names the targets of references as farmOS ${name} did`, { skip }, async () => {
      const farmos = createFarmos({ version, empty: true });
      const exchanges = JSON.parse(await readFile(join(folder, name, 'exchanges.json'), 'utf8'));
      const related = exchanges.filter(({ request }: any) => request.path.endsWith('/related/schema'));
      assert.ok(related.length);
      for (const { request, response } of related) {
        assert.deepEqual(
          await (await farmos.handle(new Request(`http://farmos.test${request.path}`))).json(),
          response.body,
        );
      }
    });
  }
});
