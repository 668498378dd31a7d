const MEASURES = {
  weight: '[µμumk]?gs?|t|mt|dt|cwt|lbs?|oz|tons?|tonnes?|pounds?|(?:kilo)?grams?',
  volume: '[µμmcdh]?l|lit(?:er|re)s?|gal(?:lons?)?|qt|pt|fl ?oz|bu(?:shels?)?|(?:c?m|ft|yd)[3³]',
  area: 'ha|ac|acres?|hectares?|(?:[ck]?m|ft|yd|in)[2²]|sq ?(?:ft|m)',
  length: '[µμmck]?m|in|inch(?:es)?|"|ft|feet|yd|mi',
  temperature: '[°º] ?[cf]|deg ?[cf]|[℃℉]',
  pressure: '[hkm]?pa|mb|m?bar|psi|inhg|mmhg',
  speed: 'mph|kph|km/h|m/s|kn|kts?|knots?',
  time: 's|sec|min|hrs?|hours?|days?|weeks?',
};
const OTHERS =
  '%|‰|[°º]|pp[mbt]|m?eq|[µμmc]?mol(?:c|\\(\\+\\))?|[µμmd]s|m?mhos?|[km]?(?:wh?|j|cal)|lux|cfu|iu|gdd|head|bales?|' +
  'eggs|plants|seeds|bunch(?:es)?|°?brix|[$€£]|usd|eur|gbp|chf';

const ANY = [...Object.values(MEASURES), OTHERS].join('|');
/** A unit, alone or per something: `kg`, `lb/ac`, `meq/100 g`, `mg kg⁻¹`, `kg N/ha`, `% DM`. */
const UNIT = new RegExp(
  `^(?:${ANY})\\.?(?:(?: [\\p{L}\\d]{1,4})? ?(?:/|per ) ?[\\p{L}\\d²³ .]{1,12}|[ ·]\\p{L}{1,3}[⁻-][¹²³123]| (?:dm|tm|ts))?$`,
  'iu',
);
/** In a lab's table these stand for elements or ratings, whatever they spell in other letter cases. */
const SYMBOL = /^(?:Mg|S|M|T|G|Pt|Pa\.|In\.)$/;

export const isUnit = (text: string): boolean => UNIT.test(text) && !SYMBOL.test(text);

/** The farmOS measure that a unit stands for, where that is plain. */
export const measureOf = (unit: string): string | undefined =>
  Object.entries(MEASURES).find(([, names]) => new RegExp(`^(?:${names})$`, 'iu').test(unit))?.[0];

/** Parts a heading such as "Rain (mm)" or "Calcium, ppm". The symbol in "Potassium (K)" stays in the label. */
export function splitUnit(heading: string): { label: string; unit?: string } {
  const text = heading.replace(/\s+/g, ' ').replace(/ ?:$/, '').trim();
  if (isUnit(text) && !/^(?:min|days?|weeks?|hours?|eggs|plants|seeds|bales?|head)\.?$/i.test(text)) {
    return { label: '', unit: text };
  }
  for (const match of text.matchAll(/[([] ?(?:in )?((?:[^()[\]]|\(\+\))+?) ?[)\]]/g)) {
    const unit = match[1]!;
    if (isUnit(unit) || (/^[CF]$/.test(unit) && /temp/i.test(text))) {
      return { label: text.replace(match[0], '').replace(/ +/g, ' ').trim(), unit };
    }
  }
  for (const match of text.matchAll(/,? (?:in |en )?|(?=[%°])/g)) {
    const unit = text.slice(match.index + match[0].length);
    // Without brackets, a word that is also a unit, as in "Temp min", is most likely just a word.
    const plain = /[%°/]|^(?:pp[mb]|[mc]m|kg|lbs?|hPa|mph)$/.test(unit) || /,|in |en /.test(match[0]);
    if (match.index && plain && isUnit(unit) && !/^min/i.test(unit)) return { label: text.slice(0, match.index), unit };
  }
  return { label: text };
}
