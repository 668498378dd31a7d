import { converter } from '../model/conversion.js';
import { ValidationError } from '../model/errors.js';
import { addUp, type Counted, type Totals, type TotalsOptions } from '../model/totals.js';
import { unitKey } from '../model/units.js';
import { readValues } from '../store/totals/values.js';
import { HeldLogs, type HistoryLayers } from './held-logs.js';

const GROUPINGS = ['asset', 'crop', 'location', 'label', 'day', 'week', 'month', 'year'];

function inUnit(values: readonly Counted[], unit: string): Counted[] {
  const names = new Set(values.map((value) => value.unit));
  const converters = new Map([...names].map((name) => [name, converter(unitKey(name), unitKey(unit))]));
  return values.map((counted) => {
    // An ounce of a liquid is a fluid ounce.
    const isFluid = counted.measure === 'volume' && unitKey(counted.unit) === 'oz';
    const convert = isFluid ? undefined : converters.get(counted.unit);
    return convert ? { ...counted, unit, value: convert(counted.value) } : counted;
  });
}

export async function totals(layers: HistoryLayers, options: TotalsOptions): Promise<Totals> {
  const { by, unit, own } = options;
  if (by !== undefined && !GROUPINGS.includes(by))
    throw new ValidationError(`by is one of ${GROUPINGS.join(', ')}, not ${JSON.stringify(by)}.`);
  if (unit !== undefined && typeof unit !== 'string') throw new ValidationError('unit is a name, such as kg.');
  const filter = { $and: [options.filter ?? {}, { status: 'done' }, own ? { type: 'observation' } : {}] };
  const held = await HeldLogs.open(layers, options);
  const isHeld = await held.fetch(filter);
  const { values, isWhole } = await held.read((store) => readValues(store, held.parse(filter), options));
  return { rows: addUp(unit?.trim() ? inUnit(values, unit.trim()) : values), complete: isWhole && isHeld };
}
