/** The one place that imports the polyfill, which throws anywhere but in an extension. */
export { default as browser } from 'webextension-polyfill';
export type { Menus, Runtime, Tabs } from 'webextension-polyfill';
