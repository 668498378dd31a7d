// Decides what a copy does with each record, from its mark and from what the farm has of it.
import { isEmpty, listOf, refsIn } from '../../model/same.js';
import type { Fields, Ref } from '../../model/types.js';
import { uuid } from '../../model/uuid.js';
import { EARLIER_NAMES } from '../../model/versions.js';
import type { CopyMark } from '../../store/state/values.js';
import { itemTurn } from '../edit-turns.js';
import { isFile, itemKey, versionOf, type Comparer } from './compare.js';
import type { Fitted } from './fit.js';
import { editedFields } from './questions.js';
import type { Survey } from './survey.js';
import { isTerm, nameKey, type FarmTerms } from './terms.js';

export interface Step {
  readonly record: Fitted;
  /** Its id on the farm. Only a term's may differ from the one here. */
  readonly id: string;
  readonly isNew: boolean;
  /** The log of a quantity. */
  readonly holder?: Ref;
  /** What is known of earlier copies of it. */
  readonly mark?: CopyMark;
  /** The fields to write, each with the value that the edit is made to. */
  readonly before: Fields;
  /** Those among them where nothing shows which side's value is the later. Each becomes a conflict. */
  readonly disputed?: readonly string[];
  /** It was copied before, and the user has asked for it to be sent again. */
  readonly isPutBack?: boolean;
}

export interface StepContext {
  readonly marks: ReadonlyMap<string, CopyMark>;
  readonly survey: Survey;
  readonly terms: FarmTerms;
  readonly compare: Comparer;
}

const pick = (names: readonly string[], valueOf: (name: string) => unknown): Fields =>
  Object.fromEntries(names.map((name) => [name, valueOf(name)]));

const creation = (record: Fitted, id = record.id): Step => ({
  record,
  id,
  isNew: true,
  before: pick(Object.keys(record.fields), () => undefined),
});

export const hasWork = ({ isNew, before }: Step): boolean => isNew || Object.keys(before).length > 0;

export class StepFinder {
  /** The records, or their edits, that the farm was sent and does not have. They go again only if the user says so. */
  readonly missing = new Map<string, 'record' | 'edit'>();

  constructor(
    private readonly context: StepContext,
    /** Whether a record's deletion has been copied. A restore may have brought it back here since. */
    private readonly wasDeleted: (id: string) => boolean,
  ) {}

  /** The step of a log, an asset or a quantity that no log has, and those of its quantities. */
  family(record: Fitted, quantities: readonly Fitted[], isPutBack: boolean): Step[] {
    const { marks, survey } = this.context;
    const { id } = record;
    const mark = marks.get(id);
    // The user of this account has deleted it on the farm, which a copy does not undo.
    if (mark && survey.row(id)?.deleting) return [];
    const isEdited = [record, ...quantities].some((it) => {
      const own = marks.get(it.id);
      return own && editedFields(it, own).length;
    });
    // One that was edited goes as an edit all the same, so that the outbox asks whether to put it back.
    const isMissing = mark
      ? survey.isGone(id) && (!isEdited || isPutBack)
      : this.wasDeleted(id) && !survey.expected(id);
    if (isMissing && !isPutBack) {
      this.missing.set(id, 'record');
      return [];
    }
    const isNew = isMissing || (!mark && !survey.expected(id));
    const step = isNew ? { ...creation(record), mark, isPutBack: isMissing } : this.edit(record, id, id, isPutBack);
    const listed = refsIn(step.before.quantity).map((ref) => ref.id);
    const isBrought = (part: Ref) =>
      step.disputed?.includes('quantity') || ('quantity' in step.before && !listed.includes(part.id));
    const ofQuantities = quantities.map((part) =>
      isBrought(part) && !survey.expected(part.id) ? creation(part) : this.edit(part, part.id, id, isPutBack),
    );
    return [...ofQuantities.map((each) => ({ ...each, holder: record })), step];
  }

