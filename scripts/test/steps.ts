import { readdirSync } from 'node:fs';
import type { BrowserName } from './browsers.js';

export interface Step {
  name: string;
  /** A program on npm's PATH, and its arguments. */
  command: string[];
  env?: Record<string, string>;
  /** The step fails without these. */
  needs?: BrowserName[];
  /** Without these, the step or its part for that browser is skipped, except in CI. */
  wants?: BrowserName[];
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
const BROWSERS: Pick<Step, 'needs' | 'wants'> = { needs: ['chromium'], wants: ['firefox'] };

export const STEPS: Step[] = [
  { name: 'eslint', command: ['eslint', '.', '--max-warnings=0'] },
  { name: 'prettier', command: ['prettier', '--check', '.'] },
  { name: 'types', command: ['tsc'] },
  { name: 'build', command: ['npm', 'run', 'build'] },
  { name: 'size', command: ['tsx', 'test/e2e/embed/size.ts'], needs: ['chromium'] },
  { name: 'publint', command: ['publint', '--strict', '--pack', 'npm'] },
  { name: 'node', command: [...NODE_TEST, ...plain] },
  { name: 'chromium', command: ['wtr'], env: { TEST_BROWSER: 'chromium' }, needs: ['chromium'] },
  { name: 'firefox', command: ['wtr'], env: { TEST_BROWSER: 'firefox' }, wants: ['firefox'] },
  { name: 'webkit', command: [...ONE_AT_A_TIME, ...under('webkit')], wants: ['webkit', 'xvfb'] },
  { name: 'e2e', command: [...ONE_AT_A_TIME, ...under('e2e')], ...BROWSERS },
  { name: 'extension', command: [...ONE_AT_A_TIME, ...under('extension')], ...BROWSERS },
];
