// `readPlaces` for the controls. It brings the reader along, so that a page that has it can read a place offline.
import { LIMITS, type Place } from '../../../core/index.js';
import { joinWkt, readAll, tooManyPoints } from '../../../core/places/index.js';
import './place-choice.js';
import { countPoints, faultText } from './words.js';

export { summarize } from './words.js';

/** It rejects with an error in the user's language. */
export const placesIn = (source: Blob | string): Promise<Place[]> =>
  readAll(source).catch((cause: unknown) => Promise.reject(new Error(faultText(cause), { cause })));

/** All that the text has, as one geometry. */
export async function wktIn(text: string): Promise<string> {
  const wkt = joinWkt((await placesIn(text)).map((place) => place.wkt));
  if (countPoints(wkt) > LIMITS.geometryPoints) throw new Error(faultText(tooManyPoints()));
  return wkt;
}
