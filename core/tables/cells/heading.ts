import { knownUnit, measureOf } from '../../model/units.js';
import { ELEMENT, plain, topicOf } from './words.js';

export interface Stated {
  readonly unit?: string;
  /** The power of ten that turns a figure into the plain unit: -1 for tenths. */
  readonly power?: number;
}

export interface Named extends Stated {
  readonly label: string;
  /** The heading has a second unit, as in "mm (inches)". */
  readonly twoUnits?: boolean;
}

/** Units that are also words or the symbols of elements. They need brackets, a row of units or a fitting label. */
const WEAK =
  /^(?:\p{L}|in|ins|min|mins|me|us|af|mo|ea|gr|cc|oc|cb|mb|mt|dt|pt|pa|ds|ms|mi|ng|ly|cal|lang|ppt|bar|degs?|degrees?|grad|cents|head|bales?|bunch(?:es)?|each|days?|tage?|d[ií]as?|jours?|hours?|hrs?|stunden?|std|horas?|heures?|uur|weeks?|wk|wochen?|months?|monate?|years?|yr|jahre?|años?|minutes?|seconds?|sec)\.?$/iu;
const SCALES: [RegExp, number][] = [
  [
    /^(?:[x×*] ?)?0?[.,]1 ?(?=\D)|^1\/10 ?(?=\D)|^(?:tenths?|10ths|zehntel|d[eé]cimas|dixi[eè]mes|tienden)(?: of an?| of| de| van)? ?/i,
    -1,
  ],
  [/^(?:[x×*] ?)?0?[.,]01 ?(?=\D)|^1\/100 ?(?=\D)|^(?:hundredths?|hundertstel)(?: of an?| of)? ?/i, -2],
  [/^(?:[x×*] ?)?(?:1[,. ]?000|'000|thousands?(?: of)?) ?(?=\D)/i, 3],
];

const spelled = (unit: string) =>
  unit
    .replace(/[º˚]/g, '°')
    .replace(/^(?:per ?cent(?:s|age)?|pct|pro[zc]ent(?:en)?)$/i, '%')
    .replace(/(?<=\p{L})\.$/u, '')
    .replace(/^(?:° ?|deg(?:rees?)?[ ._]*)([cf])$/i, (_, scale: string) => `°${scale.toUpperCase()}`);

/** The unit that a whole text states, such as `kg`, `in 0.1 mm` or `mg.kg`. `label` settles what a lone `C` or `min` is. */
export function readUnit(written: string, label = ''): Stated | undefined {
  const text = written
    .replace(/^[-–—\s([]+|[-–—\s\]]+$/g, '')
    .replace(/^([^(]*)\)$/, '$1')
    .replace(/^(?:in|en) (?!hg)/i, '');
  if (!text || text.length > 40) return undefined;
  for (const [pattern, power] of SCALES) {
    const rest = text.replace(pattern, '');
    const stated = rest === text ? undefined : readUnit(rest, label);
    if (stated) return { ...stated, power };
  }
  const [, before, times = ''] = /^(.+?) ?[x×*] ?(10{1,2})$/i.exec(text) ?? [];
  if (before) {
    const stated = readUnit(before, label);
    return stated && { ...stated, power: 1 - times.length };
  }
  const topic = topicOf(plain(label));
  if (/^(?:[cfk]|cent)$/i.test(text)) {
    if (topic !== 'temperature') return undefined;
    return { unit: /k/i.test(text) ? 'K' : /f/i.test(text) ? '°F' : '°C' };
  }
  if (/^min\.?$/i.test(text) && topic) return undefined;
  // Exported headings write "per" with no slash: kg_ha, mg.kg, MPN100ML. The slash is put back, except where the first
  // part is a label: T_Min is not tonnes a minute, and K_mg.kg is potassium.
  const slashed = /^(?:[A-Z]|[ks]|Mg|mg(?=_mg|_c?mol)|in|min|max)[._](?!ha$|ft$|hr?$)|[._](?:min|t|k)$/.test(
    text.replace(/Min$/i, 'min'),
  )
    ? text
    : text.replace(/(?<=\p{L})(?:[._](?=\w)|(?=100 ?\p{L}))/gu, '/');
  const spaced = /[a-z]Per[A-Z]/.test(text) ? plain(text) : text.replaceAll('_', ' ');
  const forms = [text, spaced, slashed];
  const unit = forms.find(knownUnit);
  if (unit) return { unit: spelled(unit) };
  const [, counted, per = ''] = /^(\p{L}{3,12}|#|no\.?) ?\/ ?(.+)$/u.exec(text) ?? [];
  return counted && knownUnit(`g/${per}`) && !WEAK.test(per) && !/^(?:min|max)/i.test(counted)
    ? { unit: text }
    : undefined;
}

/** A unit that nobody could take for a word. */
export const isPlainUnit = (text: string): boolean => !WEAK.test(text) && text !== 'MG' && !!readUnit(text);

function fits(unit: string, label: string, joint: string): boolean {
  if (/^\(?MG\)?$/.test(unit)) return false;
  // In P_M3 and K_M2, the letters name the lab's method.
  if (ELEMENT.test(plain(label)) && /^m[23]$/i.test(unit)) return false;
  if (!WEAK.test(unit)) return true;
  const topic = topicOf(plain(label));
  const measure = measureOf(unit);
  if (topic === 'temperature' && /^(?:[cf]|oc)$/i.test(unit)) return true;
  if (topic === 'direction') return /^(?:deg|grad)/i.test(unit);
  if (topic === 'pressure') return measure === 'pressure' || /^in$/i.test(unit);
  if (topic === 'size' || topic === 'rain') return measure === 'length' && unit !== 'M';
  if (topic === 'weight') return measure === 'weight' && !/^(?:T|G|dt)$/.test(unit);
  if (/^(?:min|days?|tage?|d[ií]as?|hours?|hrs?|years?|yr|months?|weeks?|mo|head)$/i.test(unit))
    return /,|in /.test(joint) && !topic;
  return /,|in |en /.test(joint) || (joint === '_' && /^(?:[mglLV]|cents)$/.test(unit));
}

const tidy = (label: string) =>
  label.replace(/\s+/g, ' ').replace(/^(?:[\s,:;_]|-(?!\d))+|(?:[\s,:;_/-]|(?<![<>])=)+$/g, '');

function unitAtEnd(text: string): Named | undefined {
  for (const { index, 0: joint } of text.matchAll(
    /(?:, ?| )(?:(?:in|en) (?=\S))?|[_.-]|(?<=\w)(?=[%°º])|(?<=[a-z]{2})(?=[A-Z])|(?<=\d)(?=[A-Z][a-z]+Per)/g,
  )) {
    const [label, rest] = [text.slice(0, index), text.slice(index + joint.length)];
    // In "per 100 kg", "dried to 88%" and "mgC.kg.day", the last unit is part of the phrase and not the unit of the
    // values.
    const isBound =
      /(?:\/|\bper|\bpro)$/i.test(label) ||
      (/(?:^|[ (@])[\d.,-]+$/.test(label) && !/^pp|^lb|\//i.test(rest)) ||
      (/\d$/.test(label) && !joint && !/^[%°]|Per[A-Z]/.test(rest)) ||
      (joint === '_' && /_[mu]?g_\w+$/.test(label) && /^kg/.test(rest)) ||
      (joint === '.' && label.includes('_'));
    const stated = /\p{L}/u.test(label) && !isBound ? readUnit(rest, label) : undefined;
    if (stated && fits(rest, label, joint)) return { label: tidy(label), ...stated };
  }
  return undefined;
}

/** Parts a heading such as "Rain (mm)", "K_mg.kg" or "% Ca". The symbol in "Potassium (K)" stays in the label. */
export function splitUnit(heading: string, above = ''): Named {
  const named = partUnit(tidy(heading.slice(0, 200).replace(/\([^()]*S\/N:[^()]*\)|\b(?:LGR|SEN) S\/N:.*/, '')), above);
  // "Price (tonnes)" says what the price is for. The price itself is no weight.
  return suitsPrice(`${above} ${named.label}`, named.unit) ? named : { label: tidy(heading) };
}

/** False for a price with a unit that is no money. */
export const suitsPrice = (label: string, unit?: string): boolean =>
  !unit ||
  !/\b(?:prices?|costs?|bids?|\w*preis|precios?|prix)\b/.test(plain(label)) ||
  unit === '%' ||
  measureOf(unit) === 'value' ||
  /^[^/]*[$€£¢]|^(?:ct|c|p|rs)\b/i.test(unit);

function partUnit(text: string, above: string): Named {
  if (isPlainUnit(text)) return { label: '', ...readUnit(text) };
  for (const { index, 0: whole, 1: inside = '' } of text.matchAll(/[([]((?:[^()[\]]|\([^()]*\))+)[)\]]/g)) {
    const [before, after] = [text.slice(0, index), text.slice(index + whole.length)];
    const named = `${above} ${before}`;
    const stated =
      (/^[A-Z]$|^(?:Mo|Pt|Ca)$/.test(inside) && !/[CFKLV]/.test(inside)) || (inside === 'MG' && /magnes/i.test(before))
        ? undefined
        : readUnit(inside, named);
    const outside =
      stated && isPlainUnit(tidy(before)) ? { label: '', ...readUnit(tidy(before)) } : unitAtEnd(tidy(before));
    if (outside && stated && measureOf(outside.unit!) !== measureOf(stated.unit!))
      return { label: tidy(before + after), ...stated };
    if (outside)
      return { ...outside, label: tidy(`${outside.label} ${stated ? '' : whole}${after}`), twoUnits: !!stated };
    if (stated) return { label: tidy(`${before} ${after}`), ...stated };
    // "(0-6 in)" is a depth, and "(dry, %)" has a unit.
    const [, remark, last = ''] = /^(.+)[,;] ?(.+)$/.exec(inside) ?? [];
    if (remark && isPlainUnit(last)) return { label: tidy(`${before}(${remark})${after}`), ...readUnit(last) };
  }
  const atEnd = unitAtEnd(text);
  if (atEnd) return atEnd;
  const [, first = '', rest = ''] = /^(%|\S+ )(.+)$/.exec(text) ?? [];
  if (
    /^(?:%|pp[mb]|lbs?|kg|percent|\S+\/\S+)$/i.test(first.trim()) &&
    isPlainUnit(first.trim()) &&
    !/^(?:per|pro)\b/i.test(rest)
  )
    return { label: tidy(rest), ...readUnit(first) };
  return { label: text };
}
