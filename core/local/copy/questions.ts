// What has to be asked of the farm before a copy can be planned.
import { listOf, refsIn } from '../../model/same.js';
import type { Ref } from '../../model/types.js';
import type { CopyMark } from '../../store/state/values.js';
import { isFile, isUnchanged } from './compare.js';
import type { Fitted } from './fit.js';
import type { Questions } from './survey.js';
import { isTerm } from './terms.js';

/** The fields that have been changed here since they were copied. */
export function editedFields({ fields, source }: Fitted, mark: CopyMark): string[] {
  // A value out of an older backup is no edit, and must not undo one that has been copied.
  const isOlder = (name: string) => (source.edited?.[name] ?? 0) < (mark.edited?.[name] ?? 0);
  return Object.keys({ ...mark.fields, ...fields }).filter(
    (name) => !isUnchanged(fields[name], mark.fields[name]) && !isOlder(name),
  );
}

const filesIn = (values: readonly unknown[]) => values.flatMap((it) => listOf(it).filter(isFile)).map(({ id }) => id);

/** `deleted` are the marks of the records that have been deleted here. */
export function questionsFor(
  fitted: readonly Fitted[],
  marks: ReadonlyMap<string, CopyMark>,
  deleted: readonly CopyMark[],
  putBack: ReadonlySet<string>,
): Questions {
  const byId = new Map(fitted.map((record) => [record.id, record]));
  const quantitiesOf = (id: string) => {
    const mark = marks.get(id);
    return [byId.get(id)?.fields.quantity, mark?.fields.quantity, ...(mark?.earlier?.quantity ?? [])].flatMap(refsIn);
  };
  const parts = new Set(fitted.flatMap(({ fields }) => refsIn(fields.quantity).map(({ id }) => id)));
  const wasEdited = ({ id }: Ref) => {
    const [record, mark] = [byId.get(id), marks.get(id)];
    return Boolean(record && mark && (mark.earlier ?? editedFields(record, mark).length));
  };
  const needsWhole = (record: Fitted) =>
    putBack.has(record.id) || wasEdited(record) || refsIn(record.fields.quantity).some(wasEdited);
  const holders = fitted.filter((record) => !isTerm(record) && !parts.has(record.id));
  return {
    brief: holders.filter((record) => !needsWhole(record)),
    whole: [...holders.filter(needsWhole), ...deleted],
    vocabularies: [...new Set(fitted.filter(isTerm).map(({ type }) => type))],
    wasCopied: (id) => marks.has(id),
    quantitiesOf,
    filesGoing(id) {
      const staying = filesIn(Object.values(byId.get(id)?.fields ?? {}));
      const { fields = {}, files = {} } = marks.get(id) ?? {};
      return filesIn(Object.values(fields)).filter((file) => !staying.includes(file) && !files[file]);
    },
  };
}
