import type { Snapshot } from '../page/snapshot.js';
import { topics } from './things.js';

/** A date that a page gives for itself. */
export interface PageDate {
  /** In milliseconds. A day with no time is its noon here. */
  readonly time: number;
  /** What the page calls it, such as "Date sampled". */
  readonly label?: string;
}

const MOST = 3;
const KEYS = ['orderDate', 'datePublished', 'dateCreated', 'datePosted', 'uploadDate'];
const METAS =
  /^((og:)?article:published(_time)?|citation_(publication_)?date|dc(terms)?[.:](date(\.issued)?|issued|created)|date|pub(lish)?[-_]?date|parsely-pub-date|sailthru\.date)$/;

const LABEL = String.raw`(?:(?:order|invoice|report|sample|sampling|collection|delivery|issue|test|analysis|purchase|publication) date|date (?:of )?(?:order(?:ed)?|invoice|report(?:ed)?|sampled|sampling|collected|received|issued?|tested|analy[sz]ed|analysis|purchase)|(?:order placed|ordered|sampled|collected|reported|issued|published|posted)(?: on)?|\p{L}*datum|(?:bestellt|veröffentlicht) am|probenahme(?: am)?|fecha(?: del? \p{L}+)?|publicado(?: el)?|date(?= ?:))`;
const DAY = String.raw`\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-](?:\d{4}|\d\d)(?!\d)|\d\d?(?:st|nd|rd|th|\.)?[ -](?:de )?\p{L}{3,10}\.?,?[ -](?:de )?\d{4}|\p{L}{3,10}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}`;
const LABELLED = new RegExp(String.raw`(?<!\p{L})(${LABEL})[ :]+(?:\p{L}{3,10}, )?(${DAY})`, 'giu');
/** These are about something else than the page. */
const NOT_THE_PAGES = /geburt|ablauf|haltbar|verfall|nacimiento|caducidad|vencimiento/i;

function monthNamed(word: string, language: string): number {
  const start = word.toLowerCase();
  for (const tag of [/^[a-z]{2}\b/.exec(language)?.[0] ?? 'en', 'en', 'de', 'es']) {
    const { format } = new Intl.DateTimeFormat(tag, { month: 'long' });
    const months = Array.from({ length: 12 }, (_, month) => format(new Date(2000, month, 15)).toLowerCase());
    const month = months.findIndex((name) => name.startsWith(start));
    if (month >= 0) return month + 1;
  }
  return NaN;
}

function noon(year: number, month: number, day: number): number[] {
  const time = new Date(year < 100 ? 2000 + year : year, month - 1, day, 12);
  return time.getMonth() === month - 1 && time.getDate() === day ? [+time] : [];
}

/** Each time that the text may mean. `03/04/2024` has two, since sites of every country call their language `en-US`. */
function readings(text: string, language: string): number[] {
  if (/^\d{4}-\d\d-\d\d[T ](?!00:00(:00)?(\.0+)?(Z|\+00:?00)?$)\d\d:\d\d/.test(text))
    return [+new Date(text.replace(' ', 'T'))];
  const [a = NaN, b = NaN, c = NaN] = text.match(/\d+/g)?.map(Number) ?? [];
  if (/^\d{4}[-/]\d\d?[-/]\d/.test(text)) return noon(a, b, c);
  const [day = ''] = new RegExp(DAY, 'iu').exec(text) ?? [];
  const [word] = /\p{L}{3,}/u.exec(day) ?? [];
  if (word) return noon(b, monthNamed(word, language), a);
  if (!day) return [];
  const isDayFirst = day.includes('.') || /^(?!en|es-us)./i.test(language);
  return [...noon(c, b, a), ...(isDayFirst && b <= 12 ? [] : noon(c, a, b))];
}

/** The dates of an order, a report or an article, the likeliest first. None lies ahead. */
export function pageDates(page: Partial<Snapshot>, now = Date.now()): PageDate[] {
  const { things = [], meta = {}, opening = '', time, language = '' } = page;
  const read = (text: unknown, label?: string): PageDate[] =>
    (typeof text === 'string' ? readings(text.trim(), language) : [])
      .filter((moment) => moment > Date.UTC(1971, 0) && moment < now + 86_400_000)
      .map((moment) => ({ time: moment, ...(label && { label }) }));
  const stated = [
    ...KEYS.flatMap((key) => topics(things).map((thing) => thing[key])),
    ...Object.entries(meta).flatMap(([name, text]) => (METAS.test(name) ? text : [])),
    time,
  ];
  const labelled = [...opening.matchAll(LABELLED)].flatMap(([, label = '', day]) =>
    NOT_THE_PAGES.test(label) ? [] : read(day, label),
  );
  const all = [...(stated.map((text) => read(text)).find(({ length }) => length) ?? []), ...labelled];
  const days = all.map((date) => new Date(date.time).toDateString());
  return all.filter((_, at) => days.indexOf(days[at]!) === at).slice(0, MOST);
}
