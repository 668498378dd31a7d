import { msg } from '@lit/localize';
import { htmlToText, type Entity, type Farm } from '../../../core/index.js';
import { chunks } from '../../../core/model/index.js';
import { amountsOf, words, type Amount } from '../../base/amounts.js';
import { csvFile } from '../../base/csv.js';
import { farmWord } from '../../base/locale.js';
import { namesOf, timeOf, typeLabel } from '../../base/records.js';
import { TimeCell } from '../../base/time-cell.js';
import { valueText } from '../value-text.js';

/** Each value under the heading of its column, such as "Rain (mm)". Two with one heading get a column each. */
function byHeading(amounts: readonly Amount[]): Map<string, number> {
  const values = new Map<string, number>();
  const ways: Record<string, string> = { increment: msg('received'), decrement: msg('used'), reset: msg('counted') };
  for (const { label, value, unit, quantity } of amounts) {
    const name = words(label || msg('Amount'), ways[String(quantity.attributes.inventory_adjustment)]);
    const heading = (count: number) => words(name, count > 1 && count, unit && `(${unit})`);
    let count = 1;
    while (values.has(heading(count))) count += 1;
    if (value) values.set(heading(count), value.numerator / value.denominator);
  }
  return values;
}

async function rowOf(farm: Farm, log: Entity) {
  const { name, notes, status } = log.attributes as { name?: string; notes?: { value?: string }; status: string };
  const names = async (field: string) => (await namesOf(farm, log.relationships[field])).join(', ');
  const before = [new TimeCell(new Date(timeOf(log))), await names('asset')];
  const after = [
    name ?? '',
    typeLabel(farm, log.type),
    await valueText(farm, farm.schema.get(log.type)?.fields.status, status),
    await names('location'),
    htmlToText(notes?.value ?? ''),
  ];
  return { before, values: byHeading(await amountsOf(farm, log)), after };
}

/** A row for each log and a column for each kind of value, which is a shape that the table import reads. */
export async function logsAsCsv(farm: Farm, logs: readonly Entity[], locale?: string): Promise<File> {
  const rows = [];
  for (const some of chunks(logs, 50)) rows.push(...(await Promise.all(some.map((log) => rowOf(farm, log)))));
  const headings = [...new Set(rows.flatMap(({ values }) => [...values.keys()]))];
  const header = [
    msg('Date'),
    msg('Asset'),
    ...headings,
    msg('Log'),
    msg('Type'),
    msg('Status'),
    msg('Location'),
    farmWord('Notes'),
  ];
  const body = rows.map(({ before, values, after }) => [...before, ...headings.map((it) => values.get(it)), ...after]);
  return csvFile(msg('Logs'), [header, ...body], locale);
}
