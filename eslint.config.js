import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noCircle, oneWay } from './scripts/lint/imports.js';
import { noSilentCatch } from './scripts/lint/silent-catch.js';

const SOURCE = '{core,components,extension}/**/*.ts';
/** The files directly in a folder put its layers together, so no layer may import them. */
const topOf = (folder) => new RegExp(`^${folder}/[^/]+$`);
const within = (folder, ...names) => names.map((name) => `${folder}/${name}/`);
const FLOORS = ['hosts', 'views', 'forms', 'controls', 'base', 'locales'];

/** The elements and the extension reach core through these alone. */
const CORE_ENTRIES = [
  'index',
  'page',
  ...['model', 'jobs', 'imports', 'tables', 'places', 'local'].map((it) => `${it}/index`),
];
const INSIDE_CORE = new RegExp(`^core/(?!(${CORE_ENTRIES.join('|')})\\.ts$)`);

/** Imports go one way. docs/architecture.md has the picture. */
const LIMITS = [
  { from: 'extension/', not: ['test/', 'scripts/', INSIDE_CORE] },
  { from: 'components/', not: ['test/', 'scripts/', 'extension/', 'webextension-polyfill', INSIDE_CORE] },
  ...FLOORS.map((floor, at) => ({
    from: `components/${floor}/`,
    not: [...within('components', ...FLOORS.slice(0, at)), ...(at ? [topOf('components')] : [])],
  })),
  { from: 'core/', not: ['test/', 'scripts/', 'extension/', 'webextension-polyfill', 'components/', /^@?lit(\/|-|$)/] },
  { from: 'core/imports/', not: [topOf('core'), ...within('core', 'local', 'places'), 'axios'] },
  {
    from: 'core/jobs/',
    not: [topOf('core'), ...within('core', 'imports', 'local', 'tables', 'places'), 'axios', 'dexie'],
  },
  { from: 'core/history/', not: [topOf('core'), ...within('core', 'imports', 'jobs', 'local', 'tables', 'places')] },
  ...within('core', 'local', 'sync', 'store', 'remote', 'tables').map((from) => ({
    from,
    not: within('core', 'imports', 'jobs', 'history'),
  })),
  { from: 'core/local/', not: [topOf('core'), ...within('core', 'tables', 'places')] },
  { from: 'core/sync/', not: [topOf('core'), ...within('core', 'local', 'tables', 'places')] },
  // The engine of sync knows no JSON:API, and an adapter changes the device's records only through the engine's inbox.
  ...within('core/sync', 'push', 'pull').map((from) => ({
    from,
    not: ['core/sync/json-api/', /^core\/remote\/(?!failure\.|write-order\.)/],
  })),
  { from: 'core/sync/json-api/', not: ['core/sync/push/', 'core/store/outbox/', 'core/store/records/absorb'] },
  {
    from: 'core/store/',
    not: [topOf('core'), ...within('core', 'local', 'sync', 'remote', 'tables', 'places'), 'axios'],
  },
  {
    from: 'core/remote/',
    not: [topOf('core'), ...within('core', 'local', 'sync', 'store', 'tables', 'places'), 'dexie'],
  },
  {
    from: 'core/tables/',
    not: [topOf('core'), ...within('core', 'local', 'sync', 'store', 'remote'), 'axios', 'dexie'],
  },
  { from: 'core/places/', not: [/^core\/(?!model\/|places\/)/, 'axios', 'dexie'] },
  { from: 'core/model/', not: [/^core\/(?!model\/)/, 'axios', 'dexie'] },
];

export default ts.config(
  { ignores: ['dist', '.cache', 'components/locales/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  wc.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    settings: { wc: { elementBaseClasses: ['LitElement', 'BaseElement', 'FarmElement', 'RecordForm'] } },
    plugins: { project: { rules: { 'no-circle': noCircle, 'one-way': oneWay, 'no-silent-catch': noSilentCatch } } },
    rules: {
      'project/no-circle': 'error',
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: [SOURCE],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      'project/one-way': ['error', ...LIMITS],
      'project/no-silent-catch': 'error',
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: { ...globals.mocha, ...globals.webextensions } },
    // Chai's assertions are expressions, and tests need not be typed.
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
);
