import { getLocale } from './locale.js';

const DAY = 86_400_000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a formatter costs far more than using one, and a list formats a date for each row. */
function format(time: number, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([getLocale(), options]);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(getLocale(), options));
  return Number.isNaN(time) ? '' : (formats.get(key)?.format(time) ?? '');
}

export const fullTime = (time: number): string => format(time, { dateStyle: 'medium', timeStyle: 'short' });

export const fullDay = (time: number): string => format(time, { dateStyle: 'medium' });

export const monthName = (time: number): string => format(time, { month: 'short', year: 'numeric' });

/** "Yesterday", "Today", "Tomorrow" or the date, by the device's calendar. */
export function shortDay(time: number, now = Date.now()): string {
  const midnight = (at: number) => new Date(at).setHours(0, 0, 0, 0);
  const days = Math.round((midnight(time) - midnight(now)) / DAY);
  if (Math.abs(days) <= 1) {
    const word = new Intl.RelativeTimeFormat(getLocale(), { numeric: 'auto' }).format(days, 'day');
    return word.replace(/^./, (first) => first.toLocaleUpperCase(getLocale()));
  }
  const thisYear = new Date(time).getFullYear() === new Date(now).getFullYear();
  return format(time, { day: 'numeric', month: 'short', year: thisYear ? undefined : 'numeric' });
}

export const timeOrDay = (time: number): string =>
  new Date(time).toDateString() === new Date().toDateString() ? format(time, { timeStyle: 'short' }) : shortDay(time);
