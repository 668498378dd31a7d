// The background can be ended at any moment, so it keeps nothing in memory: each event reads what it needs.
// Listeners are added at once, since only those wake it.
import { browser } from '../browser.js';
import { openPanel } from '../open-panel.js';
import { setFirstRun } from '../settings/first-run.js';
import { isRetry, syncRegularly } from './alarms.js';
import { reportLoss } from './badge.js';
import { captureFromMenu, createMenus } from './menus.js';
import { quickSave } from './quick-save.js';
import { followReminders } from './reminders.js';
import { answer } from './requests.js';
import { retry, syncAll } from './sync.js';

const sync = () => void syncAll();

browser.runtime.onInstalled.addListener(({ reason }) => {
  void createMenus();
  sync();
  if (reason !== 'install') return;
  void setFirstRun('begun');
  void browser.runtime.openOptionsPage();
});
browser.runtime.onStartup.addListener(sync);
browser.runtime.onMessage.addListener(answer);
browser.alarms.onAlarm.addListener((alarm) => void (isRetry(alarm) ? retry() : syncAll()));
browser.permissions.onRemoved.addListener(sync);
browser.permissions.onAdded.addListener(() => {
  followReminders();
  sync();
});
addEventListener('online', sync);

browser.contextMenus.onClicked.addListener((click, tab) => void captureFromMenu(click, tab).catch(reportLoss));
browser.commands.onCommand.addListener((command, tab) => {
  if (command === 'quick-save') quickSave(tab).catch(reportLoss);
  if (command === 'open-panel' && tab?.windowId !== undefined) void openPanel(tab.windowId);
});

followReminders();
// Alarms, menus and the badge are gone after the extension was switched off and on, and no event tells of that.
void syncRegularly().then(async (wasMissing) => {
  if (wasMissing) await Promise.all([createMenus(), syncAll()]);
});
