import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { createFarmos } from '../../farmos/index.js';
import { listen } from '../../farmos/listen.js';
import { inForm, openSite, until, type Site } from './site.js';

const folder = process.env.FARMOS_RECORDINGS ?? '';
const skip = !folder && 'FARMOS_RECORDINGS does not name a folder of recordings';

/** What farmOS keeps for itself or works out, written down apart from the product's own list. */
const NOT_FOR_PEOPLE = {
  any: /^(drupal_internal__\w+|revision_\w+|content_translation_\w+|langcode|default_langcode|created|changed|uid|data|(log|asset)_type)$/,
  asset: /^(location|geometry|group|inventory|status|last_archived)$/,
};

function recordedSchemas(version: string): Map<string, any> {
  const schemas = join(folder, version, 'schemas');
  return new Map(
    readdirSync(schemas).map((name) => [name.slice(0, -5), JSON.parse(readFileSync(join(schemas, name), 'utf8'))]),
  );
}

/** A stand-in that answers with a real server's schemas, and lists only their types. */
function playing(version: string, schemas: Map<string, any>, origin: string) {
  const farmos = createFarmos({ empty: true, origins: [origin], version: version < '4' ? 3 : 4 });
  async function handle(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    const asked = request.method === 'POST' && pathname === '/subrequests' && (await request.clone().json());
    const answer = await farmos.handle(request);
    const reply = (body: unknown) => new Response(JSON.stringify(body), answer);
    if (asked) {
      const parts = await answer.json();
      for (const { requestId, uri } of asked) {
        const [, entity, bundle] = /^\/api\/(\w+)\/(\w+)\/resource\/schema/.exec(uri) ?? [];
        const recorded = schemas.get(`${entity}--${bundle}`);
        if (recorded) parts[requestId].body = JSON.stringify(recorded);
      }
      return reply(parts);
    }
    if (request.method !== 'GET' || pathname !== '/api') return answer;
    const root = await answer.json();
    root.meta.farm.version = `${version}.0`;
    for (const type of Object.keys(root.links))
      if (/^(log|asset)--/.test(type) && !schemas.has(type)) delete root.links[type];
    return reply(root);
  }
  return listen({ ...farmos, handle });
}

describe('forms from the schemas of real servers', { skip }, () => {
  let site: Site;
  before(async () => void (site = await openSite()));
  after(() => site.close());

  for (const version of ['2.1', '3.1', '4.0']) {
    it(`offer every field that people fill, and no other, in each bundle of farmOS ${version}`, async (test) => {
      const schemas = recordedSchemas(version);
      const server = await playing(version, schemas, site.origin);
      test.after(() => server.close());
      const page = await site.open(server.url);
      const types = [...schemas.keys()].filter((type) => /^(log|asset)--/.test(type));
      assert.ok(types.length >= 21);
      for (const type of types) {
        const [entity] = type.split('--');
        const { attributes, relationships } = schemas.get(type).definitions;
        const wanted = Object.keys({ ...attributes.properties, ...relationships.properties }).filter(
          (name) => !NOT_FOR_PEOPLE.any.test(name) && !(entity === 'asset' && NOT_FOR_PEOPLE.asset.test(name)),
        );
        // A new asset's place is no field of its own, but is saved as a move.
        if (/^asset--(?!land|structure|water)/.test(type)) wanted.push('location');
        await page.evaluate(`show('farm-${entity}-form', { type: '${type}' })`);
        await page.evaluate(`${inForm('.more')}.open = true`);
        await until(page, `!!${inForm('.more [data-path]')} && !!${inForm('farm-field-place textarea')}`);
        const offered = await page.evaluate(`[...form.shadowRoot.querySelectorAll('[data-path]:not([data-path*="."])')]
          .filter((field) => field.matches('[part=picker], :has([part=picker], input, select, textarea, button)'))
          .map((field) => field.dataset.path)`);
        assert.deepEqual((offered as string[]).sort(), wanted.sort(), type);
        const faults = await page.evaluate(`axe.run(form).then(({ violations }) => violations.map(({ id }) => id))`);
        assert.deepEqual(faults, [], type);
      }
      await page.close();
    });
  }
});
