import { browser } from '../browser.js';

// The elements follow the page's language, and here that is the browser's own.
document.documentElement.lang = browser.i18n.getUILanguage();
