// What is open about a table, for a program. The element shows the same things in its own words.
import { groupBy } from '../model/chunks.js';
import { describeDoubt } from '../tables/doubts.js';
import { requiredFields } from './plan/asset-fields.js';
import type { AssetPlan } from './plan/asset-plan.js';
import type { Row } from './plan/compare.js';
import { openDoubts } from './plan/doubts.js';
import { savedBeforeOn, type LogPlan } from './plan/log-plan.js';
import type { Outcome } from './review.js';
import type { ImportQuestion } from './types.js';

const aboutDoubts = ({ table, choices }: Outcome): ImportQuestion[] =>
  openDoubts(table, choices).map(({ doubt, first: { row, column, text, label }, series, count }) => ({
    code: doubt.code,
    message: `${label}, “${text}”: ${describeDoubt(doubt)}`,
    count,
    cell: { row, column, text },
    series: [...series],
  }));

function aboutSubjects({ subjects, rows }: LogPlan): ImportQuestion[] {
  const rowsOf = groupBy(rows, ({ entry }) => subjects.of(entry)?.name ?? '');
  return [...subjects.all.values()]
    .filter(({ found, choice }) => found.length !== 1 && !choice)
    .map(({ name, found }) => ({
      code: 'which-asset',
      message: `${found.length ? 'Several assets have' : 'No asset has'} the tag or name “${name}”.`,
      count: rowsOf.get(name)!.length,
      subject: name,
      assets: found.map(({ type, id }) => ({ type, id })),
    }));
}

const HELD_BACK = {
  changed: 'These rows were logged with other values.',
  'part-day': 'The rows cover only a part of these days.',
  'out-of-time': 'farmOS takes no date before 1902 or after 2037.',
} satisfies Partial<Record<Row['state'], string>>;

function aboutRows({ rows }: LogPlan, { choices }: Outcome): ImportQuestion[] {
  return (Object.keys(HELD_BACK) as (keyof typeof HELD_BACK)[]).flatMap((code) => {
    const held = rows.filter(({ state }) => state === code);
    const isAnswered = { changed: choices.changed, 'part-day': choices.partDays, 'out-of-time': undefined }[code];
    if (!held.length || isAnswered !== undefined) return [];
    const { row, column, text } = held[0]!.entry.records[0]!.quantities[0]!;
    return { code, message: HELD_BACK[code], count: held.length, cell: { row, column, text } };
  });
}

function aboutEarlierDay(plan: LogPlan): ImportQuestion[] {
  const day = savedBeforeOn(plan)?.slice(0, 10);
  const message = `This table has no dates, and was saved before for ${day}.`;
  return day ? [{ code: 'saved-before', message, count: plan.rows.length }] : [];
}

const required = (field: { name: string; label: string }, count: number): ImportQuestion => ({
  code: 'required-field',
  message: `${field.label} is required of a new asset.`,
  count,
  field: field.name,
});

const aboutNewSubjects = ({ subjects, newAssets }: LogPlan): ImportQuestion[] =>
  requiredFields(subjects.schema).flatMap((field) =>
    newAssets.some((props) => props[field.name] === undefined) ? required(field, newAssets.length) : [],
  );

function aboutAssets({ rows, lacking, unread, fields }: AssetPlan, { table }: Outcome): ImportQuestion[] {
  const incomplete = [...rows.values()].filter(({ state }) => state === 'incomplete');
  const unfilled = lacking.map((field) =>
    required(field, incomplete.filter(({ props }) => props[field.name] === undefined).length),
  );
  const misfits = [...groupBy(unread.values(), ({ column }) => String(column)).values()].map(
    (cells): ImportQuestion => {
      const { row, column } = cells[0]!;
      const [text, field] = [table.reading.grid[row]![column]!, fields[column]!];
      const message = `“${text}” cannot be read as “${field.label}”, so it goes to the notes.`;
      return { code: 'unread-cell', message, count: cells.length, cell: { row, column, text }, field: field.name };
    },
  );
  return [...unfilled.filter(({ count }) => count), ...misfits];
}

export function questionsOf(outcome: Outcome): ImportQuestion[] {
  const { plan } = outcome;
  if (plan.as === 'assets') return aboutAssets(plan, outcome);
  return [
    ...aboutDoubts(outcome),
    ...aboutSubjects(plan),
    ...aboutNewSubjects(plan),
    ...aboutRows(plan, outcome),
    ...aboutEarlierDay(plan),
  ];
}
