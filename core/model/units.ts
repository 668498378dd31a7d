/** The measures of farmOS that a unit can stand for. */
export type Measure =
  'count' | 'length' | 'weight' | 'area' | 'volume' | 'time' | 'temperature' | 'pressure' | 'value' | 'rate' | 'speed';

/** Each unit's usual symbol, with its other spellings in lower case. */
const SPELLINGS: Record<string, Record<string, string>> = {
  weight: {
    µg: 'ug|mcg|micrograms?',
    ng: '',
    mg: 'milligrams?',
    g: 'gr|gms?|gramm?(?:e?s|os)?',
    kg: 'kgs|kilos?|kilogramm?(?:e?s|os)?',
    dt: 'dezitonnen?',
    t: 'tonnes?|tonnen|toneladas?|mt|metric tons?',
    ton: 'tons',
    lb: 'lbs|pounds?|libras?',
    oz: 'ounces?',
    cwt: '',
  },
  volume: {
    µL: 'ul',
    mL: 'cc|millilit(?:er|re)s?',
    dL: '',
    hL: '',
    L: 'lt|ltr|lit(?:er|re|ro)s?',
    gal: 'gals|gallons?',
    qt: 'quarts?',
    pt: 'pints?',
    'fl oz': 'floz',
    bu: 'bushels?',
    'cm³': 'cm3',
    'dm³': 'dm3',
    'm³': 'm3|cbm|cubic met(?:er|re)s?',
    'ft³': 'ft3|cu ft|cubic f(?:ee|oo)t',
    'yd³': 'yd3',
    'ac-ft': 'acre[- ]f(?:ee|oo)?t|ac ft|af',
  },
  area: {
    ha: 'hectares?|hektar|hect[aá]reas?',
    ac: 'acres?',
    'cm²': 'cm2',
    'm²': 'm2|qm|sq ?m|square met(?:er|re)s?',
    'km²': 'km2',
    'ft²': 'ft2|sq ?ft|square f(?:ee|oo)t',
  },
  length: {
    µm: 'um',
    mm: 'mil+im[eè]t(?:er|re|ro)s?',
    cm: 'centim[eè]t(?:er|re|ro)s?|zentimeter',
    m: 'm[eè]t(?:er|re|ro)s?',
    km: 'kilomet(?:er|re)s?',
    in: 'ins|inch(?:es)?|"|″|pulgadas?',
    ft: 'feet|foot',
    yd: 'yards',
    mi: 'miles?',
  },
  temperature: {
    '°C': '(?:[°*] ?|deg(?:rees?)? ?|grad(?:en|os)? )(?:c|celsius|centigrade|cent[ií]grados)|celsius|centigrade|oc|c ?°|c deg',
    '°F': '(?:[°*] ?|deg(?:rees?)? ?|grad(?:en|os)? )(?:f|fahrenheit)|fahrenheit|f ?°',
    K: 'kelvin',
  },
  pressure: {
    Pa: '',
    hPa: 'hectopascals?',
    kPa: '',
    MPa: '',
    mbar: 'mb|millibars?',
    cbar: 'cb|centibars?',
    bar: '',
    psi: '',
    inHg: 'in hg|inches (?:of )?(?:hg|mercury)',
    mmHg: 'mm hg',
  },
  speed: { mph: '', 'km/h': 'kph|kmh|kmph', 'm/s': 'mps', kn: 'kts?|knots?|knoten' },
  time: {
    s: 'secs?|seconds?',
    min: 'mins|minutes?|minuten|minutos',
    h: 'hrs?|hours?|std|stunden?|horas?|heures?|uur|uren',
    d: 'days?|tage?|d[ií]as?|jours?',
    week: 'weeks|wk|wochen?|semanas?',
    month: 'months|mo|monate?|meses',
    yr: 'years?|jahre?|años?',
  },
  rate: { 'ft³/s': 'cfs', 'm³/s': 'cumecs?', 'gal/min': 'gpm', 'MG/d': 'mgd' },
  value: {
    $: 'dollars?',
    '€': 'eur|euros?',
    '£': 'gbp',
    '¢': 'cents',
    USD: 'us\\$',
    CAD: '',
    AUD: '',
    NZD: '',
    CHF: '',
  },
  count: { head: 'hd', bales: 'bale', bunches: 'bunch', pieces: 'pcs|stück|stk', each: 'ea', dozen: 'doz' },
  '': {
    '%': 'pct|perc|per ?cents?|percentage|prozent|procent(?:en)?|por ?ciento',
    '‰': '',
    '°': 'degs?|degrees?(?: true)?|grad(?:en|os)?',
    '°Brix': '°? ?brix|°bx',
    ppm: 'parts per million',
    ppb: '',
    ppt: '',
    meq: 'me',
    mol: '',
    mmol: 'mmol[c+]|mmol\\(\\+\\)',
    µmol: 'umol',
    cmol: 'cmolc|cmol ?\\([+c]\\)|cmol\\+',
    dS: '',
    mS: 'mmhos?|millimhos?',
    µS: 'us|[uµ]mhos?|micromhos?|microsiemens',
    W: 'watts?',
    kW: '',
    Wh: '',
    kWh: '',
    J: '',
    kJ: '',
    MJ: '',
    cal: '',
    kcal: '',
    Mcal: '',
    V: 'volts?|vdc',
    mV: '',
    Ly: 'langleys?|lang',
    lux: 'lx',
    oktas: 'okta|octas?|octants|eighths|achtel|achtsten',
    NTU: '',
    FNU: '',
    CFU: 'kbe|ufc',
    MPN: '',
    IU: '',
    dB: '',
    dBm: '',
  },
};

