// What saving would do with a table, as things stand.
import type { BundleSchema, Entity, Props } from '../../model/types.js';
import { usualQuantity } from '../../model/usual-quantity.js';
import { measureOf } from '../../model/units.js';
import type { Pace } from '../../tables/pace.js';
import type { ReadTable, ReadRecord, Series } from '../../tables/reading.js';
import { own, type Choices } from './choices.js';
import { compare, type Row } from './compare.js';
import { entriesOf } from './entries.js';
import { schemaFor, type Facts } from './facts.js';
import { markFor } from './mark.js';
import { isFinerThanDays, rollUpByDay } from './roll-up.js';
import { Subjects } from './subjects.js';
import { Terms, UNIT } from './terms.js';

export interface LogPlan {
  readonly as: 'logs';
  readonly schema: BundleSchema;
  /** Absent on a farm that has no type of quantity. */
  readonly quantitySchema?: BundleSchema;
  readonly rows: readonly Row[];
  readonly rowOf: ReadonlyMap<ReadRecord, Row>;
  /** The rows that become new logs, and those that correct one. */
  readonly fresh: readonly Row[];
  readonly corrected: readonly Row[];
  readonly subjects: Subjects;
  readonly newAssets: readonly Props[];
  readonly terms: Terms;
  /** The term for each series that has a unit and a value to save. */
  readonly units: ReadonlyMap<Series, Entity>;
  readonly mayRollUp: boolean;
}

export function measureFor(choices: Choices, { id, unit }: Series, schema?: BundleSchema): string {
  const measure = own(choices.series, id)?.measure ?? (unit && measureOf(unit));
  return schema?.fields.measure?.options?.some(({ value }) => value === measure) ? measure! : '';
}

/** The day for which a table with no dates was saved before, if that is another day than this plan's. */
export const savedBeforeOn = ({ rows }: LogPlan): string | undefined =>
  rows.find(({ state, earlier, mark }) => state === 'logged' && earlier!.mark.when !== mark.when)?.earlier!.mark.when;

/** `day` is for the rows with no date, and `copy` stands for a table that has no dates at all. */
export async function planLogs(
  { reading, day, copy }: { reading: ReadTable; day: string; copy?: string },
  choices: Choices,
  facts: Facts,
  pace: Pace,
): Promise<LogPlan> {
  const schema = schemaFor(facts.farm, 'log', choices.type);
  const terms = new Terms(facts.farm, facts.terms);
  const subjects = new Subjects(reading, choices, facts, terms);
  const mayRollUp = isFinerThanDays(reading);
  const entries = await entriesOf(reading, choices, day, pace);
  const rolled = mayRollUp && choices.byDay ? await rollUpByDay(reading, entries, choices, pace) : undefined;

  const rowOf = new Map<ReadRecord, Row>();
  const rows = await pace.map(rolled?.days ?? entries, (entry) => {
    const { asset, choice } = subjects.of(entry) ?? {};
    const others = (choices.asset ?? []).filter(({ id }) => id !== asset?.id);
    const row: Row = { entry, mark: markFor(entry, copy), assets: asset ? [asset, ...others] : others, state: 'new' };
    if (choice === 'skip') row.state = 'skipped';
    else if (!(Math.abs(Date.parse(entry.timestamp) / 1000) < 2 ** 31)) row.state = 'out-of-time';
    else if (rolled?.partial.has(entry) && !choices.partDays) row.state = 'part-day';
    for (const record of entry.records) rowOf.set(record, row);
    return row;
  });
  await compare(rows, facts.earlier.values(), !choices.corrections?.date, pace);

  const changedTo = (use: Choices['changed'], { state }: Row) => state === 'changed' && choices.changed === use;
  const fresh = rows.filter((row) => row.state === 'new' || changedTo('add', row));
  const corrected = rows.filter((row) => changedTo('correct', row));
  const units = new Map<Series, Entity>();
  const assetIds = new Set<string>();
  await pace.each([...fresh, ...corrected], ({ entry, assets }) => {
    for (const { id } of assets) assetIds.add(id);
    for (const { series } of entry.values) {
      if (series.unit && !units.has(series)) units.set(series, terms.need(UNIT, series.unit, ['quantity', 'units']));
    }
  });
  const newAssets = subjects.toCreate(assetIds);
  const quantitySchema = usualQuantity(facts.farm.schema.list('quantity'), schema.type);
  return {
    as: 'logs',
    schema,
    quantitySchema,
    rows,
    rowOf,
    fresh,
    corrected,
    subjects,
    newAssets,
    terms,
    units,
    mayRollUp,
  };
}
