import { formatValue } from '../model/decimal.js';
import { refsIn } from '../model/same.js';
import { entityOf, TERM } from '../model/type-name.js';
import type { Entity, Props, QuantityValue, Ref } from '../model/types.js';
import { nameOf, type JobFarm } from './job-farm.js';
import { ENGLISH_NAMES, fillName, listNames, type JobNames } from './names.js';
import type { JobOptions, JobWarning } from './types.js';

/** What is wrong with one field of a record, by its id. With `invalid`, the message is that of `validate`. */
export interface JobIssue {
  readonly record: string;
  readonly field: string;
  readonly code: 'required' | 'not-on-device' | 'invalid';
  readonly message: string;
}

const MESSAGES = { required: 'This is needed.', 'not-on-device': 'Some of its fields are not on this device yet.' };

/** A record refers only to those of the kinds before its own. */
const KINDS = [TERM, 'asset', 'quantity', 'log'];

/** The records that one job adds or changes, while it is being worked out. */
export class JobRecords {
  readonly warnings: JobWarning[] = [];
  /** By a record's id, the part of the input that it was made from, such as `young.1`. */
  readonly origins = new Map<string, string>();
  readonly locale: string;
  private readonly templates: JobNames;
  private readonly complaints: JobIssue[] = [];
  private readonly changed: Map<string, Entity>;

  /** `begun` are the records that a form has made of its fields. */
  constructor(
    readonly farm: JobFarm,
    { locale = 'en', names }: JobOptions = {},
    begun: readonly Entity[] = [],
  ) {
    this.locale = locale;
    this.templates = { ...ENGLISH_NAMES, ...names };
    this.changed = new Map(begun.map((record) => [record.id, record]));
  }

  /** In the order for saving them. A new term that nothing refers to any longer is left out. */
  get all(): Entity[] {
    const records = [...this.changed.values()];
    const used = new Set(records.flatMap((it) => Object.values(it.relationships).flatMap(refsIn)).map(({ id }) => id));
    const needed = records.filter(({ id, type }) => entityOf(type) !== TERM || used.has(id));
    return KINDS.flatMap((kind) => needed.filter(({ type }) => entityOf(type) === kind));
  }

  /** What the job's rules have found, and then what the farm would refuse. */
  get issues(): JobIssue[] {
    const refusals = this.all.flatMap((record) =>
      this.farm
        .entity(entityOf(record.type))
        .validate(record)
        .map((issue): JobIssue => ({ ...issue, record: record.id, code: 'invalid' })),
    );
    return [...this.complaints, ...refusals];
  }

  complain({ id }: Ref, field: string, code: keyof typeof MESSAGES): void {
    this.complaints.push({ record: id, field, code, message: MESSAGES[code] });
  }

  warn(code: JobWarning['code'], message: string): void {
    if (!this.warnings.some((warning) => warning.message === message)) this.warnings.push({ code, message });
  }

  has(type: string, field: string): boolean {
    return Boolean(this.farm.schema.get(type)?.fields[field]);
  }

  add(type: string, props: Props, origin?: string): Entity {
    const record = this.farm.entity(entityOf(type)).create({ ...props, type });
    this.changed.set(record.id, record);
    if (origin) this.origins.set(record.id, origin);
    return record;
  }

  /** A prop that is undefined is left as it is. */
  update(record: Entity, props: Props): Entity {
    const updated = this.farm.entity(entityOf(record.type)).update(this.latest(record), props);
    if (this.isChanged(record) || Object.keys(updated.meta.before).length) this.changed.set(record.id, updated);
    return updated;
  }

  drop({ id }: Ref): void {
    this.changed.delete(id);
  }

  newTerms(type: string): Entity[] {
    return [...this.changed.values()].filter((record) => record.type === type);
  }

  isChanged({ id }: Ref): boolean {
    return this.changed.has(id);
  }

  /** The record with all that the job has done to it so far. */
  latest(record: Entity): Entity {
    return this.changed.get(record.id) ?? record;
  }

  /** What a field of the record refers to, as far as the job or the device has it. */
  async referred(record: Entity, field: string): Promise<Entity[]> {
    const find = async ({ type, id }: Ref) => this.changed.get(id) ?? this.farm.entity(entityOf(type)).get(id);
    const found = await Promise.all(refsIn(this.latest(record).relationships[field]).map(find));
    return found.filter((target) => target !== undefined);
  }

  /** The names of what the record's fields refer to, or the first few of them. */
  async namesIn(record: Entity, ...fields: string[]): Promise<string> {
    return this.list((await Promise.all(fields.map((field) => this.referred(record, field)))).flat().map(nameOf));
  }

  list(names: readonly string[]): string {
    return listNames(names, this.templates);
  }

  async unitOf(quantity: Entity): Promise<string> {
    return nameOf((await this.referred(quantity, 'units'))[0]);
  }

  /** A log's first amount, such as "12 kg". */
  async amountIn(log: Entity): Promise<string> {
    const [quantity] = await this.referred(log, 'quantity');
    const value = quantity?.attributes.value as QuantityValue | null | undefined;
    const figure = value?.denominator ? formatValue(value, this.locale) : '';
    return quantity ? `${figure} ${await this.unitOf(quantity)}`.trim() : '';
  }

  /** The values are never part of the template, so braces in them stay text. */
  name(template: keyof JobNames, values: Readonly<Record<string, string>>): Promise<string> {
    return fillName(this.templates[template], (name) => (Object.hasOwn(values, name) && values[name]) || '');
  }
}
