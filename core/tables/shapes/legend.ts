import { isPlainUnit, readUnit, splitUnit, type Stated } from '../cells/heading.js';
import { measureOf } from '../../model/units.js';
import { plain, STATISTIC, topicOf, type Topic } from '../cells/words.js';
import { zoneIn, type Zone } from '../cells/zone.js';
import type { Head } from './header.js';

/** What a legend's entry says of a column. */
export interface Entry extends Stated {
  readonly meaning: string;
  /** Figures that stand for something else, as in "-1 for <0.05 mm" or "990=variable". */
  readonly codes: ReadonlyMap<number, 'vague' | 'other'>;
  readonly zone?: Zone;
}

const TENTHS = /\btenths\b|\bzehntel|\bd[eé]cimas\b|\bdixi[eè]mes\b|\bin 0[.,]1 ?(?=[^\d\s])/i;

/** The first unit that a sentence states, in brackets or after "in". */
function unitIn(sentence: string, label: string): Stated | undefined {
  const text = sentence.slice(0, 400);
  for (const match of text.matchAll(/[([]([^()[\]]+)[)\]]|(?:\b(?:in|en)|[,:=]) (?=(\S.{0,30}))/gi)) {
    const phrases =
      match[1]?.split(/[;,] | \/ /) ??
      [5, 4, 3, 2, 1].map((count) =>
        match[2]!
          .split(/[()]|[;,] /)[0]!
          .split(' ')
          .slice(0, count)
          .join(' '),
      );
    for (const phrase of phrases) {
      const stated = readUnit(phrase.replace(/[.;,:]$/, ''), label);
      // In "Data (T)", the letter is no tonne.
      if (/^[A-Z]$/.test(phrase) && stated?.unit === phrase && phrase !== 'L') continue;
      if (stated && (stated.power || match[1] || isPlainUnit(stated.unit!) || /^[a-z]/.test(match[0]))) return stated;
    }
  }
  return undefined;
}

function entryOf(text: string): Entry {
  const codes = new Map<number, 'vague' | 'other'>();
  for (const [, figure, what = ''] of text.matchAll(/(?<![\w.])(-?\d+(?:\.\d+)?) ?(?:=|for |voor |für )\s*(\S+)/g))
    codes.set(Number(figure), /^[<>]|^trace/i.test(what) ? 'vague' : 'other');
  const meaning = text.split(/ ?[([;]| \/ |, | -?\d+ ?=/)[0]!.trim();
  const atEnd = splitUnit(meaning);
  const { unit, power } = unitIn(text, meaning) ?? atEnd;
  return { meaning: atEnd.label, unit, power, codes, zone: zoneIn(text.slice(0, 200)) };
}

/** What the text around a table says of its columns: their units, their scale, and what their short names mean. */
export class Legend {
  private readonly entries = new Map<string, string>();
  private readonly topics = new Map<Topic, Stated>();
  /** A unit for the whole table, and whether the text says that it holds for all values. */
  readonly overall?: Stated & { readonly forAll: boolean; readonly topic?: Topic };
  /** The text speaks of tenths, and not in an entry for one column. */
  readonly tenths: boolean = false;
  /** Figures that the text calls missing. */
  readonly missing = new Set<number>();

  constructor(lines: readonly string[], heads: readonly Head[]) {
    const names = new Set(heads.map(({ label }) => label.toLowerCase()));
    for (const [at, whole] of lines.entries()) {
      const line = whole.slice(0, 1000).replace(/^[#*\s]+(?:\d+\. )?/, '');
      if (/missing|fehl|no data|not available|ontbre|falta/i.test(line))
        for (const [figure] of line.matchAll(/(?<![\w.])(?:-\d+|9{2,})(?:\.\d+)?/g)) this.missing.add(Number(figure));
      const [, key = '', text] = /^(.{1,30}?)(?:\s*[=:]\s*|\s+[-–]\s+|\. |\s{2,})(\S.*)$/.exec(line) ?? [];
      if (text && names.has(key.toLowerCase()) && /\p{L}/u.test(text) && !this.entries.has(key.toLowerCase())) {
        this.entries.set(key.toLowerCase(), text);
        continue;
      }
      if (text && /^[A-Z][A-Z\d_]{0,7}$/.test(key) && line.includes('=')) continue;
      const phrases = line.split(/[,;] (?![^(]*\))| {2,}|\. | and /).slice(0, 12);
      for (const phrase of phrases) {
        const topic = topicOf(plain(phrase.split('(')[0]!));
        const stated =
          phrase.length > 120
            ? undefined
            : (unitIn(phrase, phrase) ?? (topic && !/\d/.test(phrase) ? splitUnit(phrase) : undefined));
        if (TENTHS.test(phrase) && !(stated?.power && topic)) this.tenths = true;
        if (!stated?.unit) continue;
        if (topic && !this.topics.has(topic) && suits(topic, stated.unit)) this.topics.set(topic, stated);
        const forAll =
          /^\(?(?:all |alle |todos los )?(?:values|results|figures|data|units?|readings|amounts|werte|angaben|einheit|valores|unidad(?:es)?|in)\b/i.test(
            phrase,
          );
        if (
          (forAll || (at < 4 && !/\d ?\)|elev|alt|height|depth:/i.test(phrase))) &&
          (!this.overall || (forAll && !this.overall.forAll))
        )
          this.overall = { ...stated, forAll, topic };
      }
    }
  }

  entry({ label }: Head): Entry | undefined {
    const text = this.entries.get(label.toLowerCase());
    return text === undefined ? undefined : entryOf(text);
  }

  get firstTopic(): Topic | undefined {
    return [...this.topics.keys()][0];
  }

  forTopic(topic?: Topic): Stated | undefined {
    return topic && this.topics.get(topic);
  }
}

const MEASURES: Record<Topic, RegExp> = {
  temperature: /temperature/,
  rain: /length/,
  direction: /°|deg/,
  wind: /speed/,
  pressure: /pressure|length/,
  humidity: /%|percent/,
  size: /length/,
  weight: /weight|rate/,
};
const suits = (topic: Topic, unit: string) => MEASURES[topic].test(measureOf(unit) ?? unit);

/** What each column of values is about. "High" after "Wind speed" is about wind, and at the very start about `first`. */
export function topicsOf(heads: readonly (Head | undefined)[], first?: Topic): (Topic | undefined)[] {
  let last = first;
  return heads.map((head) => {
    if (!head) return undefined;
    if (!head.name.split(' ').every((word) => STATISTIC.test(word)))
      last = /\b(?:days?|run|hours)\b/.test(head.name) ? undefined : topicOf(head.name);
    return last;
  });
}
