import { isComputed } from './schema.js';
import { entityOf } from './type-name.js';
import type { BundleSchema, FieldDescriptor, FieldKind } from './types.js';
import type { GroupMoveRule } from './versions.js';

const STOCK_KINDS: [RegExp, FieldKind][] = [
  [/^(timestamp|created|changed|revision_created|birthdate|(purchase|lab_\w+)_date)$/, 'datetime'],
  [/^(notes|description)$/, 'html'],
  [/^(intrinsic_)?geometry$/, 'geometry'],
  [/^(is_\w+|archived)$/, 'boolean'],
];
const STOCK_REFERENCES =
  /^(asset|location|group|equipment|parent|category|owner|quantity|image|file|season|(plant|material)_type)$/;

/** What is known of one field. Before its schema has loaded, that is what every stock farmOS agrees on. */
export type FieldFacts = Pick<FieldDescriptor, 'kind' | 'computed'> & Partial<FieldDescriptor>;

/** A custom date-and-time field. The farm stores it as text, where other times are seconds. */
export const isTimeAsText = ({ kind, format }: FieldFacts): boolean => kind === 'datetime' && format === 'date';

function stockField(entity: string, name: string): FieldFacts {
  const computed = isComputed(entity, name);
  if (STOCK_REFERENCES.test(name)) return { kind: 'reference', relationship: true, multiple: true, computed };
  if (name === 'flag' || name === 'nickname') return { kind: 'string', multiple: true, computed };
  if (entity === 'quantity' && name === 'value') return { kind: 'fraction', computed };
  return { kind: STOCK_KINDS.find(([names]) => names.test(name))?.[1] ?? 'unknown', computed };
}

/** The schemas that are known so far. */
export class Catalog {
  /** That of the newest farmOS, until a server has told its version. */
  groupMoveRule: GroupMoveRule = 'later-date';
  private bundles = new Map<string, BundleSchema>();

  replace(schemas: readonly BundleSchema[]): void {
    this.bundles = new Map(schemas.map((schema) => [schema.type, schema]));
  }

  get(type: string): BundleSchema | undefined {
    return this.bundles.get(type);
  }

  list(entity?: string): BundleSchema[] {
    return [...this.bundles.values()].filter((schema) => !entity || schema.entity === entity);
  }

  field(type: string, name: string): FieldFacts {
    const fields = this.get(type)?.fields;
    return (fields && Object.hasOwn(fields, name) && fields[name]) || stockField(entityOf(type), name);
  }

  /** Every field that a user can fill, with nothing in it. */
  emptyFields(type: string): Record<string, unknown> {
    const fillable = Object.values(this.get(type)?.fields ?? {}).filter((it) => !it.bookkeeping && !it.computed);
    return Object.fromEntries(fillable.map(({ name, multiple }) => [name, multiple ? [] : null]));
  }

  /** The field as the first bundle of the entity that has it describes it. */
  anyField(entity: string, name: string): FieldFacts {
    return this.field(this.list(entity).find(({ fields }) => fields[name])?.type ?? `${entity}--`, name);
  }
}
