// Days, weeks, months and years by the device's calendar. Their keys sort by time.

export type Period = 'day' | 'week' | 'month' | 'year';

export const isPeriod = (name: unknown): name is Period => /^(day|week|month|year)$/.test(String(name));

const two = (number: number) => String(number).padStart(2, '0');

/** `2026-05-17`. */
export const dayKey = (day: Date): string => `${day.getFullYear()}-${two(day.getMonth() + 1)}-${two(day.getDate())}`;

/** The first day of the period that a time is in, or of one that is so many `later`. A week starts on Monday. */
export function periodStart(period: Period, time: Date, later = 0): Date {
  const [year, month, day] = [time.getFullYear(), time.getMonth(), time.getDate()];
  if (period === 'year') return new Date(year + later, 0, 1);
  if (period === 'month') return new Date(year, month + later, 1);
  return new Date(year, month, period === 'day' ? day + later : day - ((time.getDay() + 6) % 7) + 7 * later);
}

/** `2026-05-17`, `2026-W20` as ISO 8601 counts weeks, `2026-05` or `2026`. */
export function periodKey(period: Period, time: Date): string {
  if (period !== 'week') return dayKey(time).slice(0, { day: 10, month: 7, year: 4 }[period]);
  const monday = periodStart('week', time);
  const thursday = new Date(Date.UTC(monday.getFullYear(), monday.getMonth(), monday.getDate() + 3));
  const year = thursday.getUTCFullYear();
  return `${year}-W${two(Math.floor((+thursday - Date.UTC(year, 0, 1)) / (7 * 86_400_000)) + 1)}`;
}
