// `npm test` runs every step, and `npm test -- types node` only those named.
import { spawnSync } from 'node:child_process';
import { lackOf } from './browsers.js';
import { STEPS, type Step } from './steps.js';

/** A step that hangs must not keep the later ones from running. */
const LONGEST_STEP = 30 * 60_000;

interface Outcome {
  result: 'passed' | 'FAILED' | 'skipped';
  note?: string;
}

function run({ command: [program, ...args], env, needs = [], wants = [] }: Step): Outcome {
  const fatal = [...needs, ...(process.env.CI ? wants : [])].map(lackOf).find(Boolean);
  if (fatal) return { result: 'FAILED', note: fatal };
  const note = wants.map(lackOf).find(Boolean);
  if (note && !needs.length) return { result: 'skipped', note };
  const { status, error } = spawnSync(program!, args, {
    stdio: 'inherit',
    env: { ...process.env, ...env },
    shell: process.platform === 'win32',
    timeout: LONGEST_STEP,
  });
  return { result: status === 0 ? 'passed' : 'FAILED', note: error?.message ?? note };
}

const names = STEPS.map(({ name }) => name);
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no step "${unknown}". The steps are: ${names.join(', ')}.`);
  process.exit(2);
}

const summary = STEPS.filter(({ name }) => !chosen.length || chosen.includes(name)).map((step) => {
  console.log(`\n── ${step.name} ──`);
  const start = performance.now();
  const { result, note = '' } = run(step);
  if (result === 'FAILED') process.exitCode = 1;
  const seconds = `${Math.round((performance.now() - start) / 1000)} s`;
  return `${step.name.padEnd(10)} ${result.padEnd(7)} ${seconds.padStart(6)}  ${note}`.trimEnd();
});

console.log(`\n── summary ──\n${summary.join('\n')}`);
if (process.exitCode) console.log('\nTo run one step again: npm test -- STEP');
