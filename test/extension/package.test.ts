import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { builtFor } from './driver/extension.js';

for (const browser of ['chrome', 'firefox']) {
  describe(`the ${browser} zip`, () => {
    const files = unzipSync(readFileSync(builtFor(`${browser}.zip`)));
    const json = (name: string) => JSON.parse(strFromU8(files[name]));
    const manifest = json('manifest.json');

    it('holds every file that its manifest and pages name, and icons of the right sizes', () => {
      const pages = Object.keys(files).filter((name) => name.endsWith('.html'));
      const named = ['manifest.json', ...pages].flatMap((name) =>
        strFromU8(files[name]).match(/[\w/]+\.(png|svg|html|js|css)(?=")/g)!,
      );
      assert.deepEqual(
        [...named, 'page.js', 'LICENSES.txt'].filter((name) => !files[name]),
        [],
      );
      for (const size of [16, 32, 48, 128])
        assert.equal(Buffer.from(files[manifest.icons[size]]).readUInt32BE(16), size);
    });

    it('asks for no site at install, and opens nothing to pages', () => {
      for (const key of ['host_permissions', 'content_scripts', 'web_accessible_resources'])
        assert.equal(manifest[key], undefined, key);
      const asked = ['activeTab', 'alarms', 'contextMenus', 'identity', 'scripting', 'storage', 'unlimitedStorage'];
      assert.deepEqual(manifest.permissions, browser === 'chrome' ? [...asked, 'sidePanel'] : asked);
    });

    it('has every phrase in every language, and a description that the stores take', () => {
      for (const language of ['en', 'de', 'es']) {
        const messages = json(`_locales/${language}/messages.json`);
        assert.deepEqual(
          Object.keys(messages).filter((name) => !messages[name].message),
          [],
        );
        assert.ok(messages.description.message.length <= 132, language);
      }
    });

    it('has a background that loads nothing further', () => {
      assert.doesNotMatch(strFromU8(files['background.js']), /\bimport\s*\(|^import\b/m);
    });
  });
}

it('web-ext finds no error in the Firefox add-on', async () => {
  const args = ['node_modules/web-ext/bin/web-ext.js', 'lint', '--output', 'json', '--source-dir', builtFor('firefox')];
  const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
  const { stdout } = await promisify(execFile)(process.execPath, args, { env }).catch((failure) => failure);
  assert.deepEqual(JSON.parse(stdout).errors, []);
});
