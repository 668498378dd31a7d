import { datesIn } from '../cells/date.js';
import { readUnit, splitUnit, suitsPrice, type Named, type Stated } from '../cells/heading.js';
import * as words from '../cells/words.js';
import type { Doubt } from '../doubts.js';
import type { Layout } from '../reading.js';
import type { Column } from './column.js';
import { isGeneric } from './columns.js';
import { share, type Grid } from './grid.js';
import type { Head } from './header.js';
import { isGroup } from './runs.js';
import { topicsOf, type Entry, type Legend } from './legend.js';

export interface Name extends Named {
  readonly doubts: readonly Doubt[];
  readonly codes?: Entry['codes'];
}

/** A label that still holds such a word may scale its unit. */
const SCALE = /\b(?:lakhs?|crores?|thousands?|millions?|hundreds?|tenths|mio|tsd|[x×] ?10+)\b|'000/i;

const join = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(' ');

const withoutDates = (title: string) =>
  datesIn(title)
    .reduce((rest, { text }) => rest.replace(text, ''), title)
    .replace(/\b(?:19|20)\d\d\b/g, '')
    .replace(/(?:\b(?:for|in|of)\b|[\s,:–-])+$|^[\s,:–-]+/g, '');

/** Finds each value's label and unit, in its column's heading, in its row, or in the text around the table. */
export class Naming {
  private readonly values: Column[];
  private readonly labelOf = new Map<Column, Column | undefined>();
  private readonly unitOf = new Map<Column, Column>();
  private readonly ofColumn = new Map<Column, Name>();

  constructor(
    private readonly grid: Grid,
    private readonly columns: readonly Column[],
    private readonly layout: Layout,
    private readonly legend: Legend,
    /** What may name values that have no heading: the title, the lines above, the file's name. */
    private readonly titles: readonly string[],
  ) {
    this.values = columns.filter(({ role }) => role === 'value');
    const labels = columns.filter(({ role }) => role === 'label');
    for (const value of this.values) this.labelOf.set(value, labels.findLast(({ at }) => at < value.at) ?? labels[0]);
    for (const unit of columns.filter(({ role }) => role === 'unit'))
      for (const value of this.measuredIn(unit)) {
        // A reference range may have a column of units too, further off.
        const distance = (column?: Column) => (column ? Math.abs(column.at - value.at) : Infinity);
        if (distance(unit) <= distance(this.unitOf.get(value))) this.unitOf.set(value, unit);
      }
    const topics = topicsOf(
      columns.map(({ head, role }) => (role === 'value' ? head : undefined)),
      legend.firstTopic,
    );
    for (const value of this.values) this.ofColumn.set(value, this.nameColumn(value, topics[value.at]));
  }

  /** The values that a column of units is for: all where they are samples, and else the one beside it. */
  private measuredIn(unit: Column): Column[] {
    const open = this.values.filter(({ head }) => !head.unit && !/price|cost|preis|precio/.test(head.name));
    if (this.layout === 'columns') return open;
    const stem = unit.head.name.replace(/ ?\w+$/, '');
    const isBeside = (value: Column) => Math.abs(value.at - unit.at) === 1;
    const named = stem && open.find((value) => value.head.name.startsWith(stem) && isBeside(value));
    const label = this.columns.findLast(({ role, at }) => role === 'label' && at < unit.at);
    const ofLabel = open.filter((value) => label && this.labelOf.get(value) === label);
    const results = ofLabel.filter(
      (value) => isGeneric(value) || /\b(?:dry|wet|as|basis|min|max)\b/.test(value.head.name),
    );
    const result = open.find((value) => words.RESULT.test(value.head.name) || words.AMOUNT.test(value.head.name));
    return named ? [named] : results.length ? results : [open.find(isBeside) ?? result].filter((value) => !!value);
  }