  /** Gives none for a term that the farm no longer has under this name, unless a record that goes `needs` it. */
  term(record: Fitted, isNeeded: boolean): Step | undefined {
    const { marks, survey, terms } = this.context;
    const last = marks.get(record.id);
    const mark = last && nameKey(last.fields.name) === nameKey(record.fields.name) ? last : undefined;
    const theirs = terms.find({ ...record, name: record.fields.name });
    if (!theirs) {
      if (mark && !isNeeded && !editedFields(record, mark).length) return undefined;
      const isIdFree = !terms.isTaken(record.id) && (!last || (mark && survey.isChecked));
      return creation(record, isIdFree ? record.id : uuid());
    }
    if (mark || (!last && theirs.id === record.id)) {
      const step = this.edit(record, theirs.id, undefined, false);
      const { name, ...before } = step.before;
      return { ...step, before };
    }
    // It joins the farm's, which takes the values that it lacks.
    const names = Object.keys(record.fields).filter((name) => !/^(name|parent)$/.test(name));
    return { record, id: theirs.id, isNew: false, before: pick(names, () => undefined) };
  }

  /** `holder` is the record under which a lost edit is listed. */
  private edit(record: Fitted, id: string, holder: string | undefined, isPutBack: boolean): Step {
    const { marks, survey, compare } = this.context;
    const mark = marks.get(record.id);
    if (!mark) return this.adoption(record, id);
    const before = { ...pick(editedFields(record, mark), (name) => mark.fields[name]) };
    const theirs = [id, holder ?? id].some(survey.isWaiting) ? {} : (survey.onFarm(id) ?? {});
    for (const [name, value] of Object.entries(theirs)) {
      if (!compare.lacks(mark, name, value)) continue;
      const earlier = mark.earlier?.[name] ?? [];
      const hasNotArrived = mark.version !== undefined && mark.version === versionOf(theirs);
      if (!hasNotArrived && !isPutBack) {
        if (holder) this.missing.set(holder, 'edit');
      } else if (Array.isArray(value)) {
        const items = [mark.fields[name], ...earlier].flatMap((list) => listOf(list));
        before[name] = [...new Map(items.map((item) => [itemKey(item), item])).values()].filter((item) =>
          compare.holds(value, item),
        );
      } else before[name] = earlier.find((old) => compare.agrees(mark.type, name, old, value));
    }
    return { record, id, isNew: false, mark, before };
  }

  /**
   * The farm has the record, but no copy of it is remembered, as after restoring a backup from before the copy. What was
   * never edited here can only be older than the farm's value. Of the rest, nothing says which is the later.
   */
  private adoption(record: Fitted, id: string): Step {
    const { survey, compare } = this.context;
    const [theirs, { edited }] = [survey.expected(id) ?? {}, record.source];
    const names = Object.keys(edited ?? {}).map((name) => (name in theirs ? name : (EARLIER_NAMES[name] ?? '')));
    const hasFiles = (name: string) => [record.fields[name], theirs[name]].some((it) => listOf(it).some(isFile));
    const differs = (name: string) => {
      const [ours, other] = [record.fields[name], theirs[name]];
      if (!Array.isArray(other))
        return !compare.agrees(record.type, name, ours, other) && !(isEmpty(ours) && other === false);
      const wasRemoved = (item: unknown) => itemTurn(edited, name, item);
      const others = other.filter((item) => !listOf(ours).some((it) => compare.holds([item], it)));
      return !listOf(ours).every((item) => compare.holds(other, item)) || others.some(wasRemoved);
    };
    const disputed = names.filter((name) => name in theirs && !hasFiles(name) && differs(name));
    const held = (name: string) => listOf(record.fields[name]).filter((file) => compare.holds(theirs[name], file));
    // A file is looked for on the farm before it is sent.
    const files = Object.keys(record.fields).filter(
      (name) => hasFiles(name) && held(name).length < listOf(record.fields[name]).length,
    );
    const before = { ...pick(files, held), ...pick(disputed, () => undefined) };
    return { record, id, isNew: false, before, disputed };
  }
}

/** The terms that a step's edits newly refer to. An amount's unit counts whenever its figure is written. */
export function termsNeeded({ record, before }: Step): string[] {
  return Object.keys({ ...before, ...('value' in before && { units: true }) }).flatMap((name) => {
    const known = name === 'units' ? [] : refsIn(before[name]).map(itemKey);
    return refsIn(record.fields[name]).flatMap((ref) => (isTerm(ref) && !known.includes(itemKey(ref)) ? ref.id : []));
  });
}
