import { msg } from '@lit/localize';
import type { BundleSchema, Entity, Farm, FieldDescriptor } from '../../../core/index.js';
import { fitOrganizations } from '../../../core/jobs/index.js';
import { foldUnit, isObject, logged, typedTerms } from '../../../core/model/index.js';
import { errorText } from '../../base/locale.js';
import { organizationText } from '../../base/organizations.js';
import {
  holdsFiles,
  isBlank,
  isOffered,
  isQuantities,
  isTyped,
  listOf,
  type Values,
} from '../../controls/fields/field.js';
import { isMereReference, readRow, rowOf, rowSchema, UNITS } from '../../controls/fields/quantity-row.js';
import { readField } from '../../controls/fields/read.js';
import { localTime } from '../../controls/fields/time.js';
import type { Original } from './entry.js';

interface Target {
  readonly id?: string;
  readonly original?: Original;
  /** Goes before each field's name in the path of an error. */
  readonly prefix?: string;
}

/** Turns what a form holds into the records of one save, and collects what is wrong with them. */
export class Records {
  /** Each comes after those that it refers to. */
  readonly entities: Entity[] = [];
  readonly files = new Map<string, Record<string, File[]>>();
  readonly errors: Record<string, string> = {};

  /** By a record's id, what goes before the names of its fields in the path of an error. */
  private readonly prefixes = new Map<string, string>();
  /** The device's terms, by type and name. Many rows share a few units. */
  private readonly stored = new Map<string, Entity[]>();

  constructor(readonly farm: Farm) {}

  readonly complain = (path: string, message: string): void => {
    this.errors[path] ??= message;
  };

  /** Complains of a field of one of the records, by its id. */
  complainOf(record: string, field: string, message: string): void {
    this.complain((this.prefixes.get(record) ?? '') + field, message);
  }

  /** Takes the records back from a rule of core that has added to them. */
  replace(entities: readonly Entity[]): void {
    this.entities.splice(0, Infinity, ...entities);
  }

  async add(schema: BundleSchema, values: Values, { id, original, prefix = '' }: Target = {}): Promise<Entity> {
    const props: Record<string, unknown> = {};
    const files: Record<string, File[]> = {};
    for (const field of Object.values(schema.fields)) {
      const { name } = field;
      const path = prefix + name;
      let value = values[name];
      // A script may set `data`, which no form offers.
      if (value === undefined || !(isOffered(field) || name === 'data')) continue;
      // The input shows no seconds, so a time that was changed and changed back would lose them.
      if (field.kind === 'datetime' && isTyped(value) && value.typed === localTime(original?.record.attributes[name])) {
        continue;
      }
      if (holdsFiles(field)) {
        const added = listOf(value).filter((item) => item instanceof File);
        if (added.length) files[name] = added;
        // A reference that is malformed stays in, so that validation names it.
        value = listOf(value).filter((item) => isObject(item) && 'id' in item);
      } else if (isQuantities(field)) value = await this.quantities(schema.type, value, path, original);
      else if (field.kind === 'geometry') value = await this.places(value, path);
      props[name] = await this.withTerms(field, readField(field, value, path, this.complain), path);
      if (schema.entity === 'log' && name === 'timestamp' && !props[name]) this.complain(path, msg('Give a date.'));
    }
    const entity = this.make(schema, { ...props, id }, original?.record, prefix, files);
    this.files.set(entity.id, files);
    return entity;
  }

  /** Comes last. Where the farm has organizations, new assets get theirs, and records of several are refused. */
  async fitOrganizations(): Promise<void> {
    const { records, issues } = await fitOrganizations(this.farm, [...this.entities]);
    this.replace(records);
    for (const issue of issues) this.complainOf(issue.record, issue.field, organizationText(issue));
  }

