import { msg } from '@lit/localize';
import type { Entity } from '../../core/index.js';

/**
 * The device's position, or an error that says what to do about it. Someone who walks a boundary needs a fresh fix.
 * `maximumAge` allows an older one, in milliseconds.
 */
export const currentPosition = (maximumAge = 0): Promise<GeolocationCoordinates> =>
  new Promise((resolve, reject) => {
    const fail = (error?: GeolocationPositionError) =>
      reject(
        new Error(
          error?.code === 1
            ? msg('This page may not use your position. Allow it in the browser’s settings.')
            : msg('Your position could not be found. Try again under open sky.'),
        ),
      );
    if (!navigator.geolocation) return fail();
    const options = { enableHighAccuracy: true, maximumAge, timeout: 20_000 };
    navigator.geolocation.getCurrentPosition(({ coords }) => resolve(coords), fail, options);
  });

/** Where a record is, as WKT. A fixed asset that the server has not seen yet has only its own geometry. */
export function wktOf({ attributes }: Entity): string | undefined {
  const read = (field: unknown) => (field as { value?: string } | null)?.value || undefined;
  return (attributes.is_fixed ? read(attributes.intrinsic_geometry) : undefined) ?? read(attributes.geometry);
}