  private nameColumn(column: Column, topic?: words.Topic): Name {
    const { head } = column;
    const entry = this.legend.entry(head);
    const isTwin = (one: Column, other: Column) =>
      one.head.name === other.head.name && one.head.unit === other.head.unit;
    const twins = this.columns.filter(
      (other) => other.cells.some(({ value }) => value !== undefined) && isTwin(other, column) && other.role !== 'date',
    );
    const keys = this.columns.filter(({ role }) => role === 'date' || role === 'subject');
    const isPane =
      this.labelOf.get(column) ||
      keys.some((key) => key.at > this.values[0]!.at && keys.some((other) => other !== key && isTwin(key, other)));
    let label = head.label;
    if (entry?.meaning && entry.meaning.length <= 60 && label.length <= 8 && label === label.toUpperCase())
      label = `${label} (${entry.meaning})`;
    const doubts: Doubt[] = [];
    if (twins.length > 1 && label && !isPane && this.layout !== 'columns') {
      const about =
        words.STATISTIC.test(head.name) && topic
          ? this.columns.findLast((other) => other.at < column.at && words.topicOf(other.head.name))
          : undefined;
      if (about) label = `${label} (${about.head.label.replace(/^(?:mean|avg|average)\.? /i, '')})`;
      else {
        label = `${label} (${twins.indexOf(column) + 1})`;
        doubts.push({ code: 'label-unclear' });
      }
    }
    const labels = this.labelOf.get(column);
    if (
      labels &&
      !column.isSample &&
      !head.date &&
      twins.filter((twin) => this.labelOf.get(twin) === labels).length > 1
    )
      doubts.push({ code: 'label-unclear' });
    if (entry && !entry.unit && !head.unit && (entry.codes.size > 1 || /code|indicator/i.test(entry.meaning)))
      doubts.push({ code: 'maybe-no-measurement' });
    const stated = [head, entry, this.legend.forTopic(topic)].find((one) => one?.unit);
    return { label, unit: stated?.unit, power: stated?.power, twoUnits: head.twoUnits, codes: entry?.codes, doubts };
  }

  /** A unit that the text around gives for the whole table. It is sure where the values are all of one kind. */
  private overall(label: string, alone: boolean): Stated & { doubt?: Doubt } {
    const { overall, tenths } = this.legend;
    const name = words.plain(label);
    const topic = words.topicOf(name);
    const stated = this.legend.forTopic(topic);
    if (/\bph\b|index|ratio\b|count|days|number/.test(name)) return {};
    if (stated) return stated;
    if (overall) {
      if (overall.forAll ? alone || !topic : alone && (!topic || topic === overall.topic)) return overall;
      if (overall.forAll || (!overall.topic && !topic && this.values.every(({ head }) => !head.unit)))
        return { doubt: { code: 'unit-unclear', unit: overall.unit! } };
    }
    return tenths ? { doubt: { code: 'unit-unclear', unit: '0.1' } } : {};
  }

  /** Labels with no header, few of which name a measurement, are mostly about the customer or the station. */
  private isLoose({ head, cells }: Column): boolean {
    return (
      this.layout === 'list' &&
      !head.name &&
      !this.values.some((value) => words.RESULT.test(value.head.name)) &&
      share(cells, ({ text }) => words.isMeasured(words.plain(text)) || splitUnit(text).unit) < 0.5
    );
  }

  /** A key that is equal for the cells of a column that get the same label and unit. */
  keyOf(row: number, column: Column): string {
    const [label, unit] = [this.labelOf.get(column), this.unitOf.get(column)];
    return `${column.at}\t${label ? this.grid.seen(row, label.at).text : ''}\t${unit ? this.grid.seen(row, unit.at).text : ''}`;
  }

  labelAt(row: number, column: Column): string | undefined {
    const label = this.labelOf.get(column);
    return label && this.grid.seen(row, label.at).text;
  }

