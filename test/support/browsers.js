import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const CANDIDATES = {
  chromium: {
    setting: 'CHROME_PATH',
    names: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'],
    places: [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    names: ['firefox-esr', 'firefox', 'firefox.exe'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  },
  webkit: { setting: 'WEBKIT_DRIVER_PATH', names: ['WebKitWebDriver'], places: [] },
  xvfb: { setting: 'XVFB_PATH', names: ['Xvfb'], places: [] },
};

function runnable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of one of the programs above: from its setting, else from PATH, else where installers put it. */
export function findBrowser(browser) {
  const { setting, names, places } = CANDIDATES[browser];
  const chosen = process.env[setting];
  if (chosen && !runnable(chosen)) throw new Error(`${setting} names ${chosen}, which is not a program.`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  return chosen || [...names.flatMap((name) => folders.map((folder) => join(folder, name))), ...places].find(runnable);
}

/** Both browsers are kept from calling anything but loopback. */
export const chromeArgs = [
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ...['background-networking', 'component-update', 'sync', 'quic'].map((feature) => `--disable-${feature}`),
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

const SWITCHED_OFF = [
  'app.normandy.enabled',
  'app.update.auto',
  'app.update.enabled',
  'datareporting.healthreport.uploadEnabled',
  'datareporting.usage.uploadEnabled',
  'dom.push.connection.enabled',
  'extensions.systemAddon.update.enabled',
  'network.captive-portal-service.enabled',
  'network.connectivity-service.enabled',
  'toolkit.telemetry.enabled',
  'toolkit.telemetry.unified',
];

export const firefoxPrefs = {
  ...Object.fromEntries(SWITCHED_OFF.map((name) => [name, false])),
  'browser.region.network.url': '',
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.server': '',
};

/**
 * Options for puppeteer's `launch`.
 * @returns {import('puppeteer-core').LaunchOptions}
 */
export function launchOptions(browser = 'chromium') {
  const executablePath = findBrowser(browser);
  return browser === 'firefox'
    ? { browser, executablePath, extraPrefsFirefox: firefoxPrefs }
    : { executablePath, pipe: true, args: chromeArgs };
}
