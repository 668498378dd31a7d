// The fields of the log and the quantities that one row makes.
import { textToHtml } from '../../model/html.js';
import type { Entity, Props } from '../../model/types.js';
import type { Choices } from '../plan/choices.js';
import type { Row } from '../plan/compare.js';
import { dayOf, type Entry, type Value } from '../plan/entries.js';
import { measureFor, type LogPlan } from '../plan/log-plan.js';
import type { Origin } from '../source.js';
import { periodName, type ImportWords } from '../words.js';

/** farmOS's limit for a name and for a label. */
const LONGEST = 255;

const short = (text: string) => (text.length > LONGEST ? [...text].slice(0, LONGEST).join('') : text);

/** These numbers are plain already, and a fraction spares each of them the slower parser for typed text. */
function fractionOf(number: string) {
  const [, whole, part = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(number) ?? [];
  return whole ? { numerator: Number(whole + part), denominator: 10 ** part.length } : number;
}

export const sourceLine = ({ name, url }: Origin, words: ImportWords): string =>
  [words.source(name || url), name && name !== url ? url : ''].filter(Boolean).join('\n');

export class LogProps {
  private readonly measures = new Map<string, string>();
  private readonly source: string;
  private readonly today = dayOf(new Date());

  constructor(
    private readonly plan: LogPlan,
    private readonly choices: Choices,
    private readonly name: string,
    origin: Origin,
    private readonly words: ImportWords,
  ) {
    this.source = sourceLine(origin, words);
  }

  nameOf({ subject, texts, records, timestamp }: Entry): string {
    const own = texts.filter(({ column }) => this.choices.texts?.[column] === 'name').map(({ text }) => text);
    const period = periodName(timestamp, records[0]?.period, this.words.locale);
    return short([this.name, [subject, period, ...own].filter(Boolean).join(', ')].filter(Boolean).join(': '));
  }

  private notesOf({ texts }: Entry): string {
    const lines = texts
      .filter(({ column }) => (this.choices.texts?.[column] ?? 'notes') === 'notes')
      .map(({ heading, text }) => (heading ? `${heading}: ${text}` : text));
    return [lines.join('\n'), this.source].filter(Boolean).join('\n\n');
  }

  /** For a row whose text has changed. The notes are added to, since someone may have written in them. */
  textsOver(entry: Entry, { attributes }: Entity): Props {
    const notes = (attributes.notes ?? { value: '' }) as { value: string };
    const lines = textToHtml(this.notesOf(entry)).split('\n');
    const value = [notes.value, ...lines.filter((line) => !notes.value.includes(line))].join('\n').trim();
    const isNamed = entry.texts.some(({ column }) => this.choices.texts?.[column] === 'name');
    return { notes: { ...notes, value }, ...(isNamed && { name: this.nameOf(entry) }) };
  }

  log({ entry, assets }: Row): Props {
    const { timestamp } = entry;
    return {
      type: this.plan.schema.type,
      name: this.nameOf(entry),
      notes: this.notesOf(entry),
      timestamp,
      // A forecast has not happened yet.
      status: dayOf(new Date(timestamp)) > this.today ? 'pending' : 'done',
      asset: assets,
    };
  }

  quantity({ series, number, text, rollUp }: Value): Props {
    const { plan, measures } = this;
    if (!measures.has(series.id)) measures.set(series.id, measureFor(this.choices, series, plan.quantitySchema));
    const label = rollUp ? `${series.label} (${this.words.rollUp(rollUp)})` : series.label;
    return {
      // With no number, what the source said is kept in the label.
      label: short(number === undefined ? `${label}: ${text}` : label),
      value: number === undefined ? null : fractionOf(number),
      measure: measures.get(series.id),
      units: plan.units.get(series) ?? null,
    };
  }
}
