import { addBundleConfig } from '../records/config.js';
import type { State } from '../state.js';
import type { Field, Fields } from '../types/field.js';

/** What installing and removing modules does to the record types. */
export function typeControls({ catalog, store }: State) {
  return {
    addBundle(type: string, { label, fields }: { label?: string; fields?: Fields } = {}) {
      addBundleConfig(store, catalog.add(type, fields, label));
    },
    addField(type: string, name: string, field: Field) {
      if (!field.kind) throw new Error(`The field "${name}" needs a kind, such as "string".`);
      catalog.setField(type, name, field);
    },
    removeField(type: string, name: string) {
      catalog.setField(type, name);
      for (const row of store.all(type)) store.replace(row, { ...row.values, [name]: undefined });
      store.results.clear();
    },
    /** The type's edits make no new revision, as when that setting of a bundle is off. */
    editInPlace: (type: string) => void store.editedInPlace.add(catalog.get(type).type),
    /** The type's schema answers 500, while its records can still be read. */
    breakSchema(type: string, broken = true) {
      catalog.broken[broken ? 'add' : 'delete'](catalog.get(type).type);
    },
  };
}
