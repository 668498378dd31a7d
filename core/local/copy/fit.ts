// Fits the records of a farm with no server to another farm's types. It reads and writes nothing.
import type { Catalog } from '../../model/catalog.js';
import { toEntity } from '../../model/entity.js';
import { textToHtml } from '../../model/html.js';
import { isEmpty, isObject, isRef, listOf, refsIn } from '../../model/same.js';
import { entityOf, FILE_TYPE, TERM } from '../../model/type-name.js';
import type { FieldDescriptor, Fields, Ref } from '../../model/types.js';
import { refused, validateEntity } from '../../model/validate.js';
import { EARLIER_NAMES } from '../../model/versions.js';
import { isWritable } from '../../store/outbox/recreate.js';
import type { Contents, KeptRecord } from '../contents.js';
import type { LeftBehind } from '../types.js';
import { LOCAL_USER } from '../user.js';
import { inWords } from './in-words.js';

/** A record as the farm can hold it. A reference to a term also has the term's `name`. */
export interface Fitted extends Ref {
  readonly source: KeptRecord;
  readonly fields: Record<string, unknown>;
  /** The fields whose values, or some of them, are in `lines`. */
  readonly noted: string[];
  readonly lines: string[];
  readonly filesLeft: LeftBehind[];
}

export interface Destination {
  readonly catalog: Catalog;
  /** The account that stands for "Me" in a record. */
  userOf(id: string): string;
  /** By record, why farmOS would refuse it beside the others. */
  readonly refusals?: ReadonlyMap<string, string>;
  /** The type that an earlier copy gave a record. farmOS cannot change it. */
  typeOf(id: string): string | undefined;
}

const isQuantity = ({ type }: Ref) => entityOf(type) === 'quantity';

/** What stands in a field that must hold one of the farm's choices. An abandoned log must not count as done. */
const standIn = ({ name, required, options }: FieldDescriptor) =>
  options?.find(({ value }) => (name === 'status' ? value === 'pending' : required && value === 'other'))?.value;

class Fitter {
  /** The type on the farm of each record that goes. */
  readonly going = new Map<string, string>();
  readonly left: LeftBehind[] = [];
  private readonly names: Map<string, string>;

  constructor(
    private readonly from: Contents,
    private readonly to: Destination,
  ) {
    this.names = new Map(from.records.map(({ id, fields }) => [id, String(fields.name ?? fields.label ?? '')]));
    this.names.set(LOCAL_USER.id, LOCAL_USER.name);
    for (const record of from.records) {
      // A quantity of any type is above all an amount.
      const types = [to.typeOf(record.id), record.type, isQuantity(record) && 'quantity--standard'];
      const type = types.find((it) => it && to.catalog.get(it));
      const refusal = to.refusals?.get(record.id);
      if (!type) this.leave(record, 'type');
      else if (refusal) this.leave(record, 'invalid', refusal);
      else this.going.set(record.id, type);
    }
  }

  readonly nameOf = (id: string) => this.names.get(id) ?? '';

  leave({ id, type }: Ref, reason: LeftBehind['reason'], detail?: string): void {
    this.going.delete(id);
    this.left.push({ id, type, name: this.nameOf(id), reason, ...(detail && { detail }) });
  }

  /** The item as the field would hold it, or undefined if it cannot. */
  private taken(field: FieldDescriptor | undefined, item: unknown, holder: string): unknown {
    if (!field || field.computed) return undefined;
    if (!isRef(item)) return field.relationship || refused(field, item) ? undefined : item;
    if (item.type === FILE_TYPE) {
      const ending = this.from.files.get(item.id)?.name.split('.').pop()?.toLowerCase() ?? '';
      return (field.extensions?.includes(ending) ?? true) ? item : undefined;
    }
    const ref =
      item.id === LOCAL_USER.id ? { ...item, id: this.to.userOf(holder) } : { ...item, type: this.going.get(item.id) };
    if (!ref.type || !field.relationship || refused(field, ref)) return undefined;
    return entityOf(ref.type) === TERM ? { ...ref, name: this.nameOf(item.id) } : ref;
  }

  fit(source: KeptRecord, type: string): Fitted {
    const { id } = source;
    const fitted: Fitted = { id, type, source, fields: {}, noted: [], lines: [], filesLeft: [] };
    const known = this.to.catalog.get(type)?.fields ?? {};
    for (const [name, value] of Object.entries(source.fields)) {
      // A term that joins another must not change whether that one is published.
      const goesUnsaid = entityOf(type) === TERM && name === 'status' && value === true;
      if (goesUnsaid || !isWritable(this.from.catalog, source.type, name)) continue;
      const field = known[name] ?? known[EARLIER_NAMES[name] ?? ''];
      const [kept, rest]: [unknown[], unknown[]] = [[], []];
      for (const item of listOf(value)) {
        const taken = kept.length && !field?.multiple ? undefined : this.taken(field, item, id);
        if (taken !== undefined) kept.push(taken);
        else if (isRef(item) && item.type === FILE_TYPE) {
          const file = { id: item.id, type: item.type, name: this.from.files.get(item.id)?.name ?? '' };
          fitted.filesLeft.push({ ...file, reason: 'file', detail: this.nameOf(id) });
        } else if (item !== false) rest.push(item);
      }
      const held = field?.multiple ? kept : (kept[0] ?? (field && standIn(field)));
      if (field && !isEmpty(held)) fitted.fields[field.name] = held;
      if (!rest.length) continue;
      const own = this.from.catalog.field(source.type, name);
      fitted.noted.push(name);
      fitted.lines.push(`${own.label ?? name}: ${rest.map((item) => inWords(own, item, this.nameOf)).join(', ')}`);
    }
    return fitted;
  }

  /** A quantity has no notes, so its lines go into its log's. */
  addNotes({ type, fields, lines }: Fitted, all: ReadonlyMap<string, Fitted>): void {
    const ofQuantities = refsIn(fields.quantity).flatMap(({ id }, at) =>
      (all.get(id)?.lines ?? []).map((line) => `${this.nameOf(id) || `Quantity ${at + 1}`} – ${line}`),
    );
    const text = textToHtml([...lines, ...ofQuantities].join('\n'));
    if (!text || entityOf(type) === 'quantity') return;
    const name = entityOf(type) === TERM ? 'description' : 'notes';
    const notes: Fields = isObject(fields[name]) ? fields[name] : { format: 'default' };
    fields[name] = { ...notes, value: notes.value ? `${String(notes.value)}\n\n${text}` : text };
  }
}

/** Gives the records that can go, in the order in which they were made, and those that cannot. */
export function fitRecords(from: Contents, to: Destination): { fitted: Fitted[]; left: LeftBehind[] } {
  const fitter = new Fitter(from, to);
  const { going, left } = fitter;
  // Leaving one record behind changes those that refer to it.
  for (;;) {
    const before = left.length;
    const all = new Map<string, Fitted>();
    for (const record of from.records) {
      const type = going.get(record.id);
      if (type) all.set(record.id, fitter.fit(record, type));
    }
    for (const record of all.values()) {
      fitter.addNotes(record, all);
      const [issue] = validateEntity(to.catalog, toEntity(to.catalog, record, { isNew: true }));
      if (issue) fitter.leave(record.source, 'invalid', issue.message);
    }
    if (left.length > before) continue;
    const staying = from.records.flatMap(({ id, fields }) => (going.has(id) ? [] : refsIn(fields.quantity)));
    for (const quantity of staying) all.delete(quantity.id);
    const fitted = [...all.values()];
    return { fitted, left: [...left, ...fitted.flatMap(({ filesLeft }) => filesLeft)] };
  }
}
