import { execSync } from 'node:child_process';
import { cpus } from 'node:os';
import { answers } from './answers.js';
import { besidePeer } from './beside-peer.js';
import { growth } from './growth.js';
import { limits } from './limits.js';
import { pageSize } from './page-size.js';
import { phone } from './phone.js';
import { popup } from './popup.js';
import { quantities } from './quantities.js';
import { reader } from './reader.js';
import { tableImport } from './table-import.js';
import { backlog, firstUse } from './waiting.js';

const PARTS = {
  peer: besidePeer,
  backlog,
  'first-use': firstUse,
  phone,
  popup,
  growth,
  limits,
  quantities,
  reader,
  import: tableImport,
  answers,
  size: pageSize,
};
const named = process.argv.slice(2);
const unknown = named.filter((name) => !(name in PARTS));
if (unknown.length) {
  console.error(`There is no benchmark “${unknown[0]}”. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}`);
for (const [name, part] of Object.entries(PARTS)) {
  if (named.length && !named.includes(name)) continue;
  if (name === 'popup' && !process.env.EXTENSION_DIR)
    execSync('npm run build -- --environment TARGET:extension', { stdio: 'ignore' });
  if ((name === 'reader' || name === 'size') && !process.env.BROWSER_DIR)
    execSync('npm run build -- --environment TARGET:browser', { stdio: 'ignore' });
  await part();
}
