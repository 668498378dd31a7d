import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const EXTENSION = ['**/extension/**', 'webextension-polyfill'];
const UI = ['**/components/**', 'lit', 'lit/*', '@lit/*', ...EXTENSION];

/** Imports go one way: extension → components → core, and in core sync → store, remote → model. */
const oneWay = (folder, forbidden) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group: [...forbidden, '**/test/**'], message: `${folder} may not import this layer.` }] },
    ],
  },
});
const ABOVE = ['../*.js', ...UI];

export default ts.config(
  { ignores: ['dist', '.cache', 'components/locales/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  wc.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    settings: { wc: { elementBaseClasses: ['LitElement', 'FarmElement'] } },
    rules: { eqeqeq: ['error', 'smart'], '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['{core,components,extension}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: { ...globals.mocha, ...globals.webextensions } },
    // Chai's assertions are expressions, and tests need not be typed.
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
  oneWay('extension', []),
  oneWay('components', EXTENSION),
  oneWay('core', UI),
  oneWay('core/sync', ABOVE),
  oneWay('core/sync/*', ['../../*.js', ...UI]),
  oneWay('core/store', ['**/sync/**', '**/remote/**', ...ABOVE]),
  oneWay('core/store/*', ['**/sync/**', '**/remote/**', '../../*.js', ...UI]),
  oneWay('core/remote', ['**/sync/**', '**/store/**', ...ABOVE]),
  oneWay('core/remote/auth', ['**/sync/**', '**/store/**', '../../*.js', ...UI]),
  oneWay('core/model', ['**/sync/**', '**/store/**', '**/remote/**', 'axios', 'dexie', ...ABOVE]),
);
