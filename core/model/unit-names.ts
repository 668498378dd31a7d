/** Units that are counted in one another, each with its names and its size in the smallest. */
const LADDERS: Record<string, number>[] = [
  { 'st|stones?': 224, 'lbs?|pounds?|libras?': 16, 'oz|ounces?|onzas?': 1 },
  { 't|tonne[sn]?': 1e6, 'kgs?|kilo(gram[mo]?e?)?s?': 1000, 'g|gram[mo]?e?s?': 1 },
  { 'gal(lon)?s?': 8, 'qts?|quarts?': 2, 'pts?|pints?': 1 },
  { 'l|lit(re|er|ro)s?': 1000, dl: 100, cl: 10, ml: 1 },
  { 'h|hrs?|hours?|horas?|std|stunden?': 3600, 'min(ut[eo])?[sn]?|m': 60, 's|sec(ond)?s?': 1 },
  { 'yds?|yards?': 36, "ft|f(oo|ee)t|'": 12, 'in|inch(es)?|"': 1 },
  { km: 1e6, 'm|met(re|er|ro)s?': 1000, cm: 10, mm: 1 },
];
export const TIME = 4;
/** The ladders from this one on are of lengths. */
export const LENGTH = 5;

/** Capitals mean nothing, except that a megagram is no milligram, and a megalitre no millilitre. */
export const foldUnit = (name: string): string => name.replace(/^M(?=[gL]\b)/, 'mega').toLowerCase();

/** The unit's size on each ladder, or 0 where it is not on it. `m` is on two. */
export const sizesOf = (name: string): number[] =>
  LADDERS.map(
    (ladder) => Object.entries(ladder).find(([names]) => RegExp(`^(${names})\\.?$`).test(foldUnit(name)))?.[1] ?? 0,
  );

export const isMeasure = (name: string): boolean => sizesOf(name).some(Boolean);

/** `Bales` is `bale`, and `lbs` is `pound`. */
export function sameUnit(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b].map(foldUnit).sort((one, other) => one.length - other.length);
  // On its own, `m` is a metre.
  const rung = (name: string) => `${sizesOf(name === 'm' ? 'metre' : name)}`;
  if (isMeasure(short)) return rung(short) === rung(long);
  return short === long || (short.length > 2 && [`${short}s`, `${short}es`].includes(long));
}
