// `npm test` runs the quick steps, `npm test -- --slow` every step, and `npm test -- types node` only those named.
import { spawn } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { inLanes } from './lanes.js';
import { lackOf } from './programs.js';
import { STEPS, type Step } from './steps.js';

/** A step that hangs must not keep the later ones from running. */
const LONGEST_STEP = 30 * 60_000;
const LOGS = '.cache/test-logs';

interface Outcome {
  result: 'passed' | 'FAILED' | 'skipped';
  note?: string;
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

/** A name also stands for the steps that go on from it with a colon, as `extension` does for `extension:chromium`. */
function chosenSteps(given: string[]): Step[] {
  const names = given.filter((name) => name !== '--slow');
  const fits = (step: Step, name: string) => step.name === name || step.name.startsWith(`${name}:`);
  const unknown = names.find((name) => !STEPS.some((step) => fits(step, name)));
  if (unknown !== undefined)
    refuse(`There is no step "${unknown}". The steps are: ${STEPS.map(({ name }) => name).join(', ')}.`);
  return STEPS.filter((step) =>
    names.length ? names.some((name) => fits(step, name)) : !step.slow || given.includes('--slow'),
  );
}

/** Most steps keep one core busy, or wait on a browser, so two run at once. Two cannot share a real farm or a port. */
function laneCount(): number {
  const { TEST_LANES, FARMOS_URL, TEST_PORT } = process.env;
  if (TEST_LANES && !/^[1-9]\d*$/.test(TEST_LANES)) refuse(`TEST_LANES is a number from 1, not "${TEST_LANES}".`);
  return Number(TEST_LANES || (FARMOS_URL || TEST_PORT ? 1 : Math.min(2, availableParallelism())));
}

/** What is missing for a step, after trying to install it. A step with no result can run. */
function prepare({ needs = [], wants = [] }: Step): Partial<Outcome> {
  const fatal = [...needs, ...(process.env.CI ? wants : [])].map(lackOf).find(Boolean);
  if (fatal) return { result: 'FAILED', note: fatal };
  const note = wants.map(lackOf).find(Boolean);
  return { note, ...(note && !needs.length && { result: 'skipped' }) };
}

/** The output goes to the terminal, or else to the file `log`. */
function execute({ command: [program, ...args], env }: Step, log?: string): Promise<Outcome> {
  const output = log ? openSync(log, 'w') : 'inherit';
  const child = spawn(program!, args, {
    stdio: ['ignore', output, output],
    env: { ...process.env, ...env },
    shell: process.platform === 'win32',
  });
  if (output !== 'inherit') closeSync(output);
  const timer = setTimeout(() => child.kill(), LONGEST_STEP);
  return new Promise<Outcome>((resolve) => {
    child.on('error', ({ message }) => resolve({ result: 'FAILED', note: message }));
    child.on('exit', (status, signal) =>
      resolve({ result: status === 0 ? 'passed' : 'FAILED', note: signal ? `It was ended by ${signal}.` : undefined }),
    );
  }).finally(() => clearTimeout(timer));
}

const since = (start: number) => `${Math.round((performance.now() - start) / 1000)} s`;

const steps = chosenSteps(process.argv.slice(2));
const count = Math.min(laneCount(), steps.length);
// All before the first step, since apt takes one installation at a time.
const prepared = new Map(steps.map((step) => [step, prepare(step)]));
const summary = new Map<Step, string>();
const build = steps.find(({ name }) => name === 'build');
const begun = performance.now();
mkdirSync(LOGS, { recursive: true });

await inLanes(steps, { count, waitsFor: ({ built }) => (built ? build : undefined) }, async (step) => {
  const start = performance.now();
  const before = prepared.get(step)!;
  const log = count > 1 && !before.result ? `${LOGS}/${step.name.replaceAll(':', '-')}.txt` : undefined;
  console.log(log ? `${step.name} has started, and writes to ${log}` : `\n── ${step.name} ──`);
  const { result, note = before.note ?? '' } = before.result ? (before as Outcome) : await execute(step, log);
  if (result === 'FAILED') process.exitCode = 1;
  if (log) console.log(`\n── ${step.name}: ${result} in ${since(start)} ──\n${readFileSync(log, 'utf8')}`);
  summary.set(step, `${step.name.padEnd(22)} ${result.padEnd(7)} ${since(start).padStart(6)}  ${note}`.trimEnd());
});

console.log(`\n── summary ──\n${steps.map((step) => summary.get(step)).join('\n')}`);
console.log(`${`all, ${count} at a time`.padEnd(30)} ${since(begun).padStart(6)}`);
if (process.exitCode) console.log('\nTo run one step again: npm test -- STEP');
