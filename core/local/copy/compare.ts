// Sets values of the farm with no server against the other farm's, where files and terms have other ids.
import type { Catalog } from '../../model/catalog.js';
import { isRespelt } from '../../model/merge.js';
import { fingerprint, isEmpty, isObject, isRef, listOf, refsIn, sameValue } from '../../model/same.js';
import { FILE_TYPE, REVISION } from '../../model/type-name.js';
import type { Fields, Ref } from '../../model/types.js';
import { isWritable } from '../../store/outbox/recreate.js';
import type { CopyMark } from '../../store/state/values.js';
import type { Contents } from '../contents.js';
import type { Survey } from './survey.js';
import { isTerm, nameKey, type FarmTerms, type NamedRef } from './terms.js';

/** Tells the items of a list apart. A term under another name is another item. */
export const itemKey = (item: unknown): string =>
  isRef(item) ? `${item.id} ${nameKey((item as NamedRef).name)}` : fingerprint(item);

/** For two values of the farm with no server. */
export const isUnchanged = (a: unknown, b: unknown): boolean =>
  sameValue(a, b) && refsIn(a).map(itemKey).join() === refsIn(b).map(itemKey).join();

export const isFile = (item: unknown): item is Ref => isRef(item) && item.type === FILE_TYPE;

export const versionOf = (copy: Fields | undefined): string | undefined =>
  copy?.changed ? `${String(copy[REVISION])} ${String(copy.changed)}` : undefined;

const pointsOf = (shape: unknown): string[] =>
  [...String(isObject(shape) ? shape.value : '').matchAll(/(-?[\d.]+)\s+(-?[\d.]+)/g)].map(([, x, y]) =>
    [x, y].map((figure) => Number(figure).toFixed(7)).join(),
  );

export class Comparer {
  private ownPoints?: Set<string>;

  constructor(
    private readonly from: Contents,
    private readonly catalog: Catalog,
    private readonly marks: ReadonlyMap<string, CopyMark>,
    private readonly survey: Survey,
    private readonly terms: FarmTerms,
  ) {}

  /** A value that was copied earlier, with the ids under which `theirs`, the farm's value of that field, has it. */
  readonly asOnFarm = (value: unknown, theirs: unknown): unknown => {
    if (Array.isArray(value)) return value.map((item) => this.asOnFarm(item, theirs));
    if (!isRef(value)) return value;
    const { name, ...ref } = value as NamedRef;
    const id = this.survey.aliases.get(ref.id) ?? ref.id;
    if (!isTerm(ref)) return { ...ref, id };
    const held = refsIn(theirs);
    const term =
      held.find((it) => nameKey(this.terms.nameOf(it.id)) === nameKey(name)) ??
      this.terms.find(value) ??
      held.find((it) => it.id === id);
    return { ...ref, id: term?.id ?? id };
  };

  readonly agrees = (type: string, field: string, ours: unknown, theirs: unknown): boolean =>
    Array.isArray(ours) || Array.isArray(theirs)
      ? listOf(ours).length === listOf(theirs).length && listOf(ours).every((item) => this.holds(theirs, item))
      : sameValue(this.asOnFarm(ours, theirs), theirs) || isRespelt(this.catalog, type, field, [ours, theirs]);

  readonly holds = (theirs: unknown, item: unknown): boolean => {
    const ours = this.asOnFarm(item, theirs);
    return listOf(theirs).some((it) => (isRef(it) && isRef(ours) ? it.id === ours.id : sameValue(it, ours)));
  };

  /** Whether the farm's value is from before an edit that was copied: it was discarded, or the farm lost or undid it. */
  lacks({ type, fields, earlier = {} }: CopyMark, field: string, theirs: unknown): boolean {
    const [ours, before = []] = [fields[field], earlier[field]];
    // A file that has no alias cannot be told from the others, but it can be counted.
    if (listOf(ours).filter(isFile).length > listOf(theirs).length) return true;
    if (!Array.isArray(ours))
      return !this.agrees(type, field, ours, theirs) && before.some((old) => this.agrees(type, field, old, theirs));
    const has = (list: unknown, item: unknown) => listOf(list).some((it) => itemKey(it) === itemKey(item));
    const added = ours.filter((item) => !isFile(item) && before.some((old) => !has(old, item)));
    const removed = before.flatMap((old) => listOf(old).filter((item) => !has(ours, item)));
    return added.some((item) => !this.holds(theirs, item)) || removed.some((item) => this.holds(theirs, item));
  }

  /** Whether the farm's record, or one of its quantities, holds anything that did not come from here. */
  hasOthersWork(id: string): boolean {
    const [mark, row] = [this.marks.get(id), this.survey.row(id)];
    if (!mark || Object.values(row?.changes ?? {}).some(({ rivals }) => rivals)) return true;
    return [this.survey.onFarm(id), this.survey.expected(id)].some(
      (theirs = {}) =>
        Object.entries(theirs).some(([field, value]) => !this.isOurs(mark, field, value)) ||
        refsIn(theirs.quantity).some((quantity) => this.hasOthersWork(quantity.id)),
    );
  }

  private isOurs({ type, fields, earlier = {} }: CopyMark, field: string, theirs: unknown): boolean {
    if (isEmpty(theirs) || !isWritable(this.catalog, type, field)) return true;
    const copied = [fields[field], ...(earlier[field] ?? [])];
    const { multiple, default: preset = false } = this.catalog.field(type, field);
    if (isEmpty(fields[field]) && (sameValue(theirs, preset) || this.isFilledIn(field, theirs))) return true;
    if (!multiple) return copied.some((ours) => this.agrees(type, field, ours, theirs));
    return listOf(theirs).every((item) => copied.flatMap((ours) => listOf(ours)).some((it) => this.holds([item], it)));
  }

  /** farmOS gives a log the shapes of its places, and an asset the time at which it was archived. */
  private isFilledIn(field: string, theirs: unknown): boolean {
    if (field !== 'geometry') return field === 'last_archived';
    const own = (this.ownPoints ??= new Set(
      [...this.from.records, ...this.marks.values()].flatMap(({ fields }) =>
        [fields.geometry, fields.intrinsic_geometry].flatMap(pointsOf),
      ),
    ));
    return pointsOf(theirs).every((point) => own.has(point));
  }
}