  private make(schema: BundleSchema, props: Values, old: Entity | undefined, prefix: string, files: Values = {}) {
    const records = this.farm.entity(schema.entity);
    const entity = old ? records.update(old, props) : records.create({ ...props, type: schema.type });
    for (const { field, message } of records.validate(entity)) {
      const path = prefix + field;
      const value = entity.attributes[field] ?? entity.relationships[field];
      // What could not be read has its own error, which says more than that the field is empty.
      if (field in files || Object.keys(this.errors).some((known) => known.startsWith(`${path}.`))) continue;
      this.complain(
        path,
        schema.fields[field]?.required && isBlank(value) ? msg('Fill in this field.') : errorText({ field, message }),
      );
    }
    this.entities.push(entity);
    this.prefixes.set(entity.id, prefix);
    return entity;
  }

  /** Adds a quantity for each row that says something. `owner` is the type of the record that they are for. */
  async quantities(owner: string, value: unknown, path: string, original?: Original): Promise<unknown[]> {
    const refs = [];
    let units: Entity[] = [];
    for (const [at, row] of listOf(value).map(rowOf).entries()) {
      // Each read also lets the page take its turn, so that hundreds of rows do not stall it.
      if (at % 100 === 0) units = await this.farm.term.load(UNITS);
      const rowPath = `${path}.${at}`;
      const schema = rowSchema(this.farm, owner, row);
      if (isMereReference(row)) refs.push(row);
      else if (!schema) {
        if (!isBlank(row)) this.complain(rowPath, msg('This farm does not have this kind of quantity.'));
      } else {
        const props = { ...readRow(schema, row, rowPath, this.complain, units) };
        if (isBlank(props)) continue;
        for (const field of Object.values(schema.fields).filter(({ name }) => name in props)) {
          props[field.name] = await this.withTerms(field, props[field.name], `${rowPath}.${field.name}`);
        }
        // A quantity belongs to one log, so a row that was copied from another becomes a new one.
        const old = original?.quantities.find(({ id }) => id === row.id);
        refs.push(this.make(schema, props, old, `${rowPath}.`));
      }
    }
    return refs;
  }

  private async places(value: unknown, path: string): Promise<unknown[]> {
    const places = [];
    for (const item of listOf(value)) {
      const text = isTyped(item) && !item.means ? item.typed : item;
      if (typeof text !== 'string') places.push(item);
      else if (text.trim()) {
        const reader = await import('../../controls/places/place-reader.js').catch(
          logged('Loading the reader of places'),
        );
        try {
          if (!reader) throw new Error(msg('This part could not be loaded. Check your connection.'));
          places.push({ value: await reader.wktIn(text) });
        } catch (error) {
          this.complain(path, (error as Error).message);
        }
      }
    }
    return places;
  }

  /** Terms that are given by name: the device's own, or else new ones, which sync matches with the server's. */
  private async withTerms(field: FieldDescriptor, value: unknown, path: string): Promise<unknown> {
    const [type] = field.targets ?? [];
    if (!type || field.targetEntity !== 'taxonomy_term') return value;
    const terms = new Set();
    for (const item of listOf(value)) {
      terms.add(typeof item === 'string' ? await this.term(type, item.trim(), path) : item);
    }
    return [...terms];
  }

  private async term(type: string, name: string, path: string): Promise<Entity> {
    const { term } = this.farm;
    const key = `${type} ${name}`;
    const stored = this.stored.get(key) ?? (await term.load({ filter: { type, name } }));
    this.stored.set(key, stored);
    const known = [...stored, ...this.entities].filter((one) => one.type === type);
    const names = known.map(({ attributes }) => String(attributes.name));
    // mg and Mg are different units, so the exact name goes first.
    const found = known[names.indexOf(name)] ?? known[names.findIndex((one) => foldUnit(one) === foldUnit(name))];
    if (found) return found;
    const made = term.create({ type, name });
    typedTerms.add(made);
    const issue = term.validate(made).find(({ field }) => field === 'name');
    if (issue) this.complain(path, errorText(issue));
    this.entities.push(made);
    return made;
  }
}
