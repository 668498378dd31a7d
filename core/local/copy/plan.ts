// Works out a copy: what goes, what is deleted, what stays behind, and what the farm has lost of earlier copies.
import { groupBy } from '../../model/chunks.js';
import { listOf, refsIn } from '../../model/same.js';
import type { Remote } from '../../remote/remote.js';
import { inDependencyOrder, referredIds } from '../../remote/write-order.js';
import type { CopyMark } from '../../store/state/values.js';
import type { Contents } from '../contents.js';
import { refusalsAmong } from '../refusals.js';
import type { CopyPlan, NotOnFarm } from '../types.js';
import { Comparer, isFile } from './compare.js';
import { fitRecords, type Fitted } from './fit.js';
import { readMarks, type Account, type KnownMarks } from './marks.js';
import { questionsFor } from './questions.js';
import { hasWork, StepFinder, termsNeeded, type Step, type StepContext } from './steps.js';
import { Survey } from './survey.js';
import { FarmTerms, isTerm } from './terms.js';

export interface Deletion {
  readonly mark: CopyMark;
  /** Somebody has added to it on the farm, so the outbox asks first. */
  readonly asks: boolean;
}

export interface Work extends StepContext {
  readonly known: KnownMarks;
  /** Each record after those that it refers to, where that can be, and otherwise as they were made. */
  readonly steps: readonly Step[];
  /** Those with nothing to write. */
  readonly idle: readonly Step[];
  readonly deletions: readonly Deletion[];
  /** The marks of records that have been deleted on both sides. */
  readonly ended: readonly CopyMark[];
  readonly plan: CopyPlan;
}

export const newFiles = ({ record, before }: Step, field: string): string[] =>
  listOf(record.fields[field]).flatMap((item) =>
    isFile(item) && !refsIn(before[field]).some(({ id }) => id === item.id) ? item.id : [],
  );

/** A term that joins the farm's counts as added. */
const isAdded = ({ isNew, mark, record, id }: Step) => isNew || (!mark && isTerm(record) && id !== record.id);

function summarize(steps: readonly Step[]): Omit<CopyPlan, 'deleted' | 'leftBehind'> {
  const added = steps.filter(isAdded).map(({ record }) => record.source);
  const noted = steps.flatMap(({ record }) => record.noted.map((field) => ({ type: record.source.type, field })));
  return {
    added: [...groupBy(added, ({ type }) => type)]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([type, { length }]) => ({ type, count: length })),
    files: steps.flatMap((step) => Object.keys(step.before).flatMap((name) => newFiles(step, name))).length,
    changed: steps.length - added.length,
    inNotes: [...groupBy(noted, ({ type, field }) => `${type} ${field}`).values()].flatMap((same) =>
      same.slice(0, 1).map((first) => ({ ...first, count: same.length })),
    ),
  };
}

function findSteps(fitted: readonly Fitted[], finder: StepFinder, putBack: ReadonlySet<string>): Step[] {
  const byId = new Map(fitted.map((record) => [record.id, record]));
  const partsOf = ({ fields }: Fitted) => refsIn(fields.quantity).flatMap(({ id }) => byId.get(id) ?? []);
  const parts = new Set(fitted.flatMap(partsOf));
  const steps = new Map<string, Step>();
  for (const record of fitted) {
    if (parts.has(record)) continue;
    const found = isTerm(record)
      ? listOf(finder.term(record, false))
      : finder.family(record, partsOf(record), putBack.has(record.id));
    for (const step of found) steps.set(step.record.id, step);
  }
  // The loop also takes the steps that it adds, since a term may need its parent.
  for (const step of steps.values()) {
    for (const term of termsNeeded(step).flatMap((id) => (steps.has(id) ? [] : (byId.get(id) ?? []))))
      steps.set(term.id, finder.term(term, true) as Step);
  }
  return inDependencyOrder(fitted, ({ fields }) => referredIds(fields)).flatMap(({ id }) => steps.get(id) ?? []);
}

/** With no connection, an old log cannot be compared with the farm's. Its deletion waits for a later copy. */
function isKnownWhole({ fresh, row }: Survey, id: string): boolean {
  const { server, changes, partial } = row(id) ?? {};
  const quantities = refsIn((fresh(id)?.fields ?? server)?.quantity);
  return Boolean(fresh(id) ?? (changes && !partial)) && quantities.every((it) => fresh(it.id) ?? row(it.id));
}

/** `putBack` has the ids of the missing records that the user wants sent again. */
export async function findWork(
  from: Contents,
  account: Account & { readonly remote: Remote },
  putBack: readonly string[] = [],
): Promise<Work> {
  const { store, remote, userId } = account;
  const { catalog } = store;
  const known = await readMarks(from, account);
  const marks = new Map([...known.marks].filter(([, mark]) => !mark.deleted));
  const { fitted, left } = fitRecords(from, {
    catalog,
    userOf: (id) => known.marks.get(id)?.by ?? userId,
    typeOf: (id) => marks.get(id)?.type,
    refusals: await refusalsAmong(from.records, catalog, (id) => marks.has(id)),
  });
  const present = new Set(from.records.map(({ id }) => id));
  const deleted = from.deleted.flatMap((id) => (present.has(id) ? [] : (marks.get(id) ?? [])));

  const questions = questionsFor(fitted, marks, deleted, new Set(putBack));
  const survey = await Survey.take(store, remote, questions);
  for (const { files = {} } of marks.values())
    for (const [ours, theirs] of Object.entries(files)) if (!survey.aliases.has(ours)) survey.aliases.set(ours, theirs);
  const terms = new FarmTerms(fitted.filter(isTerm), survey, questions.vocabularies);
  const compare = new Comparer(from, catalog, marks, survey, terms);
  const finder = new StepFinder({ marks, survey, terms, compare }, (id) => Boolean(known.marks.get(id)?.deleted));

  const all = findSteps(fitted, finder, new Set(putBack));
  const goes = (step: Step) => hasWork(step) || isAdded(step) || (!step.mark && survey.row(step.id)?.deleting);
  const steps = all.filter(goes);
  const deletions = deleted
    .filter(({ id }) => !survey.isGone(id) && isKnownWhole(survey, id))
    .map((mark) => ({ mark, asks: compare.hasOthersWork(mark.id) }));
  const missing = fitted.flatMap(({ id, source: { type, fields } }): NotOnFarm[] => {
    const lacks = finder.missing.get(id);
    return lacks ? [{ id, type, name: String(fields.name ?? fields.label ?? ''), lacks }] : [];
  });
  return {
    known,
    marks,
    survey,
    terms,
    compare,
    steps,
    idle: all.filter((step) => !goes(step)),
    deletions,
    // One that has never been seen on the farm may still be on its way from another account.
    ended: deleted.filter(({ id, queuedIn }) => survey.isGone(id) && !queuedIn),
    plan: {
      ...summarize(steps),
      deleted: deletions.length,
      leftBehind: left,
      ...(missing.length && { missing }),
      ...(!survey.isChecked && marks.size > 0 && { unchecked: true }),
    },
  };
}
