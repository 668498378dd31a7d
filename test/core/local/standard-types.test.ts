import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { STANDARD_TYPES } from '../../../core/local/standard-types.js';
import { describeBundle } from '../../../core/model/schema.js';

const recordings = process.env.FARMOS_RECORDINGS;
const isRecord = (type: string) => /^(asset|log|quantity|taxonomy_term)--/.test(type);

/** What a form and a copy go by. A schema states no choices that are configured, so those are compared where it does. */
const shapeOf = (field: any, recorded: any): object => ({
  ...Object.fromEntries(
    ['kind', 'relationship', 'multiple', 'required', 'computed', 'locationsOnly', 'extensions'].map((name) => [
      name,
      field[name],
    ]),
  ),
  maxLength: field.kind === 'option' ? undefined : field.maxLength,
  options: recorded.options?.length ? field.options?.map(({ value }: any) => value).sort() : undefined,
  targets: recorded.targets?.length ? [...field.targets].sort() : undefined,
  properties: field.properties?.map(({ name }: any) => name),
});

test(
  'the standard types have the fields of a recorded farmOS 4.0',
  { skip: !recordings && 'FARMOS_RECORDINGS is not set' },
  () => {
    const folder = join(recordings!, '4.0', 'schemas');
    const types = readdirSync(folder)
      .map((file) => file.replace('.json', ''))
      .filter(isRecord);
    assert.deepEqual(
      STANDARD_TYPES.map(({ type }) => type)
        .filter(isRecord)
        .sort(),
      types.sort(),
    );
    for (const type of types) {
      const theirs = describeBundle(type, JSON.parse(readFileSync(join(folder, `${type}.json`), 'utf8')), { major: 4 });
      const ours = STANDARD_TYPES.find((each) => each.type === type)!;
      const offered = ({ fields }: any) =>
        Object.values<any>(fields)
          .filter((it) => !it.bookkeeping)
          .map((it) => it.name)
          .sort();
      assert.deepEqual([type, ours.label, offered(ours)], [type, theirs.label, offered(theirs)]);
      for (const name of offered(theirs)) {
        const recorded = theirs.fields[name];
        assert.deepEqual([type, name, shapeOf(ours.fields[name], recorded)], [type, name, shapeOf(recorded, recorded)]);
      }
    }
  },
);