const UNITS = Object.entries(SPELLINGS).flatMap(([measure, units]) =>
  Object.entries(units).map(([symbol, others]) => ({
    symbol,
    measure: (measure || undefined) as Measure | undefined,
    others: others ? new RegExp(`^(?:${others})$`) : undefined,
  })),
);

const tidy = (text: string) =>
  text
    .replace(/[º˚⁰]/g, '°')
    .normalize('NFKC')
    .replace(/μ/g, 'µ')
    .replace(/[−–]/g, '-')
    .replace(/\^|\*\*|\.(?!\w)/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function simpleUnit(text: string): string | undefined {
  const lower = text.toLowerCase();
  // Mg is a tonne or magnesium, ML a megalitre and MG a million gallons: only letter case tells them from mg and mL.
  if (text === 'Mg') return undefined;
  if (text === 'ML' || text === 'MG') return text;
  return UNITS.find(({ symbol, others }) => symbol.toLowerCase() === lower || others?.test(lower))?.symbol;
}

/** What a rate can be per, besides a unit. */
const PER = /^(?:a|plants?|trees?|animals?|cows?|birds?|hens?|plots?|beds?|rows?|pots?|bags?|box|units?|kuh|tier)$/i;
/** What a unit can be of: `kg N/ha`, `% DM`. */
const OF =
  /^(?:N|P|K|S|C|B|Ca|Mg|Na|Zn|Fe|Mn|Cu|Al|Cl|CaO|MgO|P2O5|K2O|CaCO3|NO3|NO3-N|CO2|DM|TM|TS|MS|FM|dw|vol|v\/v|w\/w|soil|Boden|dry)$/;

function part(text: string, below: boolean): string | undefined {
  const whole = simpleUnit(text);
  if (whole) return whole;
  if (below && PER.test(text)) return text === 'A' ? 'ac' : text.toLowerCase();
  const [, count, counted = ''] = /^(10+|1,000) ?(\D.*)$/.exec(text) ?? [];
  if (below && count) return part(counted, true)?.replace(/^/, `${count} `);
  const [, first = '', of = ''] = /^(.+) (\S+)$/.exec(text) ?? [];
  return OF.test(of) &&
    !/^(?:s|min|h|d|week|month|yr)$/.test(simpleUnit(first) ?? '') &&
    (first !== '%' || /^(?:[DTF][MS]|MS|[a-z].*)$/.test(of))
    ? simpleUnit(first)?.concat(` ${of}`)
    : undefined;
}

function fold(written: string): string | undefined {
  const text = tidy(written)
    .replace(
      /[ ·.*]+([a-zµ]+)-([123])\b/gi,
      (_, unit: string, power: string) => `/${unit}${power === '1' ? '' : power}`,
    )
    .replace(/ (?:per|pro|por|je) (?!cent|ciento|million)/gi, '/');
  const whole = part(text, false);
  if (whole || !text.includes('/')) return whole;
  const parts = text.split('/').map((one, at) => (!at && one === 'Mg' ? one : part(one.trim(), at > 0)));
  // In capitals, ML/L and the like are no megalitres.
  return parts.every(Boolean)
    ? parts
        .join('/')
        .replace(/(?<=\/(?:100 )?)ML/, 'mL')
        .replace(/^M[gG](?=(?: \S+)?\/(?:[md]?L|k?g|lb|10|d?m³))/, 'mg')
    : undefined;
}

const known = new Map<string, string | undefined>();

/** The usual symbol of a unit that is known, however it is spelled: `ºF` and `deg F` give `°F`. */
export function knownUnit(text: string): string | undefined {
  if (!text || text.length > 30) return undefined;
  if (!known.has(text)) {
    if (known.size > 5000) known.clear();
    known.set(text, fold(text));
  }
  return known.get(text);
}

/** Equal for all spellings of one unit, such as `lbs/acre` and `lb/ac`, and for a term that differs only in case. */
export function unitKey(text: string): string {
  const bare = tidy(text);
  const [, name = '', symbol = ''] = /^(.+?) ?\((.+)\)$/.exec(bare) ?? [];
  const spelledTwice = knownUnit(name) === knownUnit(symbol) ? knownUnit(name) : undefined;
  return knownUnit(/^[CF]$/.test(bare) ? `°${bare}` : bare) ?? spelledTwice ?? bare.toLowerCase();
}

/** The farmOS measure that a unit stands for, where that is plain. */
export function measureOf(unit: string): Measure | undefined {
  const key = unitKey(unit);
  const measure = (symbol?: string) => UNITS.find((one) => one.symbol === symbol)?.measure;
  const [above, below] = key.split('/');
  if (measure(key) || !below) return measure(key);
  if (measure(above) === 'value') return 'value';
  return measure(below) === 'area' || measure(below) === 'time' ? 'rate' : undefined;
}
