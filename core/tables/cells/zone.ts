/** Minutes east of UTC, or the name of a zone. */
export type Zone = number | string;

const HOURS: Record<string, number> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, MEZ: 1, CEST: 2, MESZ: 2, EET: 2, EEST: 3 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  ...{ AEST: 10, AEDT: 11, ACST: 9.5, ACDT: 10.5, AWST: 8, NZST: 12, NZDT: 13, SAST: 2, JST: 9 },
};
export const ZONE_NAMES = Object.keys(HOURS).join('|');
const STATED = new RegExp(
  `(?<![a-z])(${ZONE_NAMES})(?![a-z])(?: ?([+-])(\\d\\d?):?(\\d\\d)?)?|^([+-])(\\d\\d):?(\\d\\d)?$`,
  'i',
);

const formats = new Map<string | undefined, Intl.DateTimeFormat>();
function formatIn(timeZone?: string): Intl.DateTimeFormat {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  if (timeZone) formats.set(timeZone, format);
  return format;
}

export function isZone(name: string): boolean {
  try {
    return !!formatIn(name);
  } catch {
    // A name that is no zone is the answer here, and no fault.
    return false;
  }
}

/** The zone that a text names: `EDT`, `GMT-05:00`, `+0200` or `US/Central`. */
export function zoneIn(text: string): Zone | undefined {
  const region = /\b(?:US|America|Europe|Australia|Pacific|Africa|Asia|Canada)\/\w+/.exec(text)?.[0];
  if (region && isZone(region)) return region;
  const [found, name = 'Z', ...rest] = STATED.exec(text) ?? [];
  if (!found || /^(?:west|wet|est|z)$/.test(found) || /^[WE][a-z]/.test(found)) return undefined;
  const [sign, hours = 0, minutes = 0] = rest[0] ? rest : rest.slice(3);
  return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : HOURS[name.toUpperCase()]! * 60;
}

export const DAY_MS = 86_400_000;

/** Writes times of the wall clock, given as if they were UTC, with their zone's offset. */
export class ZoneWriter {
  private readonly offsets = new Map<string, number>();
  private readonly own: Intl.DateTimeFormat;

  constructor(timeZone?: string) {
    this.own = formatIn(timeZone);
  }

  /** Minutes east of UTC at an instant. */
  offsetAt(instant: number, zone?: string): number {
    const key = `${zone}${instant}`;
    let offset = this.offsets.get(key);
    if (offset === undefined) {
      const [, sign = '+', hours = 0, minutes = 0] =
        /GMT([+-])(\d\d):(\d\d)/.exec((zone ? formatIn(zone) : this.own).format(instant)) ?? [];
      offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
      this.offsets.set(key, offset);
    }
    return offset;
  }

  private offsetOnWall(wall: number, zone?: string): number {
    const day = Math.floor(wall / DAY_MS) * DAY_MS;
    const [before, after] = [this.offsetAt(day - DAY_MS, zone), this.offsetAt(day + 2 * DAY_MS, zone)];
    return before === after || this.offsetAt(wall - before * 60_000, zone) === before ? before : after;
  }

  write(wall: number, zone?: Zone): string {
    const offset = typeof zone === 'number' ? zone : this.offsetOnWall(wall, zone);
    const hours = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
    return `${new Date(wall).toISOString().slice(0, 19)}${offset < 0 ? '-' : '+'}${hours}`;
  }
}
