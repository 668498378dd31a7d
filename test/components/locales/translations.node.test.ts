import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { readConfigFileAndWriteSchema } from '@lit/localize-tools/lib/config.js';
import { RuntimeLitLocalizer } from '@lit/localize-tools/lib/modes/runtime.js';

const config = readConfigFileAndWriteSchema(fileURLToPath(new URL('../../../lit-localize.json', import.meta.url)));

/** A message's text, with `{0}` for its first placeholder. */
const spell = (contents: any[]) =>
  contents.map((part) => (typeof part === 'string' ? part : `{${part.index}}`)).join('');
const placeholders = (text: string) => text.match(/\{\d+\}/g)?.sort() ?? [];

describe('the translations', () => {
  let localizer: RuntimeLitLocalizer;
  let sources: { name: string; text: string }[];

  before(() => {
    localizer = new RuntimeLitLocalizer(config as any);
    const { messages, errors } = localizer.extractSourceMessages();
    assert.deepEqual(
      errors.map(({ messageText }) => messageText),
      [],
    );
    sources = messages.map(({ name, contents }) => ({ name, text: spell(contents) }));
    assert.ok(sources.some(({ text }) => text === 'Sign in'));
  });

  for (const locale of config.targetLocales) {
    const translated = () =>
      new Map(
        localizer
          .readTranslationsSync()
          .translations.get(locale)
          ?.map(({ name, contents }) => [name, spell(contents)]),
      );

    it(`give every string in ${locale}, with its placeholders`, () => {
      const known = translated();
      const missing = sources.filter(({ name }) => !known.get(name)).map(({ text }) => text);
      assert.deepEqual(
        missing,
        [],
        'Run `npm run localize`, translate these, and run it again. See docs/languages.md.',
      );
      for (const { name, text } of sources) assert.deepEqual(placeholders(known.get(name)!), placeholders(text), text);
    });

    it(`are what the elements load for ${locale}`, async () => {
      const { templates } = await import(`../../../components/locales/generated/${locale}.js`);
      const fill = ({ strings, values }: any) => String.raw({ raw: strings }, ...values.map((at: number) => `{${at}}`));
      for (const [name, text] of translated()) {
        const built = templates[name];
        assert.equal(built?.strings ? fill(built) : built, text, 'Run `npm run localize`.');
      }
    });
  }
});
