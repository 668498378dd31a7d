import { spawnSync } from 'node:child_process';
import { findBrowser } from '../../test/support/browsers.js';

export type ProgramName = 'chromium' | 'firefox' | 'webkit' | 'xvfb' | 'php' | 'phpcs';

interface About {
  label: string;
  debian: string;
  /** Without these two, only Debian's package is named. */
  cask?: string;
  winget?: string;
  /** The variable that names the program's path. Without one, it is looked for on PATH alone. */
  setting?: string;
}

const ABOUT: Record<ProgramName, About> = {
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
  php: { label: 'PHP', debian: 'php-cli' },
  phpcs: { label: 'PHP_CodeSniffer', debian: 'php-codesniffer' },
};

const succeeds = ([command, ...args]: string[], stdio: 'ignore' | 'inherit') =>
  spawnSync(command!, args, { stdio }).status === 0;

/** Only with apt, and only as root or where sudo asks for no password. */
function install(program: ProgramName): void {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  if (process.platform !== 'linux' || !succeeds([...apt, '--version'], 'ignore')) return;
  console.log(`Installing ${ABOUT[program].debian}…`);
  succeeds([...apt, 'update'], 'inherit');
  succeeds([...apt, 'install', '-y', '--no-install-recommends', ABOUT[program].debian, 'fonts-liberation'], 'inherit');
}

function howToInstall(program: ProgramName): string {
  const { label, debian, cask, winget, setting } = ABOUT[program];
  if (!cask && process.platform !== 'linux') return `${label} was not found. Debian has it as ${debian}.`;
  const commands: Record<string, string> = {
    darwin: `brew install --cask ${cask}`,
    win32: `winget install ${winget}`,
  };
  const command = commands[process.platform] ?? `sudo apt-get install ${debian}`;
  return `${label} was not found. Install it with "${command}"${setting ? `, or set ${setting} to its path` : ''}.`;
}

const isThere = (program: ProgramName) =>
  ABOUT[program].setting ? !!findBrowser(program) : succeeds([program, '--version'], 'ignore');

const tried = new Set<ProgramName>();

/** Installs the program if it is missing and that can be done. Otherwise says what to do. */
export function lackOf(program: ProgramName): string | undefined {
  try {
    if (!isThere(program) && !tried.has(program)) install(program);
    tried.add(program);
    return isThere(program) ? undefined : howToInstall(program);
  } catch (error) {
    return (error as Error).message;
  }
}