  /** `second` is a heading further down a list, which stands in for the first. */
  nameOf(row: number, column: Column, second?: readonly Head[], section?: Named): Name {
    const labelColumn = this.labelOf.get(column);
    const unitColumn = this.unitOf.get(column);
    const own: Name = second?.[column.at] ? { ...second[column.at]!, doubts: [] } : this.ofColumn.get(column)!;
    const rowText = this.labelAt(row, column) ?? '';
    // Among labels, mg is magnesium.
    const ofRow: Named = words.ELEMENT.test(rowText) ? { label: rowText } : splitUnit(rowText);
    const written = unitColumn && this.grid.seen(row, unitColumn.at);

    const ofColumn = column.isSample || (labelColumn && words.RESULT.test(words.plain(own.label))) ? '' : own.label;
    const needsGroup =
      section && isGroup(section) && (/saturation/i.test(section.label) || !words.isMeasured(words.plain(ofRow.label)));
    const group = labelColumn && (second?.[labelColumn.at]?.label ?? (needsGroup ? section.label : ''));
    const ofTitle = splitUnit(
      this.titles.find((title) => this.columns.every(({ head }) => head.heading !== title)) ?? '',
    ).label.slice(0, 80);
    const isAbout = this.layout === 'columns' && !labelColumn;
    let label = labelColumn
      ? join(
          group && !words.LABELS.test(words.plain(group)) ? group : '',
          ofRow.label,
          ofRow.label && ofColumn ? `(${ofColumn})` : ofColumn,
        )
      : ofColumn;
    const doubts = [...own.doubts];
    if (!label || (labelColumn && !ofRow.label)) {
      const isOnly = isAbout || this.values.length === 1;
      const named =
        isOnly && !labelColumn
          ? this.titles
              .map((title) => withoutDates(splitUnit(title).label))
              .find((one) => one.length <= 80 && words.isMeasured(words.plain(one)))
          : undefined;
      label ||= named || (own.unit && column.head.heading) || (isOnly ? ofTitle || 'Value' : `Column ${column.at + 1}`);
      if (labelColumn || !(own.unit || named)) doubts.push({ code: 'label-unclear' });
    }
    // Words that happen to line up on a page can look like a table of one or two rows.
    const isSlight =
      !labelColumn &&
      this.grid.placed &&
      column.cells.length < 3 &&
      !own.unit &&
      !words.isMeasured(words.plain(label)) &&
      share(this.values, ({ head }) => head.unit || words.isMeasured(head.name)) < 0.5;
    const isLone =
      this.grid.placed &&
      !labelColumn &&
      this.columns.every((one) => one === column || !one.cells.length) &&
      column.cells.length < 2;
    // A bare number over a column is a day, a depth or a repeat, and says nothing of what was measured.
    if (isLone || /^\d+$/.test(label)) doubts.push({ code: 'label-unclear' });
    if (isSlight) doubts.push({ code: 'maybe-no-measurement' });
    if (
      labelColumn &&
      !own.unit &&
      !ofRow.unit &&
      !unitColumn &&
      this.isLoose(labelColumn) &&
      !words.isMeasured(words.plain(label)) &&
      !column.cells.some(({ beside }) => beside)
    )
      doubts.push({ code: 'maybe-no-measurement' });
    const inCell =
      written?.kind === 'text'
        ? (readUnit(written.text, /^[CF]$/.test(written.text) ? 'temperature' : label) ??
          (/^(?:none|unitless|ph|s\.?u\.?|std units|units?)$/i.test(written.text) ? undefined : { unit: written.text }))
        : undefined;
    // Which unit wins: for the row "P (ppm)", the column's under "Apply (lb/ac)", and the row's under "Result (ppm)".
    const inOrder = ofColumn ? [own, inCell, ofRow] : [inCell, ofRow, own];
    const isBare = !!labelColumn && /^(?:\w+ )?ph\b/.test(words.plain(ofRow.label)) && !ofColumn;
    const usable =
      ofColumn && labelColumn && /apply|recommend|price|cost|empfehl/i.test(ofColumn)
        ? [own]
        : isBare
          ? [inCell, ofRow]
          : [...inOrder, section];
    const stated: Stated & { doubt?: Doubt } =
      usable.find((one) => one?.unit) ??
      (unitColumn || second
        ? {}
        : this.overall(
            label,
            isAbout ||
              (!labelColumn &&
                (this.values.length === 1 || column.head.name.split(' ').every((word) => words.STATISTIC.test(word)))),
          ));
    if (stated.doubt) doubts.push(stated.doubt);
    else if (stated.unit && !stated.power && SCALE.test(label))
      doubts.push({ code: 'unit-unclear', unit: stated.unit });
    else if (
      this.legend.tenths &&
      stated.unit &&
      !stated.power &&
      column.cells.every(({ text }) => !/[.,]/.test(text)) &&
      !this.legend.entry(column.head)
    )
      doubts.push({ code: 'unit-unclear', unit: `0.1 ${stated.unit}` });
    return {
      label,
      unit: suitsPrice(label, stated.unit) ? stated.unit : undefined,
      power: stated.power,
      twoUnits: own.twoUnits || ofRow.twoUnits,
      codes: own.codes,
      doubts,
    };
  }
}
