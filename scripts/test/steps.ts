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

const extension = (browser: 'chromium' | 'firefox'): Step => ({
  name: `extension:${browser}`,
  // The zips need no browser, so they are looked at once.
  command: [
    ...ONE_AT_A_TIME,
    ...under('extension').filter((path) => browser === 'chromium' || !path.endsWith('/package.test.ts')),
  ],
  env: { TEST_BROWSER: browser },
  [browser === 'chromium' ? 'needs' : 'wants']: [browser],
  built: true,
});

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
  extension('firefox'),
  { name: 'e2e', command: [...ONE_AT_A_TIME, ...under('e2e')], needs: ['chromium'], wants: ['firefox'], built: true },
  { name: 'firefox', command: ['wtr'], env: { TEST_BROWSER: 'firefox' }, wants: ['firefox'] },
  extension('chromium'),
  { name: 'chromium', command: ['wtr'], env: { TEST_BROWSER: 'chromium' }, needs: ['chromium'] },
  { name: 'webkit', command: [...ONE_AT_A_TIME, ...under('webkit')], wants: ['webkit', 'xvfb'], built: true },
  { name: 'size', command: ['tsx', 'test/e2e/embed/size.ts'], needs: ['chromium'], built: true },
  { name: 'publint', command: ['publint', '--strict', '--pack', 'npm'], built: true },
];
