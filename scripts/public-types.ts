// Keeps docs/public-types.api.md, the report of every public name with its type. `npm run public-types` writes it, and
// with --check this fails if it is out of date.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { emitDeclarations } from './build/declarations.js';

const FOLDER = resolve('.cache/public-types');
const isCheck = process.argv.includes('--check');

rmSync(FOLDER, { recursive: true, force: true });
// This entry passes on all that the others export.
emitDeclarations(['components/browser.ts'], FOLDER);

const quiet = { default: { logLevel: ExtractorLogLevel.None } };
const config = ExtractorConfig.prepare({
  configObjectFullPath: undefined,
  packageJsonFullPath: resolve('package.json'),
  configObject: {
    projectFolder: resolve('.'),
    mainEntryPointFilePath: `${FOLDER}/components/browser.d.ts`,
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { target: 'es2022', module: 'esnext', moduleResolution: 'bundler', strict: true, types: [] },
        files: [`${FOLDER}/components/browser.d.ts`],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'public-types',
      reportFolder: resolve('docs'),
      reportTempFolder: FOLDER,
      // A public signature breaks just as well through a type that has no public name.
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
  },
});

const { succeeded, apiReportChanged } = Extractor.invoke(config, { localBuild: !isCheck, printApiReportDiff: isCheck });
if (isCheck && apiReportChanged) console.error('The public types have changed. If that is meant: npm run public-types');
if (!succeeded) process.exitCode = 1;
