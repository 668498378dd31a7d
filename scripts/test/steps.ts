import { readdirSync } from 'node:fs';
import type { ProgramName } from './programs.js';

export interface Step {
  name: string;
  /** A program on npm's PATH, and its arguments. */
  command: string[];
  env?: Record<string, string>;
  /** The step fails without these. */
  needs?: ProgramName[];
  /** Without these, the step or its part for that browser is skipped, except in CI. */
  wants?: ProgramName[];
  /** It reads `dist`, so it waits for the build. */
  built?: boolean;
  /** It runs only with `--slow`, or when it is named. */
  slow?: boolean;
}

// Node 20's test runner takes no globs.
const tests = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .sort();

/** The tests in these folders need a browser, but for those called NAME.node.test.ts. */
const under = (...folders: string[]) =>
  tests.filter(
    (path) => !path.endsWith('.node.test.ts') && folders.some((folder) => path.startsWith(`test/${folder}/`)),
  );

const elsewhere = under('components', 'core/browser', 'e2e', 'extension', 'webkit');
const plain = tests.filter((path) => !elsewhere.includes(path));

const NODE_TEST = ['node', '--import', 'tsx', '--test', '--test-reporter=spec'];
const ONE_AT_A_TIME = [...NODE_TEST, '--test-concurrency=1'];

/** The paths that match, and then the others. */
const split = (paths: string[], pattern: RegExp) =>
  [true, false].map((matches) => paths.filter((path) => pattern.test(path) === matches)) as [string[], string[]];

/** These install the project from git, or build it anew. */
const [installing, e2e] = split(under('e2e'), /\/(package|dev|release|first-release)\.test\.ts$/);
/** What differs most between browsers: storage, locks, form controls, and the extension's background. */
const [firefoxFirst, firefoxRest] = split(
  under('components', 'core/browser'),
  /\/(never-lost|form-controls|saving)\.test\.ts$/,
);
const [addOnFirst, addOnRest] = split(
  // The zips need no browser, so they are looked at once.
  under('extension').filter((path) => !path.endsWith('/package.test.ts')),
  /\/never-lost\.test\.ts$/,
);

const inFirefox = { env: { TEST_BROWSER: 'firefox' }, wants: ['firefox'] } satisfies Partial<Step>;
const inChromium = { env: { TEST_BROWSER: 'chromium' }, needs: ['chromium'] } satisfies Partial<Step>;
const wtr = (paths: string[]) => ['wtr', ...paths.flatMap((path) => ['--files', path])];

/** They start in this order: the quick checks of the source, and then the longest first, so that the lanes end together. */
export const STEPS: Step[] = [
  { name: 'build', command: ['npm', 'run', 'build'] },
  { name: 'types', command: ['tsc'] },
  { name: 'eslint', command: ['eslint', '.', '--max-warnings=0'] },
  { name: 'prettier', command: ['prettier', '--check', '.'] },
  { name: 'knip', command: ['knip', '--no-progress'] },
  { name: 'public-types', command: ['tsx', 'scripts/public-types.ts', '--check'] },
  { name: 'php', command: ['tsx', 'scripts/test/php.ts'], wants: ['php', 'phpcs'] },
  { name: 'node', command: [...NODE_TEST, '--test-concurrency=2', ...plain] },
  { name: 'e2e', command: [...ONE_AT_A_TIME, ...e2e], needs: ['chromium'], wants: ['firefox'], built: true },
  { name: 'chromium', command: ['wtr'], ...inChromium },
  { name: 'extension:chromium', command: [...ONE_AT_A_TIME, ...under('extension')], ...inChromium, built: true },
  { name: 'firefox:rest', command: wtr(firefoxRest), ...inFirefox, slow: true },
  { name: 'extension:firefox:rest', command: [...ONE_AT_A_TIME, ...addOnRest], ...inFirefox, built: true, slow: true },
  {
    name: 'e2e:install',
    command: [...ONE_AT_A_TIME, ...installing],
    needs: ['chromium'],
    wants: ['firefox'],
    built: true,
    slow: true,
  },
  { name: 'firefox', command: wtr(firefoxFirst), ...inFirefox },
  { name: 'extension:firefox', command: [...ONE_AT_A_TIME, ...addOnFirst], ...inFirefox, built: true },
  { name: 'webkit', command: [...ONE_AT_A_TIME, ...under('webkit')], wants: ['webkit', 'xvfb'], built: true },
  { name: 'size', command: ['tsx', 'test/e2e/embed/size.ts'], needs: ['chromium'], built: true },
  { name: 'publint', command: ['publint', '--strict', '--pack', 'npm'], built: true },
];
