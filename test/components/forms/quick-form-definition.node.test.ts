import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { readQuickForm } from '../../../components/forms/quick-form/definition.js';
import { findJsonFault } from '../../../components/forms/quick-form/json-fault.js';
import { shippedQuickForms } from '../../../components/forms/quick-form/shipped.js';

const FORM = { name: 'eggs', label: 'Hühnereier', type: 'harvest', fields: ['notes'] };
const TEXT = JSON.stringify(FORM, null, 2);

const refusal = (source: unknown) =>
  readQuickForm(source as object).then(
    () => assert.fail('It was accepted.'),
    (error) => error.message,
  );

describe('a quick form’s definition', () => {
  it('reads the same as an object, as text, and in every Unicode encoding with or without a mark', async () => {
    const little = (text: string) => Buffer.from(text, 'utf16le');
    const files = [TEXT, `\ufeff${TEXT}`].flatMap((text) => [text, little(text), little(text).swap16()]);
    for (const source of [FORM, TEXT, `\ufeff${TEXT}`, ...files.map((bytes) => new Blob([bytes]))]) {
      assert.deepEqual(await readQuickForm(source), FORM);
    }
  });

  it('accepts the shipped forms, and the examples in the manual', async () => {
    const manual = readFileSync(new URL('../../../docs/quick-forms.md', import.meta.url), 'utf8');
    const examples = [...manual.matchAll(/```json\n([^`]+)```/g)].map(([, json]) => JSON.parse(json));
    assert.ok(examples.length);
    for (const form of [...shippedQuickForms, ...examples]) assert.deepEqual(await readQuickForm(form), { ...form });
  });

  it('names the line and column of broken JSON', async () => {
    assert.match(await refusal(TEXT.replace('"notes"', '"notes",')), /^Line 7, column 3: this is not valid JSON: \]/);
    assert.match(await refusal(TEXT.replace('"type"', '"name"')), /^Line 4, column 3: this key is given twice: "name"/);
    assert.match(await refusal(TEXT.slice(0, -1)), /ends too soon/);
    assert.match(await refusal('['.repeat(100_000)), /32 levels/);
    assert.match(await refusal(new Blob([Buffer.from(TEXT, 'latin1')])), /^Line 3 is not in UTF-8/);
  });

  it('names the place of each setting that is wrong, and nothing else', async () => {
    for (const [change, message] of [
      [{ type: undefined }, 'type is missing.'],
      [{ feilds: [] }, 'feilds is not a known setting.'],
      [{ label: ' ' }, 'label is empty.'],
      [{ type: 'Lab test' }, 'type must be a machine name, such as lab_test.'],
      [
        { fields: ['name', { name: 'notes', required: 'yes' }] },
        'fields[1].required has the wrong kind of value. Expected: "boolean".',
      ],
      [{ fields: ['notes', 'notes'] }, 'fields[1] names something twice.'],
      [{ fields: ['asset.name'] }, 'fields[0] needs the setting “asset”.'],
      [{ quantities: [{ unit: 'kg' }] }, 'quantities[0].unit is not a known setting.'],
      [{ quantities: [{ value: '1,200' }] }, 'quantities[0].value must be a number, such as 12.5 or 1/3.'],
      [{ version: 2 }, 'version must be 1. A later format needs a later version of Farm Elements.'],
    ] as const) {
      assert.equal(await refusal({ ...FORM, ...change }), message);
    }
    assert.match(await refusal('[]'), /^The definition has the wrong kind/);
  });

  it('is refused past 256 kB, by the limit’s name', async () => {
    await readQuickForm(TEXT.padEnd(255_999));
    await assert.rejects(readQuickForm(new Blob([TEXT.padEnd(256_000)])), { code: 'limit', message: /256 kB/ });
  });

  it('finds a fault of syntax exactly where JSON.parse does', () => {
    const mangled = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(40), fc.constantFrom('', ',', '"', '}', '\\', '0', '\n'));
    const property = fc.property(mangled, ([json, at, sign]) => {
      const text = json.slice(0, at) + sign + json.slice(at + 1);
      const fault = findJsonFault(text);
      if (!fault) JSON.parse(text);
      else if (fault.kind === 'syntax') assert.throws(() => JSON.parse(text));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});
