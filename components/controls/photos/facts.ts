import ExifReader from 'exifreader';

/** What a camera wrote into a photo. */
export interface PhotoFacts {
  readonly taken?: Date;
  readonly place?: { readonly latitude: number; readonly longitude: number };
}

/** A camera whose clock was never set starts in 2000 or before. */
const EARLIEST = Date.UTC(2000, 0, 3);

function timeOf(written = '', offset = ''): Date | undefined {
  const [, year, month, day, time] = /^(\d{4})\D(\d\d)\D(\d\d)[ T](\d\d:\d\d:\d\d)/.exec(written) ?? [];
  // Without an offset, the camera's clock is taken to be in the device's zone.
  const taken = new Date(`${year}-${month}-${day}T${time}${/^[+-]\d\d:\d\d$/.test(offset) ? offset : ''}`);
  return +taken > EARLIEST && +taken < Date.now() + 86_400_000 ? taken : undefined;
}

export function readFacts(bytes: ArrayBuffer): PhotoFacts {
  const { exif, gps } = ExifReader.load(bytes, { expanded: true, includeTags: { exif: true, gps: true } });
  const [latitude = NaN, longitude = NaN] = [gps?.Latitude, gps?.Longitude].map((it) => Number(it?.toFixed(6)));
  // Phones that may not tell the position write zeros.
  const isPlace = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude || longitude);
  // Some phones write only the time of the last change. On the day of the GPS fix, that is when it was taken.
  const isUnchanged = exif?.DateTime?.description.slice(0, 10) === exif?.GPSDateStamp?.description;
  const written = exif?.DateTimeOriginal ?? (isUnchanged ? exif?.DateTime : undefined);
  return {
    taken: timeOf(written?.description, exif?.OffsetTimeOriginal?.description),
    place: isPlace ? { latitude, longitude } : undefined,
  };
}
