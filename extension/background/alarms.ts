import { browser } from '../browser.js';

const REGULAR = { name: 'sync', periodInMinutes: 5 };
/** A sleeping background hears of no reconnection, so while something waits it looks as often as Chrome allows. */
const RETRY = { name: 'retry', periodInMinutes: 0.5 };

/** Gives true if the alarm was not set before. Setting it again would only put it off. */
async function setAlarm({ name, ...timing }: typeof REGULAR): Promise<boolean> {
  if (await browser.alarms.get(name)) return false;
  await browser.alarms.create(name, timing);
  return true;
}

export const syncRegularly = (): Promise<boolean> => setAlarm(REGULAR);
export const retrySoon = (): Promise<boolean> => setAlarm(RETRY);
export const stopRetrying = (): Promise<boolean> => browser.alarms.clear(RETRY.name);
export const isRetry = ({ name }: { name: string }): boolean => name === RETRY.name;
