import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { buildSync } from 'esbuild';

// A name that has been released stays. Add one only if it is worth supporting for years.
const RELEASED = {
  core: `AuthError ConnectionError FarmError LIMITS LimitError SendError ServerError StorageError ValidationError
    clientCredentials createFarm findFarm formatValue htmlToText normalizeHost oauth parseNumber parseType readPlaces
    readTables sessionCookie setLogging signInMethods textToHtml`,
  components: `FarmApp FarmAssetCard FarmAssetForm FarmAssetList FarmAssetPicker FarmChart FarmConnection FarmCopy
    FarmLogForm FarmLogList FarmMap FarmQuickForm
    FarmRecordPicker FarmSignIn FarmSyncStatus FarmTableImport FarmTermPicker farmContext readQuickForm registerFieldControl
    registerFieldModule setLocale`,
};

const manual = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => readFileSync(`docs/${name}`, 'utf8'))
  .join('\n');

for (const [part, text] of Object.entries(RELEASED)) {
  const names = text.split(/\s+/);

  test(`farm-elements/${part} exports just the released names`, () => {
    const { metafile } = buildSync({ entryPoints: [`${part}/index.ts`], format: 'esm', write: false, metafile: true });
    assert.deepEqual(Object.values(metafile.outputs)[0].exports.sort(), names);
  });

  test(`the manual has each name of farm-elements/${part}`, () => {
    // An element's class is there by its tag.
    const tagOf = (name: string) => `<${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}>`;
    assert.deepEqual(
      names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual) && !manual.includes(tagOf(name))),
      [],
    );
  });
}
