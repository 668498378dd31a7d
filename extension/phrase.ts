import { browser } from './browser.js';
import type phrases from './phrases.json';

/** Text for the browser's own menus, badges and notifications, and for logs, where no element does the translating. */
export const phrase = (name: keyof typeof phrases, ...values: (string | number)[]): string =>
  browser.i18n.getMessage(name, values.map(String));
