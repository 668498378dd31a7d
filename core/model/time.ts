/** A Date, RFC 3339 or Unix seconds. */
export type Time = Date | string | number;

const WRITTEN = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Unix seconds of a Date, of seconds, or of RFC 3339. A date or time without an offset is in the device's zone. */
export function toSeconds(time: unknown): number | undefined {
  let milliseconds = NaN;
  if (time instanceof Date) milliseconds = time.getTime();
  else if (typeof time === 'number') milliseconds = time * 1000;
  else if (typeof time === 'string') {
    const [, day, minutes = '00:00', seconds = ':00', zone = ''] = WRITTEN.exec(time.trim()) ?? [];
    // Date.parse would roll 30 February over into March.
    if (day && new Date(day).getUTCDate() === Number(day.slice(8))) {
      milliseconds = Date.parse(`${day}T${minutes}${seconds}${zone.toUpperCase().replace(/(\d\d):?(\d\d)/, '$1:$2')}`);
    } else if (/^-?\d+$/.test(time.trim())) milliseconds = Number(time) * 1000;
  }
  return Math.abs(milliseconds) < 25e13 ? Math.floor(milliseconds / 1000) : undefined;
}

/** The form in which farmOS writes times. It refuses the milliseconds of `toISOString`. */
export const formatTime = (seconds: number): string => `${new Date(seconds * 1000).toISOString().slice(0, -5)}+00:00`;

export const nowSeconds = (): number => Math.floor(Date.now() / 1000);
