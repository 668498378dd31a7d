import { spawnSync } from 'node:child_process';
import { findBrowser } from '../../test/support/browsers.js';

export type BrowserName = 'chromium' | 'firefox' | 'webkit' | 'xvfb';

interface About {
  label: string;
  debian: string;
  /** Without these two, the program is for Linux alone. */
  cask?: string;
  winget?: string;
  setting: string;
}

const ABOUT: Record<BrowserName, About> = {
  chromium: {
    label: 'Chrome or Chromium',
    debian: 'chromium',
    cask: 'google-chrome',
    winget: 'Google.Chrome',
    setting: 'CHROME_PATH',
  },
  firefox: {
    label: 'Firefox',
    debian: 'firefox-esr',
    cask: 'firefox',
    winget: 'Mozilla.Firefox',
    setting: 'FIREFOX_PATH',
  },
  webkit: { label: 'WebKitGTK’s driver', debian: 'webkit2gtk-driver', setting: 'WEBKIT_DRIVER_PATH' },
  xvfb: { label: 'Xvfb, the screen for WebKit,', debian: 'xvfb', setting: 'XVFB_PATH' },
};

const succeeds = ([command, ...args]: string[], stdio: 'ignore' | 'inherit') =>
  spawnSync(command!, args, { stdio }).status === 0;

/** Only with apt, and only as root or where sudo asks for no password. */
function install(browser: BrowserName): void {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  if (process.platform !== 'linux' || !succeeds([...apt, '--version'], 'ignore')) return;
  console.log(`Installing ${ABOUT[browser].debian}…`);
  succeeds([...apt, 'update'], 'inherit');
  succeeds([...apt, 'install', '-y', '--no-install-recommends', ABOUT[browser].debian, 'fonts-liberation'], 'inherit');
}

function howToInstall(browser: BrowserName): string {
  const { label, debian, cask, winget, setting } = ABOUT[browser];
  if (!cask && process.platform !== 'linux') return `${label} is for Linux only.`;
  const commands: Record<string, string> = {
    darwin: `brew install --cask ${cask}`,
    win32: `winget install ${winget}`,
  };
  const command = commands[process.platform] ?? `sudo apt-get install ${debian}`;
  return `${label} was not found. Install it with "${command}", or set ${setting} to the program's path.`;
}

const tried = new Set<BrowserName>();

/** Installs the browser if it is missing and that can be done. Otherwise says what to do. */
export function lackOf(browser: BrowserName): string | undefined {
  try {
    if (!findBrowser(browser) && !tried.has(browser)) install(browser);
    tried.add(browser);
    return findBrowser(browser) ? undefined : howToInstall(browser);
  } catch (error) {
    return (error as Error).message;
  }
}
