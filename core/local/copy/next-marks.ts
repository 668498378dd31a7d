// What a farm with no server remembers after it has planned or queued a copy.
import { listOf } from '../../model/same.js';
import type { CopyMark } from '../../store/state/values.js';
import { isFile, isUnchanged, versionOf } from './compare.js';
import { laterThan, type Account } from './marks.js';
import type { Work } from './plan.js';
import type { Step } from './steps.js';

/** A discard drops all the edits that wait, so the farm's value may be from several copies ago. */
const MOST_EARLIER = 5;

/** With the ids that the farm has turned out to give to its files, and the news that it has arrived. */
function withNews(mark: CopyMark, { survey }: Work): CopyMark {
  const ids = Object.values(mark.fields).flatMap((value) => listOf(value).filter(isFile));
  const files = ids.flatMap(({ id }) => (survey.aliases.has(id) ? [[id, survey.aliases.get(id) as string]] : []));
  return {
    ...mark,
    files: files.length ? Object.fromEntries(files) : undefined,
    queuedIn: survey.onFarm(mark.id) ? undefined : mark.queuedIn,
  };
}

function afterStep(step: Step, work: Work, { host, userId }: Account, isInConflict = false): CopyMark {
  const { record, mark, before, isNew, isPutBack } = step;
  const { known, survey } = work;
  const { id, type, source } = record;
  const last = known.marks.get(id);
  const head = { host, id, type, at: laterThan(last), by: last?.by ?? userId };
  const turns = (names: readonly string[]) =>
    Object.fromEntries(names.flatMap((name) => (source.edited?.[name] ? [[name, source.edited[name]]] : [])));
  if (isNew || !mark) {
    // A record that was put back and then discarded is missing again, not new.
    const queuedIn = isNew && !isPutBack ? known.database : undefined;
    const first = { ...head, fields: record.fields, edited: turns(Object.keys(record.fields)), queuedIn };
    return isNew ? first : withNews(first, work);
  }
  const names = Object.keys(before);
  const earlier = { ...mark.earlier };
  for (const name of names) {
    const values = [...(earlier[name] ?? []), mark.fields[name] ?? null];
    earlier[name] = values.filter((value) => !isUnchanged(value, record.fields[name])).slice(-MOST_EARLIER);
  }
  // In a conflict the user may choose the farm's value, which would leave the farm's version as it is too.
  // So may an earlier conflict have been settled, and its field is not to be sent again unasked.
  const theirs = survey.expected(step.id) ?? {};
  const lacksOther = Object.keys(theirs).some((it) => !names.includes(it) && work.compare.lacks(mark, it, theirs[it]));
  const edits = {
    fields: { ...mark.fields, ...Object.fromEntries(names.map((name) => [name, record.fields[name] ?? null])) },
    edited: { ...mark.edited, ...turns(names) },
    earlier,
    version: isInConflict || lacksOther ? undefined : versionOf(survey.onFarm(step.id)),
  };
  return withNews({ ...mark, ...head, ...edits }, work);
}

const ended = (mark: CopyMark): CopyMark => {
  const { host, id, type, by } = mark;
  return { host, id, type, by, at: laterThan(mark), fields: {}, deleted: true };
};

/** What the look at the farm has shown, whether or not the copy is made. */
export function marksLearnt(work: Work, account: Account): CopyMark[] {
  const { known, marks, idle } = work;
  const news = [...marks.values()].flatMap((mark) => {
    const next = withNews(mark, work);
    const isSame = next.queuedIn === mark.queuedIn && JSON.stringify(next.files) === JSON.stringify(mark.files);
    return isSame ? [] : { ...next, at: laterThan(mark) };
  });
  const found = idle.flatMap((step) => (step.mark ? [] : afterStep(step, work, account)));
  return [...known.released, ...news, ...found, ...work.ended.map(ended)];
}

export const marksQueued = (work: Work, account: Account, inConflict: ReadonlySet<string>): CopyMark[] => [
  ...work.steps.map((step) => afterStep(step, work, account, inConflict.has(step.id))),
  ...work.deletions.map(({ mark }) => ended(mark)),
];
